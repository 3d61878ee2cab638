package org.mtt4j.auto.internal.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Set;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;

/** Puts a fitted model into the form that people read. */
public final class Estimates {
    /** More digits than any estimate deserves. */
    private static final MathContext DIGITS = new MathContext(4);

    /** For places, whose origin may be far away, and for chances close to 1. */
    private static final MathContext MORE_DIGITS = new MathContext(9);

    private static final Set<Key<?>> FINE = Set.of(Key.SENSOR_POSITION, Key.SURVIVAL, Key.PERIOD, Key.SCAN_INTERVAL);

    /** Where one number stands for all axes. */
    private static final Set<Key<?>> PER_AXIS =
            Set.of(Key.NOISE, Key.PROCESS_NOISE, Key.SPEED, Key.DAMPING, Key.DIFFUSION, Key.PERSISTENCE);

    private Estimates() {}

    /** The same model, with the process noise of its typical noise level. */
    public static SceneParameters withTypicalLevel(SceneParameters model) {
        double[] scales = model.get(Key.SCALES);
        double[] switching = model.get(Key.SWITCHING);
        if (scales.length == 0 || switching.length != 6 * scales.length || model.isGiven(Key.SCALES)) {
            return model;
        }
        // In the long run a mode holds its weight times the time that a target stays in it.
        StickyChain chain = StickyChain.of(switching);
        double[] occupancy = new double[chain.size()];
        Arrays.setAll(occupancy, k -> chain.weight(k) * (1 + chain.odds(k)) / (chain.odds(k) + Float.MIN_NORMAL));
        return rescaled(model, typicalScale(scales, occupancy));
    }

    /** The same ladder, with this factor moved from its scales to its process noise. */
    public static SceneParameters rescaled(SceneParameters model, double factor) {
        return model.estimated(Key.SCALES, Numbers.scaled(model.get(Key.SCALES), 1 / factor))
                .estimated(Key.PROCESS_NOISE, Numbers.scaled(model.get(Key.PROCESS_NOISE), factor));
    }

    /** For a fit that found no tracks: what only tracks can tell counts as assumed. */
    public static SceneParameters withoutEvidence(SceneParameters model) {
        return model.mapped((key, value) -> value.origin() == SceneParameters.Origin.ESTIMATED
                        && (key instanceof Key.Scene || key.equals(Key.NOISE) || key.equals(Key.DETECTION_PROBABILITY))
                ? new SceneParameters.Value(value.numbers(), SceneParameters.Origin.ASSUMED)
                : value);
    }

    /** With each estimate rounded to the digits that mean something. */
    public static SceneParameters rounded(SceneParameters model) {
        return model.mapped((key, value) -> value.origin() == SceneParameters.Origin.GIVEN
                ? value
                : new SceneParameters.Value(rounded(key, value.numbers().clone()), value.origin()));
    }

    /** The mean scale of the three neighbouring noise levels that are most used. */
    private static double typicalScale(double[] scales, double[] occupancy) {
        double most = -1;
        double typical = 1;
        for (int middle = 0; middle < scales.length; middle++) {
            double share = Double.MIN_NORMAL;
            double sum = Double.MIN_NORMAL * scales[middle];
            for (int k = Math.max(0, middle - 1); k <= Math.min(scales.length - 1, middle + 1); k++) {
                share += occupancy[k] + occupancy[scales.length + k];
                sum += (occupancy[k] + occupancy[scales.length + k]) * scales[k];
            }
            if (share > most) {
                most = share;
                typical = sum / share;
            }
        }
        return typical;
    }

    private static double[] rounded(Key<?> key, double[] values) {
        for (int i = 0; i < values.length; i++) {
            boolean fine = FINE.contains(key) || i % key.group() < key.group() - 1;
            values[i] =
                    new BigDecimal(values[i]).round(fine ? MORE_DIGITS : DIGITS).doubleValue();
        }
        return PER_AXIS.contains(key) && Arrays.stream(values).allMatch(value -> value == values[0])
                ? Arrays.copyOf(values, 1)
                : values;
    }
}
