package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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
        StringBuilder table =
                new StringBuilder("frame,class,cx,cy,width,height,score,track" + (scenes ? ",scene\n" : "\n"));
        for (LabelFile file : files) {
            String end = scenes ? ",\"" + file.scene.replace("\"", "\"\"") + "\"\n" : "\n";
            int before = table.length();
            try (BufferedReader text = new BufferedReader(TextInput.open(file.path, settings))) {
                long number = 1;
                for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
                    if (!line.isBlank()) {
                        table.append(file.frame)
                                .append(',')
                                .append(row(line, file.path, number))
                                .append(end);
                    }
                }
            }
            table.append(table.length() == before ? file.frame + ",,,,,,," + end : "");
        }
        return table.toString();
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

    private static String row(String line, Path file, long number) {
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
        // An id has no point. Neither has a score of exactly 1, which is then left out, as if the box had none.
        boolean hasId = cells.size() > CELLS && cells.get(cells.size() - 1).matches("\\d+");
        List<String> score = cells.subList(CELLS, cells.size() - (hasId ? 1 : 0));
        if (score.size() > 1 || score.stream().anyMatch(cell -> Double.parseDouble(cell) > 1)) {
            throw new InputException(
                    file.toString(),
                    number,
                    "a box may be followed by a score up to 1 and a whole id, but has "
                            + String.join(" ", cells.subList(CELLS, cells.size())));
        }
        return String.join(",", cells.subList(0, CELLS)) + "," + String.join("", score) + ","
                + (hasId ? cells.get(cells.size() - 1) : "");
    }
}
