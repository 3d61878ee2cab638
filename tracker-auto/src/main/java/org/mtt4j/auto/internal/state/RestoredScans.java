package org.mtt4j.auto.internal.state;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.models.SavedModels;
import org.mtt4j.core.internal.state.StateReader;

/**
 * Reads what {@link SavedScans} wrote. A model or a function of the caller's cannot be saved, so a restored sensor
 * takes it from the next scan of its name.
 */
public final class RestoredScans {
    /** For each name that has such parts, its latest sensor since the restore; empty until there is one. */
    private final Map<String, Optional<Sensor>> live = new HashMap<>();

    private final Set<String> lackModels = new HashSet<>();

    /** By name, the sensor that was read last. */
    private final Map<String, Sensor> last = new HashMap<>();

    /** Takes a scan that came after the restore. */
    public void resolve(NamedScan scan) {
        live.computeIfPresent(
                scan.name(), (unused, before) -> Optional.of(scan.scan().sensor()));
        lackModels.remove(scan.name());
    }

    /** Whether every restored sensor has its measurement model. */
    public boolean areResolved() {
        return lackModels.isEmpty();
    }

    private Optional<Sensor> live(String name) {
        return live.getOrDefault(name, Optional.empty());
    }

    public List<NamedScan> list(StateReader in) {
        return in.list(() -> scan(in));
    }

    public NamedScan scan(StateReader in) {
        String name = in.text();
        return new NamedScan(
                name, new Scan(in.number(), sensor(name, in), in.list(() -> Objects.requireNonNull(in.detection()))));
    }

    public Sensor sensor(String name, StateReader in) {
        byte[] bytes = in.bytes();
        return last.compute(
                name,
                (unused, before) ->
                        bytes.length == 0 && before != null ? before : read(name, new StateReader(bytes, "sensor")));
    }

    private Sensor read(String name, StateReader in) {
        live.put(name, Optional.empty());
        Sensor sensor = Sensor.of(in.flag() ? SavedModels.read(in) : new Borrowed(name, in))
                .withName(in.text())
                .withPosition(in.numbers());
        double interval = in.number();
        double probability = in.number();
        sensor = interval > 0 ? sensor.withReportInterval(interval) : sensor;
        sensor = probability > 0 ? sensor.withDetectionProbability(probability) : sensor;
        Sensor bare = sensor;
        if (in.flag()) {
            sensor = sensor.withCoverage(state -> live(name)
                    .map(own -> Math.min(1, own.detectionProbability(state) / own.detectionProbability()))
                    .orElse(0.0));
        }
        sensor =
                in.flag() ? sensor.withClutterMap(one -> live(name).orElse(bare).clutterDensity(one)) : sensor;
        return in.flag() ? sensor.withBirthMap(one -> live(name).orElse(bare).birthDensity(one)) : sensor;
    }

    /** Stands for a model of the caller's. */
    final class Borrowed implements MeasurementModel {
        private final String name;
        private final int axes;
        private final boolean linear;
        private final DMatrixRMaj noise;
        private final boolean[] angles;

        Borrowed(String name, StateReader in) {
            this.name = name;
            axes = in.count();
            linear = in.flag();
            noise = in.square();
            angles = new boolean[noise.numRows];
            for (int i = 0; i < angles.length; i++) {
                angles[i] = in.flag();
            }
            lackModels.add(name);
        }

        private MeasurementModel own() {
            return live(name)
                    .orElseThrow(() ->
                            new IllegalStateException("the sensor has not been seen since the tracker was restored"))
                    .model();
        }

        @Override
        public int axes() {
            return axes;
        }

        @Override
        public int dimension() {
            return angles.length;
        }

        @Override
        public double[] measure(double[] state) {
            return own().measure(state);
        }

        @Override
        public DMatrixRMaj noise() {
            return noise.copy();
        }

        @Override
        public DMatrixRMaj jacobian(double[] state) {
            return own().jacobian(state);
        }

        @Override
        public boolean isLinear() {
            return linear;
        }

        @Override
        public boolean isAngle(int index) {
            return angles[index];
        }

        @Override
        public double residual(int index, double measured, double expected) {
            return own().residual(index, measured, expected);
        }

        @Override
        public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj covariance) {
            return own().locate(measurement, covariance);
        }
    }
}
