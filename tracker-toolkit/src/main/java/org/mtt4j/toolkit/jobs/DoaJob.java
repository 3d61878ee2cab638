package org.mtt4j.toolkit.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.doa.Arrival;
import org.mtt4j.doa.Calibration;
import org.mtt4j.doa.Signal;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.report.Page;
import org.mtt4j.toolkit.internal.report.SceneView;
import org.mtt4j.toolkit.internal.report.Waterfall;
import org.mtt4j.toolkit.internal.table.HeadingTable;
import org.mtt4j.toolkit.internal.text.Output;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code doa} command: a recording to a file of directions, in constant memory. */
final class DoaJob {
    private DoaJob() {}

    /**
     * Writes one row per source and block, or a row with a time alone for a block without a source, and commits
     * the output. Remarks for the user go to {@code messages}.
     */
    static void run(List<Path> recording, Settings settings, Results results) {
        Output output = results.tracks();
        Consumer<String> messages = results.messages();

        // A pipe is answered block by block, so its method is chosen as it is online.
        boolean piped = recording.stream()
                .anyMatch(
                        path -> TextInput.isStandardInput(path) || (Files.exists(path) && !Files.isRegularFile(path)));
        DoubleUnaryOperator heading = HeadingTable.of(settings).orElse(time -> 0);
        try (Blocks blocks =
                Blocks.open(recording, piped ? settings.with(Setting.ONLINE, "true") : settings, messages)) {
            ArraySetup setup = blocks.setup();
            blocks.estimator(Setting.METHOD);
            Waterfall waterfall = results.page().isPresent() ? new Waterfall(setup) : null;
            SceneView view = new SceneView("");
            Sensor sensor = Sensor.of(Position.ofAngles(0.01));
            boolean elevation = !(setup.array().isLine() && setup.array().isLevel());
            boolean speed = elevation && setup.array().isLevel();
            String columns = "time,bearing" + (elevation ? ",elevation" : "") + ",power,coherence"
                    + (speed ? ",speed" : "") + ",frequency";
            output.write(columns + "\n");
            while (blocks.hasNext()) {
                List<Signal> signals = blocks.signals(
                        Setting.METHOD, waterfall == null ? blocks.next() : waterfall.watch(blocks.next(), 0));
                double turn = heading.applyAsDouble(blocks.time());
                String time = blocks.timeText(blocks.time());
                List<Detection> bearings = new ArrayList<>();
                for (Signal signal : signals) {
                    double bearing = Angles.wrap(signal.arrival().direction().bearing() + turn);
                    bearings.add(Detection.of(bearing));
                    output.write(time + "," + degrees(bearing) + cells(signal, elevation, speed) + "\n");
                }
                if (signals.isEmpty()) {
                    output.write(time + columns.replaceAll("[^,]", "") + "\n");
                }
                if (waterfall != null) {
                    view.add(new Scan(blocks.time(), sensor, bearings), blocks.timeText(blocks.time()), List.of());
                }
                output.flush();
            }

            blocks.explainSilence();
            results.page()
                    .ifPresent(page -> Page.write(
                            List.of(view.json(Frame.angular(1), settings, Optional.empty(), waterfall)), page));
        }
        results.commit();
    }

    /** The {@code calibrate} command. */
    static void calibrate(List<Path> recording, Settings settings, Results results) {
        double[] source = settings.numbers(Setting.SOURCE_AT);
        if (source.length == 0 || source.length > 2) {
            throw new IllegalArgumentException(
                    "give the source's direction with --source-at BEARING or BEARING,ELEVATION");
        }
        try (Blocks blocks = Blocks.open(recording, settings.with(Setting.BLOCK, "whole"), results.messages())) {
            ArraySetup setup = blocks.setup();
            if (!setup.sample().isComplex()) {
                throw new IllegalArgumentException("a calibration is estimated from complex samples");
            }
            List<Covariance> pooled = new ArrayList<>();
            while (blocks.hasNext()) {
                for (Snapshots part : blocks.next()) {
                    blocks.requireOneCarrier();
                    pooled.add(
                            pooled.isEmpty()
                                    ? Covariance.sample(part)
                                    : pooled.remove(0).pooled(Covariance.sample(part)));
                }
            }
            Calibration found = Calibration.estimate(
                    setup.array(),
                    setup.waveSpeed() / setup.carrier(),
                    new Direction(Math.toRadians(source[0]), source.length > 1 ? Math.toRadians(source[1]) : 0, 1),
                    pooled.get(0));
            results.tracks().write("channel,gain,phase\n");
            for (int sensor = 0; sensor < setup.array().size(); sensor++) {
                results.tracks()
                        .write(blocks.channel(sensor) + 1 + "," + Decimals.significant(found.gain(sensor), 6) + ","
                                + degrees(found.phase(sensor)) + "\n");
            }
        }
        results.commit();
    }

    private static String degrees(double radians) {
        String text = Decimals.fixed(Math.toDegrees(radians), 4);
        return text.equals("-180") ? "180" : text;
    }

    /** Those after the bearing, each with its comma before it. */
    private static String cells(Signal signal, boolean withElevation, boolean withSpeed) {
        Arrival arrival = signal.arrival();
        return (withElevation ? "," + degrees(arrival.direction().elevation()) : "") + ","
                + String.format(Locale.ROOT, "%.5g", arrival.direction().power())
                + "," + Decimals.fixed(arrival.coherence(), 3) + (withSpeed ? "," : "")
                + (arrival.speed().isPresent()
                        ? Decimals.significant(arrival.speed().orElseThrow(), 4)
                        : "")
                + "," + Decimals.fixed(signal.frequency(), signal.frequency() < 1e4 ? 2 : 0);
    }
}
