package org.mtt4j.examples.plot;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people to read. */
public final class Digits {
    private Digits() {}

    /** In plain notation, without trailing zeros. */
    public static String significant(double value, int digits) {
        return Double.isFinite(value)
                ? new BigDecimal(Math.abs(value) < 1e-14 ? 0 : value)
                        .round(new MathContext(digits))
                        .stripTrailingZeros()
                        .toPlainString()
                : "null";
    }
}
