package org.mtt4j.toolkit.internal.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table in a text file, read row by row. It gives cells by their role, in metres, seconds and degrees.
 */
final class Table implements AutoCloseable {
    static final int LONGEST_LINE = 1 << 20;
    private static final Set<String> BLANKS =
            Set.of("na", "nan", "-nan", "<na>", "n/a", "#n/a", "null", "none", "-", "\\n");

    /** In seconds: clock times without a date count from 1970, and no recording of them lasts for years. */
    private static final double LAST_CLOCK = 1e8;

    private final RecentRows recent = new RecentRows();
    private final String name;
    private final BufferedReader text;
    private final Iterator<CsvRecord> records;
    private final NumberParser numbers;
    private final TimeColumn times;
    private final OtherLines others;
    private final Reader source;
    private final Header header;
    private final char separator;
    private final long headerLine;

    final TableSummary summary;

    /** Whether its last column is {@link GeneratedTable#LINE}. */
    private final boolean hasLines;

    /** Whether the present row was only looked at, and is still to be handed out. */
    private boolean peeked;

    private @Nullable InputException badFirstRow;

    private long line;
    private List<String> row = List.of();
    private String lastTimeText = "";
    private double lastTime;

    private Table(String name, Reader source, Settings settings, Predicate<Header> suits, String needs, boolean goesOn)
            throws IOException {
        this.name = name;
        this.source = source;
        text = source instanceof BufferedReader buffered ? buffered : new BufferedReader(source);
        HeaderSearch found = new HeaderSearch(name, text, Header.choices(settings), suits, needs);
        header = found.header;
        separator = found.separator;
        line = found.headerLine;
        numbers = new NumberParser(settings, separator == ',');
        times = new TimeColumn(header, settings);
        others = new OtherLines(header);
        header.settleUnits(settings.text(Setting.NM, ""));
        header.assumeTimeUnit(settings.text(Setting.TIME_UNIT, ""));
        // A made header is no line of the file.
        headerLine = found.headerLine - (source instanceof GeneratedTable ? 1 : 0);
        if (!(source instanceof WideRows)
                && PointColumns.of(header.cells(), Header.choices(settings)).isPresent()) {
            throw new InputException(
                    name,
                    headerLine,
                    "the header names several points in a row; make it the first line of a table with commas, or choose one with --column x=NAME --column y=NAME");
        }
        summary = new TableSummary(name, source, header, !found.firstRow.isEmpty(), times, others);
        hasLines = source instanceof GeneratedTable && header.cells().contains(GeneratedTable.LINE);
        Reader rest = new PrefixedText(found.firstRow, text);
        if (goesOn && !(source instanceof GeneratedTable)) {
            rest = new QuoteGuard(
                    name, new BufferedReader(rest), separator, header.cells().size(), headerLine);
        }
        records = CellSplitter.parser(separator)
                .commentStrategy(CommentStrategy.READ)
                .ofCsvRecord(rest)
                .iterator();
        boolean twoPlaces = header.hasAll(Role.X, Role.Y, Role.LAT, Role.LON) && !header.isChosen(Role.X);
        // Rows of units complete the header.
        if (twoPlaces || !(source instanceof GeneratedTable)) {
            peek();
        }
        if (twoPlaces && peeked) {
            // A GIS writes the point's own coordinates as X and Y, in whatever system the layer has.
            if (header.isChosen(Role.LAT)
                    || Stream.of(Role.LON, Role.LAT)
                            .anyMatch(role -> !isBlank(role)
                                    && !isBlank(Role.X)
                                    && Math.abs(number(role) - number(Role.X)) < 1e-4)) {
                header.drop(Role.X, Role.Y);
            }
        }
    }

    /** Opens a table whose header passes the test; {@code needs} says in words what the test asks. */
    static Table open(Path path, Settings settings, Predicate<Header> suits, String needs) {
        return open(
                TextInput.name(path), () -> TableFormats.open(path, settings, suits), settings, suits, needs, false);
    }

    /** A table that goes on after a bad row loses no other row to it. */
    static Table open(
            String name,
            TableFormats.Text source,
            Settings settings,
            Predicate<Header> suits,
            String needs,
            boolean goesOn) {
        try {
            Reader text = source.open();
            try {
                return new Table(name, text, settings, suits, needs, goesOn);
            } catch (IOException | RuntimeException e) {
                text.close();
                throw e;
            }
        } catch (IOException e) {
            throw Faults.unreadable(name, e);
        }
    }

    private void peek() {
        try {
            peeked = next();
        } catch (InputException e) {
            badFirstRow = e;
        }
    }

