package org.mtt4j.toolkit.internal.table;

import java.io.InputStream;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attributes;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.KeptCells;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Reads a detections file row by row. */
final class RowReader implements AutoCloseable {
    private static final List<Role> SENSOR_POSITION = List.of(Role.SENSOR_X, Role.SENSOR_Y, Role.SENSOR_Z);
    private static final String NEEDS = "time, and " + Layout.NEEDS;
    private static final List<Role> SITE = List.of(Role.SENSOR_LAT, Role.SENSOR_LON, Role.SENSOR_ALT);
    static final int MOST_ROWS_OF_ONE_TIME = 500_000;
    private String timeText = "";
    private int rowsOfTime;

    /** The number in a file's name, if any, and whether it is the frame even of a table that has times. */
    record NamedFrame(String number, boolean beatsTimes) {
        static final NamedFrame NONE = new NamedFrame("", false);
    }

    private final Table table;
    private final Layout layout;
    private final Role amplitude;
    private final AttributeColumns attributes;
    private final UnusedColumns unused;
    private final String unnamedSensor;

    /** The frame of all rows, from the name of a file that has no column of times; otherwise empty. */
    private final String frame;

    private final double frameTime;

    /** Whether rows that are skipped are handed out too, each with its cause. */
    private final boolean givesSkipped;

    /** The roles that are read, and by their names the columns that are only kept. */
    private final List<Role> used;

    private final Map<String, Integer> kept = new LinkedHashMap<>();
    private final Map<String, double[]> sites = new HashMap<>();
    private long rows;

    /**
     * Rows are numbered on from {@code rowsBefore}; those that name no sensor get the given name. A table without times
     * is the given frame, unless that is empty.
     */
    RowReader(Path path, Settings settings, long rowsBefore, String unnamedSensor, NamedFrame frame) {
        this(open(path, settings, !frame.number.isEmpty()), settings, rowsBefore, unnamedSensor, frame, false);
    }

    private static Table open(Path path, Settings settings, boolean hasFrame) {
        return Table.open(
                path,
                settings,
                header -> (hasFrame || Layout.isTimed(header))
                        && Layout.of(header).isPresent(),
                NEEDS);
    }

    /** For a caller that goes on after a bad row, and accounts for every row. */
    RowReader(String name, InputStream bytes, boolean live, Settings settings) {
        this(
                Table.open(
                        name,
                        () -> TableFormats.open(name, bytes, live, settings, RowReader::suits),
                        settings,
                        RowReader::suits,
                        NEEDS,
                        true),
                settings,
                0,
                "",
                NamedFrame.NONE,
                true);
    }

