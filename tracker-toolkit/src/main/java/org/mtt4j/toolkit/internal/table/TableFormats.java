package org.mtt4j.toolkit.internal.table;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Settings;

/** Opens a path as the text of a table. YOLO labels, COCO results, JSON Lines and ASTERIX are turned into one. */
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
            if (AsterixPlots.starts(TextInput.peek(bytes)) || name.matches("(?is).*\\.(ast|asterix)(\\.gz)?")) {
                return new AsterixPlots(bytes, live);
            }
            BufferedReader text = new BufferedReader(TextInput.decoded(bytes, settings));
            if (!startsJson(text)) {
                return text;
            }
            if (startsJsonLines(text)) {
                return new JsonLines(text, name, settings, header -> live && suits.test(header));
            }
            try (text) {
                return ofJson(name, text, settings);
            }
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** A list of objects is COCO's if they name their images, and otherwise has a row in each. */
    private static Reader ofJson(String name, Reader text, Settings settings) throws IOException {
        Object root;
        try {
            root = JSON.std.anyFrom(text);
        } catch (IOException e) {
            throw new InputException(
                    name,
                    "not JSON: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        if (root instanceof List<?> rows
                && !rows.isEmpty()
                && rows.get(0) instanceof Map<?, ?> first
                && !first.containsKey("image_id")) {
            StringBuilder lines = new StringBuilder();
            for (Object row : rows) {
                lines.append(JSON.std.asString(row)).append('\n');
            }
            return new JsonLines(
                    new BufferedReader(new StringReader(lines.toString())), name, settings, header -> false);
        }
        return new BufferedReader(new StringReader(CocoResults.table(name, root)));
    }

    /** A first line that is a whole object, and not one of COCO's annotations. */
    private static boolean startsJsonLines(BufferedReader text) throws IOException {
        text.mark(Table.LONGEST_LINE + 1);
        StringBuilder line = new StringBuilder();
        for (int c = text.read();
                c >= 0 && line.length() < Table.LONGEST_LINE && (c != '\n' || line.indexOf("{") < 0);
                c = text.read()) {
            line.append((char) c);
        }
        text.reset();
        String first = line.toString().strip();
        return first.startsWith("{") && first.endsWith("}") && !first.contains("\"annotations\"");
    }

    /** A list of objects, or an object; a title row such as "[run 3]" is neither. */
    private static boolean startsJson(BufferedReader text) throws IOException {
        text.mark(LOOK_AHEAD + 1);
        StringBuilder start = new StringBuilder();
        for (int read = 0; read < LOOK_AHEAD && start.toString().matches("[\\[{]?"); read++) {
            int c = text.read();
            start.append(Character.isWhitespace(c) ? "" : (char) c);
        }
        text.reset();
        return List.of("[{", "[]", "{\"").contains(start.toString());
    }
}
