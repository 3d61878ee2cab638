package org.mtt4j.toolkit.internal.table;

import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attributes;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.KeptCells;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Reads a detections file row by row. */
final class RowReader implements AutoCloseable {
    private static final String NEEDS = "time, and " + Layout.NEEDS;
    static final int MOST_ROWS_OF_ONE_TIME = 500_000;
    private String timeText = "";
    private int rowsOfTime;

    private final Table table;
    private final Layout layout;
    private final Role amplitude;
    private final AttributeColumns attributes;
    private final RowTimes times;
    private final SensorColumns places;
    private final UnusedColumns unused;
    private final String unnamedSensor;

    /** Whether rows that are skipped are handed out too, each with its cause. */
    private final boolean givesSkipped;

    /** By their names, the columns that are only kept. */
    private final Map<String, Integer> kept = new LinkedHashMap<>();

    private long rows;

    /**
     * Rows are numbered on from {@code rowsBefore}; those that name no sensor get the given name. A table without times
     * is the given frame, unless that is empty.
     */
    RowReader(Path path, Settings settings, long rowsBefore, String unnamedSensor, RowTimes.NamedFrame frame) {
        this(open(path, settings, !frame.number().isEmpty()), settings, rowsBefore, unnamedSensor, frame, false);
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
                RowTimes.NamedFrame.NONE,
                true);
    }

    private RowReader(
            Table table,
            Settings settings,
            long rowsBefore,
            String unnamedSensor,
            RowTimes.NamedFrame frame,
            boolean givesSkipped) {
        this.table = table;
        this.givesSkipped = givesSkipped;
        this.unnamedSensor = unnamedSensor;
        rows = rowsBefore;
        try {
            times = new RowTimes(table, frame, settings);
            layout = Layout.of(table.header()).orElseThrow().withTimeUnit(times.unit);
            table.trust(layout.roles());
            attributes = new AttributeColumns(table, layout, settings);
            places = new SensorColumns(table, layout);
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
        amplitude = layout.amplitude(table.header());
        unused = new UnusedColumns(table, layout);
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
        boolean cuboids =
                layout.extras().contains(Role.ROT_Y) || layout.extras().contains(Role.HEADING);
        List<Role> used = Stream.of(
                        times.roles(),
                        layout.roles(),
                        layout.isSited() ? places.roles() : List.<Role>of(),
                        layout.extras(),
                        cuboids ? List.of(Role.L, Role.W, Role.H) : List.<Role>of(),
                        List.of(amplitude, Role.SENSOR, Role.SCENE),
                        Framing.isOnGlobe(layout) ? List.of(Role.NORTH_SOUTH, Role.EAST_WEST) : List.<Role>of(),
                        places.roles())
                .flatMap(List::stream)
                .distinct()
                .toList();
        return "read " + table.summary.line(used, attributes.featureColumns(), !kept.isEmpty()) + times.remark();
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

    private Row read() {
        Row report = new Row(layout);
        report.time = times.seconds();
        String text = times.text();
        report.timeText = text.equals(timeText) ? timeText : text;
        if (!report.timeText.equals(timeText)) {
            rowsOfTime = 0;
        }
        timeText = report.timeText;
        if (++rowsOfTime > MOST_ROWS_OF_ONE_TIME) {
            throw table.error("a scan may hold at most " + MOST_ROWS_OF_ONE_TIME + " detections");
        }
        report.values = layout.read(table);
        judge(report);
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
        report.sensorPosition = places.read(report.sensor);
        return report;
    }

    /** Marks a row that repeats another, or has lost its place. */
    private void judge(Row row) {
        boolean listsAll = table.has(Role.AGE);
        if (row.values.length > 0) {
            row.skipped = listsAll ? table.isListedAgain(row.time, Arrays.copyOf(row.values, 2)) : table.isRepeated();
            row.remark = row.skipped ? "it repeats an earlier row" : "";
        } else if (layout.roles().stream()
                .limit(2)
                .anyMatch(role -> !table.text(role).isEmpty())) {
            row.remark = "it has lost its position";
            // Such a report does not say that a sensor looked and saw nothing.
            row.skipped = row.isGeographic();
        } else if (listsAll) {
            table.countLost();
            row.remark = "it has no position";
            row.skipped = true;
        }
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
            lateness.add(table.text(Role.SCENE), times.seconds());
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
        DoubleSummaryStatistics all = new DoubleSummaryStatistics();
        while (table.next()) {
            all.accept(times.seconds());
        }
        return all;
    }

    /** Reads on to the end for its {@link Sites}. */
    List<Row> sites() {
        Sites sites = new Sites();
        for (Row row = table.has(Role.SENSOR_X) ? next() : null; row != null; row = next()) {
            sites.add(row);
        }
        return sites.rows();
    }
}
