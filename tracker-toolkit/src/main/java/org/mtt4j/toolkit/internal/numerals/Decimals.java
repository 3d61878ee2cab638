package org.mtt4j.toolkit.internal.numerals;

/** Writes numbers in plain decimal notation, whatever the locale. */
public final class Decimals {
    private static final long[] POWERS = new long[19];

    static {
        POWERS[0] = 1;
        for (int i = 1; i < POWERS.length; i++) {
            POWERS[i] = 10 * POWERS[i - 1];
        }
    }

    private Decimals() {}

    /** Appends the value rounded to at most this many decimals, without trailing zeros. */
    public static void append(StringBuilder out, double value, int decimals) {
        int places = Math.max(0, decimals);
        if (places >= POWERS.length || !(Math.abs(value) * (double) POWERS[places] < 9e18)) {
            out.append(value);
            return;
        }
        long scaled = Math.round(Math.abs(value) * (double) POWERS[places]);
        long fraction = scaled % POWERS[places];
        out.append(value < 0 && scaled > 0 ? "-" : "").append(scaled / POWERS[places]);
        if (fraction == 0) {
            return;
        }
        for (; fraction % 10 == 0; fraction /= 10) {
            places--;
        }
        out.append('.');
        for (int place = places - 1; fraction < POWERS[place]; place--) {
            out.append('0');
        }
        out.append(fraction);
    }

    public static String fixed(double value, int decimals) {
        StringBuilder out = new StringBuilder();
        append(out, value, decimals);
        return out.toString();
    }

    /** The value with this many significant digits, or with all digits before the point if those are more. */
    public static String significant(double value, int digits) {
        return fixed(value, placesFor(value, digits));
    }

    /** The decimals that show a number of this size to the given significant digits. */
    public static int placesFor(double size, int digits) {
        return size == 0 || !Double.isFinite(size) ? digits : digits - 1 - (int) Math.floor(Math.log10(Math.abs(size)));
    }
}
