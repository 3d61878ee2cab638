package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Reads a table of {@code channel,x,y,z}. */
public final class ArrayTable {
    private ArrayTable() {}

    /** The position of each channel, by its index from 0, in the order of the rows. */
    public static Map<Integer, double[]> read(Path path, Settings settings) {
        Map<Integer, double[]> positions = new LinkedHashMap<>();
        List<Role> axes = List.of(Role.X, Role.Y, Role.Z);
        try (Table table = Table.open(
                path,
                settings.without(Setting.COLUMN),
                header -> header.has(Role.X) && header.known() > 1,
                "channel,x,y,z")) {
            table.trust(axes);
            while (table.next()) {
                double channel = table.has(Role.CHANNEL) ? table.number(Role.CHANNEL) : positions.size() + 1;
                if (channel < 1 || channel > SensorArray.MOST_SENSORS || channel != Math.rint(channel)) {
                    throw table.error("channel must be a whole number from 1 to " + SensorArray.MOST_SENSORS);
                }
                if (positions.put(
                                (int) channel - 1,
                                axes.stream()
                                        .mapToDouble(axis -> table.has(axis) ? table.number(axis) : 0)
                                        .toArray())
                        != null) {
                    throw table.error("channel " + (int) channel + " is listed twice");
                }
            }
        }
        return positions;
    }
}
