package org.mtt4j.assoc.internal.lineage;

import java.util.List;
import java.util.function.Function;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;

/**
 * The numeric features that weigh the association, taken as independent. Results are sums of log likelihood ratios.
 *
 * @param keys of the features
 * @param laws one for each, or none while they are not known
 */
public record Features(List<Attribute<Double>> keys, List<FeatureLaw> laws) {
    public static final Features NONE = new Features(List.of(), List.of());
    private static final double[] NO_VALUES = {};

    /** A detection's {@link FeatureLaw#value}s; NaN where it has none. */
    public double[] values(Attributes seen) {
        double[] values = laws.isEmpty() ? NO_VALUES : new double[laws.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = FeatureLaw.value(
                    seen.get(keys.get(i)).orElse(Double.NaN), laws.get(i).bend());
        }
        return values;
    }

    /** A track's levels after these values. It has none if it was filtered before the laws were known. */
    public double[] levels(double[] before, double[] values) {
        double[] levels = before.length == values.length && values.length > 0 ? new double[values.length] : values;
        for (int i = 0; i < levels.length && before.length == values.length; i++) {
            levels[i] = FeatureLaw.level(before[i], values[i], laws.get(i).gain());
        }
        return levels;
    }

    public double ofLink(double[] levels, double[] values, double periods) {
        double sum = 0;
        for (int i = 0; i < Math.min(levels.length, values.length); i++) {
            sum += laws.get(i).ofLink(levels[i], values[i], periods);
        }
        return sum;
    }

    public double ofDivision(double[] mother, double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < Math.min(mother.length, one.length); i++) {
            sum += laws.get(i).ofDivision(mother[i], one[i], other[i]);
        }
        return sum;
    }

    /** Of the values under one of each feature's other laws. */
    public double under(Function<FeatureLaw, Student> law, double[] values) {
        double sum = 0;
        for (int i = 0; i < values.length; i++) {
            sum += laws.get(i).under(law.apply(laws.get(i)), values[i]);
        }
        return sum;
    }
}
