package org.mtt4j.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.core.Filter;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.tracking.TrackInitiators;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.SmoothingFilter;

/**
 * The filters among which the fit chooses: from the numbers of a {@link TrackingModel} to a filter. Immutable.
 *
 * <pre>{@code
 * AutoTracker.builder().motion(MotionFamily.scaled(new Bicycle())).run(scans);
 * }</pre>
 */
public final class MotionFamily {
    private static final MotionFamily USUAL = new MotionFamily(FilterFamily.USUAL);

    /** In seconds: short enough that the position of any model moves by its velocity. */
    private static final double INSTANT = 1e-5;

    private static final double LAYOUT_TOLERANCE = 0.02;

    final FilterFamily filters;

    private MotionFamily(FilterFamily filters) {
        this.filters = filters;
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
        return new MotionFamily(new FilterFamily(model, null, List.of(), TrackInitiators.leastSquares(), false, false));
    }

    /**
     * Any filter of your own, made from a process noise per axis in m²/s³, which is fitted. A filter that cannot
     * {@link SmoothingFilter smooth} gives unsmoothed trajectories.
     */
    public static MotionFamily of(Function<double[], ? extends Filter<?>> byProcessNoise) {
        return new MotionFamily(new FilterFamily(
                null, Objects.requireNonNull(byProcessNoise), List.of(), TrackInitiators.leastSquares(), false, false));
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
        return filters.filter(model.parameters, measured);
    }
}
