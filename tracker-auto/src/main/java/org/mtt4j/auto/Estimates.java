package org.mtt4j.auto;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.StickyChain;

/** Puts a fitted model into the form that people read. */
final class Estimates {
    /** More than any estimate has. */
    private static final MathContext DIGITS = new MathContext(4);

    /** For places, whose origin may be far away, and for chances close to 1. */
    private static final MathContext MORE_DIGITS = new MathContext(9);

    private Estimates() {}

    /** The same model, with the process noise of its typical rung. */
    static TrackingModel withTypicalRung(TrackingModel model) {
        double[] scales = model.numbers(null, Parameter.SCALES);
        double[] switching = model.numbers(null, Parameter.SWITCHING);
        if (scales.length == 0 || switching.length != 6 * scales.length || model.isGiven(null, Parameter.SCALES)) {
            return model;
        }
        // In the long run a mode holds its weight times the time that a target stays in it.
        StickyChain chain = StickyChain.of(switching);
        double[] occupancy = new double[chain.size()];
        Arrays.setAll(occupancy, k -> chain.weight(k) / (chain.leave(1)[k] + Float.MIN_NORMAL));
        return rescaled(model, typicalScale(scales, occupancy));
    }

    /** The same ladder, with this factor moved from its scales to its process noise. */
    static TrackingModel rescaled(TrackingModel model, double factor) {
        return model.estimated(null, Parameter.SCALES, times(model.numbers(null, Parameter.SCALES), 1 / factor))
                .estimated(null, Parameter.PROCESS_NOISE, times(model.numbers(null, Parameter.PROCESS_NOISE), factor));
    }

    /** Without tracks, the motion is only assumed. */
    static TrackingModel finished(TrackingModel fitted, boolean foundTracks, List<Source> sources) {
        TrackingModel model = fitted;
        if (!foundTracks) {
            for (Parameter parameter : Parameter.values()) {
                model = parameter.perSensor() ? model : assumed(model, null, parameter);
            }
            for (Source source : sources) {
                model = assumed(
                        assumed(model, source.name(), Parameter.NOISE), source.name(), Parameter.DETECTION_PROBABILITY);
            }
        }
        return model;
    }

    /** With the digits that mean something. */
    static TrackingModel rounded(TrackingModel model) {
        return model.adjusted(Estimates::rounded);
    }

    private static TrackingModel assumed(TrackingModel model, @Nullable String sensor, Parameter parameter) {
        return model.isGiven(sensor, parameter)
                ? model
                : model.set(sensor, parameter, TrackingModel.Origin.ASSUMED, model.numbers(sensor, parameter));
    }

    /** The mean scale of the three neighbouring rungs that are most used. */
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

    private static double[] times(double[] values, double factor) {
        return Arrays.stream(values).map(value -> value * factor).toArray();
    }

    private static double[] rounded(Parameter parameter, double[] values) {
        for (int i = 0; i < values.length; i++) {
            boolean fine = switch (parameter) {
                case CLUTTER_MAP, BIRTH_MAP -> i % DensityMap.CELL < DensityMap.CELL - 1;
                case AMPLITUDE_RATIOS, AMPLITUDE_BIRTHS, AMPLITUDE_NOISE -> i % 2 == 0;
                case SENSOR_POSITION, SURVIVAL, PERIOD, SCAN_INTERVAL -> true;
                default -> false;
            };
            values[i] =
                    new BigDecimal(values[i]).round(fine ? MORE_DIGITS : DIGITS).doubleValue();
        }
        boolean perAxis = switch (parameter) {
            case NOISE, PROCESS_NOISE, SPEED, DAMPING, DIFFUSION, PERSISTENCE -> true;
            default -> false;
        };
        return perAxis && Arrays.stream(values).allMatch(value -> value == values[0])
                ? Arrays.copyOf(values, 1)
                : values;
    }
}
