package org.mtt4j.flink;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.Row;

/**
 * A row of a detections file on its way to a tracker, or the reason why it could not be read.
 *
 * @param tile empty without tiles
 * @param report null for a bad row
 * @param problem empty for a good one; a lost point has one, and is still a scan
 */
record KeyedRow(String tile, @Nullable Row report, String problem) {
    Row row() {
        return Objects.requireNonNull(report);
    }

    static KeyedRow of(Row row) {
        return new KeyedRow(
                "",
                row.isSkipped() ? null : row,
                row.remark().isEmpty() ? "" : "row " + row.index() + ": " + row.remark());
    }

    static KeyedRow bad(InputException cause) {
        return new KeyedRow("", null, String.valueOf(cause.getMessage()).replaceAll("\\R", " "));
    }
}
