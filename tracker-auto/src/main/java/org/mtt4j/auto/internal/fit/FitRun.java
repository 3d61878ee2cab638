package org.mtt4j.auto.internal.fit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.lineage.DivisionFit;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.registration.Registration;
import org.mtt4j.auto.internal.registration.SensorReach;
import org.mtt4j.core.internal.Workers;

/**
 * One fit of a model to fixed scans, offline or live. A present model is refined; fresh starts compete with it; and the
 * best of those, one for each sensor, are joined and refined in turn. One objective decides, the likelihood of the
 * whole scene. The work can be spread over many calls, and is counted, not timed. Not thread-safe.
 */
public final class FitRun {
    /** Chosen: what a fresh start must gain on the present model, which has seen more than this sample. */
    private static final double INERTIA = 5;

    /** Chosen: a sample has at least this weight in the rates of birth and death, so that they follow a change. */
    private static final double LEAST_WEIGHT = 0.1;

    /** Chosen: where the starts find clear tracks, the first round of the refinement takes only so many detections. */
    private static final int CLEAR_SAMPLE = 800;

    /** Chosen: the most rounds of a start that no sensor has been tracked for alone. */
    private static final int ROUNDS_WITHOUT_PLACES = 3;

    /**
     * What stays the same through a fit.
     *
     * @param given what the caller knows
     * @param reference the sensor against which the others are aligned
     */
    public record Setup(FitPlan plan, SceneParameters given, FilterFamily family, String reference, Workers workers) {
        /** Starts use the default motion, and run side by side on one thread each. */
        Setup forStarts() {
            return new Setup(plan, given, family.asUsual(), reference, Workers.ALONE);
        }

        Setup with(FitPlan other) {
            return new Setup(other, given, family, reference, workers);
        }
    }

    /**
     * What is fitted.
     *
     * @param scans at least one
     * @param present the model so far, if there is one
     * @param links those that a live tracker has made among the latest scans, if any
     * @param share the weight of these scans against all that the present model has seen
     * @param triesFresh whether fresh starts are tried even if the scans are as the present model expects, unless its
     *     tracks are clear
     */
    public record Input(
            Scans scans, @Nullable FitResult present, List<int[]> links, double share, boolean triesFresh) {}

    final Input input;
    final Setup setup;
    private final Scans scans;
    private final Deque<Supplier<List<Candidate>>> stages = new ArrayDeque<>();
    private final Deque<Candidate> running = new ArrayDeque<>();
    private final List<StartSearch> searches = new ArrayList<>();

    /** The sensors whose exact repeats were tried as stale positions, and those for which they are. */
    private final Set<String> triedRepeats = new HashSet<>();

    private final List<String> staleSensors = new ArrayList<>();

    private @Nullable Candidate present;
    private @Nullable Candidate joined;
    private List<Object> lastAnswer = List.of();

    /** The filter steps so far, and those that a restored fit must do again before it goes on. */
    double spent;

    double toRedo;

    public FitRun(Setup setup, Input input) {
        this.setup = setup;
        this.input = input;
        scans = input.present == null || input.scans.count() < 2 * setup.plan.sample
                ? input.scans
                : input.scans.sample(setup.plan.sample, input.present.model().period());
        stages.addAll(List.of(this::refinePresent, this::searchStarts));
    }

    /**
     * Does about this many filter steps, and at least one step of the fit. Returns a model if it has found a better
     * one.
     */
    public Optional<FitResult> advance(double work) {
        if (toRedo > 0) {
            workUntil(toRedo);
            answer();
            toRedo = 0;
        }
        workUntil(spent + work);
        return answer();
    }

    boolean isDone() {
        return stages.isEmpty() && running.isEmpty();
    }

    /** Without a limit, candidates run side by side. */
    private void workUntil(double limit) {
        while (!isDone() && spent < limit) {
            if (running.isEmpty()) {
                running.addAll(stages.removeFirst().get());
            } else if (limit == Double.POSITIVE_INFINITY) {
                List<Candidate> all = List.copyOf(running);
                setup.workers.map(all.size(), 1, i -> all.get(i).finished());
                running.clear();
            } else {
                spent += running.getFirst().step();
                if (running.getFirst().isDone()) {
                    running.removeFirst();
                }
            }
        }
    }

