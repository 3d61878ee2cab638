package org.mtt4j.toolkit.internal.table;

import de.siegmar.fastcsv.reader.CommentStrategy;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table in a text file, read row by row. It finds the header below any title rows and the separator from
 * the header, and gives cells by their role, in metres, seconds and degrees.
 */
final class Table implements AutoCloseable {
    static final int LONGEST_LINE = 1 << 20;
    private static final int MOST_TITLE_ROWS = 1000;
    private static final Set<String> BLANKS =
            Set.of("na", "nan", "-nan", "<na>", "n/a", "#n/a", "null", "none", "-", "\\n");
    private static final Pattern BOX_ROW =
            Pattern.compile("\\s*\\d+(\\.0*)?([,;\\t ]) *-?\\d+(\\.0*)?(\\2 *[-+\\d.eE]+){4,8}\\s*");

    /** A data row that was read in search of the header. */
    private String firstRow = "";

    private final String name;
    private final BufferedReader text;
    private final Iterator<CsvRecord> records;
    private final NumberParser numbers;
    private final TimeColumn times;
    private final OtherLines others;
    private final Reader source;

    /** Whether the present row was only looked at, and is still to be handed out. */
    private boolean peeked;

    private Header header = new Header(List.of(), Map.of());
    private char separator = ',';
    private long headerLine;
    private long line;
    private List<String> row = List.of();
    private String lastTimeText = "";
    private double lastTime;

