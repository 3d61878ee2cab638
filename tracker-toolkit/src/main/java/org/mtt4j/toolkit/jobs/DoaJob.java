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
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.report.Waterfall;
import org.mtt4j.toolkit.io.Decimals;
import org.mtt4j.toolkit.io.Frame;
import org.mtt4j.toolkit.io.Output;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code doa} command: a recording to a file of directions, in constant memory. */
public final class DoaJob {
    private DoaJob() {}

    /**
     * Writes one row per source and block, or a row with a time alone for a block without a source, and commits
     * the output. Remarks for the user go to {@code messages}.
     */
    public static void run(Path recording, Settings settings, Results results) {
        Output output = results.tracks();
        Consumer<String> messages = results.messages();
        DoaMethod method = DoaMethod.named(
                settings.text(Setting.METHOD, settings.has(Setting.CYCLE_FREQUENCY) ? "cyclic-music" : "auto"));
        try (Blocks blocks = Blocks.open(recording, settings, messages)) {
            DoaEstimator estimator = finder(blocks, method, settings, messages).buildFor(blocks.preview());
            Waterfall waterfall = results.page().isPresent() ? waterfall(blocks) : null;
            SceneView view = new SceneView("");
            Sensor sensor = Sensor.of(Position.ofAngles(0.01));
            boolean elevation = !(blocks.array().isLine() && blocks.array().isLevel());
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

    static Waterfall waterfall(Blocks blocks) {
        return new Waterfall(blocks.array(), blocks.preview().rate(), blocks.carrier(), blocks.waveSpeed());
    }

    static DirectionFinder finder(Blocks blocks, DoaMethod method, Settings settings, Consumer<String> messages) {
        DirectionFinder finder = DirectionFinder.on(blocks.array())
                .method(method)
                .waveSpeed(blocks.waveSpeed())
                .threads(Trackers.threads(settings))
                .remarksTo(messages);
        if (blocks.carrier() > 0) {
            finder.carrier(blocks.carrier());
        }
        if (settings.has(Setting.SOURCES)) {
            finder.sources((int) settings.number(Setting.SOURCES, 0));
        }
        if (settings.has(Setting.BAND)) {
            String band = settings.text(Setting.BAND, "");
            String[] ends = band.split(":", 2);
            try {
                finder.band(Double.parseDouble(ends[0]), Double.parseDouble(ends.length > 1 ? ends[1] : ""));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("band must be LO:HI in Hz, but is '" + band + "'", e);
            }
        }
        return settings.has(Setting.CYCLE_FREQUENCY)
                ? finder.cycleFrequency(settings.number(Setting.CYCLE_FREQUENCY, 0))
                : finder;
    }
}
