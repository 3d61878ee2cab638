package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Settings;

/** The most rows that a run over a whole file can hold in the heap. */
record RowLimit(long rows) {
    /** Measured: what a detection takes even if no track has it. A track's row takes as much again. */
    private static final long BYTES_PER_ROW = 250;

    /** No row is shorter, unless it is packed. */
    private static final int SHORTEST_ROW = 4;

    static RowLimit ofHeap() {
        return new RowLimit(Runtime.getRuntime().maxMemory() / BYTES_PER_ROW);
    }

    /** Counts the lines of large files, which takes far less time than to run out of memory. */
    void check(List<Path> paths, Settings settings) {
        long lines = 0;
        char[] buffer = new char[1 << 16];
        for (Path path : paths) {
            if (Files.isRegularFile(path) && path.toFile().length() > rows * SHORTEST_ROW) {
                try (Reader text = TextInput.open(path, settings)) {
                    for (int count = text.read(buffer); count > 0; count = text.read(buffer)) {
                        for (int i = 1; i < count; i++) {
                            lines += (buffer[i] == '\n' || buffer[i] == '\r') && buffer[i - 1] > '\r' ? 1 : 0;
                        }
                        check(path, lines);
                    }
                } catch (IOException e) {
                    // The reader of the rows names the cause.
                    return;
                }
            }
        }
    }

    void check(Path path, long count) {
        if (count > rows) {
            throw new InputException(
                    path,
                    "a run over the whole input can hold about " + rows
                            + " rows in this heap, and there are more; use --online with --lag, or give Java more memory, as in JAVA_OPTS=-Xmx8g");
        }
    }
}
