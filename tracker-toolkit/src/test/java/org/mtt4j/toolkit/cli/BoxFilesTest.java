package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Attribute;
import org.mtt4j.toolkit.io.DetectionFiles;

class BoxFilesTest {
    private static final int FRAMES = 30;

    @TempDir
    Path folder;

    /** One box, as left, top, width and height. */
    private record Seen(int frame, int target, double left, double top, double width, double height) {
        /** The first target is taken for the other class now and then. */
        int kind() {
            return target == 0 && frame % 7 != 0 ? 0 : 16;
        }
    }

    private static List<Seen> seen() {
        Random random = new Random(1);
        return IntStream.range(2, 2 * FRAMES + 2)
                .mapToObj(i -> new Seen(
                        i / 2,
                        i % 2,
                        100 + 3 * (i / 2) + random.nextDouble(),
                        100 + 300 * (i % 2) + random.nextDouble(),
                        40 + random.nextDouble(),
                        90 + random.nextDouble()))
                .toList();
    }

    private Path write(String name, String header, Function<Seen, String> row) throws IOException {
        return Files.writeString(
                folder.resolve(name), header + seen().stream().map(row).collect(Collectors.joining("\n")));
    }

    /** The first target's last row has these four numbers, to within a share of the picture, and its usual class. */
    private static void assertLastBox(String table, String columns, double unit, double... box) {
        List<Map<String, String>> rows = Cli.rows(table);
        assertThat(rows.stream().map(row -> row.get("track")).distinct()).hasSize(2);
        Map<String, String> last = rows.stream()
                .filter(row -> row.get("detection").equals("" + (2 * FRAMES - 1)))
                .findFirst()
                .orElseThrow();
        assertThat(Arrays.stream(columns.split(","))
                        .mapToDouble(name -> Cli.number(last, name) / unit)
                        .toArray())
                .containsExactly(box, within(2.0));
        assertThat(rows)
                .filteredOn(row -> row.get("track").equals(last.get("track")))
                .allMatch(row -> row.get("class").equals("0"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--online", "--method gnn"})
    void tablesAreAnsweredInTheirOwnTerms(String mode) throws IOException {
        Path corners = write(
                "a.csv",
                "frame,xmin,ymin,xmax,ymax,confidence,class\n",
                box -> box.frame + "," + box.left + "," + box.top + "," + (box.left + box.width) + ","
                        + (box.top + box.height) + ",0.9," + box.kind());
        assertLastBox(Cli.ok("track", corners, mode), "x1,y1,x2,y2", 1, 190.5, 100.5, 231, 191);
        Function<Seen, String> sized = box -> 0.04 * box.frame + "," + box.left + "," + box.top + "," + box.width + ","
                + box.height + "," + box.kind();
        assertLastBox(
                Cli.ok("track", write("b.csv", "time,x,y,w,h,label\n", sized), mode),
                "x,y,width,height",
                1,
                190.5,
                100.5,
                40.5,
                90.5);
        assertLastBox(
                Cli.ok("track", write("c.csv", "time,x_center,y_center,width,height,class_id\n", sized), mode),
                "cx,cy,width,height",
                1,
                190.5,
                100.5,
                40.5,
                90.5);
    }

    @Test
    void chosenCoordinatesBesideASizeArePoints() throws IOException {
        Path table = write("a.csv", "time,x,y,w,h\n", box -> box.frame + "," + box.left + "," + box.top + ",1,1");
        assertThat(Cli.ok("track", table, "--column x=x")).startsWith("time,track,x,y,vx");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--online"})
    void aFolderOfYoloLabelsIsReadInTheOrderOfItsNumbers(String mode) throws IOException {
        Path labels = Files.createDirectory(folder.resolve("labels"));
        Files.writeString(labels.resolve("classes.txt"), "person\n");
        for (Seen box : seen()) {
            Files.writeString(
                    labels.resolve("clip_" + box.frame + ".txt"),
                    box.kind() + " " + (box.left + box.width / 2) / 1000 + " " + (box.top + box.height / 2) / 1000 + " "
                            + box.width / 1000 + " " + box.height / 1000 + " 0.8\r\n",
                    StandardOpenOption.CREATE,
                    StandardOpenOption.APPEND);
        }
        assertLastBox(Cli.ok("track", labels, mode), "cx,cy,width,height", 0.001, 210.75, 145.75, 40.5, 90.5);
        Files.writeString(labels.resolve("clip_31.txt"), "\n0 0.1 0.1 0.2 0.1 0.2 0.2 0.1 0.2\n");
        assertThat(Cli.refused("track", labels, mode)).contains("clip_31.txt", "2", "9 cells");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "--online"})
    void cocoResultsAreRead(String mode) throws IOException {
        Path results = Files.writeString(
                folder.resolve("results.json"),
                seen().stream()
                        .map(box -> "{\"image_id\": " + box.frame + ", \"category_id\": " + box.kind()
                                + ", \"score\": 0.9, \"bbox\": " + List.of(box.left, box.top, box.width, box.height)
                                + "}")
                        .collect(Collectors.joining(",\n", "[\n  ", "]")));
        assertLastBox(Cli.ok("track", results, mode), "left,top,width,height", 1, 190.5, 100.5, 40.5, 90.5);
        assertThat(Cli.refused("track", Files.writeString(results, "[{\"image_id\": 1, \"bbox\": [1, 2, 3]}]"), mode))
                .contains("result 1", "bbox");
    }

    @Test
    void cellsAfterTheTenthAndFeatureColumnsAreAnAppearance() throws IOException {
        Function<Seen, String> vector = box -> IntStream.range(0, 512)
                .mapToObj(i -> "," + (i % 2 == box.target ? 0.06 : 0.001))
                .collect(Collectors.joining());
        Path mot = write(
                "det.txt",
                "",
                box -> box.frame + ",-1," + box.left + "," + box.top + ",40,90,1,-1,-1,-1" + vector.apply(box));
        Path table = write(
                "a.csv",
                "time,x,y"
                        + IntStream.range(0, 512).mapToObj(i -> ",feature_" + i).collect(Collectors.joining()) + "\n",
                box -> box.frame + "," + box.left + "," + box.top + vector.apply(box));
        for (Path file : List.of(mot, table)) {
            assertThat(DetectionFiles.read(file)
                            .get(0)
                            .detections()
                            .get(1)
                            .get(Attribute.APPEARANCE)
                            .orElseThrow())
                    .hasSize(512)
                    .startsWith(0.001, 0.06);
            assertThat(Cli.ok("tune", file)).containsPattern("appearance-weights = \\[[1-9]");
        }
        assertThat(Cli.refused("track", write("b.csv", "time,x,y,feature_0,feature_2\n", box -> "1,2,3,4,5")))
                .contains("not all there");
    }

    @Test
    void aBoxInSpaceGetsItsSizeAndAHeadingThatDoesNotFlip() throws IOException {
        Path table = write(
                "a.csv",
                "frame,type,x1,y1,x2,y2,score,h,w,l,x,y,z,rot_y\n",
                box -> box.frame + ",=Car,0,0,9,9,5,1.5,1.7,4.2," + box.left / 10 + ",1.6," + box.top / 10 + ","
                        + (box.frame % 5 == 1 ? 0.5 - Math.PI : 0.5));
        assertThat(Cli.rows(Cli.ok("track", table)))
                .hasSize(2 * FRAMES)
                .allSatisfy(row -> assertThat(row)
                        .containsEntry("length", "4.2")
                        .containsEntry("height", "1.5")
                        .containsEntry("rot_y", "0.5")
                        .containsEntry("class", "'=Car"));
    }

    @Test
    void classesOutlastACutAndAResume() throws IOException {
        assertResumes(
                write(
                        "all.csv",
                        "time,x,y,class\n",
                        box -> box.frame + "," + box.left + "," + box.top + "," + box.kind()),
                "--online");
    }

    @Test
    void aNamedMethodKeepsTheIdsOfWeakBoxesOverAResume() throws IOException {
        assertResumes(
                write(
                        "all.csv",
                        "frame,left,top,width,height,score\n",
                        box -> box.frame + "," + box.left + "," + box.top + "," + box.width + "," + box.height
                                + ",0.9"),
                "--online --method gnn");
    }

    /** The cut is inside frame 20, at which a named method estimates its settings again. */
    private void assertResumes(Path all, String options) throws IOException {
        List<String> lines = Files.readAllLines(all);
        Path state = folder.resolve("state");
        String first = Cli.ok(
                "track", Files.write(folder.resolve("a.csv"), lines.subList(0, 40)), options, "--save-state", state);
        Path rest = Files.write(
                folder.resolve("b.csv"),
                Stream.concat(lines.stream().limit(1), lines.stream().skip(40)).toList());
        assertThat(first + Cli.ok("track", rest, options, "--resume", state).replaceFirst(".*\n", ""))
                .isEqualTo(Cli.ok("track", all, options));
    }
}
