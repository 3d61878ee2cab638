package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.io.Reader;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Another format as the text of a table, made row by row as it is read. Its first line is the header. */
abstract class GeneratedTable extends Reader {
    /** The rows of a file that are looked at to learn its columns. */
    static final int LOOK_AHEAD = 1000;

    /** The name of a last column that gives each row's line in the file, where one line may give several rows. */
    static final String LINE = "source line";

    /** The name of a column that numbers the targets of one line. */
    static final String TARGET = "target";

    private String pending = "";
    private int at;

    /** The next line with its end; empty at the end of the input. */
    abstract Optional<String> nextLine() throws IOException;

    /** What it has passed over, for the summary: the count of each kind. */
    Map<String, Long> skipped() {
        return Map.of();
    }

    /** What else the summary says of it, after a semicolon; or nothing. */
    String remark() {
        return "";
    }

    /** One row of a table, on one line. */
    static String row(Stream<String> cells, char separator) {
        return cells.map(GeneratedTable::quoted).collect(Collectors.joining(String.valueOf(separator), "", "\n"));
    }

    /** One cell, on one line. */
    static String quoted(@Nullable Object value) {
        return '"'
                + Objects.toString(value, "")
                        .replace("\"", "\"\"")
                        .replace('\r', ' ')
                        .replace('\n', ' ')
                + '"';
    }

    @Override
    public final int read(char[] target, int offset, int length) throws IOException {
        if (at == pending.length()) {
            pending = nextLine().orElse("");
            at = 0;
        }
        int count = Math.min(length, pending.length() - at);
        pending.getChars(at, at + count, target, offset);
        at += count;
        return pending.isEmpty() ? -1 : count;
    }
}
