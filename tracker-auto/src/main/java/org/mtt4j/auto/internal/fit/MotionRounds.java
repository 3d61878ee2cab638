package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Rounding;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.Numbers;

/** Which numbers of the motion a round of {@link HardEm} fits, and on which of the tracks' detections. */
final class MotionRounds {
    /** What a round fits. */
    enum Depth {
        /** The speed, the switching and the noise. */
        PLAIN,
        /** All numbers that the model has. */
        ALL,
        /** The same, after the flow and outliers have been tried. */
        RICHER
    }

    /**
     * Chosen: the detections in a stretch of a long track, those that a plain round searches, and those on which
     * switches are counted.
     */
    private static final int STRETCH = 50;

    private static final int PLAIN_SEARCHED = 300;
    private static final int COUNTED = 2000;

    /**
     * Chosen: the speed shows only where a stretch starts, so it is fitted on short ones, with so many detections in
     * all.
     */
    private static final int SHORT_STRETCH = 8;

    private static final int SHORT_SEARCHED = 240;

    /** Chosen: the share of outliers and the flow that are tried first. */
    private static final double FIRST_OUTLIERS = 0.02;

    private static final double FIRST_FLOW = 0.4;

    /** Chosen: the steps that fit another family of motions to the tracks of the usual one. */
    private static final int ADAPTING = 5;

    /** Chosen: the factor by which the model's speed may pass the tracks' own. */
    private static final double TOO_FAST = 3;

    /**
     * Chosen: the lead in log likelihood per detection that a fresh start does not make up for after its first pass.
     */
    private static final double HOPELESS = 0.25;

    private final FitRun.Setup setup;
    private final List<Source> sources;
    private final SceneParameters guess;
    private final List<double[]> leastNoise = new ArrayList<>();

    /** The share of the tracks' detections that each mode made. */
    private double[] occupancy = {};

    /** Takes each sensor's detections, and the guess that sets the limits of the search. */
    MotionRounds(FitRun.Setup setup, List<Source> sources, List<List<Detection>> detections, SceneParameters guess) {
        this.setup = setup;
        this.sources = sources;
        this.guess = guess;
        sources.forEach(source -> leastNoise.add(Rounding.leastNoise(detections.get(source.slot()), source)));
    }

    /** The steps of one round, the last of which hands over the model. They add further steps to the agenda. */
    List<Runnable> round(
            SceneParameters start,
            List<List<Node>> tracks,
            Depth depth,
            Agenda agenda,
            Consumer<SceneParameters> done) {
        if (tracks.isEmpty()) {
            return List.of();
        }
        boolean plain = depth == Depth.PLAIN;

        // Where several sensors' detections fix one position, it takes so many more to show a speed.
        int perPosition = sources.stream().anyMatch(Source::locates) ? 1 : 2 * sources.size();
        Stretches starts = stretches(tracks, SHORT_SEARCHED, perPosition * SHORT_STRETCH);
        Stretches searched = stretches(tracks, plain ? PLAIN_SEARCHED : setup.plan().searched, STRETCH);
        double[] own = SmoothStart.speeds(starts.all, Geometry.of(sources.get(0).model()));
        MotionFit speed = new MotionFit(withoutExcessSpeed(start, own), starts, agenda);
        MotionFit fit = new MotionFit(start, searched, agenda);
        List<Runnable> steps = new ArrayList<>(speed.search(coordinates(speed.model, Key.SPEED::equals, starts), 1));
        steps.add(() -> fit.model = withoutExcessSpeed(speed.model, own));
        if (start.has(Key.SCALES) && !start.isGiven(Key.SWITCHING)) {
            Stretches counted = stretches(tracks, COUNTED, STRETCH);
            for (int pass = 0; pass < (plain ? 1 : setup.plan().switchingPasses); pass++) {
                steps.addAll(fit.switching(counted));
            }
            steps.add(() -> occupancy = fit.occupancy);
        }
        if (depth == Depth.RICHER && start.has(Key.SCALES) && searched.size >= Coordinates.FEW) {
            if (sources.stream().anyMatch(source -> !source.reports(start))
                    && sources.stream().allMatch(Source::locates)) {
                steps.add(() -> fit.tryWith(Key.FLOW, FIRST_FLOW));
            }
            steps.add(() -> fit.tryWith(Key.OUTLIERS, FIRST_OUTLIERS, FilterFamily.USUAL_OUTLIER));
        }
        Predicate<Key<?>> wanted = key -> plain ? key.equals(Key.NOISE) : searched.areWhole || !key.equals(Key.SPEED);
        int searches = setup.plan().searches;
        steps.add(() -> agenda.next(fit.search(coordinates(fit.model, wanted, searched), searches)));
        if (!plain && !start.isGiven(Key.SWITCHING)) {
            steps.add(() -> SmoothStart.of(fit.model, searched.all, own[0], sources)
                    .ifPresent(fresh ->
                            agenda.next(compete(fit, new MotionFit(fresh, searched, agenda), searched, agenda))));
        }
        steps.add(() -> done.accept(fit.model));
        return steps;
    }

