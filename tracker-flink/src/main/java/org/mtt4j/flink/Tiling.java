package org.mtt4j.flink;

import java.io.Serializable;
import java.util.Set;
import java.util.TreeSet;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.internal.table.Row;

/**
 * Square tiles that overlap, in the file's units: metres, or degrees of latitude and longitude.
 *
 * @param side of a tile's own part; 0 for no tiles
 * @param margin how far beyond that a tile still tracks
 */
record Tiling(double side, double margin) implements Serializable {
    static final String NEEDS = "tiles need x,y or lat,lon";

    Tiling {
        if (Checks.nonNegative("margin", margin) > Checks.nonNegative("tile", side)) {
            throw new IllegalArgumentException("the margin must not be wider than a tile");
        }
    }

    String tileOf(double first, double second, boolean geographic) {
        return side == 0
                ? ""
                : (long) Math.floor(first / side) + " "
                        + (long) Math.floor((geographic ? Math.IEEEremainder(second, 360) : second) / side);
    }

    /** The tiles that see a row. One without a place goes to none. */
    Set<String> tilesOf(Row row) {
        if (side == 0) {
            return Set.of("");
        }
        double[] place = row.values();
        Set<String> tiles = new TreeSet<>();
        for (int k = 0; k < 9 && place.length > 0; k++) {
            tiles.add(tileOf(
                    place[0] + margin * (k % 3 - 1),
                    place[1] + margin * (Math.floorDiv(k, 3) - 1),
                    row.isGeographic()));
        }
        return tiles;
    }
}
