package org.mtt4j.toolkit.internal.table;

import java.time.DateTimeException;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Reads the times of one table as seconds: dates and clock times, compact stamps, a spreadsheet's days, and plain
 * numbers.
 */
final class TimeColumn {
    private static final String DATE = "((?:19[7-9]|20\\d)\\d)(0[1-9]|1[0-2])([0-2]\\d|3[01])";
    private static final Pattern COMPACT =
            Pattern.compile(DATE + "[ _-]?([01]\\d|2[0-3])([0-5]\\d)(?:([0-5]\\d)[.,]?(\\d*))?");
    private static final Pattern COMPACT_DAY = Pattern.compile(DATE);

    /**
     * A spreadsheet counts days from the end of 1899; so many lie before 1970. Its dates are taken from 1954 to 2119.
     */
    private static final double EPOCH_DAY = 25_569;

    private static final double FIRST_DAY = 20_000;
    private static final double LAST_DAY = 80_000;

    private final Header header;
    private final Role role;
    final DateParser dates;
    private double scale = Double.NaN;
    private boolean compact;
    private boolean days;

    /** Whether all numbers so far could be the digits of a clock, and the last of them. */
    private boolean mayBeClock;

    private double last;

    /** How the times were read, for the summary; empty if as the header says. */
    String reading = "";

    TimeColumn(Header header, Settings settings) {
        this.header = header;
        role = header.has(Role.TIME) ? Role.TIME : Role.DATE;
        dates = new DateParser(settings);
    }

    /** As the file wrote it, with its date if that has a column of its own. */
    String text(String date, String time) {
        boolean clock = time.indexOf(':') > 0 && time.indexOf(':') < 3;
        return role == Role.DATE
                ? date
                : header.has(Role.DATE)
                                && (clock
                                        || (time.length() >= 6
                                                && COMPACT.matcher(date + " " + time)
                                                        .matches()))
                        ? date + " " + time
                        : time;
    }

    String name() {
        return header.name(role);
    }

    /**
     * Without a unit in the header, the first number decides. Fourteen digits that make a date and time are one, and
     * other numbers from 1e11 up are milli-, micro- or nanoseconds since 1970.
     *
     * @throws DateTimeException whose message completes "the cell ..."
     */
    double seconds(String cell, ToDoubleFunction<String> numbers) {
        boolean open = Double.isNaN(scale) && Double.isNaN(header.scale(role));
        Matcher stamp =
                (role == Role.DATE && cell.length() == 8 ? COMPACT_DAY : COMPACT).matcher(compact || open ? cell : "");
        // Thirteen, sixteen and nineteen digits are today's milli-, micro- and nanoseconds.
        if (stamp.matches() && (compact || !cell.matches("\\d{13}|\\d{15,16}|\\d{18,19}"))) {
            compact = true;
            reading = "compact stamps";
            return dates.parse(stamp.group(1) + "-" + stamp.group(2) + "-" + stamp.group(3)
                    + (stamp.groupCount() == 3
                            ? ""
                            : " " + stamp.group(4) + ":" + stamp.group(5)
                                    + (stamp.group(6) == null
                                            ? ""
                                            : ":" + stamp.group(6) + "." + stamp.group(7) + "0")));
        }
        if (compact) {
            throw new DateTimeException("is not a date and time like those before it");
        }
        if (DateParser.isDate(cell)) {
            return dates.parse(cell);
        }
        double value = numbers.applyAsDouble(cell);
        if (header.timeUnit().equals(Header.CLOCK_DIGITS)) {
            if (!isClock(value)) {
                throw new DateTimeException("is not a time of day as " + Header.CLOCK_DIGITS);
            }
            long digits = (long) value;
            return dates.parse(String.format(
                            Locale.ROOT, "%d:%02d:%02d", digits / 10_000, digits / 100 % 100, digits % 100))
                    + Math.rint((value - (double) digits) * 1e9) / 1e9;
        }
        if (Double.isNaN(scale)) {
            decide(Math.abs(value));
        }
        if (mayBeClock) {
            lookForClock(value, cell);
        }
        // A day's fraction is not exact, and dividing by an exact power of ten gives the same seconds as writing them
        // out would.
        return days
                ? Math.rint((value - EPOCH_DAY) * 86_400_000) / 1000
                : (scale < 1 ? value / Math.rint(1 / scale) : value * scale) + 0.0;
    }

    private static boolean isClock(double digits) {
        return digits >= 0 && digits < 240_000 && digits % 10_000 < 6000 && digits % 100 < 60;
    }

    /** The digits of a clock skip 40 at each new minute. Seconds may do so by chance, so the summary only asks. */
    private void lookForClock(double value, String cell) {
        mayBeClock = isClock(value);
        if (!mayBeClock) {
            reading = "";
        } else if (reading.isEmpty()
                && last >= 100
                && Math.floor(value / 100) > Math.floor(last / 100)
                && value % 100 < last % 100) {
            reading = "seconds (if " + cell + " is a time of day, give --time-unit " + Header.CLOCK_DIGITS + ")";
        }
        last = value;
    }

    private void decide(double size) {
        boolean open = Double.isNaN(header.scale(role));
        days = open
                && size > FIRST_DAY
                && size < LAST_DAY
                && name().toLowerCase(Locale.ROOT).contains("date");
        scale = !open ? header.scale(role) : size < 1e11 ? 1 : size < 1e14 ? 1e-3 : size < 1e17 ? 1e-6 : 1e-9;
        mayBeClock =
                open && !days && scale == 1 && !name().toLowerCase(Locale.ROOT).contains("frame");
        reading = days
                ? "a spreadsheet's days"
                : !open || scale == 1
                        ? ""
                        : (scale == 1e-3 ? "milli" : scale == 1e-6 ? "micro" : "nano") + "seconds since 1970";
    }
}
