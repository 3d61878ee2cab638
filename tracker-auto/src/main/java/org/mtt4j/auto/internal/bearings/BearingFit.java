package org.mtt4j.auto.internal.bearings;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.registration.Offsets;
import org.mtt4j.auto.internal.smoothing.BatchSmoother;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;

/** Fits a model to the looks of bearing sensors, by turns of finding the targets and estimating from them. */
public final class BearingFit {
    /** Chosen: the detections on which the starts compete. */
    static final int SAMPLE = 1500;

    /** Chosen: the factor on the noise of one more start, which finds a misplaced sensor's bearings. */
    private static final double WIDE = 5;

    private static final int ROUNDS = 3;
    private static final int PASSES = 3;

    /** Chosen: the standard deviations of a turn in radians, and of a displacement in baselines. */
    static final double TURN = 0.1;

    private static final double SHIFT = 0.03;

    /** Chosen: the share of the detections that is first taken for clutter. */
    private static final double FIRST_CLUTTER = 0.3;

    /** In radians: the noise where no bearings follow one another, and the least. */
    private static final double USUAL_NOISE = Math.toRadians(1);

    private static final double LEAST_NOISE = 2e-5;

    /** The quartile of the absolute second difference of unit Gaussian noise. */
    private static final double QUARTILE = 0.32 * Math.sqrt(6);

    /** The parameters that a scene of bearings has no use for; with one of them, it is tracked as any other. */
    private static final List<Key.Scene<?>> FOREIGN = List.of(Key.SCALES, Key.DAMPING, Key.DIFFUSION, Key.OUTLIERS);

    private BearingFit() {}

    public static boolean suits(SceneParameters given, FilterFamily family) {
        return family.isUsual() && FOREIGN.stream().noneMatch(parameter -> given.has(parameter));
    }

    /**
     * The likeliest targets in some looks, under the model that it has fitted to them. It works on copies of the looks.
     */
    static Triangulation of(BearingScene scene, SceneParameters given, Workers workers) {

        SceneParameters plain = guess(scene, given, 1);
        List<SceneParameters> starts = Stream.concat(
                        Stream.of(plain, guess(scene, given, WIDE)), BearingBiasGuess.turned(scene, plain))
                .distinct()
                .toList();
        return Collections.max(
                workers.map(starts.size(), 1, start -> {
                    BearingScene own = scene.copy();
                    own.use(starts.get(start));
                    return refined(new Triangulation(own));
                }),
                Comparator.comparingDouble(BearingFit::logLikelihood));
    }

    /**
     * Targets that were found under a poor model hold on to their bearings, so  they are looked for afresh, from
     * another time on.
     */
    static Triangulation refined(Triangulation start) {
        Triangulation best = start;
        for (int pass = 0; pass < PASSES; pass++) {
            Triangulation found = pass == 0 ? start : new Triangulation(best.scene.copy());
            for (int round = 0; round < ROUNDS; round++) {
                found.improve(Double.NEGATIVE_INFINITY, pass);
                estimate(found);
            }
            best = logLikelihood(found) > logLikelihood(best) ? found : best;
        }
        return best;
    }

    static double logLikelihood(Triangulation found) {
        double sum = found.score() - Offsets.SIGNIFICANT / 2 * (double) Offsets.count(found.scene.model());
        for (BearingScan look : found.scene.looks) {
            sum += IntStream.range(0, look.owners.length)
                    .mapToDouble(look::logClutter)
                    .sum();
            sum -= found.scene.model().get(look.name, Key.CLUTTER_DENSITY) * Angles.TURN;
        }
        return sum;
    }

    private static List<BearingScan> own(BearingScene scene, String name) {
        return scene.looks.stream().filter(look -> look.name.equals(name)).toList();
    }

    /** The given model, with guesses for the rest from the bearings' own steps. */
    static SceneParameters guess(BearingScene scene, SceneParameters given, double widening) {
        SceneParameters model = given;
        double period = 0;
        double step = 0;
        double noise = 0;
        for (String name : scene.names()) {
            List<BearingScan> own = own(scene, name);
            DoubleStream.Builder steps = DoubleStream.builder();
            DoubleStream.Builder bends = DoubleStream.builder();
            for (int k = 1; k + 1 < own.size(); k++) {
                for (Detection seen : own.get(k).scan.detections()) {
                    double before = nearest(own.get(k - 1), seen);
                    double after = nearest(own.get(k + 1), seen);
                    if (Double.isFinite(before + after)) {
                        steps.add(Math.abs(after));
                        bends.add(Math.abs(before + after));
                    }
                }
            }
            double[] all = bends.build().toArray();
            double sigma = widening
                    * (all.length < 4 ? USUAL_NOISE : Math.max(LEAST_NOISE, Numbers.quantile(all, 0.25) / QUARTILE));
            double count = own.stream().mapToInt(look -> look.owners.length).sum();
            model = model.assuming(name, Key.NOISE, sigma)
                    .assuming(name, Key.DETECTION_PROBABILITY, 0.8)
                    .assuming(name, Key.CLUTTER_DENSITY, (FIRST_CLUTTER * count + 1) / own.size() / Angles.TURN);
            period = Math.max(
                    period,
                    own.size() < 2 ? 0 : ScanNodesBuilder.interval(own.stream().mapToDouble(BearingScan::time)));
            step = Math.max(
                    step,
                    all.length == 0 ? sigma : Numbers.quantile(steps.build().toArray(), 0.4));
            noise = Math.max(noise, sigma / widening);
        }
        period = given.has(Key.PERIOD) ? given.period() : period > 0 ? period : 1;
        double span = scene.looks.get(scene.looks.size() - 1).time()
                - scene.looks.get(0).time();
        double speed = scene.isMonocular()
                ? 2 * scene.baseline / Math.max(span, period)
                : Math.max(step, noise) * scene.baseline / period;
        double change = scene.isMonocular() ? speed / 30 : noise * scene.baseline / period / 3;
        return model.assuming(Key.PERIOD, period)
                .assuming(Key.SPEED, speed + Float.MIN_NORMAL)
                .assuming(Key.PROCESS_NOISE, change * change / period);
    }

