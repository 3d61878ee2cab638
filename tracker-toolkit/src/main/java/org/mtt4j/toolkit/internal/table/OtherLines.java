package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the lines of a table that hold no data, and counts them by their kind. */
final class OtherLines {
    /** What programs and people put under a table. */
    private static final Pattern FOOTER = Pattern.compile(
            "(?i)(grand |sub)?totals?\\b.*|sum|mean|average|count|end|eof|```.*|[-=_:+| ]{3,}|\\(?\\d+ rows?\\b.*|\\[\\d+ rows x .*");

    /** The most rows of names and units under a header. */
    private static final int MOST_HEADERS = 5;

    private static final List<Role> NUMERIC = List.of(
            Role.TIME,
            Role.DATE,
            Role.X,
            Role.Y,
            Role.LAT,
            Role.LON,
            Role.RANGE,
            Role.BEARING,
            Role.X1,
            Role.CX,
            Role.LEFT,
            Role.DETECTION,
            Role.CHANNEL);

    final Map<String, Long> counts = new LinkedHashMap<>();

    private final Header header;
    private final int[] numeric;
    private final List<List<String>> headers = new ArrayList<>();
    private boolean started;

    OtherLines(Header header) {
        this.header = header;
        numeric = NUMERIC.stream().filter(header::has).mapToInt(header::column).toArray();
        headers.add(header.cells());
    }

    void count(String kind) {
        counts.merge(kind, 1L, Long::sum);
    }

    private static boolean startsNumber(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            if (Character.isDigit(cell.charAt(i))) {
                return true;
            }
            if (" +-.,\u2212\u00a0".indexOf(cell.charAt(i)) < 0) {
                return false;
            }
        }
        return false;
    }

    private long numbers(List<String> row) {
        long count = 0;
        for (int column : numeric) {
            count += column < row.size() && startsNumber(row.get(column)) ? 1 : 0;
        }
        return count;
    }

    /** Whether a line that starts with # fits the table, as where the first column has names such as #3. */
    boolean fits(List<String> row) {
        return row.size() == header.cells().size()
                && numbers(row) > 0
                && Arrays.stream(numeric).noneMatch(column -> column == 0)
                && Arrays.stream(numeric)
                        .allMatch(column ->
                                row.get(column).isBlank() || row.get(column).matches(".*\\d.*|(?i)na|nan"));
    }

    /** Whether a row holds data. One of units gives them to the header, which may refuse them. */
    boolean holdsData(List<String> row) {
        long numbers = numbers(row);
        if (numbers < numeric.length
                && !isData(
                        row.stream()
                                .map(cell -> cell.replace("\ufeff", "")
                                        .replace("\u001a", "")
                                        .strip())
                                .toList(),
                        numbers)) {
            return false;
        }
        started = true;
        return true;
    }

    private boolean isData(List<String> cells, long numbers) {
        Optional<String> first = cells.stream().filter(cell -> !cell.isEmpty()).findFirst();
        if (first.isEmpty()) {
            return false;
        }
        int time = header.column(header.has(Role.TIME) ? Role.TIME : Role.DATE);
        boolean timed = time >= 0
                ? time < cells.size()
                        && cells.get(time).matches(".*\\d.*")
                        && !FOOTER.matcher(cells.get(time)).matches()
                : numbers > 0;
        if (headers.contains(cells)) {
            count("repeated header");
        } else if (!timed && FOOTER.matcher(first.get()).matches()) {
            count("total or rule");
        } else if (!timed && numbers == 0 && !started && headers.size() <= MOST_HEADERS && cells.size() > 1) {
            header.takeUnits(cells);
            headers.add(cells);
            count("names or units");
        } else {
            return true;
        }
        return false;
    }
}
