package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.mtt4j.toolkit.internal.asterix.AsterixBlocks;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Opens a path as the text of a table. YOLO labels, COCO results, other JSON, TrackMate's XML, ASTERIX and tables with
 * several points in a row are turned into one.
 */
final class TableFormats {
    /** How far a file may start with white space and still be taken for JSON. */
    private static final int LOOK_AHEAD = 256;

    private TableFormats() {}

    /** A table's text, yet to be opened. */
    interface Text {
        Reader open() throws IOException;
    }

    /** The test says when a stream's first lines have shown enough columns. */
    static Reader open(Path path, Settings settings, Predicate<Header> suits) throws IOException {
        if (!TextInput.isStandardInput(path) && Files.isDirectory(path)) {
            return new BufferedReader(new StringReader(YoloLabels.table(path, settings)));
        }
        boolean live = !Files.isRegularFile(path) || TextInput.isStandardInput(path);
        return open(TextInput.name(path), TextInput.bytes(path), live, settings, suits);
    }

    /** The same for bytes from anywhere, which it closes. A live input is read no further ahead than it must be. */
    static Reader open(String name, InputStream raw, boolean live, Settings settings, Predicate<Header> suits)
            throws IOException {
        InputStream bytes = TextInput.unpacked(raw);
        try {
            if (AsterixBlocks.starts(bytes) || name.matches("(?is).*\\.(ast|asterix)(\\.gz)?")) {
                return new AsterixPlots(bytes, live, settings.has(Setting.ORIGIN));
            }
            BufferedReader text = new BufferedReader(TextInput.decoded(bytes, settings));
            if (TrackMateSpots.starts(text)) {
                return new TrackMateSpots(name, text);
            }
            if (!startsJson(text)) {
                return reshaped(name, text, Header.choices(settings));
            }
            JsonObjects objects = new JsonObjects(text, name);
            Map<?, ?> first = objects.next();
            if (first != null && !CocoResults.begins(first, objects.isListed())) {
                return new JsonRows(first, objects, name, settings, header -> live && suits.test(header));
            }
            try (objects) {
                return new BufferedReader(new StringReader(CocoResults.table(name, first, objects)));
            }
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** A list of objects, or an object; a title row such as "[run 3]" is neither. */
    private static boolean startsJson(BufferedReader text) throws IOException {
        text.mark(LOOK_AHEAD + 1);
        StringBuilder start = new StringBuilder();
        for (int read = 0; read < LOOK_AHEAD && start.toString().matches("\\[*|\\{"); read++) {
            int c = text.read();
            start.append(Character.isWhitespace(c) ? "" : (char) c);
        }
        text.reset();
        return start.toString().matches("\\[+[{\\]]|\\{\"");
    }

    /** The text as it is, unless the first line below any comments names several points. */
    private static Reader reshaped(String name, BufferedReader text, Map<Role, String> chosen) throws IOException {
        StringBuilder read = new StringBuilder();
        String first = "";
        long line = 0;
        while (first != null && read.length() < Table.LONGEST_LINE && (first.isBlank() || first.startsWith("#"))) {
            first = TextInput.line(text, Table.LONGEST_LINE, name, ++line);
            read.append(first == null ? "" : first + "\n");
        }
        for (char separator : ",;\t".toCharArray()) {
            List<String> names =
                    first == null || first.indexOf(separator) < 0 ? List.of() : CellSplitter.cells(first, separator);
            if (WideRows.startsPoses(names)) {
                return WideRows.ofPoses(name, text, separator, names.size());
            }
            Optional<PointColumns> points = names.size() < 3 ? Optional.empty() : PointColumns.of(names, chosen);
            if (points.isPresent()) {
                return new WideRows(name, text, separator, new Header(names, chosen), points.orElseThrow(), line);
            }
        }
        return new PrefixedText(read.toString(), text);
    }
}
