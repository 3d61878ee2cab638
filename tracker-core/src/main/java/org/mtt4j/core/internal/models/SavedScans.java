package org.mtt4j.core.internal.models;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.state.StateWriter;

/** Writes scans and sensors into one saved state. A sensor is left out where it repeats the last of its name. */
public final class SavedScans {
    private final StateWriter out;
    private final Supplier<List<double[]>> places;
    private final Map<String, Sensor> last = new HashMap<>();
    private final Map<String, byte[]> lastBytes = new HashMap<>();

    /** The places, once a sensor has needed them. They follow the first such sensor. */
    private @Nullable List<double[]> written;

    /**
     * The supplier gives the positions at which a coverage of the caller's is recorded, since a function cannot be
     * saved.
     */
    public SavedScans(StateWriter out, Supplier<List<double[]>> places) {
        this.out = out;
        this.places = places;
    }

    public void write(NamedScan scan) {
        out.text(scan.name()).number(scan.time());
        write(scan.name(), scan.scan().sensor());
        Sensor sensor = scan.scan().sensor();
        out.list(scan.scan().detections(), detection -> {
            out.detection(detection);
            if (sensor.hasClutter() || sensor.hasBirths()) {
                out.number(sensor.clutterDensity(detection)).number(sensor.birthDensity(detection));
            }
        });
    }

    public void write(String name, Sensor sensor) {
        Sensor before = last.put(name, sensor);
        if (before != null
                && isCallers(sensor.model())
                && !(before.model() instanceof RestoredScans.Borrowed)
                && !sensor.model().equals(before.model())) {
            throw new IllegalStateException("this tracker keeps its recent scans, and cannot save a "
                    + sensor.model().getClass().getSimpleName() + " that changes from scan to scan");
        }

        List<double[]> first = written == null && sensor.hasCoverage() ? places.get() : null;
        written = first == null ? written : first;
        byte[] bytes = sensor.equals(before) ? lastBytes.getOrDefault(name, new byte[0]) : bytes(sensor);
        out.bytes(Arrays.equals(bytes, lastBytes.put(name, bytes)) ? new byte[0] : bytes);
        if (first != null) {
            out.list(first, out::numbers);
        }
    }

    private static boolean isCallers(MeasurementModel model) {
        return !SavedModels.canWrite(model) && !(model instanceof RestoredScans.Borrowed);
    }

    /** Whether two sensors are saved alike, but for the values of their functions. */
    public static boolean areAlike(Sensor one, Sensor other) {
        return Arrays.equals(
                withoutCoverage(one).finish(), withoutCoverage(other).finish());
    }

    private byte[] bytes(Sensor sensor) {
        StateWriter out = withoutCoverage(sensor);
        if (sensor.hasCoverage()) {
            RecordedCoverage.write(sensor, Objects.requireNonNull(written), out);
        }
        return out.finish();
    }

    private static StateWriter withoutCoverage(Sensor sensor) {

        MeasurementModel model = sensor.model();
        StateWriter out = new StateWriter("sensor").flag(SavedModels.canWrite(model));
        if (SavedModels.canWrite(model)) {
            SavedModels.write(model, out);
        } else {
            out.count(model.axes()).flag(model.isLinear()).numbers(model.noise().data);
            IntStream.range(0, model.dimension()).forEach(i -> out.flag(model.isAngle(i)));
            out.flag(RestoredScans.locates(model));
        }
        out.text(sensor.name())
                .numbers(sensor.position())
                .number(sensor.reportInterval().orElse(0))
                .number(sensor.hasDetectionProbability() ? sensor.detectionProbability() : 0)
                .flag(sensor.hasCoverage())
                .flag(sensor.hasClutter())
                .flag(sensor.hasBirths())
                .numbers(sensor.sector());
        return out;
    }
}
