package org.mtt4j.toolkit.internal.table;

import java.util.regex.Pattern;
import org.mtt4j.toolkit.internal.text.Faults;

/** What the other cells of a row say of its latitude and longitude. */
final class GeographicCells {
    private static final Pattern HINT = Pattern.compile("(?i)hemi|(?<![a-z])(lat|lon|(n.?s|e.?w)(?![a-z]))");

    private GeographicCells() {}

    /** AIS writes 91 and 181 for a place that is not available. Elsewhere 181 may be a longitude east. */
    static boolean isUnavailable(Table table, Role role, double degrees) {
        return role == Role.LAT
                ? degrees == 91
                : role == Role.LON
                        && degrees == 181
                        && table.header().cells().stream().anyMatch("mmsi"::equalsIgnoreCase);
    }

    /** A latitude or longitude, with the sign of any letter in its cell or in its column's unit. */
    static double degrees(Table table, Role role) {
        String cell = table.text(role);
        boolean north = role == Role.LAT || role == Role.SENSOR_LAT;
        String plus = north ? "north" : "east";
        String minus = north ? "south" : "west";
        boolean after = cell.length() > 1 && sign(cell.substring(cell.length() - 1), plus, minus) != 0;
        boolean before = cell.length() > 1 && sign(cell.substring(0, 1), plus, minus) != 0;
        if (after || before) {
            String number = after ? cell.substring(0, cell.length() - 1) : cell.substring(1);
            int sign = sign(after ? cell.substring(cell.length() - 1) : cell.substring(0, 1), plus, minus);
            return sign * Math.abs(table.number(role, number.replace("°", "").strip()));
        }
        return (table.header().countsBackward(role) ? -1 : 1) * table.number(role);
    }

    /** Gives the first two values, which are those of these roles, the signs that other columns have. */
    static void applyHemispheres(Table table, double[] values, Role lat, Role lon) {
        Header header = table.header();
        if (!header.knowsHemispheres) {
            header.knowsHemispheres = true;
            boolean follow = sign(table.text(header.column(lat) + 1), "north", "south") != 0
                    && sign(table.text(header.column(lon) + 1), "east", "west") != 0;
            find(table, Role.NORTH_SOUTH, follow ? header.column(lat) + 1 : -1, "north", "south");
            find(table, Role.EAST_WEST, follow ? header.column(lon) + 1 : -1, "east", "west");
        }
        values[0] = signed(table, values[0], Role.NORTH_SOUTH, "north", "south");
        values[1] = signed(table, values[1], Role.EAST_WEST, "east", "west");
    }

    /**
     * From the first row: a column of hemispheres holds no number. It has a usual name, or it has their letters and
     * either follows its coordinate or has a name that hints at it.
     */
    private static void find(Table table, Role role, int following, String plus, String minus) {
        Header header = table.header();
        if (header.has(role) && !header.isChosen(role) && table.text(role).matches("[-+]?[\\d.,]+")) {
            header.drop(role);
        }
        for (int column = 0; !header.has(role) && column < header.cells().size(); column++) {
            if (sign(table.text(column), plus, minus) != 0
                    && (column == following
                            || HINT.matcher(header.cells().get(column)).find())) {
                header.assign(role, column);
            }
        }
    }

    private static double signed(Table table, double degrees, Role role, String plus, String minus) {
        if (table.isBlank(role)) {
            return degrees;
        }
        int sign = sign(table.text(role), plus, minus);
        if (sign == 0 || (sign > 0 && degrees < 0)) {
            throw table.error(table.header().name(role) + " " + Faults.quoted(table.text(role))
                    + (sign == 0 ? " is neither " + plus + " nor " + minus : " contradicts the sign of " + degrees));
        }
        return sign * Math.abs(degrees);
    }

    /** 0 for a cell that is neither word, nor its first letter. */
    private static int sign(String cell, String plus, String minus) {
        return names(cell, plus) ? 1 : names(cell, minus) ? -1 : 0;
    }

    private static boolean names(String cell, String word) {
        return cell.equalsIgnoreCase(word) || (cell.length() == 1 && word.regionMatches(true, 0, cell, 0, 1));
    }
}
