package org.mtt4j.bench;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The input files inside the benchmark jar. */
final class Workloads {
    private Workloads() {}

    static String text(String name) {
        try (InputStream in = Objects.requireNonNull(Workloads.class.getResourceAsStream("/workloads/" + name), name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ten targets among 20 false detections per scan, for 100 scans, with the true sensor. */
    static List<Scan> clutter(int seed) {
        Sensor sensor =
                Sensor.of(Position.inPlane(10)).withDetectionProbability(0.9).withClutterDensity(20 / (1500.0 * 1500));
        Map<Double, List<Detection>> byTime = new TreeMap<>();
        text("clutter-" + seed + ".csv")
                .lines()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .forEach(row -> byTime.computeIfAbsent(row[0], time -> new ArrayList<>())
                        .add(Detection.of(row[1], row[2])));
        return byTime.entrySet().stream()
                .map(entry -> new Scan(entry.getKey(), sensor, entry.getValue()))
                .toList();
    }

    /** The clutter workload's density of targets and clutter, on this many times its area. */
    static List<Scan> scene(double times, int scans, long seed) {
        return Scenario.inSquare(1500 * Math.sqrt(times))
                .targets((int) Math.round(6 * times))
                .births(0.06 * times)
                .lifetime(100)
                .clutter(20 * times)
                .scans(scans, 1)
                .simulate(new SplittableRandom(seed))
                .scans();
    }

    /** The true settings of those scenes, on one thread. */
    static Settings settings(String method) {
        return Settings.none()
                .with(Setting.METHOD, method)
                .with(Setting.NOISE, 10)
                .with(Setting.PROCESS_NOISE, 0.5)
                .with(Setting.DETECTION_PROBABILITY, 0.9)
                .with(Setting.CLUTTER_DENSITY, 20 / 2.25e6)
                .with(Setting.BIRTH_DENSITY, 0.1 / 2.25e6)
                .with(Setting.SPEED, 10)
                .with(Setting.REPORT_INTERVAL, 0)
                .with(Setting.THREADS, 1);
    }

    static double detections(List<Scan> scans) {
        return scans.stream().mapToInt(scan -> scan.detections().size()).sum();
    }
}
