package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables of ranges to anchors. */
class AnchorsTest {
    @TempDir
    Path folder;

    /** Four anchors under a ceiling, polled in turn, and a tag 5 m below that ends at (16.7, 8). */
    private Path ceiling(String height) throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("time,sensor,sensor_x,sensor_y," + height + ",range\n");
        for (int k = 0; k <= 156; k++) {
            int x = 30 * (k % 2);
            int y = 15 * (k & 2);
            double range = Math.hypot(Math.hypot(5 + 0.3 * k / 4 - x, 8 - y), 5) + 0.05 * random.nextGaussian();
            table.append(k / 4.0 + "," + k % 4 + "," + x + "," + y + ",6," + (k == 80 ? -0.02 : range) + "\n");
        }
        return Files.writeString(folder.resolve("ranges.csv"), table);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sensor_z", "sensor_alt"})
    void rangesFromAboveAreSlantAndANegativeOneEndsNothing(String height) throws IOException {
        List<Map<String, String>> rows = Cli.rows(Cli.ok("track", ceiling(height)));
        assertThat(rows).allSatisfy(row -> assertThat(row).containsEntry("track", "1"));
        assertThat(Cli.number(rows.get(rows.size() - 1), "x")).isCloseTo(16.7, within(0.1));
        assertThat(Cli.number(rows.get(rows.size() - 1), "y")).isCloseTo(8, within(0.1));
    }

    @Test
    void aResumedRunMustReadTheIdentitiesToo() throws IOException {
        Path table = Files.writeString(folder.resolve("a.csv"), "time,x,y,tag\n0,1,2,A\n1,2,2,A\n");
        Path state = folder.resolve("state");
        Cli.ok("track", table, "--online --column identity=tag --save-state", state);
        Files.writeString(table, "time,x,y,tag\n2,3,2,A\n");
        assertThat(Cli.refused("track", table, "--online --resume", state)).contains("columns");
    }

    @Test
    void scoringAtOtherTimesSaysSo() throws IOException {
        Path tracks = Files.writeString(folder.resolve("tracks.csv"), "time,track,x,y\n0.5,1,0,0\n");
        Path truth = Files.writeString(folder.resolve("truth.csv"), "time,target,x,y\n0,1,0,0\n1,1,0,0\n");
        assertThat(Cli.run("score", tracks, "--truth", truth).err()).contains("only at equal times");
    }
}
