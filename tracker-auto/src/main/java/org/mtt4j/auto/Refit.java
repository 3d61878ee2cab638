package org.mtt4j.auto;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * One fit of a live tracker's model to a fixed sample, as a queue of short steps. The present model gets one more
 * round. Where the scene is young or unclear, fresh starts compete with it.
 */
final class Refit {
    /** Chosen: tracks are reported once they make the sample this much likelier than clutter alone, as a logarithm. */
    static final double EVIDENCE = 3;

    /** Chosen: what a fresh start must gain on the present model, which has seen more than this sample. */
    private static final double INERTIA = 5;

    private static final int FRESH_ROUNDS = 2;

    /** Chosen: a sample has at least this weight in the rates of birth and death, so that they follow a change. */
    private static final double LEAST_WEIGHT = 0.1;

    /** Chosen: more detections than these show by themselves that targets last. */
    static final int FEW = 300;

    /** Chosen: a crowd is cropped to about this many detections. */
    private static final int MOST_DETECTIONS = 1200;

    /** Measured, in filter steps per detection of the sample: linking it, and counting or scoring it. */
    static final double LINKING = 20;

    private static final double COUNTING = 3;

    /** The same for a part of the search along the motion's numbers. */
    private static final double SEARCHING = 10;

    /** Measured: a sweep costs this many times more from a start that takes clutter for targets. */
    private static final double DOUBTFUL = 4;

    private static final int SWEEP_PARTS = 12;

    /** A part of the fit, and its cost in filter steps, which is known when its turn comes. */
    private record Step(DoubleSupplier cost, Runnable work) {}

    /**
     * A model for a live tracker.
     *
     * @param model with values for each sensor of the sample
     * @param guess the start that it came from
     * @param foundTracks false while the scans look like clutter alone
     * @param fresh whether it came from another start than the present one
     */
    record Result(SceneParameters model, SceneParameters guess, boolean foundTracks, boolean fresh) {
        static void write(@Nullable Result fit, StateWriter out) {
            out.flag(fit != null);
            if (fit != null) {
                fit.model.write(out);
                fit.guess.write(out);
                out.flag(fit.foundTracks);
            }
        }

        static @Nullable Result read(StateReader in) {
            return in.flag() ? new Result(SceneParameters.read(in), SceneParameters.read(in), in.flag(), false) : null;
        }
    }

    final Scans whole;
    final @Nullable Result current;
    final double share;
    final boolean triesFresh;

    /** The steps that are done, and those that must be done again after a restore. */
    int done;

    int toRedo;

    private final SceneParameters given;
    private final FilterFamily family;

    /** The sensor against which the others are aligned. */
    private final String reference;

    private final Deque<Step> steps = new ArrayDeque<>();
    private Scans sample;
    private @Nullable HardEm best;
    private double bestScore = Double.NEGATIVE_INFINITY;
    private boolean bestIsFresh;
    private boolean improved;
    private boolean stale;

    /** The share is the sample's weight against all that the present model has seen. */
    Refit(
            Scans whole,
            SceneParameters given,
            FilterFamily family,
            String reference,
            @Nullable Result current,
            double share,
            boolean triesFresh) {
        this.whole = whole;
        this.given = given;
        this.family = family;
        this.reference = reference;
        this.current = current;
        this.share = share;
        this.triesFresh = triesFresh;
        sample = whole;
        add(0, this::plan);
    }

    /**
     * Does about this many filter steps, and at least one step of the fit. Returns a model if it has found a better
     * one.
     */
    Optional<Result> advance(double work) {
        for (; toRedo > 0; toRedo--) {
            steps.removeFirst().work.run();
        }
        improved = false;
        for (double spent = 0; !steps.isEmpty(); done++) {
            double cost = steps.getFirst().cost.getAsDouble();
            if (spent > 0 && spent + cost > work) {
                break;
            }
            spent += cost;
            steps.removeFirst().work.run();
        }
        return improved ? Optional.of(result(Objects.requireNonNull(best))) : Optional.empty();
    }

