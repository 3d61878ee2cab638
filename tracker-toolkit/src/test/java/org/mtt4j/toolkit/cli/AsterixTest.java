package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.core.Detection;
import org.mtt4j.toolkit.io.DetectionFiles;

/** ASTERIX as it is recorded. Bytes are written as hexadecimal digits. */
class AsterixTest {
    private static final int TURNS = 20;

    @TempDir
    Path folder;

    private static String block(String record) {
        return "30%04x".formatted(3 + record.length() / 2) + record;
    }

    /** One aircraft's plot of a turn of 4 s, with this descriptor. Midnight comes after ten turns. */
    private static String plot(int turn, String descriptor) {
        return block("f00101%06x%s%04x2000"
                .formatted(128 * ((86_360 + 4 * turn) % 86_400), descriptor, 5000 + 100 * turn + turn % 3));
    }

    private static String turns(int from, int to, UnaryOperator<String> wrapped) {
        return IntStream.range(from, to)
                .mapToObj(turn -> wrapped.apply(plot(turn, "a0")))
                .collect(Collectors.joining());
    }

    private Path write(String name, String digits) throws IOException {
        return Files.write(folder.resolve(name), HexFormat.of().parseHex(digits));
    }

    /** With a tag of a virtual network, in a capture whose highest bytes come first. */
    private static String packet(String payload) {
        int length = payload.length() / 2;
        return "00".repeat(8) + "%08x".formatted(46 + length).repeat(2) + "00".repeat(12) + "810000010800"
                + "4500%04x000040000111".formatted(28 + length) + "00".repeat(14) + "%04x0000".formatted(8 + length)
                + payload;
    }

    @Test
    void everyWrappingGivesTheSameTracksAndCountsWhatItSkips() throws IOException {
        String bare = turns(0, TURNS, block -> block);
        String plain = Cli.ok("track", write("a", bare));
        assertThat(Cli.rows(plain)).hasSize(TURNS);
        String capture = "a1b2c3d400020004" + "00".repeat(8) + "0000ffff00000001" + packet("123456789a")
                + turns(0, TURNS, AsterixTest::packet);
        String records = turns(
                0, TURNS, block -> "%04x".formatted(12 + block.length() / 2) + "010200000000" + block + "a5a5a5a5");
        String unreal = bare + plot(3, "00") + plot(4, "b0") + plot(5, "a2") + plot(6, "a180");
        for (List<String> file : List.of(
                List.of(capture, "1 (other packets"),
                List.of(records, "time, range, bearing"),
                List.of(bare + "300010f0", "1 (last block"),
                List.of(unreal, "1 (positions that were extrapolated), 3 (simulated"))) {
            Cli run = Cli.run("track", write("b", file.get(0)));
            assertThat(run.err()).contains(file.get(1));
            assertThat(run.out()).isEqualTo(plain);
        }
    }

    /** 300 NM in the reserved field, after two subfields of RPC; and a measured height of 10,000 feet. */
    @Test
    void aLongRangeAndAMeasuredHeightAreRead() throws IOException {
        String record = "f1010902" + "0101" + "000080" + "a140" + "ffff4000" + "0190" + "09" + "18" + "c0" + "01"
                + "0002" + "012c00";
        Detection plot = DetectionFiles.read(write("a", block(record)))
                .get(0)
                .detections()
                .get(0);
        assertThat(plot.values())
                .containsExactly(
                        new double[] {300 * 1852, Math.PI / 2, Math.asin(3048.0 / (300 * 1852))}, within(1e-7));
    }

    @Test
    void aRecordingThatIsCutAtMidnightGoesOn() throws IOException {
        Path whole = write("whole.ast", turns(0, TURNS, block -> block));
        Path first = write("part-1.ast", turns(0, 10, block -> block));
        Path second = write("part-2.ast", turns(10, TURNS, block -> block));
        for (String mode : List.of("", "--online")) {
            assertThat(Cli.ok("track", first, second, mode)).isEqualTo(Cli.ok("track", whole, mode));
        }
        Path state = folder.resolve("state");
        String before = Cli.ok("track --online", first, "--save-state", state);
        String after = Cli.ok("track --online", second, "--resume", state);
        assertThat(before + after.substring(after.indexOf('\n') + 1)).isEqualTo(Cli.ok("track --online", whole));
    }

    @Test
    void aPlotThatIsLateAtTheCutDoesNotMoveTheDay() throws IOException {
        Path first = write("part-1.ast", turns(0, 11, block -> block));
        String late = block("f00101%06xa0%04x6000".formatted(128 * 86_397, 9000));
        Path second = write("part-2.ast", late + turns(11, TURNS, block -> block));
        assertThat(Cli.rows(Cli.ok("track", first, second)))
                .allMatch(row -> row.get("track").equals("1"))
                .last()
                .extracting(row -> row.get("time"))
                .isEqualTo("86436");
    }
}
