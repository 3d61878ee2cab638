package org.mtt4j.auto;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.models.SavedModels;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Sensors as part of a saved state. What the caller wrote, a model or a function, cannot be saved. A restored sensor
 * takes it from the next scan of its name.
 */
final class SavedSensors {
    /** For each name that has such parts, its latest sensor since the restore; empty until there is one. */
    private final Map<String, Optional<Sensor>> live = new HashMap<>();

    private final Set<String> lackModels = new HashSet<>();

    void resolve(String name, Sensor sensor) {
        live.computeIfPresent(name, (unused, before) -> Optional.of(sensor));
        lackModels.remove(name);
    }

    /** Whether every restored sensor has its measurement model. */
    boolean areResolved() {
        return lackModels.isEmpty();
    }

    private Optional<Sensor> live(String name) {
        return live.getOrDefault(name, Optional.empty());
    }

    /** Writes each sensor unless it repeats the last of its name. */
    static BiConsumer<String, Sensor> writer(StateWriter out) {
        Map<String, byte[]> last = new HashMap<>();
        Map<String, Sensor> same = new HashMap<>();
        return (name, sensor) -> {
            Sensor before = same.put(name, sensor);
            MeasurementModel model = sensor.model();
            if (before != null
                    && !SavedModels.canWrite(model)
                    && !(model instanceof Borrowed)
                    && !(before.model() instanceof Borrowed)
                    && !model.equals(before.model())) {
                throw new IllegalStateException("a live tracker keeps its recent scans, and cannot save a "
                        + model.getClass().getSimpleName() + " that changes from scan to scan");
            }
            byte[] bytes = sensor.equals(before) ? last.getOrDefault(name, new byte[0]) : bytes(sensor);
            out.bytes(Arrays.equals(bytes, last.put(name, bytes)) ? new byte[0] : bytes);
        };
    }

    private static byte[] bytes(Sensor sensor) {
        MeasurementModel model = sensor.model();
        StateWriter out = new StateWriter("sensor").flag(SavedModels.canWrite(model));
        if (SavedModels.canWrite(model)) {
            SavedModels.write(model, out);
        } else {
            out.count(model.axes()).flag(model.isLinear()).numbers(model.noise().data);
            IntStream.range(0, model.dimension()).forEach(i -> out.flag(model.isAngle(i)));
        }
        return out.text(sensor.name())
                .numbers(sensor.position())
                .number(sensor.reportInterval().orElse(0))
                .number(sensor.hasDetectionProbability() ? sensor.detectionProbability() : 0)
                .flag(!sensor.seesEverywhere())
                .flag(sensor.hasClutter())
                .flag(sensor.hasBirths())
                .finish();
    }

    Function<String, Sensor> reader(StateReader in) {
        Map<String, Sensor> last = new HashMap<>();
        return name -> {
            byte[] bytes = in.bytes();
            return bytes.length == 0 && last.containsKey(name)
                    ? last.get(name)
                    : last.merge(name, read(name, new StateReader(bytes, "sensor")), (before, now) -> now);
        };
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
    private final class Borrowed implements MeasurementModel {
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
