package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mtt4j.toolkit.cli.LayoutsTest.each;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Times mean what their file says, whatever their unit and wherever the file is cut. */
class TimesTest {
    private static final int FRAMES = 12;

    @TempDir
    Path folder;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("input.txt"), text);
    }

    @ParameterizedTest
    @CsvSource({"t (min),'',time (min),60", "time_ms,'',time (ms),0.001", "time,--time-unit h,time (h),3600"})
    void aUnitOfTimeGoesOutAsItCameIn(String name, String option, String written, double seconds) throws IOException {
        Path input = write(name + ",id,x,y\n" + each(FRAMES, "\n", t -> t + ",a," + 3 * t + "," + t % 2 / 100.0));
        for (String mode : List.of("", "--online")) {
            Path out = folder.resolve(mode.isEmpty() ? "out.csv" : "out.jsonl");
            Cli.ok("track " + option, input, "--out", out, mode);
            assertThat(out).content().contains(written);
            assertThat(Cli.ok("score " + option, out, "--truth", input, "--cutoff 1"))
                    .containsPattern("gospa_false +0\n");
        }
        Map<String, String> row =
                Cli.rows(Files.readString(folder.resolve("out.csv"))).get(5);
        assertThat(row).containsEntry(written, "5");
        assertThat(Cli.number(row, "vx")).isCloseTo(3 / seconds, within(0.1 / seconds));
    }

    @Test
    void soDoesOneFromARowOfUnits() throws IOException {
        assertThat(Cli.ok("track", write("T,X,Y\n(min),(micron),(micron)\n0,1,1\n5,2,1\n")))
                .startsWith("time (min),");
    }

    @Test
    void filesWithDifferentUnitsOfTimeGiveSeconds() throws IOException {
        Path slow = Files.writeString(
                folder.resolve("a.csv"), "time (min),x,y\n" + each(FRAMES, "\n", t -> t + "," + t + ",0"));
        Path fast = Files.writeString(
                folder.resolve("b.csv"),
                "time,x,y\n" + each(FRAMES, "\n", t -> (60 * t + 30) + "," + (t + 0.5) + ",0"));
        for (String mode : List.of("", "--online")) {
            assertThat(Cli.rows(Cli.ok("track", slow, fast, mode)))
                    .extracting(row -> row.get("time"))
                    .contains("600", "630");
        }
    }

    @Test
    void theDigitsOfAClockAreAskedAboutAndCanBeRead() throws IOException {
        Path input = write("time,x,y\n" + each(FRAMES, "\n", t -> (t < 5 ? 235_955 + t : t - 5) + "," + 3 * t + ",0"));
        Map<String, String> row =
                Cli.rows(Cli.ok("track --time-unit hhmmss", input)).get(7);
        assertThat(row).containsEntry("time (hhmmss)", "2");
        assertThat(Cli.number(row, "vx")).isCloseTo(3, within(0.1));
        assertThat(Cli.run("track", write("time,x,y\n123559,0,0\n123600,1,0")).err())
                .contains("--time-unit hhmmss");
        assertThat(Cli.run("track", write("time,x,y\n159,0,0\n200,1,0\n275,2,0"))
                        .err())
                .doesNotContain("hhmmss");
    }

    @Test
    void aClockGoesOnOverMidnightFromPartToPartButAUnitMayNotChange() throws IOException {
        Path late = Files.writeString(
                folder.resolve("hour1.csv"), "time,x,y\n" + each(10, "\n", t -> "23:59:5" + t + "," + t + ",0"));
        Path early = Files.writeString(
                folder.resolve("hour2.csv"), "time,x,y\n" + each(10, "\n", t -> "00:00:0" + t + ",1" + t + ",0"));
        for (String mode : List.of("", "--online")) {
            assertThat(Cli.run("track", early, late, mode).err()).contains("1 track takes");
        }
        Cli.ok("track --online", late, "--save-state", folder.resolve("state"));
        assertThat(Cli.refused(
                        "track --online", write("time (min),x,y\n1441,0,0"), "--resume", folder.resolve("state")))
                .contains("another unit of time");
    }

    @Test
    void aPositionIsAsOldAsItsFeedSays() throws IOException {
        Path input = write("now,lat,lon,seen_pos\n"
                + each(4 * FRAMES, "\n", t -> t + "," + (50 + 4e-3 * (t / 4)) + ",8," + t % 4));
        assertThat(Cli.rows(Cli.ok("track", input))).allSatisfy(row -> {
            assertThat(row).containsEntry("track", "1");
            assertThat(Cli.number(row, "v_north")).isCloseTo(111, within(5.0));
        });
    }

    @Test
    void theNumberInANameMayHaveAFractionAndAUnit() throws IOException {
        for (int k = 1; k <= FRAMES; k++) {
            Files.writeString(folder.resolve("t" + k / 20.0 + ".csv"), "x,y\n" + 3 * k + ",0\n");
        }
        Map<String, String> row =
                Cli.rows(Cli.ok("track --time-unit min", folder)).get(5);
        assertThat(row).containsEntry("time (min)", "0.3");
        assertThat(Cli.number(row, "vx")).isCloseTo(1, within(0.05));
    }

    @Test
    void aResumeGoesOnOverMidnightAndKeepsTheEarlierRows() throws IOException {
        Path out = folder.resolve("out.csv");
        Path state = folder.resolve("state");
        Cli.ok(
                "track --online",
                write("time,x,y\n" + each(10, "\n", t -> "23:59:5" + t + "," + t + ",0")),
                "--save-state",
                state,
                "--out",
                out);
        Cli.ok(
                "track --online",
                write("time,x,y\n" + each(10, "\n", t -> "00:00:0" + t + ",1" + t + ",0")),
                "--resume",
                state,
                "--out",
                out);
        assertThat(out).content().contains("00:00:09,1,");
        assertThat(folder.resolve("out.csv.1")).content().contains("23:59:58,1,");
    }

    @Test
    void aFewReportsWithoutAPlaceLeaveTheOthersReports() throws IOException {
        Path input = write("time,x,y\n"
                + each(
                        400,
                        "\n",
                        i -> i + "." + i * 7 % 10 + ","
                                + (i % 97 == 50 ? "," : (i + i % 3 / 10.0) + "," + 1000 * (i % 8))));
        assertThat(Cli.run("track", input).err()).contains("8 tracks", "report-interval");
    }
}
