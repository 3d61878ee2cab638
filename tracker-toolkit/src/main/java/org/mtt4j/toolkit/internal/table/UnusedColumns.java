package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.internal.text.Faults;

/** Refuses a row in which a column that is not read shows that those which are read mean something else. */
final class UnusedColumns {
    private final Table table;
    private final Layout layout;

    /** Each column of units, with the measured roles that it may speak of. */
    private final Map<Integer, List<Role>> units = new TreeMap<>();

    /** By role, the size of the first unit that a cell has named. */
    private final Map<Role, Double> sizes = new HashMap<>();

    private @Nullable Row last;
    private String lastBearing = "";
    private String site = "";

    UnusedColumns(Table table, Layout layout) {
        this.table = table;
        this.layout = layout;
        List<String> names = table.header().cells();
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column).toLowerCase(Locale.ROOT);
            if (name.endsWith("unit") || name.endsWith("units")) {
                String of = name.replaceAll("units?$|[^a-z]", "");
                units.put(
                        column,
                        Stream.concat(
                                        layout.roles().stream(),
                                        Stream.of(Role.TIME).filter(table::has))
                                .filter(role -> ((of.isEmpty() && role != Role.TIME) || role.rank(of) >= 0)
                                        && Double.isNaN(table.header().scale(role)))
                                .toList());
            }
        }
    }

    /** Takes the table's present row, which must have a place. */
    void check(Row row) {
        units.forEach(this::checkUnit);
        if (row.isPosition() && table.has(Role.BEARING)) {
            checkOwnPlace(row);
        }
        if (layout.kind() == Layout.Kind.BEARINGS && !table.isBlank(Role.SENSOR_LAT) && !table.has(Role.SENSOR_X)) {
            String here = table.text(Role.SENSOR_LAT) + " " + table.text(Role.SENSOR_LON);
            if (!site.isEmpty() && !site.equals(here)) {
                throw table.error("bearings alone from several places need sensor_x and sensor_y, in metres");
            }
            site = here;
        }
    }

    /** Lengths that all have one unit are tracked in it, and so need no conversion. */
    private void checkUnit(int column, List<Role> roles) {
        for (Role role : roles) {
            role.unit().size(table.text(column).toLowerCase(Locale.ROOT)).ifPresent(size -> {
                String name = table.header().name(role);
                String says = "column " + Faults.quoted(table.header().cells().get(column));
                if (sizes.computeIfAbsent(role, unused -> size) != size) {
                    throw table.error(
                            says + " changes the unit of " + Faults.quoted(name) + "; convert all rows to one");
                }
                if (size != 1 && (role.unit() != Unit.LENGTH || role == Role.ALT || layout.isSited())) {
                    throw table.error(says + " gives a unit; put it in the header, as in "
                            + Faults.quoted(name + " (" + table.text(column) + ")"));
                }
            });
        }
    }

    /** A ship's log may have its own place beside each plot. */
    private void checkOwnPlace(Row row) {
        String bearing = table.text(Role.BEARING);
        if (last != null
                && table.has(Role.RANGE)
                && !table.header().isChosen(layout.roles().get(0))
                && last.time == row.time
                && last.sensor.equals(row.sensor)
                && Arrays.equals(last.values, row.values)
                && !bearing.equals(lastBearing)) {
            List<String> hints = layout.roles().stream()
                    .limit(2)
                    .map(role -> "--column sensor_" + role.key() + "="
                            + table.header().name(role))
                    .toList();
            throw table.error(
                    "rows of one time have one place but different bearings; if that is the sensor's place, give "
                            + String.join(" ", hints));
        }
        last = row;
        lastBearing = bearing;
    }
}