    private RowReader(
            Table table,
            Settings settings,
            long rowsBefore,
            String unnamedSensor,
            NamedFrame frame,
            boolean givesSkipped) {
        this.table = table;
        this.frame = Layout.isTimed(table.header()) && !frame.beatsTimes ? "" : frame.number;
        this.givesSkipped = givesSkipped;
        Header named = new Header(List.of("time"), Map.of());
        named.assumeTimeUnit(settings.text(Setting.TIME_UNIT, ""));
        try {
            frameTime = this.frame.isEmpty()
                    ? 0
                    : new TimeColumn(named, settings).seconds(frame.number, Double::parseDouble);
        } catch (DateTimeException e) {
            table.close();
            throw new InputException(table.name(), "the number in the name " + e.getMessage());
        }
        Layout found = Layout.of(table.header()).orElseThrow();
        layout = !this.frame.isEmpty()
                ? found.withTimeUnit(named.timeUnit())
                : table.has(Role.AGE) ? found.withTimeUnit("") : found;
        amplitude = layout.amplitude(table.header());
        unused = new UnusedColumns(table, layout);
        rows = rowsBefore;
        this.unnamedSensor = unnamedSensor;
        used = Stream.of(
                        this.frame.isEmpty() ? List.of(Role.DATE, Role.TIME, Role.AGE) : List.<Role>of(),
                        layout.roles(),
                        layout.isSited() ? SITE : List.<Role>of(),
                        layout.extras(),
                        layout.extras().contains(Role.ROT_Y) || layout.extras().contains(Role.HEADING)
                                ? List.of(Role.L, Role.W, Role.H)
                                : List.<Role>of(),
                        List.of(amplitude, Role.SENSOR, Role.SCENE),
                        Framing.isOnGlobe(layout) ? List.of(Role.NORTH_SOUTH, Role.EAST_WEST) : List.<Role>of(),
                        SENSOR_POSITION)
                .flatMap(List::stream)
                .distinct()
                .toList();
        List<String> names = table.header().cells();
        Set<Integer> written = Stream.of(List.of(Role.TIME, Role.SCENE), layout.roles())
                .flatMap(List::stream)
                .map(table.header()::column)
                .collect(Collectors.toSet());
        for (int column = 0; settings.flag(Setting.KEEP_COLUMNS) && column < names.size(); column++) {
            if (!written.contains(column) && !names.get(column).equals(GeneratedTable.LINE)) {
                kept.put(
                        names.get(column).isEmpty() || kept.containsKey(names.get(column))
                                ? names.get(column) + "column_" + (column + 1)
                                : names.get(column),
                        column);
            }
        }
        try {
            table.trust(layout.roles());
            attributes = new AttributeColumns(table, layout);
            table.trust(layout.isSited() ? SITE : SENSOR_POSITION);
            table.trust(List.of(Role.TIME, Role.SENSOR, Role.SCENE));
            Header.choices(settings).forEach((role, name) -> {
                if (!table.has(role)) {
                    throw table.error("there is no column " + Faults.quoted(name) + " for " + role.key());
                }
            });
        } catch (InputException e) {
            table.close();
            throw e;
        }
    }

    private static boolean suits(Header header) {
        return Layout.isTimed(header) && Layout.of(header).isPresent();
    }

    Layout layout() {
        return layout;
    }

    /** The names of the columns that are only kept. */
    Set<String> kept() {
        return kept.keySet();
    }

    /** How it has read the file so far. */
    String summary() {
        return "read " + table.summary(used, !kept.isEmpty())
                + (frame.isEmpty() ? "" : "; the frame is the number in the name");
    }

    boolean hasScenes() {
        return table.has(Role.SCENE);
    }

    long rows() {
        return rows;
    }

    /** The next row, or null at the end. */
    @Nullable
    Row next() {
        while (true) {
            Row report;
            try {
                if (!table.next()) {
                    return null;
                }
                report = read();
            } catch (InputException e) {
                rows += givesSkipped ? 1 : 0;
                throw e;
            }
            report.index = ++rows;
            if (!report.skipped || givesSkipped) {
                return report;
            }
        }
    }

    private double time() {
        if (!frame.isEmpty()) {
            return frameTime;
        }
        // Rounded, so that a position that is listed again keeps its time.
        return table.isBlank(Role.AGE)
                ? table.time()
                : Math.rint(1000 * (table.time() - table.number(Role.AGE))) / 1000;
    }

