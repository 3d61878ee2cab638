package org.mtt4j.toolkit.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.ArrayTable;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table of {@code channel,x,y,z}: which channels of a recording are sensors, and where.
 *
 * @param array the positions, in the order of the rows
 * @param channels the channel of each, by index from 0
 */
public record ArrayFile(SensorArray array, List<Integer> channels) {
    /** Copies what it is given. */
    public ArrayFile {
        channels = List.copyOf(channels);
    }

    /**
     * Columns y and z may be left out, and without a channel column the rows are channels 1, 2 and so on. With {@code
     * lat,lon}, positions are metres east and north of the first sensor.
     */
    public static ArrayFile read(Path path, Settings settings) {
        Map<Integer, double[]> positions = ArrayTable.read(path, settings).positions();
        try {
            return new ArrayFile(
                    SensorArray.of(positions.values().toArray(double[][]::new)), List.copyOf(positions.keySet()));
        } catch (IllegalArgumentException e) {
            throw new InputException(path, String.valueOf(e.getMessage()));
        }
    }
}
