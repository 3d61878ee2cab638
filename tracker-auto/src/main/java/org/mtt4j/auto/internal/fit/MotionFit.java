package org.mtt4j.auto.internal.fit;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;

/**
 * Fits the motion and the noise to known tracks, in steps of one pass of the filter. The switching between modes is
 * fitted by expectation-maximisation. All other numbers take one step together, with the curvature that the detections'
 * own gradients give (Berndt, Hall, Hall and Hausman, "Estimation and inference in nonlinear structural models").
 */
final class MotionFit {

    /** Steps of expectation-maximisation on the modes' likelihoods from one pass of the filter. */
    private static final int ITERATIONS = 4;

    /** A change must gain this much log likelihood, so that numbers that do not matter stay. */
    private static final double LEAST_GAIN = 0.5;

    /** In strides: the change that measures a gradient. */
    private static final double NUDGE = 0.05;

    /**
     * Chosen, in strides: a few fast targets decide the damping, so where its slope is unclear, a search of several
     * steps tries this move.
     */
    private static final double PROBE = 2;

    /**
     * Chosen, in strides: the longest step of a number, half of which is tried first, and the standard deviation of its
     * prior.
     */
    private static final double LONGEST = 8;

    private static final double PRIOR = 3;

    /** The most times that a step is doubled. One that fails is cut to a third, at most twice. */
    private static final int MOST_TRIES = 3;

    /** Chosen: what a model that slows each step must gain in log likelihood per detection, and besides. */
    private static final double WORTH_ITS_TIME = 0.003;

    private static final double RICHER_GAIN = 2;

    /**
     * Some entries of a parameter, which move together.
     *
     * @param sensor ignored for the whole scene
     * @param powers a step multiplies each entry by a common factor to this power
     * @param stride the logarithm of a usual step's factor
     * @param least the limit below, for entries that move
     * @param most the limit above
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Coordinate(String sensor, Key<?> parameter, double[] powers, double stride, double least, double most) {

        double[] values(SceneParameters model) {
            return model.each(sensor, parameter, powers.length);
        }

        /** Whether its limits leave room in this direction. */
        boolean canMove(SceneParameters model, double sign) {
            return !Arrays.equals(values(moved(model, sign * NUDGE)), values(model));
        }

