package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.report.Waterfall;
import org.mtt4j.toolkit.internal.text.Output;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code doa} command: a recording to a file of directions, in constant memory. */
final class DoaJob {
    private DoaJob() {}

    /**
     * Writes one row per source and block, or a row with a time alone for a block without a source, and commits
     * the output. Remarks for the user go to {@code messages}.
     */
    static void run(Path recording, Settings settings, Results results) {
        Output output = results.tracks();
        Consumer<String> messages = results.messages();

        try (Blocks blocks = Blocks.open(recording, settings, messages)) {
            ArraySetup setup = blocks.setup(messages);
            DoaEstimator estimator = setup.estimator(Setting.METHOD);
            Waterfall waterfall = results.page().isPresent() ? new Waterfall(setup) : null;
            SceneView view = new SceneView("");
            Sensor sensor = Sensor.of(Position.ofAngles(0.01));
            boolean elevation = !(setup.array().isLine() && setup.array().isLevel());
            output.write(elevation ? "time,bearing,elevation,power\n" : "time,bearing,power\n");
            while (blocks.hasNext()) {
                List<Direction> directions =
                        estimator.estimateWhole(waterfall == null ? blocks.next() : waterfall.watch(blocks.next(), 0));
                if (waterfall != null) {
                    view.add(
                            new Scan(
                                    blocks.time(),
                                    sensor,
                                    directions.stream()
                                            .map(direction -> Detection.of(direction.bearing()))
                                            .toList()),
                            List.of());
                }
                String time = blocks.timeText(blocks.time());
                if (directions.isEmpty()) {
                    output.write(time + (elevation ? ",,,\n" : ",,\n"));
                }
                for (Direction direction : directions) {
                    output.write(time + "," + degrees(direction.bearing())
                            + (elevation ? "," + degrees(direction.elevation()) : "") + ","
                            + String.format(Locale.ROOT, "%.5g", direction.power()) + "\n");
                }
                output.flush();
            }
            results.page()
                    .ifPresent(page -> Page.write(
                            List.of(view.json(Frame.angular(1), settings, Optional.empty(), waterfall)), page));
        }
        results.commit();
    }

    private static String degrees(double radians) {
        String text = Decimals.fixed(Math.toDegrees(radians), 4);
        return text.equals("-180") ? "180" : text;
    }
}
