package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.internal.Matrices;

/**
 * A straight course through some detections, by recursive least squares. Its position and velocity are those at one
 * fixed time, so detections can be added in any order. The motion's noise since that time counts as further noise of
 * each.
 */
final class Course {
    /**
     * Chosen: the squared distance, in standard deviations, beyond which a detection is another's; and more for each
     * further value.
     */
    private static final double GATE = 12;

    private static final double GATE_PER_VALUE = 3;

    /**
     * Chosen: the most that one detection adds to the score. Without clutter, other targets' detections may still fit
     * by chance.
     */
    private static final double MOST_GAIN = 6;

    /** Chosen: the factor on a fix's variance that makes it no more than a point to linearise at. */
    private static final double VAGUE = 1e4;

    final List<UnusedScan.Candidate> detections = new ArrayList<>();

    /** The log likelihood ratio of the detections besides those that fixed it. */
    double score;

    /** The {@link Attribute#IDENTITY} that its detections bear, if any does. */
    private @Nullable String name;

    private final double time;
    private final int axes;
    private final int n;
    private final double[] mean;
    private final double[] covariance;

    /** At this time, near a fix. The height, if there is one, is a prior on the third axis and its rate. */
    Course(TrackInitiator.Input input, double time, Gaussian fix, @Nullable Gaussian height) {

        this.time = time;
        axes = fix.dimension();
        n = 2 * axes;
        mean = Arrays.copyOf(fix.mean(), n);
        covariance = new double[n * n];
        for (int axis = 0; axis < axes; axis++) {
            double speed = height != null && axis == 2
                    ? height.sigma(1)
                    : input.speeds().get(axis);
            double travel = speed * input.round();
            covariance[axis * n + axis] = height != null && axis == 2
                    ? height.covariance(0, 0)
                    : VAGUE * (fix.covariance(axis, axis) + travel * travel);
            covariance[(axes + axis) * (n + 1)] = speed * speed;
        }
    }

    /**
     * What a scan should see of the course: the values, their slopes by its state, and their covariance without the
     * sensor's noise.
     */
    private final class Expected {
        final UnusedScan scan;
        final int m;
        final double[] values;
        final double[] slopes;
        final double[] spread;

        /** The wander is the variance that the motion adds to each axis between the course's time and the scan's. */
        Expected(UnusedScan scan, double[] wander, double[] about) {
            this.scan = scan;
            m = scan.model.dimension();
            double dt = scan.time() - time;
            double[] state = about.clone();
            for (int axis = 0; axis < axes; axis++) {
                state[axis] += dt * about[axes + axis];
            }
            values = scan.model.measure(state);
            slopes = Arrays.copyOf(scan.model.jacobian(state).data, m * n);
            for (int row = 0; row < m; row++) {
                for (int axis = 0; axis < axes; axis++) {
                    slopes[row * n + axes + axis] += dt * slopes[row * n + axis];
                }
                for (int i = 0; i < n; i++) {
                    values[row] += slopes[row * n + i] * (mean[i] - about[i]);
                }
            }
            spread = Matrices.sandwich(slopes, covariance, m, n);
            for (int i = 0; i < m * m; i++) {
                for (int axis = 0; axis < axes; axis++) {
                    spread[i] += slopes[i / m * n + axis] * wander[axis] * slopes[i % m * n + axis];
                }
            }
        }

        /** The Cholesky factor of an innovation's covariance. */
        double[] lower(double[] noise) {
            double[] sum = spread.clone();
            Matrices.addScaled(sum, 1, noise);
            return Matrices.cholesky(sum, m);
        }

        /** Writes a detection's whitened innovation, and returns its squared length. */
        double distance(Detection detection, double[] lower, double[] innovation) {
            for (int row = 0; row < m; row++) {
                innovation[row] = scan.model.residual(row, detection.value(row), values[row]);
            }
            return Matrices.whiten(lower, m, innovation, 0);
        }

