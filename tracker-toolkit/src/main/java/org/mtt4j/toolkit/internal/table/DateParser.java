package org.mtt4j.toolkit.internal.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Reads the dates and clock times of one file as seconds since 1970. A time without a zone counts as UTC. */
final class DateParser {
    private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec ";
    private static final Pattern CLOCK = Pattern.compile(
            "(?i)(?<!\\d)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d+))?)?\\h*([ap]\\.?m\\b\\.?)?\\h*(.*)");
    private static final Pattern COMPACT = Pattern.compile("(\\d{4})(\\d\\d)(\\d\\d)T(\\d\\d)(\\d\\d)(\\d\\d.*)");
    private static final Pattern WORD = Pattern.compile("\\d+|[a-z]{3,}");
    private static final Map<String, Integer> ZONE_HOURS = Map.ofEntries(
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("BST", 1),
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CST", -6),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7),
            Map.entry("JST", 9));
    private String order;
    private String guessedOn = "";
    private String lastDate = "";
    private LocalDate lastDay = LocalDate.EPOCH;
    private double lastClock;

    DateParser(Settings settings) {
        order = settings.text(Setting.DATE_ORDER, "");
        if (!List.of("", "dmy", "mdy").contains(order)) {
            throw new IllegalArgumentException("date-order must be dmy or mdy");
        }
    }

    /** Clock times without a date go on from this time, in seconds. */
    void continueFrom(double time) {
        lastDay = LocalDate.ofEpochDay((long) Math.floor(time / 86400));
        lastClock = time - 86400.0 * lastDay.toEpochDay() + 0.5;
    }

    /** Whether the cell is something other than a plain number. */
    static boolean isDate(String cell) {
        int marks = 0;
        for (int i = 1; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == ':' || c == '/' || c == 'T') {
                return true;
            }
            marks += (c == '-' && Character.toLowerCase(cell.charAt(i - 1)) != 'e') ? 1 : 0;
        }
        return marks > 1;
    }

    /** Throws a {@link DateTimeException} whose message completes "the cell ...". */
    double parse(String cell) {
        String text = cell.indexOf(':') < 0 ? COMPACT.matcher(cell).replaceFirst("$1-$2-$3T$4:$5:$6") : cell;
        Matcher clock = CLOCK.matcher(text);
        if (!clock.find()) {
            return day(text).toEpochDay() * 86400.0;
        }
        int hour = Integer.parseInt(clock.group(1));
        int minute = Integer.parseInt(clock.group(2));
        int second = clock.group(3) == null ? 0 : Integer.parseInt(clock.group(3));
        if (hour > (clock.group(5) == null ? 24 : 12) || minute > 59 || second > 60) {
            throw new DateTimeException("is not a time of day");
        }
        if (clock.group(5) != null) {
            hour = hour % 12 + (Character.toLowerCase(clock.group(5).charAt(0)) == 'p' ? 12 : 0);
        }
        long seconds = 3600L * hour + 60L * minute + second;
        String date = text.substring(0, clock.start());
        if (date.isBlank()) {
            // Clock times alone: a fall of over half a day is midnight passing, and a rise as large is a late row.
            lastDay = lastDay.plusDays(lastClock == 0 ? 0 : Math.round((lastClock - (double) seconds) / 86400));
            lastClock = (double) seconds + 0.5;
        }
        LocalDateTime local =
                (date.isBlank() ? lastDay : day(date)).atStartOfDay().plusSeconds(seconds);
        return (double) local.atZone(zone(clock.group(6).strip())).toEpochSecond()
                + (clock.group(4) == null ? 0 : Double.parseDouble("0." + clock.group(4)));
    }

    private static ZoneId zone(String text) {
        if (text.isEmpty() || text.equalsIgnoreCase("Z")) {
            return ZoneOffset.UTC;
        }
        if (ZONE_HOURS.containsKey(text)) {
            return ZoneOffset.ofHours(ZONE_HOURS.get(text));
        }
        try {
            return ZoneId.of(text.replaceFirst("(?<=[\\dZ]) ?([\\[(].*|[A-Z]{3,4})$", ""));
        } catch (DateTimeException e) {
            throw new DateTimeException("has a time zone that is not known", e);
        }
    }

    private LocalDate day(String date) {
        if (date.equals(lastDate)) {
            return lastDay;
        }
        List<String> numbers = new ArrayList<>();
        int month = 0;
        for (Matcher word = WORD.matcher(date.toLowerCase(Locale.ROOT)); word.find(); ) {
            if (Character.isDigit(word.group().charAt(0))) {
                numbers.add(word.group());
            } else if (MONTHS.contains(word.group().substring(0, 3) + " ")) {
                month = MONTHS.indexOf(word.group().substring(0, 3)) / 4 + 1;
            }
        }
        if (numbers.size() != (month == 0 ? 3 : 2) || numbers.stream().anyMatch(number -> number.length() > 4)) {
            throw new DateTimeException("is neither seconds nor a date and time");
        }
        boolean yearFirst = numbers.get(0).length() == 4;
        int year = Integer.parseInt(numbers.remove(yearFirst ? 0 : numbers.size() - 1));
        int first = Integer.parseInt(numbers.get(0));
        int second = month == 0 ? Integer.parseInt(numbers.get(1)) : month;
        boolean dayFirst = month != 0 || (!yearFirst && dayComesFirst(first, second, date));
        try {
            lastDay = LocalDate.of(
                    year < 100 ? year + (year < 70 ? 2000 : 1900) : year,
                    dayFirst ? second : first,
                    dayFirst ? first : second);
        } catch (DateTimeException e) {
            throw new DateTimeException("is not a day of the calendar", e);
        }
        lastDate = date;
        return lastDay;
    }

    /** Within one day the order changes no time step, so a guess does no harm until a second day appears. */
    private boolean dayComesFirst(int first, int second, String date) {
        if (order.isEmpty() && first != second) {
            String shown = first > 12 || date.indexOf('.') > 0 ? "dmy" : second > 12 ? "mdy" : "";
            if (!shown.isEmpty() && (guessedOn.isEmpty() || shown.equals("dmy"))) {
                order = shown;
            } else if (!lastDate.isEmpty()) {
                throw new DateTimeException(
                        "could have the day or the month first; say which with --date-order dmy or --date-order mdy");
            } else {
                guessedOn = date;
            }
        }
        return !order.equals("mdy");
    }
}
