package org.mtt4j.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mtt4j.core.Scan;
import org.mtt4j.toolkit.io.DetectionFiles;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** What the command line adds to tracking: reading and writing, and the start of its process. */
final class CommandLine {
    private CommandLine() {}

    /** The process that does nothing. */
    static final class Bare {
        private Bare() {}

        public static void main(String[] args) {}
    }

    static void report(double seconds, Rows rows) {
        Path folder = Processes.home().resolve("target/files");
        Job.simulate("crowd", folder.resolve("crowd"), 1);
        Job.simulate("radar", folder.resolve("radar"), 1);
        files(folder.resolve("crowd"), seconds, rows);
        starts(folder.resolve("radar"), seconds, rows);
    }

    /** A million detections from file to file, less the tracking alone. */
    private static void files(Path folder, double seconds, Rows rows) {
        Path input = folder.resolve("detections.csv");
        Settings settings = SettingsFiles.read(folder.resolve("settings.toml"))
                .with(Setting.ONLINE, "true")
                .with(Setting.THREADS, 1);
        List<Scan> scans = DetectionFiles.read(input);
        Race race = Race.of(
                seconds,
                () -> Job.on(input)
                        .settings(settings)
                        .out(folder.resolve("tracks.csv"))
                        .track(),
                () -> Growth.run(settings, scans));
        rows.add(
                "cli-read-and-write",
                race.first() - race.second(),
                "tracking those " + (long) Workloads.detections(scans) + " detections",
                race.second());
    }

    private static void starts(Path folder, double seconds, Rows rows) {
        List<String> bare = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                Processes.home().resolve("target/classes").toString(),
                Bare.class.getName());
        List<String> track = Processes.track(folder.resolve("detections.csv"));
        Map<String, String> options = new LinkedHashMap<>();
        options.put(
                "cli-start",
                "--online --noise 10,0.3 --process-noise 0.5 --detection-probability 0.9 --clutter-density 1.6e-5");
        options.put("cli-start-auto", "--seed 1");
        options.forEach((name, words) -> {
            List<String> command = Stream.concat(track.stream(), Arrays.stream(words.split(" ")))
                    .toList();
            execute(command);
            Race race = Race.of(seconds, () -> execute(command), () -> execute(bare));
            rows.add(name, race.first(), "a bare JVM", race.second());
        });
    }

    private static void execute(List<String> command) {
        Processes.run(command, "");
    }
}