    boolean isDone() {
        return steps.isEmpty();
    }

    private void add(double cost, Runnable work) {
        steps.add(new Step(() -> cost * sample.count(), work));
    }

    private void plan() {
        if (current != null) {
            sample = whole.sample(MOST_DETECTIONS, current.model.period());
            compete(() -> aligned(widened(current.model)), current.guess, 0, 1, false, false);
        }
        add(0, () -> {
            if (best != null && sample.sources().size() == 1 && StalePositions.areCommon(best.tracks())) {
                HardEm plain = best;
                add(LINKING, () -> tryRepeats(plain));
            }
            if (triesFresh
                    || best == null
                    || current == null
                    || !current.foundTracks
                    || !best.isUsualFor(current.model)) {
                planFreshStarts();
            }
        });
    }

    /**
     * A sensor that is yet to be tuned has too wide a noise to show its offsets, so they are looked for in each fit.
     */
    private SceneParameters aligned(SceneParameters model) {
        return Registration.fitted(model, sample, family, reference);
    }

    /** A scene grows as its targets spread or speed up, and the top of the ladder must go on reaching across it. */
    private SceneParameters widened(SceneParameters model) {
        double[] scales = model.get(Key.SCALES);
        Source lead = sample.source(sample.all().size() - 1);
        Scans own = sample.of(lead::equals);
        if (scales.length < 3 || !family.isUsualLadder(given) || own.span() == 0) {
            return model;
        }
        TimingHypothesis reading = lead.reports(model)
                ? TimingHypothesis.ofReports(own, lead.reportInterval(model))
                : TimingHypothesis.ofScans(own).get(0);
        double kick = new FirstGuess(own, reading).widestKick();
        double top = kick * kick / Math.pow(model.period(), 3) / model.processNoise();
        double growth = top / scales[scales.length - 1];
        Arrays.setAll(scales, k -> scales[k] * Math.pow(growth, Math.pow(k / (scales.length - 1.0), 2)));
        return growth > 2 ? model.estimated(Key.SCALES, scales) : model;
    }

    private void tryRepeats(HardEm plain) {
        SceneParameters model = plain.model().estimated(sample.source(0).name(), Key.REPEATS, 1);
        stale = StalePositions.areMadeUp(new HardEm(sample, model, plain.guess(), family, Workers.ALONE).tracks());
        improved |= stale;
    }

    /** Other readings are tried for one sensor at a time: the one of the latest scan. */
    private void planFreshStarts() {
        Source source = sample.source(sample.all().size() - 1);
        Scans own = sample.of(source::equals);
        boolean clear = best != null && best.isClear();
        for (TimingHypothesis reading : TimingHypothesis.all(own, given, best == null || !best.linksScanToScan())) {
            for (FirstGuess.Start start :
                    List.of(FirstGuess.Start.CLUTTERED, FirstGuess.Start.OPEN, FirstGuess.Start.CLOSED)) {
                if (start == FirstGuess.Start.CLOSED ? own.count() < FEW : start == FirstGuess.Start.OPEN || !clear) {
                    SceneParameters guess = guess(sample, given, family, source, reading, start);
                    compete(
                            () -> guess,
                            guess,
                            reading.logTimes(),
                            FRESH_ROUNDS,
                            true,
                            start == FirstGuess.Start.OPEN && own.count() > FEW);
                }
            }
        }
    }

    /** A first guess with this reading of one sensor, and the plainest of each other one. */
    static SceneParameters guess(
            Scans sample,
            SceneParameters given,
            FilterFamily family,
            Source lead,
            TimingHypothesis reading,
            FirstGuess.Start start) {
        SceneParameters model = new FirstGuess(sample.of(lead::equals), reading).model(given, start);
        for (Source source : sample.sources()) {
            model = source.equals(lead) ? model : withSensor(model, given, sample.of(source::equals), start);
        }
        return family.adapted(model, given);
    }

