package org.mtt4j.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Filter;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.ExtendedKalmanFilter;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.SmoothingFilter;
import org.mtt4j.filters.internal.BoxMotion;
import org.mtt4j.filters.internal.DampedVelocity;

/**
 * The filters among which the fit chooses: from the numbers of a {@link TrackingModel} to a filter. Immutable.
 *
 * <pre>{@code
 * AutoTracker.builder().motion(MotionFamily.scaled(new Bicycle())).run(scans);
 * }</pre>
 */
public final class MotionFamily {
    private static final MotionFamily USUAL = new MotionFamily(null, null, List.of());

    /** In seconds: short enough that the position of any model moves by its velocity. */
    private static final double INSTANT = 1e-5;

    private static final double LAYOUT_TOLERANCE = 0.02;

    /** The factor on an outlier's noise where only their share is given. */
    static final double USUAL_OUTLIER = 5;

    private final @Nullable MotionModel base;
    private final @Nullable Function<double[], ? extends Filter<?>> byProcessNoise;

    /** Those that the caller gave to the builder. */
    final List<Attribute<?>> attributes;

    private MotionFamily(
            @Nullable MotionModel base,
            @Nullable Function<double[], ? extends Filter<?>> byProcessNoise,
            List<Attribute<?>> attributes) {
        this.attributes = attributes;
        this.base = base;
        this.byProcessNoise = byProcessNoise;
    }

    /**
     * The default: a {@link LadderFilter} over nearly constant velocity, whose damping and diffusion are fitted too.
     */
    public static MotionFamily usual() {
        return USUAL;
    }

    /**
     * A {@link LadderFilter} over your own model. Its noise gives only the proportions; the scales are fitted.
     *
     * @throws IllegalArgumentException unless the state lists the position on each axis and then the velocity on each
     */
    public static MotionFamily scaled(MotionModel model) {
        requireLayout(model);
        return new MotionFamily(model, null, List.of());
    }

    /**
     * Any filter of your own, made from a process noise per axis in m²/s³, which is fitted. A filter that cannot
     * {@link SmoothingFilter smooth} gives unsmoothed trajectories.
     */
    public static MotionFamily of(Function<double[], ? extends Filter<?>> byProcessNoise) {
        return new MotionFamily(null, Objects.requireNonNull(byProcessNoise), List.of());
    }

    private static void requireLayout(MotionModel model) {
        String name = model.getClass().getSimpleName();
        int axes = Checks.atLeast("the number of axes of " + name, model.axes(), 1);
        String rule = "the state of " + name + " must list the position on each axis, then the velocity on each axis,"
                + " then any further entries, but ";
        if (model.dimension() < 2 * axes) {
            throw new IllegalArgumentException(rule + "has only " + model.dimension() + " for " + axes + " axes");
        }
        double[] state = new double[model.dimension()];
        Arrays.setAll(state, i -> i < 2 * axes ? 1 + 0.37 * i : 0.01);
        double[] moved = model.propagate(state.clone(), INSTANT);
        Checks.dimension("the state that " + name + " gives back", moved.length, state.length);
        for (int axis = 0; axis < axes; axis++) {
            if (!(Math.abs((moved[axis] - state[axis]) / INSTANT / state[axes + axis] - 1) < LAYOUT_TOLERANCE)) {
                throw new IllegalArgumentException(
                        rule + "entry " + (axes + axis) + " is not the rate at which entry " + axis + " changes");
            }
        }
        Checks.covariance("the noise of " + name, model.noise(1), state.length);
    }

    /**
     * The filter that a fitted model describes, for use in any tracker.
     *
     * @param measured any of the scene's measurement models, which gives the axes
     * @throws IllegalArgumentException if the model leaves the process noise open
     */
    public Filter<?> filter(TrackingModel model, MeasurementModel measured) {
        if (!model.has(null, Parameter.PROCESS_NOISE)) {
            throw new IllegalArgumentException("a filter needs a model with a process noise: fit the model first");
        }
        int axes = measured.axes();
        double[] densities = model.each(null, Parameter.PROCESS_NOISE, base == null ? axes : 1);
        Filter<?> filter;
        if (byProcessNoise != null) {
            filter = byProcessNoise.apply(densities);
        } else if (base == null && !model.has(null, Parameter.SCALES)) {
            filter = new ExtendedKalmanFilter(velocity(model, densities, false));
        } else {
            filter = ladder(model, densities, measured instanceof ImageBox);
        }
        Checks.dimension(
                "the position that the sensors read", axes, filter.motion().axes());
        return filter;
    }

