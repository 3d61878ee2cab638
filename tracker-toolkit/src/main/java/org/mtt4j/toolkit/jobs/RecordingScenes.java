package org.mtt4j.toolkit.jobs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.toolkit.io.Frame;
import org.mtt4j.toolkit.io.Scene;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Turns a recording into scans of directions. */
final class RecordingScenes {
    private RecordingScenes() {}

    /** Elevation is tracked only where the array has the height to measure it well. */
    static Scene read(Blocks blocks, Settings settings, Consumer<String> messages) {
        DoaEstimator estimator = DoaJob.estimator(
                blocks, DoaMethod.named(settings.text(Setting.DOA_METHOD, "auto")), settings, messages);
        int axes = blocks.array().isLevel() ? 1 : 2;
        Sensor sensor = Sensor.of(axes == 1 ? Position.ofAngles(0.01) : Position.ofAngles(0.01, 0.01));
        List<Scan> scans = new ArrayList<>();
        Map<Double, String> times = new HashMap<>();
        long rows = 0;
        while (blocks.hasNext()) {
            List<Direction> directions = estimator.estimateWhole(blocks.next());
            List<Detection> detections = new ArrayList<>();
            for (Direction direction : directions) {
                detections.add(Detection.of(
                                Arrays.copyOf(new double[] {direction.bearing(), direction.elevation()}, axes))
                        .withId(++rows));
            }
            // Ids are the rows that the doa command writes, where an empty block has one too.
            rows += directions.isEmpty() ? 1 : 0;
            scans.add(new Scan(blocks.time(), sensor, detections));
            times.put(blocks.time(), blocks.timeText(blocks.time()));
        }
        return new Scene("", Frame.angular(axes), scans, times);
    }

    /**
     * What is known of directions before any are seen: they are good to a few degrees, a source may pause, and
     * ghosts are rare.
     */
    static Settings usual(Blocks blocks) {
        double step = blocks.seconds();
        return Settings.none()
                .with(Setting.NOISE, 3)
                .with(Setting.PROCESS_NOISE, 0.05 / (step * step * step))
                .with(Setting.SPEED, 2 / step)
                .with(Setting.DETECTION_PROBABILITY, 0.6)
                .with(Setting.CLUTTER_DENSITY, 0.1 / 360)
                .with(Setting.BIRTH_DENSITY, 0.002 / 360)
                .with(Setting.REPORT_INTERVAL, 0);
    }
}
