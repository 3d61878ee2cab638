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
import java.util.TreeMap;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Position;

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
}