    private List<Candidate> refinePresent() {
        FitResult before = input.present;
        if (before == null) {
            return List.of();
        }
        // A sensor that is yet to be tuned has too wide a noise to show its offsets, so they are looked for in each
        // fit.
        Candidate refined = new Candidate(
                        scans,
                        () -> new HardEm(
                                scans,
                                Registration.fitted(widened(before.model()), scans, setup.family, setup.reference),
                                before.guess(),
                                setup,
                                input.share),
                        scans.equals(input.scans) && scans.count() >= setup.plan.linkedAnew ? input.links : List.of())
                .continued();
        present = refined;
        stages.addFirst(() -> tryRepeats(scans, refined.em()));
        return List.of(refined);
    }

    /** A scene grows as its targets spread or speed up, and the top of the ladder must go on reaching across it. */
    private SceneParameters widened(SceneParameters model) {
        double[] scales = model.get(Key.SCALES);
        Source lead = scans.lastSource();
        Scans own = scans.of(lead);
        if (scales.length < 3 || !lead.locates() || !setup.family.isUsualLadder(setup.given) || own.span() == 0) {
            return model;
        }
        TimingHypothesis timing = lead.reports(model)
                ? TimingHypothesis.ofReports(own, lead.reportInterval(model))
                : TimingHypothesis.ofScans(own).get(0);
        double step = new FirstGuess(own, timing).widestStep();
        double top = step * step / Math.pow(model.period(), 3) / model.processNoise();
        double growth = top / scales[scales.length - 1];
        Arrays.setAll(scales, k -> scales[k] * Math.pow(growth, Math.pow(k / (scales.length - 1.0), 2)));
        return growth > 2 && Double.isFinite(growth) ? model.estimated(Key.SCALES, scales) : model;
    }

    private List<Candidate> tryRepeats(Scans own, HardEm plain) {
        String name = own.source(0).name();
        if (own.sources().size() > 1
                || setup.given.isGiven(name, Key.REPEATS)
                || own.source(0).reports(plain.model())
                || triedRepeats.contains(name)
                || !StalePositions.areCommon(plain.tracks())) {
            return List.of();
        }
        Scans sample = input.present == null
                ? own.sample(setup.plan.sample, plain.model().period())
                : own;
        Candidate stale = new Candidate(
                sample,
                () -> new HardEm(sample, plain.model().estimated(name, Key.REPEATS, 1), plain.guess(), plain.setup, 1));
        triedRepeats.add(name);
        stages.addFirst(() -> {
            if (StalePositions.areMadeUp(stale.em().tracks())) {
                staleSensors.add(name);
            }
            return List.of();
        });
        return List.of(stale);
    }

    private SceneParameters withStale(SceneParameters start) {
        SceneParameters model = start;
        for (String name : staleSensors) {
            model = model.estimated(name, Key.REPEATS, 1);
        }
        return model;
    }

    private List<Candidate> searchStarts() {
        HardEm known = present == null ? null : present.em();
        if (present != null
                && known != null
                && input.present != null
                && (!present.isScored()
                        || (!input.triesFresh
                                && input.present.foundTracks()
                                && known.isUsualFor(input.present.model())))) {
            return List.of();
        }
        // A live sample is too short for each of several sensors to show its targets alone.
        // Nor does a sensor that fixes no position show any.
        List<Scans> alone =
                scans.sources().stream().filter(Source::locates).map(scans::of).toList();
        for (Scans own : setup.plan.live() && !alone.isEmpty() ? List.of(scans) : alone) {
            StartSearch search = new StartSearch(own, setup, scans.sources().size(), known);
            searches.add(search);
            stages.addAll(search.stages());
            stages.add(() -> tryRepeats(own, search.winner()));
        }
        stages.add(this::refineStarts);
        return List.of();
    }

    /** A live start with the usual ladder is a model of the whole scene, which later fits will refine. */
    private boolean takesStartsAsTheyAre() {
        return setup.plan.live() && !searches.isEmpty() && setup.family.isUsualLadder(setup.given);
    }

