package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.io.DetectionFiles;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** One scene, as other programs write it. */
class OrdinaryTablesTest {
    @TempDir
    Path folder;

    /** The row has the places %1$d for the step, %2$d for x and %3$d for y. */
    private Path file(String head, String row, String foot) throws IOException {
        return Files.writeString(
                folder.resolve("in.csv"),
                head.replace("/", "\n") + "\n"
                        + IntStream.range(0, 12)
                                .mapToObj(k -> String.format(row, k, 100 + 3 * k, 50) + "\n")
                                .collect(Collectors.joining())
                        + foot.replace("/", "\n"));
    }

    static Stream<List<String>> tables() {
        return Stream.of(
                List.of("plot,time,x,y/# a note, with 1, 2, commas", "#%1$d,%1$d,%2$d,%3$d", "", "1 (comment)"),
                List.of("time,x,y/s,km,m", "%1$d,0.%2$d,%3$d", "Total,1,2/```/", "x in km as metres"),
                List.of("frame,x [nm],y [nm]", "%1$d,%2$d,%3$d", "12,NaN,4/", "1 (lost point)"),
                List.of("t,x (\u00b5m),y (nm)", "%1$d,%2$d,%3$d000", "", "in nanometres as x is"),
                List.of(
                        "ID,POSITION_X,POSITION_Y,POSITION_T/Spot ID,X,Y,T/,(micron),(micron),(sec)",
                        "7,%2$d,%3$d,%1$d",
                        "",
                        "2 (names or units)"),
                List.of("frame,centroid-0,centroid-1", "%1$d,%3$d,%2$d", "", "x = 'centroid-1'"),
                List.of("time,x,y", "202403011159%1$02d,%2$d,%3$d", "20240301120000,280,50/", "compact stamps"),
                List.of("date,time,x,y", "20240301,1159%1$02d,%2$d,%3$d", "", "compact stamps"),
                List.of(
                        "",
                        "{\"time\": %1$d, \"position\": {\"x\": %2$d, \"y\": %3$d}}",
                        "{\"time\": 12}/",
                        "x = 'position.x'"));
    }

    @ParameterizedTest
    @MethodSource("tables")
    void eachGivesTheSameTrackAndSaysHowItWasRead(List<String> table) throws IOException {
        Cli run = Cli.run(
                "track",
                file(table.get(0), table.get(1), table.get(2)),
                "--noise 0.1 --process-noise 0.01 --clutter-density 0 --speed 5 --detection-probability 0.9");
        assertThat(run.err()).contains(table.get(3));
        Map<String, String> row = Cli.rows(run.out()).get(11);
        assertThat(new double[] {Cli.number(row, "x"), Cli.number(row, "y"), Cli.number(row, "vx")})
                .containsExactly(new double[] {133, 50, 3}, within(0.05));
    }

    @Test
    void anNmWithTwoMeaningsIsRefusedWithItsOption() throws IOException {
        Path input = file("time,x (nm),y (nm)", "%1$d,%2$d,%3$d", "");
        assertThat(Cli.refused("track", input)).contains("--nm nanometres");
        assertThat(DetectionFiles.readScenes(List.of(input), Settings.none().with(Setting.NM, "nautical-miles"))
                        .get(0)
                        .scans()
                        .get(0)
                        .detections()
                        .get(0)
                        .value(0))
                .isEqualTo(185_200);
    }

    @Test
    void aSpreadsheetsDaysAndAGisExportAreUnderstood() throws IOException {
        Path input = file("X,Y,datetime,lat,lon", "10.%2$d,%3$d,45352.5%1$02d,%3$d,10.%2$d", "");
        Scene scene = DetectionFiles.readScenes(List.of(input), Settings.none()).get(0);
        assertThat(scene.frame().kind()).isEqualTo(Frame.Kind.GEOGRAPHIC);
        assertThat(scene.scans()).hasSize(12);
        assertThat(scene.scans().get(1).time()).isCloseTo(1_709_294_400 + 86.4, within(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--online"})
    void keptCellsStayText(String mode) throws IOException {
        List<Map<String, String>> rows = Cli.rows(
                Cli.ok("track", file("time,x,y,note,track", "%1$d,%2$d,%3$d,=A%1$d,007", ""), "--keep-columns", mode));
        assertThat(rows.get(rows.size() - 1))
                .containsEntry("note", "'=A11")
                .containsEntry("input_track", "007")
                .containsEntry("track", "1");
    }

    @Test
    void fusedTablesKeepOneIdAndTheirUncertainty() throws IOException {
        Path one = Files.move(
                file("time,track,x,y,sigma_x,sigma_y", "%1$d,4,%2$d,%3$d,2,2", ""), folder.resolve("one.csv"));
        Path other = file("time,id,x,y", "%1$d,a,%2$d,52", "");
        assertThat(Cli.refused("fuse", one, other)).contains("--noise");
        assertThat(Cli.rows(Cli.ok("fuse", one, other, "--noise 2")))
                .hasSize(12)
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("track", "1")
                        .containsEntry("y", "51")
                        .containsEntry("sigma_y", "2"));
    }
}
