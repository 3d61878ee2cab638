package org.mtt4j.toolkit.internal.table;

import java.time.DateTimeException;
import java.util.List;
import java.util.Map;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * When a table's rows were measured: at their time, at that less their age, or in the frame that the file's name gives.
 */
final class RowTimes {
    /** The number in a file's name, if any, and whether it is the frame even of a table that has times. */
    record NamedFrame(String number, boolean beatsTimes) {
        static final NamedFrame NONE = new NamedFrame("", false);
    }

    private final Table table;

    /** Empty where the table's own times count. */
    private final String frame;

    private final double frameSeconds;

    /** That of {@link #text}; empty for seconds. */
    final String unit;

    RowTimes(Table table, NamedFrame named, Settings settings) {
        this.table = table;
        frame = Layout.isTimed(table.header()) && !named.beatsTimes ? "" : named.number;
        if (frame.isEmpty()) {
            frameSeconds = 0;
            unit = table.has(Role.AGE) ? "" : table.header().timeUnit();
            return;
        }
        Header header = new Header(List.of("time"), Map.of());
        header.assumeTimeUnit(settings.text(Setting.TIME_UNIT, ""));
        unit = header.timeUnit();
        try {
            frameSeconds = new TimeColumn(header, settings).seconds(frame, Double::parseDouble);
        } catch (DateTimeException e) {
            throw new InputException(table.name(), "the number in the name " + e.getMessage());
        }
    }

    /** The columns that it reads. */
    List<Role> roles() {
        return frame.isEmpty() ? List.of(Role.DATE, Role.TIME, Role.AGE) : List.of();
    }

    /** Its part of the summary, if any. */
    String remark() {
        return frame.isEmpty() ? "" : "; the frame is the number in the name";
    }

    /** Of the present row. */
    double seconds() {
        if (!frame.isEmpty()) {
            return frameSeconds;
        }
        // Rounded as it is written.
        return table.isBlank(Role.AGE)
                ? table.time()
                : Math.rint(1000 * (table.time() - table.number(Role.AGE))) / 1000;
    }

    /** The same as the results write it. */
    String text() {
        return !frame.isEmpty() ? frame : table.isBlank(Role.AGE) ? table.timeText() : Decimals.fixed(seconds(), 3);
    }
}