    /** The steps that fit a fresh start for as long as it may win, and take it if it does. */
    private List<Runnable> compete(MotionFit present, MotionFit fresh, Stretches searched, Agenda agenda) {
        boolean ladder = fresh.model.has(Key.SCALES);
        List<Runnable> steps = new ArrayList<>(ladder ? fresh.switching(searched) : List.of());
        steps.add(() -> {
            if (!ladder) {
                // One filter has no lower level to switch to, so its process noise must come down by steps.
                agenda.next(fresh.search(coordinates(fresh.model, key -> !key.equals(Key.SPEED), searched), ADAPTING));
            } else if (present.lead(fresh) < HOPELESS) {
                List<Runnable> more = new ArrayList<>(fresh.switching(searched));
                more.addAll(fresh.search(coordinates(fresh.model, key -> !key.equals(Key.SPEED), searched), 1));
                agenda.next(more);
            }
        });
        steps.add(() -> {
            if (present.lead(fresh) < 0) {
                present.model = fresh.model;
                occupancy = fresh.occupancy;
            }
        });
        return steps;
    }

    /**
     * A speed that is far too high gives no start to the modes that keep their velocity. They then lose their weight,
     * and no search would find the speed again. False links suggest such a speed too. So it is brought down to the
     * tracks' own.
     */
    private SceneParameters withoutExcessSpeed(SceneParameters model, double[] own) {
        // Without positions, the tracks' own speed is only what the model has let the filter find.
        if (!sources.get(0).kind().isMetric() || sources.stream().noneMatch(Source::locates)) {
            return model;
        }
        double[] speeds = model.each(Key.SPEED, own.length);
        double[] limited = speeds.clone();
        Arrays.setAll(limited, axis -> own[axis] > 0 && speeds[axis] > TOO_FAST * own[axis] ? own[axis] : speeds[axis]);
        return Arrays.equals(limited, speeds) ? model : model.estimated(Key.SPEED, limited);
    }

    private Stretches stretches(List<List<Node>> tracks, int most, int longest) {
        return new Stretches(tracks, most, longest, setup, sources);
    }

    private List<MotionFit.Coordinate> coordinates(
            SceneParameters model, Predicate<Key<?>> wanted, Stretches searched) {
        return new Coordinates(model, guess, setup.family(), sources, leastNoise, searched.size)
                .all().stream().filter(one -> wanted.test(one.parameter())).toList();
    }

    /** A model of this family, fitted to the tracks of another. */
    SceneParameters adapted(SceneParameters start, List<List<Node>> tracks) {
        List<SceneParameters> models = new ArrayList<>(List.of(start));
        Agenda agenda = new Agenda();
        for (int round = 0; round < ADAPTING; round++) {
            agenda.next(round(models.get(models.size() - 1), tracks, Depth.ALL, agenda, models::add));
            agenda.finish();
        }
        return models.get(models.size() - 1);
    }

    /** The share of the tracks' detections that so many of the highest noise levels made. */
    double shareOfTopLevels(int top) {
        int levels = occupancy.length / 2;
        double wide = 0;
        for (int k = Math.max(0, levels - top); k < levels; k++) {
            wide += occupancy[k] + occupancy[levels + k];
        }
        return wide;
    }

    /**
     * The same ladder in units of the process noise that fits the tracks best on its own, the figure that people know.
     */
    SceneParameters inPlainUnits(SceneParameters fitted, List<List<Node>> tracks) {
        SceneParameters typical = Estimates.withTypicalLevel(fitted);
        if (typical.equals(fitted)
                || setup.family().isScaled()
                || !sources.get(0).kind().isMetric()) {
            return typical;
        }
        SceneParameters plain = typical.without(Key.SCALES, Key.SWITCHING, Key.DAMPING, Key.DIFFUSION);
        double[] all = Numbers.filled(sources.get(0).model().axes(), 1);
        MotionFit.Coordinate density =
                new MotionFit.Coordinate("", Key.PROCESS_NOISE, all, 1, Double.MIN_NORMAL, Double.MAX_VALUE);
        // A track's first and last links are the likeliest to be false, and one false link would dominate.
        List<List<Node>> inner = tracks.stream()
                .map(track -> track.size() > 6 ? track.subList(2, track.size() - 2) : track)
                .toList();
        Agenda agenda = new Agenda();
        MotionFit fit = new MotionFit(plain, stretches(inner, FitPlan.OFFLINE_THOROUGH.searched, 2 * STRETCH), agenda);
        for (int step = 0; step < ADAPTING; step++) {
            SceneParameters before = fit.model;
            agenda.next(fit.search(List.of(density), 1));
            agenda.finish();
            if (fit.model.equals(before)) {
                break;
            }
        }
        return Estimates.rescaled(typical, fit.model.processNoise() / plain.processNoise());
    }
}
