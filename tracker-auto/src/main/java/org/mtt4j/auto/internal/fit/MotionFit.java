package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SensorModel;
import org.mtt4j.assoc.internal.batch.SharedMotion;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.filters.LadderFilter;

/**
 * Fits the motion and the noise to known tracks: the switching between modes by expectation-maximisation, and the rest
 * by a search along each number in turn.
 */
final class MotionFit {
    /** Chosen: a long track is sampled in stretches of this many detections. */
    private static final int STRETCH = 50;

    /** Steps of expectation-maximisation on the modes' likelihoods from one pass of the filter. */
    private static final int ITERATIONS = 4;

    /** A change must gain this much log likelihood, so that numbers that do not matter stay. */
    private static final double LEAST_GAIN = 0.5;

    /** The most steps uphill along one number; each is twice as long as the last. */
    private static final int MOST_STEPS = 3;

    /** Chosen: the steps over which a track's speed is measured, and the factor by which the model's may pass it. */
    private static final int FIRST_STEPS = 4;

    private static final double TOO_FAST = 3;

    /**
     * Some entries of a parameter, which move together.
     *
     * @param sensor ignored for the whole scene
     * @param powers a step multiplies each entry by a common factor to this power
     * @param stride the logarithm of the first step's factor
     * @param least the limit below, for entries that move
     * @param most the limit above
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Coordinate(String sensor, Key<?> parameter, double[] powers, double stride, double least, double most) {
        String name() {
            return sensor + " " + parameter + Arrays.toString(powers);
        }

        SceneParameters moved(SceneParameters model, double step) {
            double[] values = model.each(sensor, parameter, powers.length);
            for (int i = 0; i < values.length; i++) {
                values[i] =
                        powers[i] == 0 ? values[i] : Numbers.clamp(values[i] * Math.exp(step * powers[i]), least, most);
            }
            return model.estimated(sensor, parameter, values);
        }
    }

    private final FilterFamily family;
    private final List<Source> sources;
    private final Workers workers;
    private final List<List<Node>> stretches = new ArrayList<>();

    private SceneParameters best = SceneParameters.OPEN;
    private double bestScore;

    /** Fits to about this many of the tracks' detections, spread evenly over them. */
    MotionFit(List<List<Node>> tracks, int most, FitRun.Setup setup, List<Source> sources) {
        family = setup.family();
        this.sources = sources;
        workers = setup.workers();
        double share = most / (double) tracks.stream().mapToInt(List::size).sum();
        double due = 1;
        for (List<Node> track : tracks) {
            int length = share >= 1 ? track.size() : STRETCH;
            for (int from = 0; from + 1 < track.size(); from += length) {
                due += share;
                if (due >= 1) {
                    due--;
                    stretches.add(track.subList(from, Math.min(track.size(), from + length)));
                }
            }
        }
    }

    boolean isEmpty() {
        return stretches.isEmpty();
    }

    /** Filters one stretch, and returns the log likelihood of all its detections but the first. */
    private <S> double filter(List<Node> stretch, Filter<S> filter, SceneModel scene, Observer<S> observer) {
        Noise noise = new Noise(scene);
        Node last = stretch.get(0);
        S state = filter.start(scene.prior().apply(noise.of(last), last.detection));
        double sum = 0;
        for (int i = 1; i < stretch.size(); i++) {
            Node node = stretch.get(i);
            S predicted = SharedMotion.apply(
                    filter, filter.predict(state, node.time() - last.time()), last, node, scene.flow());
            Expectation<S> expectation = filter.expect(predicted, noise.of(node));
            sum += expectation.logLikelihood(node.detection);
            state = expectation.update(node.detection);
            observer.observe(i, predicted, state);
            last = node;
        }
        return sum;
    }

    /** Gets a detection's place in its stretch, and the states before and after it. */
    private interface Observer<S> {
        void observe(int index, S predicted, S updated);
    }

    /** The detections' models under a scene's noise. A sensor that stays as it is gets configured once. */
    private static final class Noise {
        private final SceneModel scene;

        private @Nullable Sensor given;
        private @Nullable Sensor configured;

        Noise(SceneModel scene) {
            this.scene = scene;
        }

        MeasurementModel of(Node node) {

            SensorModel sensor = scene.sensors().get(node.layer.slot);
            if (configured == null || !node.layer.given.equals(given)) {
                given = node.layer.given;
                configured = sensor.configure().apply(given);
            }
            return sensor.noise().apply(configured, node);
        }
    }

    /** The log likelihood of each stretch's detections, given those before them. */
    private double logLikelihood(SceneParameters model) {
        SceneModel scene = SceneModels.of(model, family, sources, false);
        return logLikelihood(scene.filter(), scene);
    }

    private <S> double logLikelihood(Filter<S> filter, SceneModel scene) {
        double[] sums = new double[stretches.size()];
        workers.run(sums.length, sums.length / 4 + 1, (from, to) -> {
            for (int s = from; s < to; s++) {
                sums[s] = filter(stretches.get(s), filter, scene, (i, before, after) -> {});
            }
        });
        return Numbers.sum(sums);
    }

