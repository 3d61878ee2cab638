package org.mtt4j.toolkit.jobs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.core.simulation.TruthPoint;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.Translation;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.text.Output;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code simulate} command: a named scenario as files. */
final class SimulateJob {

    /** The names that {@link #run} knows. */
    private static final List<String> SCENARIOS = List.of("clutter", "crossing", "radar", "reports", "crowd");

    private SimulateJob() {}

    /**
     * Writes {@code detections.csv}, {@code truth.csv}, {@code identities.csv} and the true {@code
     * settings.toml} into a folder, which is made if need be.
     */
    static void run(String name, Path folder, long seed) {
        Scenario scenario = switch (name) {
            case "clutter" ->
                Scenario.inSquare(1500).targets(6).births(0.1).lifetime(100).clutter(20);
            case "crossing" -> Scenario.inSquare(2000).targets(0).crossings(2).clutter(3);
            case "radar" ->
                Scenario.inSquare(4000)
                        .targets(5)
                        .births(0.03)
                        .lifetime(300)
                        .clutter(5)
                        .scans(60, 2)
                        .measuredBy(Polar.from(0, 0).range(10).bearing(Math.toRadians(0.3)));
            case "reports" ->
                Scenario.inSquare(20_000)
                        .targets(20)
                        .scans(60, 10)
                        .motion(ConstantVelocity.inPlane(0.05))
                        .selfReporting();
            case "crowd" ->
                Scenario.inSquare(21_000)
                        .targets(1000)
                        .births(10)
                        .lifetime(100)
                        .clutter(4000)
                        .scans(200, 1);
            default ->
                throw new IllegalArgumentException(
                        "scenario must be one of " + String.join(", ", SCENARIOS) + ", but is '" + name + "'");
        };
        Simulation simulation = scenario.simulate(new SplittableRandom(seed));
        try {
            Files.createDirectories(folder);
        } catch (IOException e) {
            throw new InputException(folder, "cannot be made a folder");
        }
        StringBuilder truth = new StringBuilder("time,target,x,y\n");
        StringBuilder identities = new StringBuilder("detection,target\n");
        for (TruthPoint point : simulation.truth()) {
            truth.append(Decimals.fixed(point.time(), 6))
                    .append(',')
                    .append(point.target())
                    .append(',')
                    .append(Decimals.fixed(point.x(), 2))
                    .append(',')
                    .append(Decimals.fixed(point.y(), 2))
                    .append('\n');
        }
        simulation
                .targetOfDetection()
                .forEach((detection, target) ->
                        identities.append(detection).append(',').append(target).append('\n'));
        write(folder.resolve("detections.csv"), detections(simulation.scans()));
        write(folder.resolve("truth.csv"), truth);
        write(folder.resolve("identities.csv"), identities);
        write(
                folder.resolve("settings.toml"),
                SettingsFiles.toToml(settings(scenario.sensor(), name.equals("reports") ? 0.05 : 0.5)));
    }

    private static CharSequence detections(List<Scan> scans) {
        MeasurementModel model = scans.get(0).sensor().model();
        StringBuilder text = new StringBuilder(model.isLinear() ? "time,x,y\n" : "time,range,bearing\n");
        for (Scan scan : scans) {
            String time = Decimals.fixed(scan.time(), 6);
            if (scan.detections().isEmpty()) {
                text.append(time).append(",,\n");
            }
            for (Detection detection : scan.detections()) {
                text.append(time)
                        .append(',')
                        .append(Decimals.fixed(detection.value(0), 2))
                        .append(',')
                        .append(Decimals.fixed(
                                detection.value(1) / Translation.unit(model, 1), model.isLinear() ? 2 : 3))
                        .append('\n');
            }
        }
        return text;
    }

    private static Settings settings(Sensor sensor, double processNoise) {
        MeasurementModel model = sensor.model();
        // Per metre and degree the clutter grows with range; this is its value at 3 km.
        double clutter = sensor.clutterDensity(Detection.of(3000, 0)) * Translation.unitVolume(model);
        return Settings.none()
                .with(
                        Setting.NOISE,
                        IntStream.range(0, 2)
                                .mapToObj(i -> Decimals.significant(
                                        Math.sqrt(model.noise().get(i, i)) / Translation.unit(model, i), 4))
                                .toList())
                .with(Setting.PROCESS_NOISE, processNoise)
                .with(Setting.DETECTION_PROBABILITY, sensor.detectionProbability())
                .with(Setting.CLUTTER_DENSITY, Decimals.significant(clutter, 4))
                .with(Setting.SPEED, 7.5)
                .with(Setting.REPORT_INTERVAL, sensor.reportInterval().orElse(0));
    }

    private static void write(Path path, CharSequence text) {
        try (Output output = Output.to(path, List.of())) {
            output.write(text);
            output.commit();
        }
    }
}
