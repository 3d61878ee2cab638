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
 * @param problem empty for a good one
 */
record KeyedRow(String tile, @Nullable Row report, String problem) {
    Row row() {
        return Objects.requireNonNull(report);
    }

    static KeyedRow of(Row row) {
        return row.skipped().isEmpty()
                ? new KeyedRow("", row, "")
                : new KeyedRow("", null, "row " + row.index() + ": " + row.skipped());
    }

    static KeyedRow bad(InputException cause) {
        return new KeyedRow("", null, String.valueOf(cause.getMessage()).replaceAll("\\R", " "));
    }
}
