package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;

/** The numbers along which {@link MotionFit} searches, with their limits. */
final class Coordinates {
    /** Usual steps, as logarithms: of a standard deviation, and of a number that matters less. */
    private static final double FINE = 0.3;

    private static final double COARSE = 1;

    /** Data without noise would drive a scale to zero, so none falls below this share of the first guess. */
    private static final double LEAST_OF_GUESS = 1e-3;

    /** The factor by which any other number may leave its first guess. */
    private static final double MOST_OF_GUESS = 1e4;

    /**
     * Chosen: the least process noise of a height that varies, against the plane's. With less, no level of a ladder
     * suits both once a target climbs.
     */
    private static final double LEAST_OF_PLANE = 0.1;

    /** In periods: beyond these limits, a velocity is as good as kept, or as forgotten. */
    private static final double LEAST_DAMPING = 1e-4;

    private static final double MOST_DAMPING = 2;
    private static final double LEAST_DIFFUSION = 0.02;
    private static final double MOST_DIFFUSION = 100;

    private static final double LEAST_OUTLIERS = 1e-3;
    private static final double MOST_OUTLIERS = 0.3;

    /** Below this the flow is not worth its cost. */
    static final double LEAST_FLOW = 0.1;

    /** In place of a sensor's name, which a key of the whole scene ignores. */
    private static final String SCENE = "";

    /** Chosen: on fewer detections, more damping or diffusion, a flow and outliers would only fit chance. */
    static final int FEW = 150;

    /** Chosen: on fewer detections, targets that have kept their height so far are not taken to keep it for good. */
    private static final int FEW_FOR_HEIGHT = 3 * FEW;

    /**
     * Chosen: with n detections, and fewer than those, the noise stays above this over n times its first guess.
     */
    private static final double TRUSTED = 6;

    private final SceneParameters guess;
    private final double leastOfGuess;
    private final List<MotionFit.Coordinate> all = new ArrayList<>();

    /**
     * The guess is the model's start. The list has each sensor's least noise, by its number. The search has so many
     * detections.
     */
    Coordinates(
            SceneParameters model,
            SceneParameters guess,
            FilterFamily family,
            List<Source> sources,
            List<double[]> leastNoise,
            int detections) {
        boolean few = detections < FEW;
        leastOfGuess = few ? Math.min(1, TRUSTED / detections) : LEAST_OF_GUESS;
        this.guess = guess;
        sources.forEach(source -> noise(model, source, leastNoise.get(source.slot())));
        int axes = sources.get(0).model().axes();
        int plane = Math.min(2, axes);
        // For boxes, the next frame tells little of how long a velocity or an error lasts, so those keep to the prior.
        boolean metric = sources.get(0).kind().isMetric();
        double period = model.period();
        double slightDamping = FirstGuess.SLIGHT_DAMPING / period;
        double mostDamping = few ? slightDamping : MOST_DAMPING / period;
        double mostDiffusion = (few ? FirstGuess.SLIGHT_DIFFUSION : MOST_DIFFUSION) * period;
        int levels = model.get(Key.SCALES).length;
        if (levels > 1) {
            // The top noise level stays, and the others spread evenly down to the lowest.
            double[] powers = new double[levels];
            Arrays.setAll(powers, k -> 1 - k / (levels - 1.0));
            double lowest = guess.get(Key.SCALES)[0];
            add(SCENE, Key.SCALES, powers, COARSE, lowest * LEAST_OF_GUESS, model.get(Key.SCALES)[levels - 1]);

        } else {
            int count = family.isScaled() ? 1 : axes;
            around(Key.PROCESS_NOISE, 0, Math.min(count, plane), count, COARSE, 2);
        }
        // The two axes of the plane are alike. Each further one has numbers of its own.
        for (int from = 0, to = plane; from < axes; from = to++) {
            around(Key.SPEED, from, to, axes, 2 * FINE, 1);
            if (from > 0 && !family.isScaled()) {
                double first = guess.each(Key.PROCESS_NOISE, axes)[from];
                boolean isotropic = metric && first == guess.processNoise();
                add(
                        SCENE,
                        Key.PROCESS_NOISE,
                        ones(from, to, axes),
                        COARSE,
                        isotropic
                                ? (detections < FEW_FOR_HEIGHT ? 1 : LEAST_OF_PLANE) * model.processNoise()
                                : first * LEAST_OF_GUESS * LEAST_OF_GUESS,
                        first * MOST_OF_GUESS * MOST_OF_GUESS);
            }
            // An elevation is too coarse to show how long a climb lasts, and a fit to chance would be too sure of the
            // heights.
            boolean shows = metric && (from == 0 || sources.stream().anyMatch(Source::measuresPosition));
            if (model.has(Key.DAMPING) && shows) {
                add(
                        SCENE,
                        Key.DAMPING,
                        ones(from, to, axes),
                        COARSE,
                        LEAST_DAMPING / period,
                        from > 0 && detections < FEW_FOR_HEIGHT
                                ? Math.max(slightDamping, model.get(Key.DAMPING)[0])
                                : mostDamping);
            }
            if (model.has(Key.DIFFUSION) && shows) {
                add(SCENE, Key.DIFFUSION, ones(from, to, axes), COARSE, LEAST_DIFFUSION * period, mostDiffusion);
            }
        }
        if (!metric && model.has(Key.DAMPING) && guess.has(Key.DAMPING)) {
            add(SCENE, Key.DAMPING, ones(0, plane, axes), COARSE, LEAST_DAMPING / period, guess.get(Key.DAMPING)[0]);
        }
        if (!metric) {
            // Things on the ground move across an image more than up it.
            around(Key.PROCESS_NOISE, 1, 2, axes, COARSE, 2);
        }
        if (model.get(Key.OUTLIERS).length == 2) {
            add(SCENE, Key.OUTLIERS, ones(0, 1, 2), COARSE, LEAST_OUTLIERS, MOST_OUTLIERS);
            add(SCENE, Key.OUTLIERS, ones(1, 2, 2), 2 * FINE, 2, MOST_OF_GUESS);
        }
        if (model.get(Key.FLOW) > 0) {
            add(SCENE, Key.FLOW, ones(0, 1, 1), FINE, LEAST_FLOW / 2, 1);
        }
    }