    /** With a first guess for the sensor of these scans. */
    static SceneParameters withSensor(SceneParameters model, SceneParameters given, Scans own, FirstGuess.Start start) {
        TimingHypothesis reading = TimingHypothesis.all(own, given, false).get(0);
        double period = Math.max(model.has(Key.PERIOD) ? model.period() : 0, own.span() > 0 ? reading.period() : 0);
        return model.withSensorOf(
                        new FirstGuess(own, reading).model(given, start),
                        own.source(0).name())
                .estimated(Key.PERIOD, period);
    }

    private void compete(
            Supplier<SceneParameters> start,
            SceneParameters guess,
            double logTimes,
            int rounds,
            boolean fresh,
            boolean doubtful) {
        List<HardEm> run = new ArrayList<>();
        add(
                LINKING,
                () -> run.add(new HardEm(sample, start.get(), guess, family, Workers.ALONE).live(fresh ? 1 : share)));
        for (int round = 0; round < rounds; round++) {
            List<Runnable> sweep = new ArrayList<>();
            add(0, () -> sweep.addAll(run.get(0).partition().revision(SWEEP_PARTS)));
            for (int part = 0; part < SWEEP_PARTS; part++) {
                int own = part;
                steps.add(new Step(
                        () -> LINKING * sample.count() * (doubtful ? DOUBTFUL : 1) / SWEEP_PARTS,
                        () -> sweep.get(own).run()));
            }
            add(COUNTING, () -> run.get(0).fitCounts(!fresh));
            for (int part = 0; part < (fresh ? 1 : HardEm.PARTS); part++) {
                int own = part;
                steps.add(new Step(
                        () -> SEARCHING
                                * run.get(0).tracks().stream()
                                        .mapToInt(List::size)
                                        .sum(),
                        () -> run.get(0).fitMotion(!fresh, own, fresh ? 1 : HardEm.PARTS)));
            }
            add(COUNTING, () -> run.get(0).use(run.get(0).model()));
        }
        if (!fresh) {
            add(SEARCHING, () -> run.get(0).tryRicher());
        }
        // A fresh start that wins has the tracker link its window again.
        add(fresh ? SEARCHING : COUNTING, () -> {
            HardEm own = run.get(0);
            own.dropIdleFlow();
            double times = fresh ? logTimes : TimingHypothesis.logTimes(sample, own.model());
            double score = own.logLikelihoodOfStamps()
                    + times
                    + (fresh ? 0 : INERTIA * Math.min(1, sample.count() / (double) FEW));
            boolean isReports = own.partition().horizon().reports;
            if (best == null || (score > bestScore && (!isReports || own.gainOverClutter() > 0))) {
                best = own;
                bestScore = score;
                bestIsFresh = fresh;
                improved = true;
            }
        });
    }

    private Result result(HardEm run) {
        SceneParameters model = run.model();
        boolean found = run.showsTargets();
        if (current != null && !bestIsFresh) {
            model = averaged(model, current.model, "", Key.SURVIVAL);
            for (Source source : sample.sources()) {
                model = averaged(model, current.model, source.name(), Key.BIRTH_DENSITY);
            }
        }
        model = stale ? model.estimated(sample.source(0).name(), Key.REPEATS, 1) : model;
        double division = found ? Divisions.of(run.partition()).likeliestRate() : 0;
        model = division > 0 ? model.estimated(Key.DIVISION, division) : model;
        model = sample.sources().size() > 1 ? SensorReach.withReaches(model, sample) : model;
        return new Result(model, run.guess(), found, bestIsFresh);
    }

    /** Births and deaths are too rare for one sample to tell their rates. */
    private SceneParameters averaged(
            SceneParameters now, SceneParameters before, String sensor, Key<Double> parameter) {
        double fitted = now.get(sensor, parameter);
        double weight = Math.max(share, LEAST_WEIGHT);
        return now.estimated(
                sensor,
                parameter,
                weight * fitted
                        + (1 - weight) * (before.has(sensor, parameter) ? before.get(sensor, parameter) : fitted));
    }
}
