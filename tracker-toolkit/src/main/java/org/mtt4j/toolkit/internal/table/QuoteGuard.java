package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mtt4j.toolkit.internal.text.TextInput;

/**
 * The rows of a table, with a mark in place of each line whose quote is stray, so that it swallows no later row. A
 * quoted cell may span lines, as long as none of them looks like a row of its own.
 */
final class QuoteGuard extends GeneratedTable {
    /** The only cell of a line that was replaced. */
    static final String MARK = "\0";

    private final String name;
    private final BufferedReader text;
    private final char separator;
    private final int width;
    private final List<String> ahead = new ArrayList<>();
    private long line;

    /** The text goes on after the header, which has so many cells and ends on this line. */
    QuoteGuard(String name, BufferedReader text, char separator, int width, long line) {
        this.name = name;
        this.text = text;
        this.separator = separator;
        this.width = width;
        this.line = line;
    }

    /** Whether there are so many more lines. */
    private boolean has(int count) throws IOException {
        while (ahead.size() < count) {
            String next = TextInput.line(text, Table.LONGEST_LINE, name, ++line);
            if (next == null) {
                return false;
            }
            ahead.add(next);
        }
        return true;
    }

    @Override
    Optional<String> nextLine() throws IOException {
        if (!has(1)) {
            return Optional.empty();
        }
        String record = ahead.get(0);
        int lines = 1;
        while (!isWhole(record)) {
            if (lines == LOOK_AHEAD || !has(lines + 1) || isRow(ahead.get(lines))) {
                ahead.remove(0);
                return Optional.of(MARK + "\n");
            }
            record += "\n" + ahead.get(lines++);
        }
        ahead.subList(0, lines).clear();
        return Optional.of(record + "\n");
    }

    /** Whether it has all cells and no quote, or a quote that opens a cell and so cannot close an earlier one. */
    private boolean isRow(String next) {
        return next.indexOf('"') < 0
                ? CellSplitter.cells(next, separator).size() >= width
                : next.matches("(.*\\Q" + separator + "\\E)?\"[^\"\\Q" + separator + "\\E].*");
    }

    private boolean isWhole(String record) {
        return record.indexOf('"') < 0
                || record.startsWith("#")
                || !CellSplitter.cells(record, separator).isEmpty();
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
