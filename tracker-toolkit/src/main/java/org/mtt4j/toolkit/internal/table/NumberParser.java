package org.mtt4j.toolkit.internal.table;

import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Reads the numbers of one file, learning its decimal mark from the first cell that shows it. */
final class NumberParser {
    private static final double[] POWERS = {
        1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
    };
    private static final String SETTLE = "; say which is the decimal mark with --decimal point or --decimal comma";
    private final boolean commaSeparated;
    private char mark;
    private char assumed;

    NumberParser(Settings settings, boolean commaSeparated) {
        this.commaSeparated = commaSeparated;
        mark = switch (settings.text(Setting.DECIMAL, "")) {
            case "" -> 0;
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new IllegalArgumentException("decimal must be point or comma");
        };
    }

    /** Throws a {@link NumberFormatException} whose message completes "the cell ...". */
    double parse(String cell) {
        double plain = mark == '.' ? plain(cell) : Double.NaN;
        return Double.isNaN(plain) ? spelled(cell) : plain;
    }

    /** Up to 15 digits and one point, where one division is exact; NaN for anything else. */
    private static double plain(String cell) {
        long digits = 0;
        int count = 0;
        int point = -1;
        boolean negative = cell.startsWith("-");
        for (int i = negative ? 1 : 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c >= '0' && c <= '9' && count < 15) {
                digits = 10 * digits + (c - '0');
                count++;
            } else if (c == '.' && point < 0) {
                point = count;
            } else {
                return Double.NaN;
            }
        }
        return count == 0 ? Double.NaN : (negative ? -digits : digits) / POWERS[point < 0 ? 0 : count - point];
    }

    private double spelled(String cell) {
        String text = cell.replace('\u2212', '-').replace("°", "");
        boolean spaced = false;
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (" '\u00a0\u202f\u2009\u2019".indexOf(c) >= 0) {
                spaced = true;
            } else if ("0123456789.,+-eE".indexOf(c) < 0) {
                throw new NumberFormatException("is not a finite number");
            }
        }
        if (spaced) {
            text = ungrouped(text.replaceAll("['\u00a0\u202f\u2009\u2019]", " ").strip(), ' ');
        }
        char decimal = decimalMark(text);
        double value;
        text = ungrouped(text, decimal == '.' ? ',' : '.').replace(',', '.');
        try {
            value = Double.parseDouble(text);
        } catch (NumberFormatException e) {
            value = Double.NaN;
        }
        if (!Double.isFinite(value)) {
            throw new NumberFormatException("is not a finite number");
        }
        return value;
    }

    private static String ungrouped(String text, char separator) {
        if (text.indexOf(separator) < 0) {
            return text;
        }
        if (!text.matches("[+-]?[1-9]\\d{0,2}(\\" + separator + "\\d{3})+([^\\d\\" + separator + "]\\d*)?")) {
            throw new NumberFormatException(
                    separator == ' ' ? "is not a finite number" : "has another decimal mark than the cells before it");
        }
        return text.replace(String.valueOf(separator), "");
    }

    private char decimalMark(String text) {
        int point = text.lastIndexOf('.');
        int comma = text.lastIndexOf(',');
        int last = Math.max(point, comma);
        if (mark != 0 || last < 0) {
            return mark == 0 ? '.' : mark;
        }
        char shown = text.charAt(last);
        if (text.indexOf(shown) != last) {
            shown = shown == '.' ? ',' : '.';
        } else if (text.length() - last == 4 && Math.min(point, comma) < 0 && couldLeadThousands(text, last)) {
            if ((shown == ',' && commaSeparated) || (assumed != 0 && assumed != shown)) {
                throw new NumberFormatException("could have a decimal mark or a thousands mark" + SETTLE);
            }
            assumed = shown;
            return shown;
        }
        if (assumed != 0 && assumed != shown) {
            throw new NumberFormatException("has another decimal mark than the cells before it" + SETTLE);
        }
        mark = shown;
        return mark;
    }

    private static boolean couldLeadThousands(String text, int end) {
        int start = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
        return end > start && end - start <= 3 && text.charAt(start) != '0';
    }
}