    /** The motion comes from the sensor whose tracks are clearest, and the period from the slowest. */
    private List<Candidate> refineStarts() {
        if (takesStartsAsTheyAre()) {
            return List.of();
        }
        if (searches.isEmpty()) {
            return startsWithoutPlaces();
        }
        List<HardEm> starts = searches.stream().map(StartSearch::winner).toList();
        HardEm clearest = Collections.max(starts, Comparator.comparingDouble(HardEm::gainOverClutter));
        SceneParameters model = clearest.model();
        SceneParameters guess = clearest.guess();
        double period = 0;
        for (Source source : scans.sources()) {
            HardEm own = starts.stream()
                    .filter(one -> one.hasSensor(source.name()))
                    .findFirst()
                    .orElse(null);
            SceneParameters fitted = own == null
                    ? FirstGuess.withSensor(model, setup.given, scans.of(source), FirstGuess.Start.OPEN)
                    : own.model();
            model = model.withSensorOf(fitted, source.name());
            guess = guess.withSensorOf(own == null ? fitted : own.guess(), source.name());
            period = Math.max(period, fitted.period());
        }
        SceneParameters start = withStale(model.estimated(Key.PERIOD, period));
        SceneParameters limits = guess;
        Scans whole = input.present == null ? scans.sample(setup.plan.sample, start.period()) : scans;
        boolean plain = !setup.plan.live()
                && scans.sources().size() == 1
                && clearest.isClear()
                && !scans.source(0).reports(start)
                && whole.all().stream().noneMatch(FitPlan::isRich);
        Scans part = plain ? whole.sample(CLEAR_SAMPLE, start.period()) : whole;
        Setup own = part.equals(whole) && !setup.plan.live() ? setup.with(FitPlan.OFFLINE_THOROUGH) : setup;
        double share = (part.count() + 1.0) / (whole.count() + 1);
        Candidate first = new Candidate(
                        part, () -> HardEm.fromUsualLadder(part, aligned(start, part), limits, own, share))
                .refined(own.plan.rounds, own.plan.live());
        joined = first;
        if (!part.equals(whole)) {
            stages.add(() -> refineOn(whole, first.em()));
        }
        if (!setup.plan.live()) {
            stages.add(() -> goOnWith(FurtherStarts::withoutGaps, whole));
            stages.add(() -> goOnWith(FurtherStarts::withLineage, whole));
        }
        return List.of(first);
    }

    /**
     * Where no sensor fixes a position, the start comes from the values alone. A misaligned sensor misses the others'
     * crossings, so if one sensor has little part in the tracks, a start with a wider noise competes. So does one with
     * longer steps, if the targets prove to be far away.
     */
    private List<Candidate> startsWithoutPlaces() {
        TimingHypothesis timing = TimingHypothesis.ofScansOrGiven(scans.of(scans.lastSource()), setup.given)
                .get(0);
        SceneParameters guess = FirstGuess.of(scans, timing, setup.given, FirstGuess.Start.OPEN);
        Scans sample = scans.sample(setup.plan.sample, guess.period());
        BiFunction<SceneParameters, SceneParameters, Candidate> from =
                (start, limits) -> new Candidate(sample, () -> HardEm.fromUsualLadder(sample, start, limits, setup, 1))
                        .refined(ROUNDS_WITHOUT_PLACES, true);
        Candidate plain = from.apply(guess, guess);
        joined = plain;
        stages.add(() -> {
            List<Candidate> rivals = new ArrayList<>();
            if (!plain.em().hasEvenSensors()) {
                rivals.add(from.apply(FirstGuess.withWiderNoise(guess, sample), guess));
            }
            double farther = plain.em().showsTargets()
                    ? FirstGuess.distanceFactor(plain.em().tracks(), sample)
                    : 1;
            if (farther > 1) {
                SceneParameters far = FirstGuess.withLongerSteps(guess, farther);
                rivals.add(from.apply(far, far));
            }
            stages.add(() -> {
                joined = rivals.stream().reduce(plain, (best, rival) -> rival.score() > best.score() ? rival : best);
                return List.of();
            });
            return rivals;
        });
        return List.of(plain);
    }