    private Row read() {
        Row report = new Row(layout);
        report.time = time();
        String text =
                !frame.isEmpty() ? frame : table.isBlank(Role.AGE) ? table.timeText() : Decimals.fixed(report.time, 3);
        report.timeText = text.equals(timeText) ? timeText : text;
        if (!report.timeText.equals(timeText)) {
            rowsOfTime = 0;
        }
        timeText = report.timeText;
        if (++rowsOfTime > MOST_ROWS_OF_ONE_TIME) {
            throw table.error("a scan may hold at most " + MOST_ROWS_OF_ONE_TIME + " detections");
        }
        report.values = layout.read(table);
        if (report.values.length > 0
                && (table.has(Role.AGE)
                        ? table.isListedAgain(
                                report.time, Arrays.copyOf(report.values, Math.min(2, report.values.length)))
                        : table.isRepeated())) {
            report.remark = "it repeats an earlier row";
            report.skipped = true;
        }
        if (report.values.length == 0
                && layout.roles().stream()
                        .limit(2)
                        .anyMatch(role -> !table.text(role).isEmpty())) {
            report.remark = "it has lost its position";
            // Such a report does not say that a sensor looked and saw nothing.
            report.skipped = report.isGeographic();
        }
        // Such a feed also lists the aircraft whose place it does not know.
        if (report.values.length == 0 && table.has(Role.AGE) && report.remark.isEmpty()) {
            table.countLost();
            report.remark = "it has no position";
            report.skipped = true;
        }
        report.scene = table.text(Role.SCENE);
        report.sensor = table.text(Role.SENSOR).isEmpty() ? unnamedSensor : table.text(Role.SENSOR);
        if (!table.isBlank(amplitude)) {
            report.amplitude = table.number(amplitude);
        }
        report.attributes = report.values.length == 0 ? Attributes.NONE : attributes.read();
        if (!kept.isEmpty()) {
            report.attributes = report.attributes.with(
                    KeptCells.ATTRIBUTE,
                    kept.entrySet().stream()
                            .flatMap(column -> Stream.of(column.getKey(), table.text(column.getValue())))
                            .toArray(String[]::new));
        }
        if (report.values.length > 0) {
            unused.check(report);
        }
        if (layout.isSited()) {
            report.sensorPosition = site(report);
        } else if (!table.isBlank(Role.SENSOR_X) || !table.isBlank(Role.SENSOR_Y)) {
            if (!table.has(Role.SENSOR_X) || !table.has(Role.SENSOR_Y)) {
                throw table.error("sensor_x and sensor_y must come together");
            }
            report.sensorPosition = new double[] {
                table.number(Role.SENSOR_X),
                table.number(Role.SENSOR_Y),
                table.isBlank(Role.SENSOR_Z) ? 0 : table.number(Role.SENSOR_Z)
            };
        }
        return report;
    }

    /** A row that leaves it out has its sensor's last one. */
    private double[] site(Row row) {
        if (!table.isBlank(Role.SENSOR_LAT) || !sites.containsKey(row.sensor)) {
            double[] site = {
                GeographicCells.degrees(table, Role.SENSOR_LAT),
                GeographicCells.degrees(table, Role.SENSOR_LON),
                table.isBlank(Role.SENSOR_ALT) ? 0 : table.number(Role.SENSOR_ALT)
            };
            GeographicCells.applyHemispheres(table, site, Role.SENSOR_LAT, Role.SENSOR_LON);
            if (Math.abs(site[0]) > 90 || Math.abs(site[1]) > 360) {
                throw table.error("the sensor's latitude must be from -90 to 90, and its longitude from -360 to 360");
            }
            sites.put(row.sensor, site);
        }
        return Objects.requireNonNull(sites.get(row.sensor));
    }

    @Override
    public void close() {
        table.close();
    }

    /**
     * Reads on to the end for times alone, and returns how far any row lies behind the latest of its scene, in seconds.
     */
    double lateness() {
        Lateness lateness = new Lateness();
        while (table.next()) {
            rows++;
            lateness.add(table.text(Role.SCENE), time());
        }
        return lateness.seconds();
    }

    /** Before the first row: times of day go on from this time of an earlier part, unless it is NaN. */
    void continueFrom(double time) {
        table.continueFrom(time);
    }

    Set<String> radars() {
        return table.plots().map(plots -> plots.radars).orElse(Set.of());
    }

    /** Reads on to the end for times alone. */
    DoubleSummaryStatistics times() {
        DoubleSummaryStatistics times = new DoubleSummaryStatistics();
        while (table.next()) {
            times.accept(time());
        }
        return times;
    }

    /** Reads on to the end for its {@link Sites}. */
    List<Row> sites() {
        Sites ends = new Sites();
        for (Row row = table.has(Role.SENSOR_X) ? next() : null; row != null; row = next()) {
            ends.add(row);
        }
        return ends.rows();
    }
}