    /** The signed angle to the nearest bearing of another look. */
    private static double nearest(BearingScan look, Detection seen) {
        double nearest = Double.POSITIVE_INFINITY;
        for (Detection other : look.scan.detections()) {
            double way = Angles.wrap(other.value(0) - seen.value(0));
            nearest = Math.abs(way) < Math.abs(nearest) ? way : nearest;
        }
        return nearest;
    }

    /** One step of the fit to the present targets, which are then smoothed again. */
    static void estimate(Triangulation found) {
        BearingScene scene = found.scene;
        if (found.targets.isEmpty()) {
            return;
        }
        // Any two lines of sight cross, and bearings give no scale, so two sensors must be taken as they are.
        if (!scene.isMonocular() && scene.names().size() > 2) {
            Offsets offsets = new Offsets(scene.names(), scene.names().size() - 2)
                    .within(TURN, SHIFT * scene.baseline, scene.period());
            found.targets.forEach(target -> offsets.add(
                    target.course(),
                    i -> target.sights.get(i).look().name,
                    i -> target.sights.get(i).look().scan.sensor()));
            scene.use(offsets.fitted(scene.model()));
            found.targets.forEach(scene::fit);
        }
        SceneParameters model = scene.model();
        for (String name : scene.names()) {
            model = withSensor(model, name, found);
        }
        model = model.estimated(
                Key.PROCESS_NOISE,
                BatchSmoother.likeliestDensity(
                        found.targets.stream().map(BearingTrack::course).toList(), scene.density()));
        if (!scene.isMonocular()) {
            double squares = found.targets.stream()
                    .map(target -> target.at((target.start() + target.end()) / 2))
                    .mapToDouble(state -> {
                        int axes = state.dimension() / 2;
                        return IntStream.of(axes, axes + 1)
                                .mapToDouble(v -> state.mean(v) * state.mean(v) + state.covariance(v, v))
                                .sum();
                    })
                    .average()
                    .orElseThrow();
            model = model.estimated(Key.SPEED, Math.sqrt(squares) + Float.MIN_NORMAL);
        }
        scene.use(model);
        found.refit();
    }

    /** The noise is the residuals' squares over their degrees of freedom. */
    private static SceneParameters withSensor(SceneParameters model, String name, Triangulation found) {
        List<BearingScan> own = own(found.scene, name);
        double[] sigmas = model.each(name, Key.NOISE, own.get(0).sensor.model().dimension());
        double[] squares = Arrays.stream(sigmas).map(sigma -> sigma * sigma).toArray();
        double[] freedom = Numbers.filled(sigmas.length, 1);
        double hits = 0;
        double chances = 0;
        for (BearingTrack target : found.targets) {
            for (BearingScan look : found.scene.between(target.start(), target.end())) {
                int index = look.name.equals(name) ? target.indexIn(look) : -1;
                chances += look.name.equals(name) ? 1 : 0;
                if (index >= 0) {
                    hits++;
                    double[][] expected = look.expect(target.course().at(look.time()));
                    DMatrixRMaj noise = look.sensor.model(look.detection(index)).noise();
                    for (int i = 0; i < sigmas.length; i++) {
                        double residual = Angles.wrap(look.detection(index).value(i) - expected[0][i]);
                        squares[i] += Math.pow(sigmas[i] * residual, 2) / noise.get(i, i);
                        freedom[i] += Math.max(0, 1 - expected[1][i] / noise.get(i, i));
                    }
                }
            }
        }
        if (hits == 0) {
            return model;
        }
        Arrays.setAll(sigmas, i -> Math.max(LEAST_NOISE, Math.sqrt(squares[i] / freedom[i])));
        double unused = own.stream().mapToInt(look -> look.owners.length).sum() - hits;
        return model.estimated(name, Key.NOISE, sigmas)
                .estimated(name, Key.DETECTION_PROBABILITY, (hits + 1) / (chances + 2))
                .estimated(name, Key.CLUTTER_DENSITY, (unused + 1) / own.size() / Angles.TURN);
    }
}