    /** Moves to the next row that holds data. */
    boolean next() {
        InputException bad = badFirstRow;
        if (bad != null) {
            badFirstRow = null;
            throw bad;
        }
        if (peeked) {
            peeked = false;
            return true;
        }
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = headerLine + record.getStartingLineNumber();
                row = record.isComment()
                        ? CellSplitter.cells("#" + record.getField(0), separator)
                        : CellSplitter.cells(record, separator);
                if (row.size() == 1 && row.get(0).equals(QuoteGuard.MARK)) {
                    throw error("a quote is misplaced or left open");
                }
                if (hasLines && !record.isComment()) {
                    line = Long.parseLong(row.get(row.size() - 1));
                    row = row.subList(0, row.size() - 1);
                }
                if (record.isComment() && !others.fits(row)) {
                    others.count("comment");
                } else if (holdsData()) {
                    checkWidth();
                    checkTwins();
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException e) {
            throw Faults.unreadable(name, Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            // The parser wraps what a generated table has refused.
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            throw new InputException(
                    name,
                    line + 1,
                    "a quote is misplaced or left open, or the line is longer than the limit of " + LONGEST_LINE
                            + " characters");
        }
    }

    private boolean holdsData() {
        try {
            return others.holdsData(row);
        } catch (IllegalArgumentException e) {
            throw error(String.valueOf(e.getMessage()));
        }
    }

    /** Notes a row whose position is missing. */
    void countLost() {
        others.count("lost point");
    }

    /** Whether the present row repeats a recent one in every cell. If so, it is counted. */
    boolean isRepeated() {
        boolean repeated = !recent.add(row);
        if (repeated) {
            others.count("repeated row");
        }
        return repeated;
    }

    /** The same for a feed that lists a place until the next comes, each time with its age, which is rounded. */
    boolean isListedAgain(double time, double[] place) {
        String where = text(Role.SCENE) + "\n" + text(Role.SENSOR) + Arrays.toString(place);
        // Two times that are near each other share a second of one of two grids.
        boolean isNew = recent.add(List.of(where, "from " + Math.floor(time)));
        isNew &= recent.add(List.of(where, "about " + Math.rint(time)));
        if (!isNew) {
            others.count("repeated row");
        }
        return !isNew;
    }

    private void checkWidth() {
        int width = header.cells().size();
        int time = header.column(Role.TIME);
        if (separator == ' '
                && row.size() == width + 1
                && time >= 0
                && row.get(time + 1).contains(":")) {
            row = new ArrayList<>(row);
            row.set(time, row.get(time) + " " + row.remove(time + 1));
        }
        for (int i = width; i < row.size(); i++) {
            if (!row.get(i).isBlank()) {
                throw error("the row has " + row.size() + " cells, but the header has " + width);
            }
        }
    }

    private void checkTwins() {
        header.twins.forEach((column, role) -> {
            if (!text(column).equals(text(role))) {
                throw error("two columns are named " + Faults.quoted(header.name(role)) + ", and they differ here");
            }
        });
    }

    /** Before the first row: times of day go on from this time of an earlier part, unless it is NaN. */
    void continueFrom(double time) {
        plots().ifPresent(plots -> plots.before = time);
        if (time >= 0 && time < LAST_CLOCK) {
            times.dates.continueFrom(time);
        }
    }

    /** Its source, if that is a radar's recording. */
    Optional<AsterixPlots> plots() {
        return source instanceof AsterixPlots plots ? Optional.of(plots) : Optional.empty();
    }

    Header header() {
        return header;
    }

    String name() {
        return name;
    }

    long line() {
        return line;
    }

    boolean has(Role role) {
        return header.has(role);
    }

    /** Refuses a header that leaves one of these roles in doubt. */
    void trust(Collection<Role> roles) {
        for (Role role : roles) {
            header.problem(role).ifPresent(problem -> {
                throw new InputException(name, headerLine, problem);
            });
        }
    }

    /** The cell without surrounding space; empty if the table or the row has none. */
    String text(Role role) {
        return text(header.column(role));
    }

    String text(int column) {
        if (column < 0 || column >= row.size()) {
            return "";
        }
        String cell = row.get(column);
        return (cell.indexOf('\u00a0') < 0 ? cell : cell.replace('\u00a0', ' ')).strip();
    }

    boolean isCutBefore(Role role) {
        return header.column(role) >= row.size();
    }

    boolean isBlank(Role role) {
        return isBlank(text(role));
    }

    static boolean isBlank(String cell) {
        return cell.isEmpty()
                || (cell.length() <= 4
                        && !Character.isDigit(cell.charAt(cell.length() - 1))
                        && BLANKS.contains(cell.toLowerCase(Locale.ROOT)));
    }

    double number(Role role) {
        return number(role, text(role));
    }

    /** From a part of the role's cell. */
    double number(Role role, String cell) {
        double scale = header.scale(role);
        double value = parse(role, cell);
        return Double.isNaN(scale) ? value : scale * value;
    }

    double number(int column) {
        return parse(header.cells().get(column), text(column));
    }

    private double parse(Role role, String cell) {
        return parse(header.name(role), cell);
    }

    private double parse(String column, String cell) {
        if (cell.isEmpty()) {
            throw error(column + " is empty");
        }
        try {
            return numbers.parse(cell);
        } catch (NumberFormatException e) {
            throw error(column + " " + Faults.quoted(cell) + " " + e.getMessage());
        }
    }

    /** The time as the file wrote it, with its date if that has a column of its own. */
    String timeText() {
        return times.text(text(Role.DATE), text(Role.TIME));
    }

    /** In seconds. */
    double time() {
        String cell = timeText();
        if (cell.equals(lastTimeText) && !cell.isEmpty()) {
            return lastTime;
        }
        try {
            lastTime = times.seconds(cell, number -> parse(times.name(), number));
        } catch (DateTimeException e) {
            throw error(times.name() + " " + Faults.quoted(cell) + " " + e.getMessage());
        }
        lastTimeText = cell;
        return lastTime;
    }

    InputException error(String problem) {
        return new InputException(name, line, problem);
    }

    @Override
    public void close() {
        try {
            text.close();
        } catch (IOException e) {
            throw Faults.unreadable(name, e);
        }
    }
}
