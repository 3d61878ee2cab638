package org.mtt4j.toolkit.tuning;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Estimates as settings. */
final class Estimates {
    private Estimates() {}

    /** Rounded to four digits, which is more than any estimate has. No values set nothing. */
    static Settings with(Settings settings, Setting setting, double... values) {
        return rounded(settings, setting, 4, values);
    }

    /** Places keep more digits, since their origin may be far away. */
    static Settings withPlaces(Settings settings, Setting setting, double... values) {
        return rounded(settings, setting, 9, values);
    }

    private static Settings rounded(Settings settings, Setting setting, int digits, double[] values) {
        boolean one = Arrays.stream(values).distinct().count() == 1
                && (setting == Setting.NOISE || setting == Setting.PROCESS_NOISE || setting == Setting.SPEED);
        return values.length == 0
                ? settings.without(setting)
                : settings.with(
                        setting,
                        Arrays.stream(values, 0, one ? 1 : values.length)
                                .map(value -> new BigDecimal(value)
                                        .round(new MathContext(digits))
                                        .doubleValue())
                                .toArray());
    }
}
