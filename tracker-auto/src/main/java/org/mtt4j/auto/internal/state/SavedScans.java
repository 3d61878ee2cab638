package org.mtt4j.auto.internal.state;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.models.SavedModels;
import org.mtt4j.core.internal.state.StateWriter;

/** Writes scans and sensors into one saved state. A sensor is left out where it repeats the last of its name. */
public final class SavedScans {
    private final StateWriter out;
    private final Map<String, Sensor> last = new HashMap<>();
    private final Map<String, byte[]> lastBytes = new HashMap<>();

    public SavedScans(StateWriter out) {
        this.out = out;
    }

    public void write(NamedScan scan) {
        out.text(scan.name()).number(scan.time());
        write(scan.name(), scan.scan().sensor());
        out.list(scan.scan().detections(), out::detection);
    }

    public void write(String name, Sensor sensor) {
        Sensor before = last.put(name, sensor);
        if (before != null
                && isCallers(sensor.model())
                && !(before.model() instanceof RestoredScans.Borrowed)
                && !sensor.model().equals(before.model())) {
            throw new IllegalStateException("a live tracker keeps its recent scans, and cannot save a "
                    + sensor.model().getClass().getSimpleName() + " that changes from scan to scan");
        }
        byte[] bytes = sensor.equals(before) ? lastBytes.getOrDefault(name, new byte[0]) : bytes(sensor);
        out.bytes(Arrays.equals(bytes, lastBytes.put(name, bytes)) ? new byte[0] : bytes);
    }

    private static boolean isCallers(MeasurementModel model) {
        return !SavedModels.canWrite(model) && !(model instanceof RestoredScans.Borrowed);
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
}
