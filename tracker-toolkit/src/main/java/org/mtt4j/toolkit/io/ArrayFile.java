package org.mtt4j.toolkit.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table of {@code channel,x,y,z}: which channels of a recording are sensors, and where.
 *
 * @param array the positions, in the order of the rows
 * @param channels the channel of each, by index from 0
 */
public record ArrayFile(SensorArray array, List<Integer> channels) {
    public ArrayFile {
        channels = List.copyOf(channels);
    }

    /** Columns y and z may be left out, and without a channel column the rows are channels 1, 2 and so on. */
    public static ArrayFile read(Path path, Settings settings) {
        List<double[]> positions = new ArrayList<>();
        List<Integer> channels = new ArrayList<>();
        List<Role> axes = List.of(Role.X, Role.Y, Role.Z);
        try (Table table = Table.open(
                path,
                settings.without(Setting.COLUMN),
                header -> header.has(Role.X) && header.known() > 1,
                "channel,x,y,z")) {
            table.trust(axes);
            while (table.next()) {
                double channel = table.has(Role.CHANNEL) ? table.number(Role.CHANNEL) : channels.size() + 1;
                if (channel < 1 || channel > SensorArray.MOST_SENSORS || channel != Math.rint(channel)) {
                    throw table.error("channel must be a whole number from 1 to " + SensorArray.MOST_SENSORS);
                }
                if (channels.contains((int) channel - 1)) {
                    throw table.error("channel " + (int) channel + " is listed twice");
                }
                channels.add((int) channel - 1);
                positions.add(axes.stream()
                        .mapToDouble(axis -> table.has(axis) ? table.number(axis) : 0)
                        .toArray());
            }
        }
        try {
            return new ArrayFile(SensorArray.of(positions.toArray(double[][]::new)), channels);
        } catch (IllegalArgumentException e) {
            throw new InputException(path, String.valueOf(e.getMessage()));
        }
    }
}
