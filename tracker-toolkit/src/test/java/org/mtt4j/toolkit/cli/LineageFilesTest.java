package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.xml.sax.SAXException;

/** What goes to and comes from the tools of biologists. */
class LineageFilesTest {
    private static final int FOUNDERS = 12;
    private static final int FRAMES = 24;

    @TempDir
    Path folder;

    private Path cells;

    /** Founder k divides into 100 + 2k and 101 + 2k at frame 6 + k. All drift by 0.5 a frame along x. */
    @BeforeEach
    void writeCells() throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("frame,x,y,area\n");
        StringBuilder targets = new StringBuilder("detection,target\n");
        StringBuilder divisions = new StringBuilder("parent,daughter\n");
        int row = 0;
        for (int frame = 0; frame < FRAMES; frame++) {
            for (int k = 0; k < FOUNDERS; k++) {
                for (int side : frame < 6 + k ? List.of(0) : List.of(-1, 1)) {
                    int target = side == 0 ? k : 100 + 2 * k + (side + 1) / 2;
                    rows.append(String.format(
                            Locale.ROOT,
                            "%d,%.2f,%.2f,%.1f\n",
                            frame,
                            40 * (k % 4) + 0.5 * frame + 4 * side * Math.sin(k) + 0.3 * random.nextGaussian(),
                            40 * (k / 4) + 4 * side * Math.cos(k) + 0.3 * random.nextGaussian(),
                            (60 + 5 * k) * (side == 0 ? 1 : 0.5) + random.nextGaussian()));
                    targets.append(++row).append(',').append(target).append('\n');
                    divisions.append(frame == 6 + k ? k + "," + target + "\n" : "");
                }
            }
        }
        cells = Files.writeString(folder.resolve("cells.csv"), rows);
        Files.writeString(folder.resolve("targets.csv"), targets);
        Files.writeString(folder.resolve("divisions.csv"), divisions);
    }

    @Test
    void withoutALineageTheSummarySaysThatDivisionsEndTracks() {
        assertThat(Cli.run("track", cells).err()).contains("targets seem to divide");
        assertThat(Cli.run("track", cells, "--division 0").err()).doesNotContain("divide");
        assertThat(Cli.run("track", cells, "--division 0.01").err()).doesNotContain("divide");
    }

    @Test
    void aResumedRunCountsOnlyItsOwnDivisions() throws IOException {
        List<String> lines = Files.readAllLines(cells);
        Path early = Files.write(
                folder.resolve("early.csv"),
                lines.stream().filter(line -> !line.matches("(1[3-9]|2\\d),.*")).toList());
        Path late = Files.write(
                folder.resolve("late.csv"),
                lines.stream().filter(line -> !line.matches("(\\d|1[0-2]),.*")).toList());
        Path state = folder.resolve("state.bin");
        String told = "--online --lineage --division 0.03 --daughters 8,0.2,1,1";
        assertThat(Cli.run("track", cells, told).err()).contains(" 12 divisions");
        // Frame 12 is left to the run that resumes.
        assertThat(Cli.run("track", early, told, "--save-state", state).err()).contains(" 6 divisions");
        assertThat(Cli.run("track", late, "--online --resume", state).err()).contains(" 6 divisions");
        assertThat(Cli.refused("track", late, "--online --division 0.1 --resume", state))
                .contains("saved with another division");
    }

    @Test
    void theScoreCountsDivisionsAndTheSummaryWeighsFeatures() {
        Path tracks = folder.resolve("tracks.csv");
        assertThat(Cli.run("track", cells, "--lineage --features area --out", tracks)
                        .err())
                .contains("12 divisions", "feature area: makes a right link")
                .doesNotContain("--survival");
        assertThat(Cli.ok(
                        "score",
                        tracks,
                        "--truth",
                        folder.resolve("targets.csv"),
                        "--divisions",
                        folder.resolve("divisions.csv")))
                .containsPattern("division_precision +1\\b")
                .containsPattern("division_recall +1\\b");
        assertThat(Cli.refused("track", cells, "--features volume")).contains("volume");
    }

    @Test
    void rowsHaveTheirOwnPositionsAndTheDrift() throws IOException {
        List<Map<String, String>> input = Cli.rows(Files.readString(cells));
        assertThat(Cli.rows(Cli.ok("track", cells, "--lineage --measured --drift")))
                .hasSameSizeAs(input)
                .allSatisfy(row -> {
                    Map<String, String> seen = input.get(Integer.parseInt(row.get("detection")) - 1);
                    assertThat(Cli.number(row, "measured_y")).isEqualTo(Cli.number(seen, "y"));
                    assertThat(Cli.number(row, "drift_x")).isCloseTo(0.5 * Cli.number(seen, "frame"), within(0.6));
                    assertThat(Cli.number(row, "drift_y")).isCloseTo(0, within(0.6));
                });
    }

    @Test
    void theChallengesTableHasALineForEachCell() throws IOException {
        Path table = folder.resolve("res_track.txt");
        Cli.ok("track", cells, "--lineage --out", table);
        Map<String, String[]> lines = Files.readAllLines(table).stream()
                .map(line -> line.split(" "))
                .collect(Collectors.toMap(line -> line[0], line -> line));
        assertThat(lines.values())
                .hasSize(3 * FOUNDERS)
                .allSatisfy(line -> assertThat(Integer.parseInt(line[1]))
                        .isEqualTo(line[3].equals("0") ? 0 : Integer.parseInt(lines.get(line[3])[2]) + 1));
        assertThat(lines.values()).filteredOn(line -> line[2].equals("23")).hasSize(2 * FOUNDERS);
    }

    @Test
    void aSessionHasATrackForEachFamilyAndIsReadBack() throws IOException, ParserConfigurationException, SAXException {
        Path session = folder.resolve("session.xml");
        Cli.ok("track", cells, "--lineage --out", session);
        Document xml =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().parse(session.toFile());
        int spots = Files.readAllLines(cells).size() - 1;
        assertThat(Stream.of("Spot", "Edge", "Track", "TrackID", "SpotsInFrame")
                        .map(tag -> xml.getElementsByTagName(tag).getLength()))
                .containsExactly(spots, spots - FOUNDERS, FOUNDERS, FOUNDERS, FRAMES);
        assertThat(Cli.rows(Cli.ok("track", session, "--lineage --features AREA")))
                .extracting(row -> List.of(row.get("track"), row.get("parent"), row.get("detection")))
                .isEqualTo(Cli.rows(Cli.ok("track", cells, "--lineage --features area")).stream()
                        .map(row -> List.of(row.get("track"), row.get("parent"), row.get("detection")))
                        .toList());
        assertThat(Cli.refused("track", cells, "--online --out", folder.resolve("live.xml")))
                .contains("--online");
        assertThat(folder.resolve("live.xml")).doesNotExist();
    }

    @Test
    void noEntityOfASessionIsResolved() throws IOException {
        Path other = Files.writeString(folder.resolve("other.txt"), "private words");
        Path session = Files.writeString(
                folder.resolve("session.xml"),
                "<?xml version=\"1.0\"?>\n<!DOCTYPE TrackMate [<!ENTITY e SYSTEM \"" + other.toUri()
                        + "\">]>\n<TrackMate><Log>&e;</Log></TrackMate>");
        assertThat(Cli.refused("track", session)).contains("DOCTYPE").doesNotContain("private words");
    }
}
