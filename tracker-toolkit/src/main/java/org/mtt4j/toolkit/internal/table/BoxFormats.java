package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Settings;

/** Opens a path as the text of a table. A folder of YOLO labels and a file of COCO results are turned into one. */
final class BoxFormats {
    /** How far a file may start with white space and still be taken for JSON. */
    private static final int LOOK_AHEAD = 256;

    private BoxFormats() {}

    static BufferedReader open(Path path, Settings settings) throws IOException {
        if (!TextInput.isStandardInput(path) && Files.isDirectory(path)) {
            return new BufferedReader(new StringReader(YoloLabels.table(path, settings)));
        }
        BufferedReader text = new BufferedReader(TextInput.open(path, settings));
        try {
            if (!startsJson(text)) {
                return text;
            }
            String table = CocoResults.table(TextInput.name(path), text);
            text.close();
            return new BufferedReader(new StringReader(table));
        } catch (IOException | RuntimeException e) {
            text.close();
            throw e;
        }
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
