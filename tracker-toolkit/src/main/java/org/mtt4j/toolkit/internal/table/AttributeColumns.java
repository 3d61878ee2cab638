package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Cuboid;

/** Reads a row's class, its identity, its appearance vector, and the size and heading of a box in space. */
final class AttributeColumns {
    private final Table table;
    private final List<Role> extras;
    private final int[] features;

    AttributeColumns(Table table, Layout layout) {
        this.table = table;
        extras =
                layout.extras().stream().filter(role -> role != Role.SENSOR_LAT).toList();
        table.trust(extras);
        if (extras.contains(Role.ROT_Y) || extras.contains(Role.HEADING)) {
            table.trust(List.of(Role.L, Role.W, Role.H));
        }
        SortedMap<Integer, Integer> numbered = table.header().features();
        features = numbered.values().stream().mapToInt(Integer::intValue).toArray();
        if (features.length > 0 && numbered.lastKey() - numbered.firstKey() + 1 != features.length) {
            throw table.error("the columns from feature_" + numbered.firstKey() + " to feature_" + numbered.lastKey()
                    + " are not all there");
        }
    }

    /** Empty cells give no value. */
    Attributes read() {
        Attributes values = Attributes.NONE;
        for (Role role : extras) {
            if (role == Role.CLASS || role == Role.LABEL) {
                values = table.text(role).isEmpty() ? values : values.with(Attribute.CLASS, table.text(role));
            } else if (role == Role.IDENTITY) {
                values = table.isBlank(role) ? values : values.with(Attribute.IDENTITY, table.text(role));
            } else if (!table.isBlank(Role.L) || !table.isBlank(role)) {
                double heading = table.number(role);
                values = values.with(
                        Attribute.CUBOID,
                        new Cuboid(
                                size(Role.L),
                                size(Role.W),
                                size(Role.H),
                                role == Role.ROT_Y ? heading : Math.toRadians(heading)));
            }
        }
        if (features.length > 0
                && Arrays.stream(features)
                        .anyMatch(column -> !table.text(column).isEmpty())) {
            values = values.with(
                    Attribute.APPEARANCE,
                    Arrays.stream(features).mapToDouble(table::number).toArray());
        }
        return values;
    }

    private double size(Role role) {
        double size = table.number(role);
        if (size <= 0) {
            throw table.error(table.header().name(role) + " must be positive, but is " + table.text(role));
        }
        return size;
    }
}