    private static MotionModel velocity(TrackingModel model, double[] densities, boolean boxes) {
        double[] damping = model.each(null, Parameter.DAMPING, densities.length);
        double[] diffusion = model.each(null, Parameter.DIFFUSION, densities.length);
        if (boxes && model.has(null, Parameter.PERSISTENCE)) {
            return new BoxMotion(
                    densities, damping, diffusion, model.each(null, Parameter.PERSISTENCE, densities.length));
        }
        return model.has(null, Parameter.DAMPING) || model.has(null, Parameter.DIFFUSION)
                ? new DampedVelocity(densities, damping, diffusion)
                : ConstantVelocity.of(densities);
    }

    private LadderFilter ladder(TrackingModel model, double[] densities, boolean boxes) {
        boolean single = !model.has(null, Parameter.SCALES);
        double[] scales = single ? new double[] {1} : model.numbers(null, Parameter.SCALES);
        Arrays.setAll(scales, k -> base == null ? scales[k] : scales[k] * densities[0]);
        LadderFilter ladder = LadderFilter.of(
                base == null ? velocity(model, densities, boxes) : base,
                model.number(null, Parameter.PERIOD, 1),
                scales);
        double[] outliers = model.numbers(null, Parameter.OUTLIERS);
        if (outliers.length > 0) {
            ladder = ladder.withOutliers(
                    outliers[0],
                    outliers.length == 1
                            ? new double[] {USUAL_OUTLIER}
                            : Arrays.copyOfRange(outliers, 1, outliers.length));
        }
        double[] numbers = single ? new double[] {1, 0, 0, 0, 1, 0} : model.numbers(null, Parameter.SWITCHING);
        int modes = 2 * scales.length;
        if (numbers.length == 0) {
            return ladder;
        }
        Checks.dimension("switching, with six values for each of the scales,", numbers.length, 3 * modes);
        return ladder.withSwitching(
                Arrays.copyOf(numbers, modes),
                Arrays.copyOfRange(numbers, modes, 2 * modes),
                Arrays.copyOfRange(numbers, 2 * modes, 3 * modes));
    }

    MotionFamily withAttributes(List<Attribute<?>> own) {
        return new MotionFamily(base, byProcessNoise, List.copyOf(own));
    }

    /** The usual ladder with the same attributes. */
    MotionFamily asUsual() {
        return USUAL.withAttributes(attributes);
    }

    /** Whether the fit has a ladder to work on, given what the caller knows. */
    private boolean hasLadder(TrackingModel given) {
        return byProcessNoise == null
                && (given.isGiven(null, Parameter.SCALES) || !given.isGiven(null, Parameter.PROCESS_NOISE));
    }

    boolean isUsualLadder(TrackingModel given) {
        return base == null && hasLadder(given);
    }

    /** A model of the usual ladder as the start of a fit in this family. */
    TrackingModel adapted(TrackingModel usual, TrackingModel given) {
        if (isUsualLadder(given)) {
            return usual;
        }
        TrackingModel model = hasLadder(given) ? usual : Estimates.withTypicalRung(usual);
        double period = model.number(null, Parameter.PERIOD, 1);
        if (given.isGiven(null, Parameter.PROCESS_NOISE)) {
            model = model.with(Parameter.PROCESS_NOISE, given.numbers(null, Parameter.PROCESS_NOISE));
        } else if (base != null) {
            model = model.estimated(
                    null,
                    Parameter.PROCESS_NOISE,
                    model.number(null, Parameter.PROCESS_NOISE, 1) * period * unitProcessNoise(base, period));
        }
        model = model.estimated(null, Parameter.DAMPING)
                .estimated(null, Parameter.DIFFUSION)
                .estimated(null, Parameter.PERSISTENCE);
        return hasLadder(given)
                ? model
                : model.estimated(null, Parameter.SCALES).estimated(null, Parameter.SWITCHING);
    }

    boolean isUsual() {
        return base == null && byProcessNoise == null;
    }

    /** Whether the process noise is one factor on a model's own. */
    boolean isScaled() {
        return base != null;
    }

    /** The process noise at which the velocity changes by 1 m/s in a period. */
    private static double unitProcessNoise(MotionModel base, double period) {
        DMatrixRMaj noise = base.noise(period);
        double most = 0;
        for (int x = 0, v = base.axes(); x < base.axes(); x++, v++) {
            most = Math.max(most, Math.max(noise.get(v, v), noise.get(x, x) / (period * period)));
        }
        return 1 / Checks.positive("the noise of the motion model on its position or velocity", most);
    }
}