    List<MotionFit.Coordinate> all() {
        return all;
    }

    private void noise(SceneParameters model, Source source, double[] least) {
        int count = least.length;

        double[] first = guess.each(source.name(), Key.NOISE, count);
        for (int from = 0, to = source.alikeValues(); from < count; from = to++) {
            // In clutter, the first steps are those between false detections, which a range rate's noise may lie far
            // below.
            double floor = Math.max(
                    least[from],
                    leastOfGuess * first[from] * (from < source.model().axes() ? 1 : leastOfGuess));
            add(source.name(), Key.NOISE, ones(from, to, count), FINE, floor, Double.MAX_VALUE);
        }

        double[] powers = new double[model.get(source.name(), Key.AMPLITUDE_NOISE).length];
        if (powers.length > 2) {
            // The strongest detections keep the noise, and it grows evenly toward the weakest.
            Arrays.setAll(powers, i -> i % 2 == 0 ? 0 : 1 - (i - 1) / (powers.length - 2.0));
            add(source.name(), Key.AMPLITUDE_NOISE, powers, 2 * FINE, 1, MOST_OF_GUESS);
        }
    }

    /** Adds a coordinate with limits around the first guess. The power is 2 for a variance, and otherwise 1. */
    private void around(Key.Scene<?> parameter, int from, int to, int count, double stride, int power) {
        double first = guess.each(parameter, count)[from];
        add(
                SCENE,
                parameter,
                ones(from, to, count),
                stride,
                first * Math.pow(LEAST_OF_GUESS, power),
                first * Math.pow(MOST_OF_GUESS, power));
    }

    private void add(String sensor, Key<?> parameter, double[] powers, double stride, double least, double most) {
        all.add(new MotionFit.Coordinate(sensor, parameter, powers, stride, least, most));
    }

    private static double[] ones(int from, int to, int count) {
        double[] powers = new double[count];
        Arrays.fill(powers, from, to, 1);
        return powers;
    }
}