        SceneParameters moved(SceneParameters model, double strides) {
            double[] values = values(model);
            for (int i = 0; i < values.length; i++) {
                values[i] = powers[i] == 0
                        ? values[i]
                        : Numbers.clamp(values[i] * Math.exp(strides * stride * powers[i]), least, most);
            }
            return model.estimated(sensor, parameter, values);
        }
    }

    /** Chosen: the gain after which a step is doubled, and the gain per detection after which another is made. */
    private static final double WORTH_DOUBLING = 4;

    private static final double WORTH_REPEATING = 0.02;

    private final Agenda agenda;

    private final Stretches searched;

    /** The best model so far, and each searched detection's log likelihood under it, if that is known. */
    SceneParameters model;

    private double[] terms = {};

    /** The share of the detections that each mode made. */
    double[] occupancy = {};

    MotionFit(SceneParameters start, Stretches searched, Agenda agenda) {
        model = start;
        this.searched = searched;

        this.agenda = agenda;
    }

    /** The steps that fit the switching of a ladder to these tracks. */
    List<Runnable> switching(Stretches counted) {
        StickyChain prior = FirstGuess.switching(model.get(Key.SCALES).length);
        List<double[]> likelihoods = new ArrayList<>();
        List<Runnable> steps = new ArrayList<>();
        steps.add(() -> {
            likelihoods.addAll(counted.modeLikelihoods(model, prior.size()));
            agenda.work += counted.size;
        });
        steps.addAll(Collections.nCopies(ITERATIONS, () -> {
            ChainFit fit = new ChainFit(model.has(Key.SWITCHING) ? StickyChain.of(model.get(Key.SWITCHING)) : prior);
            for (int s = 0; s < likelihoods.size(); s++) {
                fit.add(likelihoods.get(s), counted.periods(s, model.period()), 1);
            }
            occupancy = fit.occupancy();
            model = model.estimated(Key.SWITCHING, fit.fitted(prior).numbers());
            terms = new double[0];
            agenda.work += counted.size / 4.0;
        }));
        return steps;
    }

    private double[] terms(SceneParameters tried) {
        agenda.work += searched.size;
        return searched.logLikelihoods(tried);
    }

    private double[] terms() {
        terms = terms.length == 0 ? terms(model) : terms;
        return terms;
    }

    /** How much likelier its model makes a detection than that of another fit to the same stretches, as a logarithm. */
    double lead(MotionFit other) {
        return (Numbers.sum(terms()) - Numbers.sum(other.terms())) / searched.size;
    }

    /** Takes the other model if it gains more than this. Returns whether it did. */
    private boolean attempt(SceneParameters tried, double least) {
        double[] own = tried.equals(model) ? terms() : terms(tried);
        boolean better = Numbers.sum(own) > Numbers.sum(terms()) + least;
        model = better ? tried : model;
        terms = better ? own : terms;
        return better;
    }

    /** Tries these numbers for a parameter that is open. It costs time, so it must earn its place. */
    void tryWith(Key.Scene<?> parameter, double... numbers) {
        if (!model.has(parameter)) {
            attempt(model.estimated(parameter, numbers), WORTH_ITS_TIME * searched.size + RICHER_GAIN);
        }
    }

    /** The steps that improve the model along all of these coordinates that are not given, at most so many times. */
    List<Runnable> search(List<Coordinate> coordinates, int most) {
        Map<List<Object>, List<Coordinate>> alike = new LinkedHashMap<>();
        for (Coordinate one : coordinates) {
            if (!model.isGiven(one.sensor, one.parameter)) {
                limit(one);
                alike.computeIfAbsent(
                                List.of(one.parameter, DoubleBuffer.wrap(one.powers)), unused -> new ArrayList<>())
                        .add(one);
            }
        }
        Search search = new Search(most);
        List<Runnable> steps = new ArrayList<>();
        alike.values().forEach(group -> steps.add(() -> search.measure(group)));
        steps.add(search::move);
        steps.add(() -> agenda.next(search.probes));
        return steps;
    }

    private void limit(Coordinate one) {
        SceneParameters limited = one.moved(model, 0);
        terms = Arrays.equals(one.values(limited), one.values(model)) ? terms : new double[0];
        model = limited;
    }

    /** One step of Newton's method, along the coordinates whose slope is clear. */
    private final class Search {
        private final int most;
        /** The coordinates of each inner list move together. */
        private final List<List<Coordinate>> clear = new ArrayList<>();
        /** For each of those, each detection's slope per stride. */
        private final List<double[]> gradients = new ArrayList<>();

        final List<Runnable> probes = new ArrayList<>();

        Search(int most) {
            this.most = most;
        }

        /**
         * Takes one coordinate of the scene, or the same one of each sensor. Those are nudged in one pass, and each is
         * credited with the slopes of its own detections. So the cost does not grow with the sensors. Each of many
         * sensors has few detections, so they move together, and one alone only if its slope is clear among so many.
         */
        void measure(List<Coordinate> group) {
            SceneParameters nudged = model;
            for (Coordinate one : group) {
                nudged = one.moved(nudged, nudge(one));
            }
            double[] changes = terms(nudged);
            Matrices.addScaled(changes, -1, terms());
            // Two sensors are seldom alike, and each has half of the detections.
            boolean many = group.size() > 2;
            double[] common = new double[changes.length];
            for (Coordinate one : group) {
                double[] slopes = Numbers.scaled(
                        group.size() == 1 ? changes : searched.ofSensor(one.sensor, changes), 1 / nudge(one));
                Matrices.addScaled(common, 1, slopes);
                judge(List.of(one), slopes, LEAST_GAIN + (many ? Math.log(group.size()) : 0));
            }
            if (many) {
                judge(group, common, LEAST_GAIN);
            }
        }

        private double nudge(Coordinate one) {
            return one.canMove(model, 1) ? NUDGE : -NUDGE;
        }

        private void judge(List<Coordinate> together, double[] slopes, double leastGain) {
            Coordinate one = together.get(0);
            double sum = Numbers.sum(slopes);
            if (!Double.isFinite(sum) || together.stream().noneMatch(each -> each.canMove(model, Math.signum(sum)))) {
                return;
            }
            if (sum * sum > 2 * leastGain * curvature(List.of(slopes))[0]) {
                clear.add(together);
                gradients.add(slopes);
            } else if (most > 1 && one.parameter.equals(Key.DAMPING) && searched.size >= Coordinates.FEW) {
                probes.add(() -> attempt(one.moved(model, Math.signum(sum) * PROBE), LEAST_GAIN));
            }
        }

        private List<Coordinate> moved() {
            // By identity, since a record's own comparison is slow to set up.
            Set<Coordinate> seen = Collections.newSetFromMap(new IdentityHashMap<>());
            return clear.stream().flatMap(List::stream).filter(seen::add).toList();
        }

        void move() {
            if (!clear.isEmpty()) {
                double worthMore = Numbers.sum(terms()) + WORTH_REPEATING * searched.size + SceneModel.PENALTY;
                agenda.next(List.of(
                        () -> step(model, clear, newton(gradients), 1, MOST_TRIES),
                        () -> agenda.next(
                                most > 1 && Numbers.sum(terms) > worthMore ? search(moved(), most - 1) : List.of())));
            }
        }
    }

    /** The scatter of the detections' gradients about their mean, plus the precision of the prior. */
    private static double[] curvature(List<double[]> gradients) {
        int n = gradients.size();
        double[] sums = gradients.stream().mapToDouble(Numbers::sum).toArray();
        double[] matrix = new double[n * n];
        for (int i = 0; i < n; i++) {
            double[] own = gradients.get(i);
            for (int t = 0; t < own.length; t++) {
                for (int j = 0; own[t] != 0 && j < n; j++) {
                    matrix[i * n + j] += own[t] * gradients.get(j)[t];
                }
            }
            for (int j = 0; j < n; j++) {
                matrix[i * n + j] += (i == j ? 1 / (PRIOR * PRIOR) : 0) - sums[i] * sums[j] / (own.length + 1);
            }
        }
        return matrix;
    }

    /** Newton's step, in strides. */
    private static double[] newton(List<double[]> gradients) {
        int n = gradients.size();
        double[] sums = gradients.stream().mapToDouble(Numbers::sum).toArray();
        double[] step = Matrices.divide(sums, Matrices.cholesky(curvature(gradients), n), n);
        Arrays.setAll(step, i -> Double.isNaN(step[i]) ? 0 : Numbers.clamp(step[i], -LONGEST / 2, LONGEST / 2));
        return step;
    }

    /**
     * Tries a share of the step. It goes on with twice as much while that gains, or else with a third until that does.
     */
    private void step(
            SceneParameters start, List<List<Coordinate>> coordinates, double[] strides, double share, int left) {
        SceneParameters tried = start;
        double logPrior = 0;
        for (int i = 0; i < strides.length; i++) {
            double move = Numbers.clamp(share * strides[i], -LONGEST, LONGEST);
            for (Coordinate one : coordinates.get(i)) {
                tried = one.moved(tried, move);
            }
            logPrior -= move * move / (2 * PRIOR * PRIOR);
        }
        double before = Numbers.sum(terms());
        boolean gained = attempt(tried, LEAST_GAIN - (searched.size < Coordinates.FEW ? logPrior : 0));
        if (left > 0
                && (gained
                        ? share >= 1 && Numbers.sum(terms) > before + WORTH_DOUBLING
                        : share <= 1 && left > MOST_TRIES - 2)) {
            agenda.next(List.of(() -> step(start, coordinates, strides, gained ? 2 * share : share / 3, left - 1)));
        }
    }
}
