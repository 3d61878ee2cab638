package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A folder with one text file per frame, whose name ends in the frame's number. Each line is a class, the centre and
 * the size as shares of the picture, and perhaps a score, a track's id, or both. Names that differ before the number
 * are different scenes.
 */
final class YoloLabels {
    private static final Pattern NAME = Pattern.compile("(.*?)[-_. ]?(\\d{1,15})\\.txt", Pattern.CASE_INSENSITIVE);

    /** The lists that labelling tools leave beside the labels. */
    private static final Set<String> LISTS = Set.of("classes.txt", "labels.txt", "train.txt", "val.txt", "test.txt");

    private static final int CELLS = 5;

    private record LabelFile(Path path, String scene, long frame) {}

    private YoloLabels() {}

    static String table(Path folder, Settings settings) throws IOException {
        List<LabelFile> files = files(folder);
        boolean scenes = files.stream().map(LabelFile::scene).distinct().count() > 1;
        List<List<List<String>>> boxes = new ArrayList<>();
        for (LabelFile file : files) {
            boxes.add(boxes(file.path, settings));
        }
        // A lone cell after the box is an id, unless one of them has a point as a score does.
        boolean loneIds = boxes.stream()
                .flatMap(List::stream)
                .filter(cells -> cells.size() == CELLS + 1)
                .allMatch(cells -> cells.get(CELLS).matches("\\d+"));
        boolean hasIds =
                boxes.stream().flatMap(List::stream).anyMatch(cells -> cells.size() > CELLS + (loneIds ? 0 : 1));
        StringBuilder table = new StringBuilder(
                "frame,class,cx,cy,width,height,score" + (hasIds ? ",track" : "") + (scenes ? ",scene\n" : "\n"));
        for (int i = 0; i < files.size(); i++) {
            LabelFile file = files.get(i);
            for (List<String> box : boxes.get(i).isEmpty() ? List.of(List.<String>of()) : boxes.get(i)) {
                List<String> cells = new ArrayList<>(box);
                if (loneIds && cells.size() == CELLS + 1) {
                    cells.add(CELLS, "");
                }
                cells.addAll(Collections.nCopies(CELLS + (hasIds ? 2 : 1) - cells.size(), ""));
                table.append(file.frame)
                        .append(',')
                        .append(String.join(",", cells))
                        .append(scenes ? "," + GeneratedTable.quoted(file.scene) + "\n" : "\n");
            }
        }
        return table.toString();
    }

    private static List<List<String>> boxes(Path file, Settings settings) throws IOException {
        List<List<String>> boxes = new ArrayList<>();
        try (BufferedReader text = new BufferedReader(TextInput.open(file, settings))) {
            long number = 1;
            for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
                if (!line.isBlank()) {
                    boxes.add(cells(line, file, number));
                }
            }
        }
        return boxes;
    }

    private static List<LabelFile> files(Path folder) throws IOException {
        List<LabelFile> files = new ArrayList<>();
        try (DirectoryStream<Path> all = Files.newDirectoryStream(folder, "[!.]*.{txt,TXT}")) {
            for (Path path : all) {
                String name = String.valueOf(path.getFileName());
                Matcher match = NAME.matcher(name);
                if (match.matches()) {
                    files.add(new LabelFile(path, match.group(1), Long.parseLong(match.group(2))));
                } else if (!LISTS.contains(name)) {
                    throw new InputException(path, "the name of a YOLO label file must end in its frame's number");
                }
            }
        }
        if (files.isEmpty()) {
            throw new IOException("this is a folder, and it has no YOLO label files such as frame_1.txt");
        }
        files.sort(Comparator.comparing(LabelFile::scene).thenComparingLong(LabelFile::frame));
        for (int i = 1; i < files.size(); i++) {
            if (files.get(i).frame == files.get(i - 1).frame
                    && files.get(i).scene.equals(files.get(i - 1).scene)) {
                throw new InputException(
                        files.get(i).path,
                        "it has the same frame as " + files.get(i - 1).path.getFileName());
            }
        }
        return files;
    }

    private static List<String> cells(String line, Path file, long number) {
        List<String> cells = List.of(line.strip().split("\\s+", -1));
        if (cells.size() < CELLS || cells.size() > CELLS + 2) {
            throw new InputException(
                    file.toString(),
                    number,
                    "a YOLO box is a class, cx, cy, width, height and perhaps a score and an id, but the line has "
                            + cells.size() + " cells");
        }
        for (int i = 0; i < cells.size(); i++) {
            boolean isSize = i == CELLS - 2 || i == CELLS - 1;
            if (!cells.get(i).matches((isSize ? "" : "-?") + "(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
                throw new InputException(
                        file.toString(),
                        number,
                        Faults.quoted(cells.get(i)) + " is not a " + (isSize ? "size" : "number"));
            }
        }
        if (Double.parseDouble(cells.get(1)) >= 2
                && cells.subList(2, CELLS).stream().allMatch(cell -> Double.parseDouble(cell) < 1)) {
            throw new InputException(
                    file.toString(),
                    number,
                    "cx is " + cells.get(1) + ", but the rest are shares of the picture; an id comes last");
        }
        boolean hasId = cells.size() > CELLS && cells.get(cells.size() - 1).matches("\\d+");
        List<String> score = cells.subList(CELLS, cells.size() - (hasId ? 1 : 0));
        if (score.size() > 1 || score.stream().anyMatch(cell -> Double.parseDouble(cell) > 1)) {
            throw new InputException(
                    file.toString(),
                    number,
                    "a box may be followed by a score up to 1 and a whole id, but has "
                            + String.join(" ", cells.subList(CELLS, cells.size())));
        }
        return cells;
    }
}