    /** Births, deaths and hiding are rare, so they are counted on the whole sample. */
    private List<Candidate> refineOn(Scans whole, HardEm first) {
        joined = new Candidate(whole, () -> new HardEm(whole, first.model(), first.guess(), setup, 1))
                .refined(setup.plan.rounds, false);
        return List.of(joined);
    }

    /** Offline, where a further start can be run to its end at once. */
    private List<Candidate> goOnWith(BiFunction<Candidate, Scans, Candidate> further, Scans whole) {
        joined = further.apply(Objects.requireNonNull(joined), whole);
        return List.of();
    }

    private SceneParameters aligned(SceneParameters model, Scans sample) {
        return scans.sources().size() == 1
                ? model
                : SensorReach.amongSeveral(
                        Registration.fitted(model, sample, setup.family.asUsual(), setup.reference), scans);
    }

    /** The best model so far, unless it has been given out already. */
    private Optional<FitResult> answer() {
        Candidate fresh = takesStartsAsTheyAre() ? searches.get(0).leader() : joined;
        Candidate best = present != null && present.isDone() ? present : null;
        double inertia = INERTIA * Math.min(1, scans.count() / (double) StartSearch.FEW);
        if (fresh != null && fresh.isDone() && (best == null || fresh.score() > best.score() + inertia)) {
            best = fresh;
        }
        List<Object> before = lastAnswer;
        lastAnswer = best == null ? before : List.of(best, staleSensors.size());
        return best == null || lastAnswer.equals(before)
                ? Optional.empty()
                : Optional.of(result(best.em(), !best.equals(present)));
    }

    private FitResult result(HardEm em, boolean fresh) {
        boolean found = setup.plan.live() ? em.showsTargets() : em.foundTracks();
        SceneParameters model = withStale(em.modelWithoutIdleFlow());
        if (found && setup.plan.live()) {
            // A rate of zero tells the Learner to forget the law, which it would otherwise carry over.
            model = input.present != null
                            && DivisionFit.isDisproved(
                                    input.present.model(), setup.family, em.partition(), em::undivided)
                    ? model.estimated(Key.DIVISION, 0)
                    : DivisionFit.started(model, em.partition(), setup.family, true);
        }
        if (!setup.plan.live()) {
            model = found ? em.motion.inPlainUnits(model, em.tracks()) : Estimates.withoutEvidence(model);
        } else if (scans.sources().size() > 1) {
            model = SensorReach.withReaches(model, scans);
        }
        if (!fresh && input.present != null) {
            model = averaged(model, input.present.model(), "", Key.SURVIVAL);
            for (Source source : scans.sources()) {
                model = averaged(model, input.present.model(), source.name(), Key.BIRTH_DENSITY);
            }
        }
        return new FitResult(model, em.guess(), found, fresh, em.motion.shareOfTopLevels(1));
    }

    /** Births and deaths are too rare for one sample to tell their rates. */
    private SceneParameters averaged(SceneParameters now, SceneParameters before, String sensor, Key<Double> rate) {
        double weight = before.has(sensor, rate) ? Math.max(input.share, LEAST_WEIGHT) : 1;
        return now.estimated(sensor, rate, weight * now.get(sensor, rate) + (1 - weight) * before.get(sensor, rate));
    }

    /** Whether the present model's tracks were so clear that no start competed. */
    boolean isBeyondDoubt() {
        return present != null && present.isDone() && !present.isScored();
    }

    /**
     * Whether the present model has beaten the starts on many detections of few looks, which a few more hardly change.
     */
    boolean hasHeldOnFewLooks() {
        return present != null
                && lastAnswer.contains(present)
                && scans.count() >= StartSearch.FEW
                && scans.span() < Scans.LEAST_LOOKS * present.em().model().period();
    }

    /** Whether positions repeat exactly, so that they were tried as stale ones. */
    boolean hasSeenRepeats() {
        return !triedRepeats.isEmpty();
    }

    /**
     * Whether the present model has held, with clear tracks from sensors that fix no position, whose fits cost the
     * most.
     */
    boolean hasClearCrossings() {
        return present != null
                && lastAnswer.contains(present)
                && scans.sources().stream().noneMatch(Source::locates)
                && present.em().isClear();
    }
}
