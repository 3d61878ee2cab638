package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Cuboid;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Reads a row's class, its identity, its appearance vector, its numeric features, and the size and heading of a box in
 * space.
 */
final class AttributeColumns {
    private final Table table;
    private final List<Role> extras;
    private final int[] appearance;

    /** The column of each numeric feature. */
    private final Map<Attribute<Double>, Integer> features = new LinkedHashMap<>();

    AttributeColumns(Table table, Layout layout, Settings settings) {
        this.table = table;
        extras =
                layout.extras().stream().filter(role -> role != Role.SENSOR_LAT).toList();
        table.trust(extras);
        if (extras.contains(Role.ROT_Y) || extras.contains(Role.HEADING)) {
            table.trust(List.of(Role.L, Role.W, Role.H));
        }
        SortedMap<Integer, Integer> numbered = table.header().features();
        appearance = numbered.values().stream().mapToInt(Integer::intValue).toArray();
        if (appearance.length > 0 && numbered.lastKey() - numbered.firstKey() + 1 != appearance.length) {
            throw table.error("the columns from feature_" + numbered.firstKey() + " to feature_" + numbered.lastKey()
                    + " are not all there");
        }
        SettingValues.features(settings).forEach(feature -> features.put(feature, column(feature.name())));
    }

    /** The column of exactly this name, or else the only one that differs from it in case alone. */
    private int column(String name) {
        List<String> names = table.header().cells();
        int[] found = IntStream.range(0, names.size())
                .filter(i -> names.contains(name)
                        ? names.get(i).equals(name)
                        : names.get(i).matches("(?is)" + Pattern.quote(name) + "\\s*([(\\[].*[)\\]])?"))
                .toArray();
        if (found.length != 1) {
            throw table.error("the feature " + Faults.quoted(name) + " needs one column of that name, but there "
                    + (found.length == 0 ? "is none" : "are " + found.length));
        }
        return found[0];
    }

    /** The columns of the numeric features. */
    Collection<Integer> featureColumns() {
        return features.values();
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
        if (appearance.length > 0
                && Arrays.stream(appearance)
                        .anyMatch(column -> !table.text(column).isEmpty())) {
            values = values.with(
                    Attribute.APPEARANCE,
                    Arrays.stream(appearance).mapToDouble(table::number).toArray());
        }
        for (Map.Entry<Attribute<Double>, Integer> feature : features.entrySet()) {
            values = Table.isBlank(table.text(feature.getValue()))
                    ? values
                    : values.with(feature.getKey(), table.number(feature.getValue()));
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
