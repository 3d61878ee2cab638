package org.mtt4j.flink;

import java.util.List;
import org.mtt4j.toolkit.internal.table.Row;

/**
 * All rows of one scene and one time that a tile sees.
 *
 * @param tile empty without tiles
 * @param rows at least one
 */
record RowGroup(String tile, List<Row> rows) {
    String key() {
        return tile + "/" + rows.get(0).scene();
    }
}