        /** Updates the course, and returns the squared distance that the detection had. */
        double take(UnusedScan.Candidate one) {
            double[] lower = lower(one.noise);
            double[] innovation = new double[m];
            double distance = distance(one.detection, lower, innovation);
            double[] cross = Matrices.multiplyTransposed(covariance, slopes, n, n, m);
            for (int i = 0; i < n; i++) {
                Matrices.whiten(lower, m, cross, i * m);
            }
            Matrices.addScaled(mean, 1, Matrices.multiply(cross, innovation, n, m, 1));
            Matrices.addScaled(covariance, -1, Matrices.multiplyTransposed(cross, cross, n, m, n));
            detections.add(one);
            name = name == null ? one.name : name;
            return distance;
        }
    }

    /** Takes the detections of its fix. Returns whether they agree with each other, where they are more than enough. */
    boolean fixBy(List<UnusedScan.Candidate> fixing, Function<UnusedScan, double[]> wander) {
        double[] fix = mean.clone();
        double distance = 0;
        for (UnusedScan.Candidate one : fixing) {
            if (clashesWith(one)) {
                return false;
            }
            distance += new Expected(one.scan, wander.apply(one.scan), fix).take(one);
        }
        score -= distance / 2;
        return distance < GATE;
    }

    /** Takes the scan's likeliest detection, if that beats a miss of this log probability. Returns whether it has. */
    boolean follow(UnusedScan scan, double[] wander, double logMiss) {
        if (scan.detections.isEmpty()) {
            return false;
        }
        Expected expected = new Expected(scan, wander, mean);
        List<Option> options = options(expected);
        boolean takes = !options.isEmpty() && options.get(0).gain > logMiss;
        if (takes) {
            expected.take(options.get(0).detection);
            score += options.get(0).gain;
        }
        return takes;
    }

    /** A detection that the course might have, and the logarithm of its likelihood ratio. */
    record Option(UnusedScan.Candidate detection, double gain) {}

    /** The scan's detections near the course as it is now, the likeliest first. */
    List<Option> options(UnusedScan scan, double[] wander) {
        return scan.detections.isEmpty() ? List.of() : options(new Expected(scan, wander, mean));
    }

    private List<Option> options(Expected expected) {
        UnusedScan scan = expected.scan;
        double[] usual = expected.lower(scan.noise);
        double usualPeak = Matrices.logPeak(usual, expected.m);
        double[] innovation = new double[expected.m];
        List<Option> options = new ArrayList<>(2);
        double gate = GATE + GATE_PER_VALUE * (expected.m - 1);
        for (UnusedScan.Candidate one : scan.near(expected.values[0], expected.spread[0], gate)) {
            boolean own = one.noise != scan.noise;
            double[] lower = own ? expected.lower(one.noise) : usual;
            double distance = expected.distance(one.detection, lower, innovation);
            if (distance < gate && !clashesWith(one)) {
                options.add(new Option(
                        one,
                        Math.min(MOST_GAIN, one.logOdds + (own ? Matrices.logPeak(lower, expected.m) : usualPeak))
                                - distance / 2));
            }
        }
        options.sort(Comparator.comparingDouble(option -> -option.gain));

        return options;
    }

    /** The start, with these hits in time order. */
    TrackInitiator.Start start(List<UnusedScan.Candidate> kept, double logRatio) {
        double dt = kept.get(kept.size() - 1).scan.time() - time;
        double[] transition = CommonOps_DDRM.identity(n).data;
        for (int axis = 0; axis < axes; axis++) {
            transition[axis * n + axes + axis] = dt;
        }
        return new TrackInitiator.Start(
                Gaussian.adopt(
                        Matrices.multiply(transition, mean, n, n, 1), Matrices.sandwich(transition, covariance, n, n)),
                kept.stream().map(UnusedScan.Candidate::hit).toList(),
                logRatio);
    }

    private boolean clashesWith(UnusedScan.Candidate one) {
        return name != null && one.name != null && !name.equals(one.name);
    }
}