    /**
     * A speed that is far too high gives no start to the modes that keep their velocity. They then lose their weight,
     * and no search would find the speed again. So it is first brought down to the tracks' own, over their first steps.
     */
    SceneParameters withMeasuredSpeed(SceneParameters model) {
        MeasurementModel measured = sources.get(0).model();
        if (model.isGiven(Key.SPEED) || !sources.get(0).kind().isMetric()) {
            return model;
        }
        Geometry geometry = Geometry.of(measured);
        int plane = Math.min(2, geometry.axes());
        double squares = 0;
        for (List<Node> stretch : stretches) {
            Node first = stretch.get(0);
            Node later = stretch.get(Math.min(FIRST_STEPS, stretch.size() - 1));
            for (int axis = 0; axis < plane; axis++) {
                squares += Math.pow(
                        geometry.offset(axis, first.place[axis], later.place[axis]) / (later.time() - first.time()), 2);
            }
        }
        double own = Math.sqrt(squares / plane / stretches.size());
        double[] speeds = model.each(Key.SPEED, measured.axes());
        if (!(own > 0 && speeds[0] > TOO_FAST * own)) {
            return model;
        }
        Arrays.fill(speeds, 0, plane, own);
        return model.estimated(Key.SPEED, speeds);
    }

    /** Improves the model along each coordinate that is not given. */
    SceneParameters search(SceneParameters start, List<Coordinate> coordinates, Consumer<Coordinate> unmoved) {
        best = start;
        bestScore = score(start);
        for (Coordinate coordinate : coordinates) {
            if (!start.isGiven(coordinate.sensor, coordinate.parameter)) {
                best = coordinate.moved(best, 0);
                double before = bestScore;
                search(coordinate);
                if (bestScore == before) {
                    unmoved.accept(coordinate);
                }
            }
        }
        return best;
    }

    /** Steps uphill with growing strides, then tries the top of the parabola through the last three points. */
    private void search(Coordinate coordinate) {
        SceneParameters start = best;
        double stride = coordinate.stride;
        double[] at = {-stride, 0, stride};
        double[] score = {Double.NaN, bestScore, 0};
        score[2] = attempt(coordinate, start, stride);
        if (!(score[2] > score[1])) {
            at = new double[] {stride, 0, -stride};
            score = new double[] {score[2], score[1], attempt(coordinate, start, -stride)};
        }
        for (int steps = 0; score[2] > score[1] + LEAST_GAIN && steps < MOST_STEPS; steps++) {
            at = new double[] {at[1], at[2], at[2] + 2 * (at[2] - at[1])};
            score = new double[] {score[1], score[2], attempt(coordinate, start, at[2])};
        }
        double left = (at[1] - at[0]) * (score[1] - score[2]);
        double right = (at[1] - at[2]) * (score[1] - score[0]);
        double top = at[1] - 0.5 * ((at[1] - at[0]) * left - (at[1] - at[2]) * right) / (left - right);
        double curvature = (left - right) / ((at[1] - at[0]) * (at[1] - at[2]) * (at[2] - at[0]));
        if ((top - at[0]) * (top - at[2]) < 0 && Math.abs(curvature) * Math.pow(top - at[1], 2) > LEAST_GAIN) {
            attempt(coordinate, start, top);
        }
    }

    /** On data without noise, a search can reach variances that rounding makes negative. No such model is better. */
    private double score(SceneParameters tried) {
        try {
            return logLikelihood(tried);
        } catch (IllegalArgumentException e) {
            return Double.NEGATIVE_INFINITY;
        }
    }

    private double attempt(Coordinate coordinate, SceneParameters start, double step) {
        SceneParameters tried = coordinate.moved(start, step);
        double score = tried.equals(best) ? bestScore : score(tried);
        if (score > bestScore + LEAST_GAIN) {
            best = tried;
            bestScore = score;
        }
        return score;
    }

    /**
     * A fitted law of switching.
     *
     * @param model with it
     * @param occupancy the share of the detections that each mode made
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Switching(SceneParameters model, double[] occupancy) {}

    /** The model must have a ladder. */
    Switching switching(SceneParameters model) {
        SceneModel scene = SceneModels.of(model, family, sources, false);
        StickyChain prior = FirstGuess.switching(model.get(Key.SCALES).length);
        List<double[][]> likelihoods =
                workers.map(stretches.size(), 8, s -> modeLikelihoods(stretches.get(s), scene, prior.size()));
        StickyChain chain = model.has(Key.SWITCHING) ? StickyChain.of(model.get(Key.SWITCHING)) : prior;
        double[] occupancy = new double[prior.size()];
        int hits = stretches.stream().mapToInt(List::size).sum();
        for (int iteration = 1; iteration <= ITERATIONS; iteration++) {
            ChainFit fit = new ChainFit(chain);
            for (int s = 0; s < stretches.size(); s++) {
                List<Node> nodes = stretches.get(s);
                double[] periods = new double[nodes.size()];
                for (int i = 1; i < periods.length; i++) {
                    periods[i] = (nodes.get(i).time() - nodes.get(i - 1).time()) / scene.period();
                }
                for (double[] state : fit.add(likelihoods.get(s), periods, 1)) {
                    Matrices.addScaled(occupancy, iteration == ITERATIONS ? 1.0 / hits : 0, state);
                }
            }
            chain = fit.fitted(prior);
        }
        return new Switching(model.estimated(Key.SWITCHING, chain.numbers()), occupancy);
    }

    /** Each mode's likelihood of each detection is in proportion to the factor by which its weight changed. */
    private double[][] modeLikelihoods(List<Node> stretch, SceneModel scene, int modes) {
        double[][] likelihoods = new double[stretch.size()][];
        likelihoods[0] = Numbers.filled(modes, 1);
        filter(stretch, (LadderFilter) scene.filter(), scene, (i, predicted, updated) -> {
            double[] before = predicted.weights();
            likelihoods[i] = updated.weights();
            for (int k = 0; k < modes; k++) {
                likelihoods[i][k] /= before[k] + Double.MIN_NORMAL;
            }
        });
        return likelihoods;
    }
}