    private Table(String name, Reader source, Settings settings, Predicate<Header> suits, String needs)
            throws IOException {
        this.name = name;
        this.source = source;
        text = source instanceof BufferedReader buffered ? buffered : new BufferedReader(source);
        findHeader(Header.choices(settings), suits, needs);
        numbers = new NumberParser(settings, separator == ',');
        times = new TimeColumn(header, settings);
        others = new OtherLines(header);
        header.settleUnits(settings.text(Setting.NM, ""));
        // A made header is no line of the file.
        headerLine -= source instanceof GeneratedTable ? 1 : 0;
        PushbackReader rest = new PushbackReader(text, firstRow.length() + 1);
        rest.unread(firstRow.toCharArray());
        records = parser(separator)
                .commentStrategy(CommentStrategy.READ)
                .ofCsvRecord(rest)
                .iterator();
        if (header.hasAll(Role.X, Role.Y, Role.LAT, Role.LON) && !header.isChosen(Role.X) && next()) {
            peeked = true;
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
        return open(TextInput.name(path), () -> TableFormats.open(path, settings, suits), settings, suits, needs);
    }

    static Table open(String name, TableFormats.Text source, Settings settings, Predicate<Header> suits, String needs) {
        try {
            Reader text = source.open();
            try {
                return new Table(name, text, settings, suits, needs);
            } catch (IOException | RuntimeException e) {
                text.close();
                throw e;
            }
        } catch (IOException e) {
            throw Faults.unreadable(name, e);
        }
    }

    private static CsvReader.CsvReaderBuilder parser(char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .trimWhitespacesAroundQuotes(separator != ' ' && separator != '\t')
                .allowUnclosedQuote(false)
                .maxBufferSize(LONGEST_LINE);
    }

    private void findHeader(Map<Role, String> chosen, Predicate<Header> suits, String needs) throws IOException {
        long closestLine = 0;
        for (String candidate = readLine();
                candidate != null && headerLine <= MOST_TITLE_ROWS;
                candidate = readLine()) {
            if (closestLine == 0 && startsBoxes(candidate, suits)) {
                return;
            } // NumPy writes its header as a comment.

            String bare = candidate.startsWith("#") ? candidate.substring(1) : candidate;
            for (char tried : ",;\t| ".toCharArray()) {
                if (bare.indexOf(tried) < 0 && tried != ',') {
                    continue;
                }
                Header found = new Header(cells(bare, tried), chosen);
                // A sentence that merely mentions the names is no header.
                boolean prose = (tried == ' ' && (bare.contains(",") || bare.contains(":")))
                        || (candidate.startsWith("#") && bare.contains(":"));
                if (suits.test(found) && !prose) {
                    header = found;
                    separator = tried;
                    line = headerLine;
                    return;
                }
                if (found.known() > header.known() || (closestLine == 0 && !bare.isBlank())) {
                    header = found;
                    closestLine = headerLine;
                }
            }
        }
        if (closestLine == 0) {
            throw new InputException(name, "the file is empty");
        }
        throw new InputException(
                name,
                closestLine,
                "the header needs " + needs + ", but has " + Faults.quoted(String.join(",", header.cells()))
                        + "; name other columns with --column ROLE=NAME");
    }

    private static List<String> cells(String candidate, char separator) {
        try {
            Iterator<CsvRecord> parsed =
                    parser(separator).ofCsvRecord(candidate).iterator();
            return parsed.hasNext() ? joinUnits(fields(parsed.next(), separator), separator) : List.of();
        } catch (CsvParseException e) {
            return List.of();
        }
    }

    /** Between spaces, "(km)" belongs to the name before it. */
    private static List<String> joinUnits(List<String> cells, char separator) {
        List<String> joined = new ArrayList<>();
        for (String cell : cells) {
            if (separator == ' ' && !joined.isEmpty() && (cell.startsWith("(") || cell.startsWith("["))) {
                joined.add(joined.remove(joined.size() - 1) + " " + cell);
            } else {
                joined.add(cell);
            }
        }
        return joined;
    }

    private static List<String> fields(CsvRecord record, char separator) {
        return separator == ' '
                ? record.getFields().stream().filter(cell -> !cell.isEmpty()).toList()
                : record.getFields();
    }

    private @Nullable String readLine() throws IOException {
        String next = TextInput.line(text, LONGEST_LINE, name, headerLine + 1);
        headerLine += next == null ? 0 : 1;
        return next;
    }

    /** Moves to the next row that holds data. */
    boolean next() {
        if (peeked) {
            peeked = false;
            return true;
        }
        try {
            while (records.hasNext()) {
                CsvRecord record = records.next();
                line = headerLine + record.getStartingLineNumber();
                row = record.isComment() ? cells("#" + record.getField(0), separator) : fields(record, separator);
                if (record.isComment() && !others.fits(row)) {
                    others.count("comment");
                } else if (holdsData()) {
                    checkWidth();
                    return true;
                }
            }
            return false;
        } catch (UncheckedIOException e) {
            throw Faults.unreadable(name, Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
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

    /** Which column had which of these roles, in which unit, and what was skipped. */
    String summary(List<Role> roles) {
        return name + ": "
                + roles.stream()
                        .filter(header::has)
                        .map(role -> header.describe(role)
                                + ((role == Role.TIME || role == Role.DATE) && !times.reading.isEmpty()
                                        ? " as " + times.reading
                                        : ""))
                        .collect(Collectors.joining(", "))
                + skipped();
    }

    /** The end of that line: how many rows were skipped, and why. */
    String skipped() {
        Map<String, Long> skipped =
                new LinkedHashMap<>(source instanceof GeneratedTable made ? made.skipped() : Map.of());
        skipped.putAll(others.counts);
        return skipped.isEmpty()
                ? ""
                : skipped.entrySet().stream()
                        .map(kind -> kind.getValue() + " (" + kind.getKey() + ")")
                        .collect(Collectors.joining(", ", "; skipped ", ""));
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
        String cell = text(role);
        return cell.isEmpty()
                || (cell.length() <= 4
                        && !Character.isDigit(cell.charAt(cell.length() - 1))
                        && BLANKS.contains(cell.toLowerCase(Locale.ROOT)));
    }

    double number(Role role) {
        double scale = header.scale(role);
        double value = parse(role, text(role));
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

    /** MOTChallenge files have no header, and begin each row with a whole frame and id. Cells after the tenth are features. */
    private boolean startsBoxes(String candidate, Predicate<Header> suits) {
        List<String> cells = List.of(candidate.strip().split(" *[,;\\t] *| +", 0));
        List<String> names = new ArrayList<>(List.of(
                "frame", "id", "bb_left", "bb_top", "bb_width", "bb_height", "bb_conf", "bb_class", "", "bb_z"));
        int fixed = names.size();
        Matcher match = BOX_ROW.matcher(candidate);
        if (!(cells.size() > fixed ? match.lookingAt() : match.matches())) {
            return false;
        }
        IntStream.range(fixed, cells.size()).forEach(i -> names.add("feature_" + (i - fixed)));
        Header boxes = new Header(names, Map.of());
        if (!suits.test(boxes)) {
            return false;
        }
        header = boxes;
        separator = match.group(2).charAt(0);
        firstRow = candidate + "\n";
        line = --headerLine;
        return true;
    }
}
