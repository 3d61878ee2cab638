package org.mtt4j.bench;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.toolkit.io.DetectionFiles;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The command with no settings, in a fresh process each time, against trackpy and against itself. */
final class WholeJobs {
    /** A figure that rests on one file is the median of so many runs. */
    private static final int RUNS = 3;

    private final boolean quick;
    private final Rows rows;
    private final Path data = Processes.home().resolve("../../shared/data").normalize();
    private final Path folder = Processes.home().resolve("target/files");
    private final Path out = folder.resolve("tracks.csv");

    WholeJobs(boolean quick, Rows rows) {
        this.quick = quick;
        this.rows = rows;
        Job.simulate("clutter", folder, 1);
        // The first run builds the jar and its archive of classes.
        Processes.run(Processes.track(folder.resolve("detections.csv")), "");
    }

    static List<String> trackpy() {
        return Processes.peer("trackpy", "trackpy_job.py")
                .orElseThrow(
                        () -> new IllegalArgumentException("trackpy is not installed; docs/performance.md says how"));
    }

    /** Every table of points, and the centres of every video's boxes, by name. */
    Map<String, Path> tables() {
        Map<String, Path> tables = new LinkedHashMap<>();
        try (Stream<Path> points = Files.list(data.resolve("points"));
                Stream<Path> videos = Files.list(data.resolve("video"))) {
            for (Path scene : Stream.concat(points.sorted(), videos.sorted())
                    .filter(Files::isDirectory)
                    .limit(quick ? 2 : Long.MAX_VALUE)
                    .toList()) {
                String name = String.valueOf(scene.getFileName());
                Path boxes = scene.resolve("det.txt");
                tables.put(
                        name,
                        Files.exists(boxes)
                                ? Files.write(folder.resolve(name + ".csv"), centres(boxes))
                                : scene.resolve("detections.csv"));
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("the data in " + data + " cannot be read: " + e, e);
        }
        return tables;
    }

    private static List<String> centres(Path boxes) throws IOException {
        List<String> lines = new ArrayList<>(List.of("time,x,y"));
        for (String line : Files.readAllLines(boxes)) {
            double[] cells = Arrays.stream(line.split(",", -1))
                    .mapToDouble(Double::parseDouble)
                    .toArray();
            lines.add(String.format(
                    Locale.ROOT, "%.0f,%.2f,%.2f", cells[0], cells[2] + cells[4] / 2, cells[3] + cells[5] / 2));
        }
        return lines;
    }

    /** The tables of points, without the centres of boxes. */
    private List<Path> points() {
        return tables().values().stream()
                .filter(table -> table.startsWith(data))
                .toList();
    }

    private List<String> track(Path table, Object... options) {
        return Processes.with(Processes.with(Processes.track(table), "--out", out), options);
    }

    /** The microseconds of one run of each command. The many files show the spread. */
    private static double[] times(List<List<String>> commands) {
        return commands.stream()
                .mapToDouble(command -> Processes.micros(command, ""))
                .toArray();
    }

    static String range(Path table) {
        return Processes.run(Processes.with(trackpy(), "range", table), "");
    }

    void againstTrackpy() {
        Ratios offline = new Ratios(rows, "whole-job", "trackpy's script");
        Ratios online = new Ratios(rows, "whole-job-online", "trackpy's script");
        tables().forEach((name, table) -> {
            double[] times = times(List.of(
                    track(table),
                    track(table, "--online"),
                    Processes.with(trackpy(), "job", table, range(table), out)));
            offline.add(name, times[0], times[2]);
            online.add(name, times[1], times[2]);
        });
        offline.summarise();
        online.summarise();
    }

    /** Targets that report themselves, a turning radar and a hundred sensors, per detection, against the points. */
    void reports() {
        List<Path> points = points();
        for (List<String> options : List.of(List.<String>of(), List.of("--online"))) {
            double usual = perDetection(points, options);
            for (String name :
                    quick ? List.of("aircraft") : List.of("radar", "ais", "aircraft", "sensors/hundred-sensors")) {
                rows.add(
                        "reports-" + Path.of(name).getFileName() + (options.isEmpty() ? "" : "-online"),
                        perDetection(List.of(data.resolve(name + "/detections.csv")), options),
                        "a detection of the points",
                        usual);
            }
        }
    }

    /**
     * Each scene of other sensors per row against the points, and its bearings with ten times the clutter against the
     * same without.
     */
    void sensors() {
        List<Path> points = points();
        Path light = data.resolve("sensors/bearings-in-clutter/detections.csv");
        for (boolean online : List.of(false, true)) {
            String mode = online ? "-online" : "";
            List<String> options = online ? List.of("--online") : List.of();
            double whole = perDetection(points, options);
            double usual = warm(points, online);
            for (String name : List.of(
                    "bearings-own-times",
                    "bearings-in-clutter",
                    "ranges",
                    "hundred-sensors",
                    "radar-sites",
                    "call-signs")) {
                Path table = data.resolve("sensors/" + name + "/detections.csv");
                rows.add(name + mode, perDetection(List.of(table), options), "a detection of the points", whole);
                rows.add(name + mode + "-warm", warm(List.of(table), online), "a detection of the points", usual);
            }

            double[] times = times(
                    List.of(track(withTenfoldClutter(light), options.toArray()), track(light, options.toArray())));
            rows.add("tenfold-clutter" + mode, times[0], "the scene as it is", times[1]);
        }
    }

    /** Per detection, on one thread of this process, since the start of another outweighs the smallest files. */
    private double warm(List<Path> tables, boolean online) {
        Settings settings = Settings.none().with(Setting.THREADS, 1).with(Setting.ONLINE, String.valueOf(online));
        double[] micros = new double[quick ? 2 : 2 * RUNS + 1];
        Arrays.setAll(micros, run -> {
            long start = System.nanoTime();
            tables.forEach(table -> Job.on(table)
                    .settings(settings)
                    .out(OutputStream.nullOutputStream())
                    .track());
            return (System.nanoTime() - start) / 1e3;
        });
        return Numbers.median(micros)
                / tables.stream()
                        .mapToDouble(table -> Workloads.detections(DetectionFiles.read(table)))
                        .sum();
    }

    /** Each scan, which has twelve false bearings, gets 108 more that are spread as its sensor's are. */
    private Path withTenfoldClutter(Path table) {
        List<Scan> scans = DetectionFiles.read(table);
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("time,sensor,sensor_x,sensor_y,bearing"));
        for (Scan scan : scans) {
            double[] site = scan.sensor().model().sensorPositions().get(0);
            double[] own = scans.stream()
                    .filter(other -> other.sensor().name().equals(scan.sensor().name()))
                    .flatMap(other -> other.detections().stream())
                    .mapToDouble(seen -> seen.value(0))
                    .toArray();
            DoubleStream.concat(
                            scan.detections().stream().mapToDouble(seen -> seen.value(0)),
                            DoubleStream.generate(() -> own[random.nextInt(own.length)] + 0.1 * random.nextGaussian())
                                    .limit(108))
                    .forEach(bearing -> lines.add(String.format(
                            Locale.ROOT,
                            "%s,%s,%s,%s,%.4f",
                            scan.time(),
                            scan.sensor().name(),
                            site[0],
                            site[1],
                            Math.toDegrees(Math.IEEEremainder(bearing, 2 * Math.PI)))));
        }
        try {
            return Files.write(folder.resolve("tenfold.csv"), lines);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private double perDetection(List<Path> tables, List<String> options) {
        return tables.stream()
                        .mapToDouble(table -> Numbers.median(
                                times(Collections.nCopies(quick ? 1 : RUNS, track(table, options.toArray())))))
                        .sum()
                / tables.stream()
                        .mapToDouble(table -> Workloads.detections(DetectionFiles.read(table)))
                        .sum();
    }

    /** A hundred targets with five false detections per scan, in a heap of 1 GB. */
    void million() {
        int scans = quick ? 2000 : 10_000;
        Path large = folder.resolve("large.csv");
        Path small = folder.resolve("small.csv");
        double many = write(large, scans);
        double few = write(small, scans / 10);
        double both = Processes.micros(track(large, "--threads", 2), "-Xmx1g");
        rows.add(
                "million",
                both / many,
                "a detection of a tenth as many",
                Processes.micros(track(small, "--threads", 2), "-Xmx1g") / few);
        rows.add("million-threads", both, "one thread", Processes.micros(track(large, "--threads", 1), "-Xmx1g"));
        String earlier = System.getenv("EARLIER_TRACKER");
        if (earlier != null) {
            List<String> command = Processes.with(List.of(earlier), "track", large, "--out", out, "--threads", 2);
            Processes.run(Processes.with(List.of(earlier), "--version"), "");
            rows.add("million-earlier", both / many, "EARLIER_TRACKER", Processes.micros(command, "-Xmx1g") / many);
        }
    }

    /** Returns the number of detections. */
    private static double write(Path table, int count) {
        List<Scan> scans = crowd(count);
        Stream<String> lines = scans.stream()
                .flatMap(scan -> scan.detections().stream()
                        .map(seen -> String.format(
                                Locale.ROOT, "%.0f,%.2f,%.2f", scan.time(), seen.value(0), seen.value(1))));
        try {
            Files.write(table, Stream.concat(Stream.of("time,x,y"), lines).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Workloads.detections(scans);
    }

    /** About a hundred detections in each scan. */
    static List<Scan> crowd(int count) {
        return Scenario.inSquare(6000)
                .targets(105)
                .births(1.05)
                .lifetime(100)
                .clutter(5)
                .scans(count, 1)
                .simulate(new SplittableRandom(1))
                .scans();
    }
}
