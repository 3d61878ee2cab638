package org.mtt4j.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.testing.Shared;
import org.mtt4j.toolkit.io.SettingsFiles;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Settings;

class FileJobTest {
    @TempDir
    Path folder;

    private List<String> run(Object... words) throws Exception {
        Path out = Files.createTempDirectory(folder, "out");
        StreamExecutionEnvironment environment = StreamExecutionEnvironment.createLocalEnvironment(2);
        FileJob.define(
                environment,
                Stream.concat(Arrays.stream(words), Stream.of("--out", out))
                        .map(String::valueOf)
                        .toList());
        environment.execute();
        List<String> lines = new ArrayList<>();
        try (Stream<Path> files =
                Files.walk(out).filter(file -> file.getFileName().toString().startsWith("part"))) {
            for (Path part : files.filter(Files::isRegularFile).toList()) {
                lines.addAll(Files.readAllLines(part));
            }
        }
        return lines;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void manyScenesGiveTheRowsOfTrackOnline(int parallelism) throws Exception {
        StringBuilder table = new StringBuilder("scene,time,x,y\n");
        for (int scene = 0; scene < 6; scene++) {
            for (Scan scan : Scenario.inSquare(2000)
                    .targets(3)
                    .clutter(2)
                    .scans(25, 1)
                    .simulate(new Random(scene))
                    .scans()) {
                for (Detection detection : scan.detections()) {
                    table.append("s" + scene + "," + scan.time() + "," + detection.value(0) + "," + detection.value(1)
                            + "\n");
                }
            }
        }
        List<String> expected = Files.readAllLines(
                Tables.online(Files.writeString(folder.resolve("clean.csv"), table), Settings.none(), "online.csv"));
        List<String> lines = run(
                Files.writeString(folder.resolve("in.csv"), table + "s0,30,oops,1\n"), "--parallelism", parallelism);
        assertThat(lines.stream().filter(line -> line.matches("s\\d.*")).toList())
                .hasSizeGreaterThan(300)
                .containsExactlyInAnyOrderElementsOf(expected.subList(1, expected.size()));
        assertThat(lines).contains(expected.get(0)).anyMatch(line -> line.contains("x 'oops' is not a finite number"));
    }

    @Test
    void aircraftInTilesScoreAsOneTrackerDoes() throws Exception {
        Path data = Shared.path("data/aircraft");
        Path input = data.resolve("detections.csv");
        Path config = folder.resolve("settings.toml");
        Job.on(input).out(config).tune();
        Settings settings = SettingsFiles.read(config);
        Tiling tiling = new Tiling(1.5, 0.3);
        List<String> lines = run(input, "--config", config, "--tile", 1.5);
        Path tiled = Files.write(folder.resolve("tiled.csv"), lines);
        assertThat(Files.readAllLines(input).stream()
                        .skip(1)
                        .map(line -> line.split(","))
                        .map(cells -> tiling.tileOf(Double.parseDouble(cells[1]), Double.parseDouble(cells[2]), true))
                        .distinct())
                .hasSizeGreaterThan(8);
        double[] scores = Stream.of(
                        tiled, Tables.online(Files.copy(input, folder.resolve("in.csv")), settings, "online.csv"))
                .mapToDouble(tracks -> Job.on(tracks)
                        .truth(data.resolve("identities.csv"))
                        .score()
                        .get("idf1"))
                .toArray();
        System.out.println("IDF1 in tiles, and whole: " + Arrays.toString(scores));
        assertThat(scores[0]).isGreaterThan(scores[1] - 0.02);
    }
}
