package org.mtt4j.core.internal.models;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.state.StateReader;

/**
 * Reads what {@link SavedScans} wrote. A model or a function of the caller's cannot be saved, so a restored sensor has
 * its values at the saved detections, and takes the rest from the next scan of its name.
 */
public final class RestoredScans {
    /** For each name that has such parts, its latest sensor since the restore; empty until there is one. */
    private final Map<String, Optional<Sensor>> live = new HashMap<>();

    private final Set<String> lackModels = new HashSet<>();

    /** By name, the sensor that was read last. */
    private final Map<String, Sensor> last = new HashMap<>();

    /** The clutter density and the birth density at each saved detection. */
    private final IdentityHashMap<Detection, double[]> densities = new IdentityHashMap<>();

    private final RecordedCoverage.Places places = new RecordedCoverage.Places();
    private boolean hasPlaces;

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
        double time = in.number();
        Sensor sensor = sensor(name, in);
        return new NamedScan(name, new Scan(time, sensor, in.list(() -> {
            Detection detection = Objects.requireNonNull(in.detection());
            if (in.version() > 2 && (sensor.hasClutter() || sensor.hasBirths())) {
                densities.put(detection, new double[] {in.number(), in.number()});
            }
            return detection;
        })));
    }

    public Sensor sensor(String name, StateReader in) {
        byte[] bytes = in.bytes();
        Sensor sensor = last.compute(
                name,
                (unused, before) ->
                        bytes.length == 0 && before != null ? before : read(name, new StateReader(bytes, "sensor")));
        if (in.version() > 2 && sensor.hasCoverage() && !hasPlaces) {
            places.read(in);
            hasPlaces = true;
        }
        return sensor;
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
        boolean covers = in.flag();
        if (in.flag()) {
            sensor = sensor.withClutterMap(one -> densities.containsKey(one)
                    ? densities.get(one)[0]
                    : live(name).orElse(bare).clutterDensity(one));
        }
        if (in.flag()) {
            sensor = sensor.withBirthMap(one -> densities.containsKey(one)
                    ? densities.get(one)[1]
                    : live(name).orElse(bare).birthDensity(one));
        }
        double[] sector = in.version() > 2 ? in.numbers() : new double[0];
        sensor = sector.length == 2 ? sensor.withSector(sector[0], sector[1]) : sensor;
        // Version 2 has recorded no places.
        return covers
                ? sensor.withCoverage(
                        new RecordedCoverage(places, in.version() > 2 ? in.numbers() : new double[0], () -> live(name)))
                : sensor;
    }

    /** Whether a restored sensor's model is the caller's own, and has not been seen since. */
    public boolean lacksModel(String name) {
        return lackModels.contains(name);
    }

    /** Whether a detection fixes a position. Of a restored sensor, that is known before its model is. */
    public static boolean locates(MeasurementModel model) {
        return model instanceof Borrowed restored ? restored.locates : Initiators.locates(model);
    }

    /** Stands for a model of the caller's. */
    final class Borrowed implements MeasurementModel {
        private final String name;
        private final int axes;
        private final boolean linear;
        private final boolean locates;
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
            locates = in.version() < 3 || in.flag();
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

        @Override
        public List<double[]> sensorPositions() {
            return own().sensorPositions();
        }
    }
}
