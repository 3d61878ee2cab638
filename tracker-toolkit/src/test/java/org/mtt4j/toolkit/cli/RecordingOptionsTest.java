package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Shared;

/** Raw samples, arrays that turn, and the recordings of the manual. */
class RecordingOptionsTest {
    private static final SensorArray LINE = SensorArray.line(6, 0.15);
    private static final String RADIO = "--rate 10000 --carrier 999308193";

    @TempDir
    Path folder;

    private Path array(int first) throws IOException {
        return Files.writeString(
                folder.resolve("array.csv"),
                "channel,x\n"
                        + IntStream.range(0, 6)
                                .mapToObj(k -> (first + k) + "," + 0.15 * k + "\n")
                                .collect(Collectors.joining()));
    }

    /** Four seconds of a radio of 8 bits, whose zero lies at 127.5, with a source from the second of them on. */
    private Path radio(DoubleUnaryOperator bearing) throws IOException {
        Random random = new Random(1);
        ArraySimulator quiet =
                ArraySimulator.wideband(LINE, 1e4, 999_308_193, 299_792_458).withNoise(4);
        ArraySimulator busy =
                quiet.with(Source.moving(time -> new Direction(Math.toRadians(bearing.applyAsDouble(time)), 0, 40))
                        .sending(Waveform.bpsk(0.25, 0.5, 0)));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        for (int k = 0; k < 40; k++) {
            Snapshots block = (k < 10 ? quiet : busy).block(k / 10.0, 1000, random);
            for (int n = 0; n < 6000; n++) {
                bytes.write((int) (128 + block.real(n % 6, n / 6)));
                bytes.write((int) (128 + block.imaginary(n % 6, n / 6)));
            }
        }
        return Files.write(folder.resolve("radio.bin"), bytes.toByteArray());
    }

    private static void assertOneTrackAt(double bearing, String table) {
        assertThat(Cli.rows(table)).hasSizeGreaterThan(15).allSatisfy(row -> {
            assertThat(row).containsEntry("track", "1");
            assertThat(Cli.number(row, "bearing")).isCloseTo(bearing, within(1.5));
        });
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "--online",
                "--online --doa-method cyclic-music",
                "--online --cycle-frequency 2500",
                "--method cyclic",
                "--method cyclic --cycle-frequency 2500 --online"
            })
    void rawSamplesGiveTheirLateSourceAndNotTheirOffset(String options) throws IOException {
        assertOneTrackAt(
                30, Cli.ok("track", radio(time -> 30), "--raw cu8 --channels 6 --array", array(0), RADIO, options));
    }

    @Test
    void headingsTurnTheDirectionsToNorth() throws IOException {
        Path samples = radio(time -> 30 - 10 * time);
        Path headings = Files.writeString(folder.resolve("heading.csv"), "time,heading\n0,340\n2,0\n4,20\n");
        String options = "--raw cu8 --channels 6 " + RADIO + " --array " + array(1) + " --heading " + headings;
        assertOneTrackAt(10, Cli.ok("track", samples, options, "--report", folder.resolve("page.html")));
        assertThat(Cli.rows(Cli.ok("doa", samples, options)))
                .filteredOn(row -> !row.get("bearing").isEmpty())
                .hasSize(30)
                .allSatisfy(row -> {
                    assertThat(Cli.number(row, "bearing")).isCloseTo(10, within(1.0));
                    assertThat(Cli.number(row, "frequency")).isCloseTo(999_308_193, within(500.0));
                });
        Files.writeString(headings, "time,heading\n0,0\n0.5,0\n");
        assertThat(Cli.refused("track", samples, options)).contains("the headings are for 0 to 0.5 s");
    }

    @Test
    void rawSamplesThatCannotBeRightAreRefused() throws IOException {
        Path samples = radio(time -> 0);
        String options = RADIO + " --array " + array(1);
        assertThat(Cli.refused("doa", samples, options)).contains("--raw");
        assertThat(Cli.refused("doa", samples, options, "--raw cu8")).contains("--channels");
        assertThat(Cli.refused("doa", samples, options, "--raw cu8 --channels 7"))
                .contains("no whole number of frames");
        assertThat(Cli.refused("doa", samples, options, "--raw s16 --channels 6"))
                .contains("such as ri16_le");
    }

    @ParameterizedTest
    @CsvSource({"1, --online --block 0.128", "1, --online", "2, --online", "2, --block 0.5"})
    void aWalkingTalkerIsOneTrack(int circle, String options) {
        Path room = Shared.path("data/field/meeting-room");
        assertThat(Cli.rows(Cli.ok(
                        "track",
                        room.resolve("recording" + circle + ".wav"),
                        "--array",
                        room.resolve("array" + circle + ".csv"),
                        options)))
                .isNotEmpty()
                .allSatisfy(row -> assertThat(row).containsEntry("track", "1"));
    }

    @Test
    void aWidePairGivesItsThreeTalkers() {
        Path pair = Shared.path("data/field/wide-pair");
        Map<String, Double> bearings =
                Cli.rows(Cli.ok("track", pair.resolve("recording.wav"), "--array", pair.resolve("array.csv"))).stream()
                        .collect(Collectors.groupingBy(
                                row -> row.get("track"),
                                Collectors.averagingDouble(row -> Cli.number(row, "bearing"))));
        Close.assertClose(
                bearings.values().stream()
                        .mapToDouble(bearing -> bearing)
                        .sorted()
                        .toArray(),
                new double[] {-15, 8.2, 43.8},
                1,
                0);
    }

    @Test
    void aResumedRunReadsItsOwnHeadingsAndNeedsThem() throws IOException {
        Path headings = Files.writeString(folder.resolve("heading.csv"), "time,heading\n0,340\n2,0\n4,20\n");
        String options =
                radio(time -> 30 - 10 * time) + " --online --raw cu8 --channels 6 " + RADIO + " --array " + array(1);
        Path state = folder.resolve("state");
        Cli.ok("track", options, "--heading", headings, "--save-state", state);
        assertThat(Cli.rows(Cli.ok("track", options, "--heading", headings, "--resume", state)))
                .hasSizeGreaterThan(20)
                .allSatisfy(row -> assertThat(Cli.number(row, "bearing")).isCloseTo(10, within(3.0)));
        assertThat(Cli.refused("track", options, "--resume", state)).contains("give --heading again");
    }
}
