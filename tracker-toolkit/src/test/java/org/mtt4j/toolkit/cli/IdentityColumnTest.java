package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IdentityColumnTest {
    @Test
    void rowsCarryTheirNameAndAPlaceholderIsNone(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("time,x,y,icao"));
        for (int time = 0; time < 20; time++) {
            for (int lane = 0; lane < 3; lane++) {
                lines.add(time + "," + (10 * time + random.nextGaussian()) + "," + (500 * lane + random.nextGaussian())
                        + "," + (lane == 0 ? "00A1" : "N/A"));
            }
        }
        List<Map<String, String>> rows =
                Cli.rows(Cli.ok("track", Files.write(folder.resolve("reports.csv"), lines), "--column identity=icao"));
        assertThat(rows.stream().map(row -> row.get("track")).distinct()).hasSize(3);
        assertThat(rows)
                .hasSize(60)
                .allSatisfy(row -> assertThat(row.get("identity")).isEqualTo(Cli.number(row, "y") < 100 ? "00A1" : ""));
    }
}
