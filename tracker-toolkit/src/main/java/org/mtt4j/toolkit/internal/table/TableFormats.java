package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Predicate;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Settings;

/** Opens a path as the text of a table. YOLO labels, COCO results, other JSON and ASTERIX are turned into one. */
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
}
