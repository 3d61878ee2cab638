package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attributes;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Settings;

/** Reads a detections file row by row. */
final class RowReader implements AutoCloseable {
    private static final List<Role> SENSOR_POSITION = List.of(Role.SENSOR_X, Role.SENSOR_Y, Role.SENSOR_Z);
    static final int MOST_ROWS_OF_ONE_TIME = 500_000;
    private String timeText = "";
    private int rowsOfTime;

    private final Table table;
    private final Layout layout;
    private final Role amplitude;
    private final AttributeColumns attributes;
    private final String unnamedSensor;
    private long rows;

    /** Rows are numbered on from {@code rowsBefore}; those that name no sensor get the given name. */
    RowReader(Path path, Settings settings, long rowsBefore, String unnamedSensor) {
        table = Table.open(
                path,
                settings,
                header -> Layout.isTimed(header) && Layout.of(header).isPresent(),
                "time, and " + Layout.NEEDS);
        layout = Layout.of(table.header()).orElseThrow();
        amplitude = layout.amplitude(table.header());
        rows = rowsBefore;
        this.unnamedSensor = unnamedSensor;
        try {
            table.trust(layout.roles());
            attributes = new AttributeColumns(table, layout);
            table.trust(SENSOR_POSITION);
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

    Layout layout() {
        return layout;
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
        if (!table.next()) {
            return null;
        }
        Row report = new Row(layout);
        report.index = ++rows;
        report.time = table.time();
        report.timeText = table.timeText().equals(timeText) ? timeText : table.timeText();
        if (!report.timeText.equals(timeText)) {
            rowsOfTime = 0;
        }
        timeText = report.timeText;
        if (++rowsOfTime > MOST_ROWS_OF_ONE_TIME) {
            throw table.error("a scan may hold at most " + MOST_ROWS_OF_ONE_TIME + " detections");
        }
        report.values = layout.read(table);
        report.scene = table.text(Role.SCENE);
        report.sensor = table.text(Role.SENSOR).isEmpty() ? unnamedSensor : table.text(Role.SENSOR);
        if (!table.isBlank(amplitude)) {
            report.amplitude = table.number(amplitude);
        }
        report.attributes = report.values.length == 0 ? Attributes.NONE : attributes.read();
        if (!table.isBlank(Role.SENSOR_X) || !table.isBlank(Role.SENSOR_Y)) {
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

    @Override
    public void close() {
        table.close();
    }

    /**
     * Reads on to the end for times alone, and returns how far any row lies behind the latest of its scene, in seconds.
     */
    double lateness() {
        Map<String, double[]> latest = new HashMap<>();
        double most = 0;
        while (table.next()) {
            rows++;
            double time = table.time();
            double[] newest = latest.computeIfAbsent(table.text(Role.SCENE), unused -> new double[] {time});
            newest[0] = Math.max(newest[0], time);
            most = Math.max(most, newest[0] - time);
        }
        return most;
    }

    /** Reads on to the end. Returns, for each sensor of each scene, its first row with a position and the one farthest from that. */
    List<Row> sites() {
        Map<List<String>, Row[]> sites = new LinkedHashMap<>();
        for (Row row = table.has(Role.SENSOR_X) ? next() : null; row != null; row = next()) {
            Row own = row;
            if (own.sensorPosition.length > 0) {
                Row[] ends = sites.computeIfAbsent(List.of(own.scene, own.sensor), unused -> new Row[] {own, own});
                ends[1] = Framing.distance(ends[0].sensorPosition, own.sensorPosition)
                                > Framing.distance(ends[0].sensorPosition, ends[1].sensorPosition)
                        ? own
                        : ends[1];
            }
        }
        return sites.values().stream().flatMap(Arrays::stream).toList();
    }
}
