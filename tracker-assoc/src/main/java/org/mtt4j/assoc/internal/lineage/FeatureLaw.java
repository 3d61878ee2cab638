package org.mtt4j.assoc.internal.lineage;

import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.internal.Checks;

/**
 * How one numeric feature is distributed. All laws are of its {@link #value}, and all ratios are against the law of a
 * detection of any target.
 *
 * @param bend 0 if the feature is taken as it is; otherwise the size above which its logarithm is taken
 * @param targets of any target's detection
 * @param clutter of a false one
 * @param births of a target's first
 * @param gain the share by which a track's level moves to each new value; 0 if a track's past says nothing of the next
 * @param change from a track's level to its value a period later
 * @param split from a mother's last value to the mean of her daughters' first
 * @param sisters of the difference between those two
 * @param worth the mean log likelihood ratio that it gives a link
 */
public record FeatureLaw(
        double bend,
        Student targets,
        Student clutter,
        Student births,
        double gain,
        Student change,
        Student split,
        Student sisters,
        double worth) {
    /** How many {@link #numbers} it has. */
    public static final int SIZE = 14;

    /** The laws whose {@link #numbers} follow one another here. */
    public static List<FeatureLaw> all(double[] numbers) {
        List<FeatureLaw> laws = new ArrayList<>();
        for (int at = 0; at < numbers.length; at += SIZE) {
            laws.add(new FeatureLaw(
                    Checks.nonNegative("a feature's bend", numbers[at]),
                    student(numbers[at + 1], numbers[at + 2]),
                    student(numbers[at + 3], numbers[at + 4]),
                    student(numbers[at + 5], numbers[at + 6]),
                    Checks.nonNegative("a feature's gain", numbers[at + 7]),
                    student(numbers[at + 8], numbers[at + 9]),
                    student(numbers[at + 10], numbers[at + 11]),
                    student(0, numbers[at + 12]),
                    numbers[at + 13]));
        }
        return laws;
    }

    private static Student student(double centre, double scale) {
        return new Student(centre, Checks.positive("a feature's scale", scale));
    }

    public double[] numbers() {
        return new double[] {
            bend,
            targets.centre(),
            targets.scale(),
            clutter.centre(),
            clutter.scale(),
            births.centre(),
            births.scale(),
            gain,
            change.centre(),
            change.scale(),
            split.centre(),
            split.scale(),
            sisters.scale(),
            worth
        };
    }

    /** A logarithm that turns into a line below the bend, so that zero and less have a value too: asinh, shifted. */
    public static double value(double measured, double bend) {
        if (bend == 0) {
            return measured;
        }
        double size = Math.abs(measured / bend);
        return Math.copySign(Math.log(size + Math.hypot(size, 1)), measured) + Math.log(bend / 2);
    }

    /** A track's level after this value. Either may be NaN, for none. */
    public static double level(double before, double value, double gain) {
        return Double.isNaN(value) ? before : Double.isNaN(before) ? value : before + gain * (value - before);
    }

    /** The factor on the change over so many periods. */
    public static double widening(double gain, double periods) {
        return Math.sqrt(1 + gain * Math.max(0, periods - 1));
    }

    /** The log ratio of a value for a track of this level, so many periods later. */
    double ofLink(double level, double value, double periods) {
        if (gain == 0 || Double.isNaN(level + value)) {
            return 0;
        }
        double wider = widening(gain, periods);
        return change.logDensity((value - level) / wider) - Math.log(wider) - targets.logDensity(value);
    }

    /** The log ratio of two daughters' values. */
    double ofDivision(double mother, double one, double other) {
        return gain == 0 || Double.isNaN(mother + one + other)
                ? 0
                : split.logDensity((one + other) / 2 - mother)
                        + sisters.logDensity(one - other)
                        - targets.logDensity(one)
                        - targets.logDensity(other);
    }

    /** The log ratio of a value under another of its laws. */
    double under(Student law, double value) {
        return Double.isNaN(value) ? 0 : law.logDensity(value) - targets.logDensity(value);
    }
}
