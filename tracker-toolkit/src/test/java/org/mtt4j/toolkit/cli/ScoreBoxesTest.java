package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.testing.Json;

/** The rules by which boxes are scored, and the files that carry ids. */
class ScoreBoxesTest {
    private static final String HEADER = "scene,frame,track,left,top,width,height\n";

    @TempDir
    Path folder;

    private Path write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.writeString(folder.resolve(name), text);
    }

    private static Json score(Path tracks, Path truth, String options) {
        return Json.parse(Cli.ok("score", tracks, "--json " + options + " --truth", truth));
    }

    @Test
    void scenesAreScoredApart() throws IOException {
        Path truth = write("truth.csv", HEADER + "a,1,1,0,0,9,9\na,2,1,0,0,9,9\nb,1,1,50,0,9,9\nb,2,1,50,0,9,9\n");
        Path swapped = write("wrong.csv", HEADER + "b,1,1,0,0,9,9\nb,2,1,0,0,9,9\na,1,1,50,0,9,9\na,2,1,50,0,9,9\n");
        Path renamed = write("right.csv", HEADER + "a,1,7,0,0,9,9\na,2,7,0,0,9,9\nb,1,8,50,0,9,9\nb,2,8,50,0,9,9\n");
        assertThat(score(swapped, truth, "").number("HOTA")).isZero();
        Json right = score(renamed, truth, "");
        assertThat(List.of(right.number("HOTA"), right.number("MOTA"), right.number("IDF1")))
                .containsOnly(1.0);
        assertThat(Cli.refused("score", write("res.txt", "1,1,0,0,9,9,1,-1,-1,-1\n"), "--truth", truth))
                .contains("none of its scenes");
    }

    @Test
    void anIdWithTwoBoxesInAFrameIsRefused() throws IOException {
        Path once = write("once.txt", "3,1,0,0,9,9,1,-1,-1,-1\n");
        Path twice = write("twice.txt", "3,1,0,0,9,9,1,-1,-1,-1\n3,1,1,0,9,9,1,-1,-1,-1\n");
        assertThat(List.of(Cli.refused("score", twice, "--truth", once), Cli.refused("score", once, "--truth", twice)))
                .allMatch(message -> message.contains("twice.txt: the id '1' has two boxes in frame 3"));
    }

    @Test
    void aVehicleDistractsOnlyInMot20() throws IOException {
        String labels = "1,1,0,0,9,9,1,1,1\n1,2,50,0,9,9,0,6,1\n";
        Path result = write("res.txt", "1,1,0,0,9,9,1,-1,-1,-1\n1,2,50,0,9,9,1,-1,-1,-1\n");
        Path named = write("MOT20-01/gt/gt.txt", labels);
        Path other = write("MOT20/MOT17-02/gt.txt", labels);
        assertThat(score(result, named, "").number("MOTA")).isOne();
        assertThat(score(result, named, "--benchmark mot17").number("MOTA")).isZero();
        assertThat(score(result, other, "").number("MOTA")).isZero();
        assertThat(score(result, other, "--benchmark MOT20").number("MOTA")).isOne();
    }

    /** Two videos of one walker each, whose images have shuffled ids. */
    @ParameterizedTest
    @ValueSource(strings = {"'video_id': %d, 'frame_id': %d, 'file_name': 'a.jpg'", "'file_name': 'v%d/%06d.jpg'"})
    void theImagesOfCocoGiveSceneAndFrame(String keys) throws IOException {
        List<Integer> ids = new ArrayList<>();
        while (ids.size() < 40) {
            ids.add(ids.size());
        }
        Random random = new Random(1);
        Collections.shuffle(ids, random);
        List<String> images = new ArrayList<>();
        List<String> boxes = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            images.add("{'id': " + ids.get(i) + ", " + keys.formatted(i / 20, i % 20) + "}");
            boxes.add("{'image_id': " + ids.get(i) + ", 'track_id': 1, 'bbox': [" + (6 * i + random.nextDouble()) + ", "
                    + random.nextDouble() + ", 40, 90]}");
        }
        Path coco = write("coco.json", ("{'images': " + images + ", 'annotations': " + boxes + "}").replace('\'', '"'));
        assertThat(Cli.score(folder, coco, coco).number("IDF1")).isOne();
        assertThat(Cli.rows(Cli.ok("track", coco)).stream()
                        .map(row -> row.get("scene") + row.get("track"))
                        .distinct())
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {" 0.9 %d", " %d"})
    void yoloLabelsMayEndInATracksId(String end) throws IOException {
        Random random = new Random(1);
        for (int frame = 1; frame <= 20; frame++) {
            StringBuilder lines = new StringBuilder();
            for (int id = 1; id <= 2; id++) {
                lines.append("0 " + (0.005 * frame + 0.1 + 0.001 * random.nextDouble()) + " " + 0.3 * id + " 0.05 0.15")
                        .append(end.formatted(id))
                        .append('\n');
            }
            write("labels/clip_" + frame + ".txt", lines.toString());
        }
        assertThat(Cli.score(folder, folder.resolve("labels"), folder.resolve("labels"))
                        .number("IDF1"))
                .isOne();
    }

    @Test
    void ab3dmotsDetectionsAreNotTakenForMotChallenges() throws IOException {
        String row = ",2,300.4,170.5,380.5,229.1,9.1,1.5,1.6,4.0,-5.0,1.7,20.0,1.57,1.7\n";
        String message = Cli.refused("track", write("det.txt", "0" + row + "1" + row));
        String header = message.substring(message.indexOf("frame,")).strip();
        assertThat(Cli.run("track", write("det.csv", header + "\n0" + row + "1" + row))
                        .err())
                .contains("x, y, z, rot_y, class");
    }
}
