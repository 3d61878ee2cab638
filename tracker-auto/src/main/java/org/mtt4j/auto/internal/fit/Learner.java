package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.search.SavedWindow;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Fits a live tracker's model to its recent scans, again and again, in steps that are spread over the scans. The work
 * is counted and not timed, so every run gives the same models. Not thread-safe.
 */
public final class Learner {

    /** Chosen: the most scans that a fit is given. */
    private static final int MOST_SCANS = 3000;

    /** Chosen: the filter steps that a scan may spend on learning, per detection and at least. */
    private static final double WORK_PER_DETECTION = 25;

    private static final double LEAST_WORK = 1500;

    /** Chosen: the factor on that work while the scene is young, and again under the thorough plan. */
    private static final double HASTE = 2;

    /** Chosen: a model rests for at most so many samples, unless the scene changes. */
    private static final double SAMPLES_BETWEEN_FITS = 20;

    /** Chosen, in samples: the time for which a scene is young. */
    private static final double YOUTH = 2;

    /** Measured: the filter steps that link one detection under a first guess. */
    private static final double LINKING = 6;

    /** Chosen: so few detections in a scan say little, and leave the time for a thorough fit. */
    private static final int FEW_TARGETS = 3;

    /** Chosen: the looks after the first that a sensor which fixes no position needs to show its noise. */
    private static final int LEAST_ROUNDS = 4;

    /** Chosen: the detections at times of their own that it needs to show how often a target reports. */
    private static final int LEAST_SINGLES = 16;

    private final FilterFamily family;

    /** The scans that the next fit is given, and their detections. */
    public final List<NamedScan> scans = new ArrayList<>();

    private int kept;
    private FitPlan plan = FitPlan.LIVE;

    /** The detections since the start or the last change of the scene. */
    private double seen;

    /** The value of that count at which the next fit begins. It moves on only when that fit is done. */
    private double due;

    private final ChangeDetector change = new ChangeDetector();
    private @Nullable FitRun running;

    /** The present model; none until there are two times to take its scales from. */
    @Nullable
    public FitResult fit;

    /** Whether a law of division has been withdrawn, and none adopted since. It is not saved. */
    public boolean hasWithdrawnDivisions;

    public Learner(FilterFamily family) {
        this.family = family;
        // Divisions are rare, and show only in a large sample.
        plan = family.lineage() ? FitPlan.LIVE_THOROUGH : plan;
    }

    public Scans recent() {
        return new Scans(scans);
    }

    /** The scans that it holds, those of a fit under way too. */
    public Stream<NamedScan> kept() {
        return Stream.concat(running == null ? Stream.empty() : running.input.scans().named().stream(), scans.stream())
                .distinct();
    }

    /** The model's, or infinite while there is none. */
    public double period() {
        return fit == null ? Double.POSITIVE_INFINITY : fit.model().period();
    }

    public void add(NamedScan scan) {
        if (FitPlan.isRich(scan.scan())
                || (!scans.isEmpty() && !scans.get(0).name().equals(scan.name()))) {
            plan = FitPlan.LIVE_THOROUGH;
        }
        scans.add(scan);
        kept += scan.size();
        seen += scan.size();
        forget(plan.sample, scan.time() - Scans.LEAST_LOOKS * period());
    }

    /** Forgets the oldest scans down to this many detections, but none from this time on. */
    private void forget(int keep, double before) {
        int count = 0;
        while (scans.size() - count > MOST_SCANS
                || (kept - scans.get(count).size() >= keep && scans.get(count).time() < before)) {
            kept -= scans.get(count++).size();
        }
        scans.subList(0, count).clear();
    }

    /** Takes the layers of the last scan. If the scene has changed, the older scans are forgotten and a fit is due. */
    public void detectChange(List<ScanNodes> newest) {
        double time = scans.get(scans.size() - 1).time();
        if (change.add(newest, time, period())) {
            if (seen > kept) {
                forget(0, time - Scans.LEAST_LOOKS * period());
                seen = 0;
                running = null;
            }
            due = 0;
        }
    }

    /**
     * A first model. It is guessed anew at each scan until it finds tracks, while one scan's work can link all scans.
     */
    public Optional<FitResult> guess(SceneParameters given, boolean complete) {
        if (fit != null && (fit.foundTracks() || seen != kept || kept * LINKING > budget())) {
            return Optional.empty();
        }
        Scans recent = recent();
        Source lead = recent.lastSource();
        Scans own = recent.of(lead);
        if (own.revisit().orElse(0) == Double.POSITIVE_INFINITY && !given.has(Key.PERIOD)) {
            return Optional.empty();
        }
        if (complete && (own.span() > 0 || lead.reports(given) || given.has(Key.PERIOD))) {
            return Optional.of(FitResult.of(recent.withPeriod(given), true));
        }
        if (own.span() == 0 || own.count() < 2) {
            return Optional.empty();
        }
        TimingHypothesis timing = TimingHypothesis.ofScansOrGiven(own, given).get(0);
        if (!lead.locates()
                && (own.span() < LEAST_ROUNDS * timing.period()
                        || (own.count() < LEAST_SINGLES
                                && own.count() == own.all().size()))) {
            return Optional.empty();
        }
        SceneParameters guess = family.adapted(FirstGuess.of(recent, timing, given, FirstGuess.Start.OPEN), given);
        HardEm first = new HardEm(recent, guess, guess, setup(plan, given, lead.name()), 1);
        first.partition().linked();
        first.fitCounts(false);
        first.rescoring().forEach(Runnable::run);
        boolean found = first.showsTargets();
        if (fit != null && !(found && first.isClear())) {
            return Optional.empty();
        }
        restart();
        return Optional.of(
                FitResult.of(found ? FirstGuess.withClutter(guess, recent, first.shareUnexplained()) : guess, found));
    }

    private double budget() {
        return (plan == FitPlan.LIVE ? 1 : HASTE)
                * Math.max(
                        LEAST_WORK,
                        WORK_PER_DETECTION * scans.get(scans.size() - 1).size());
    }

    private FitRun.Setup setup(FitPlan used, SceneParameters given, String reference) {
        return new FitRun.Setup(used, given, family, reference, Workers.ALONE);
    }

    /** Makes a result the present model. A sensor that was not in its sample keeps the values that it had. */
    public FitResult accept(FitResult result) {
        SceneParameters model = result.model();
        SceneParameters guess = result.guess();
        FitResult before = fit == null ? result : fit;
        for (String name : before.model().sensors()) {
            if (!model.has(name, Key.BIRTH_DENSITY)) {
                model = model.withSensorOf(before.model(), name);
                guess = guess.withSensorOf(before.guess(), name);
            }
        }
        // A fresh start knows nothing of the features and the divisions.
        for (Key.Scene<?> key : List.of(Key.FEATURE_LAWS, Key.DIVISION, Key.DAUGHTERS)) {
            SceneParameters.Value known = before.model().value(null, key);
            model = known == null || model.has(key) ? model : model.estimated(key, known.numbers());
        }
        // A fit that has disproved the divisions says so by a rate of zero. They are then as unknown as at the start.
        if (model.isEstimated(Key.DIVISION) && model.get(Key.DIVISION) == 0) {
            model = model.without(Key.DIVISION, Key.DAUGHTERS);
            hasWithdrawnDivisions = true;
        }
        hasWithdrawnDivisions &= !model.has(Key.DAUGHTERS);
        if (model.sensors().stream().anyMatch(name -> result.model().get(name, Key.REPORT_INTERVAL) > 0)) {
            plan = FitPlan.LIVE_THOROUGH;
        }
        fit = new FitResult(model, guess, result.foundTracks() || (before.foundTracks() && !result.fresh()), false, 0);
        return fit;
    }

    /** Begins a new fit at the next scan. */
    public void restart() {
        running = null;
        due = 0;
    }

    /**
     * Spends one scan's share of work, on the links that the window has made. Returns a better model, if it has found
     * one.
     */
    public Optional<FitResult> work(SceneParameters given, String reference, Window window) {
        FitRun run = running;
        window.keepLinks(scans.size());
        if (run == null) {
            if (seen < due) {
                return Optional.empty();
            }
            due = seen;
            double share = Math.min(1, (kept + 1) / (seen + 1));
            List<int[]> links = window.hasUsableLinks() ? window.links() : List.of();
            run = new FitRun(
                    setup(kept <= FEW_TARGETS * scans.size() ? FitPlan.LIVE_THOROUGH : plan, given, reference),
                    new FitRun.Input(recent(), fit, links, share, isYoung()));
        }
        Optional<FitResult> result = run.advance(budget() * (isYoung() ? HASTE : 1));
        if (run.isDone()) {
            boolean awaitsDivisions =
                    family.lineage() && fit != null && !fit.model().has(Key.DIVISION);
            due += Numbers.clamp(
                    (growth(run) - 1) * due,
                    1,
                    (awaitsDivisions ? 1 : SAMPLES_BETWEEN_FITS) * Math.max(plan.sample, kept));
        }
        // Few of the spells of repeats both begin and end within a small sample.
        plan = run.hasSeenRepeats() ? FitPlan.LIVE_THOROUGH : plan;
        running = run.isDone() ? null : run;
        return result;
    }

    /**
     * The factor on the detections from one fit to the next. A young model in doubt is soon fitted again. A clear one
     * rests for two turns, once its sample can hold no scan from before a change.
     */
    private double growth(FitRun done) {

        if (done.hasClearCrossings()) {
            return FitPlan.LIVE.growth;
        }
        if (done.isBeyondDoubt()) {
            return Math.pow(plan.growth, due >= plan.sample ? 2 : 1);
        }
        if (done.hasHeldOnFewLooks()) {
            return FitPlan.LIVE.growth;
        }
        return isYoung() ? FitPlan.LIVE_THOROUGH.growth : plan.growth;
    }

    private boolean isYoung() {
        return seen <= YOUTH * Math.max(plan.sample, kept);
    }

    /** A fit that is under way is saved as its input and the work that it has spent. */
    public void write(StateWriter out, SavedScans saved) {
        out.list(scans, saved::write).count(7).number(seen).number(due);
        change.write(out);
        out.flag(plan == FitPlan.LIVE_THOROUGH).flag(running != null);
        if (running != null) {
            out.flag(running.setup.plan() == FitPlan.LIVE_THOROUGH);
            FitRun.Input input = running.input;
            out.list(input.scans().named(), saved::write);
            FitResult.write(input.present(), out);
            SavedWindow.write(input.links(), out);
            out.number(input.share()).flag(input.triesFresh()).number(running.spent + running.toRedo);
        }
    }

    public void read(StateReader in, RestoredScans restored, SceneParameters given, String reference) {
        scans.addAll(restored.list(in));
        kept = recent().count();
        Checks.dimension("the saved counts of the learning", in.count(), 7);
        seen = in.number();
        due = in.number();
        change.read(in);
        plan = readPlan(in);
        if (in.flag()) {
            running = new FitRun(
                    setup(readPlan(in), given, reference),
                    new FitRun.Input(
                            new Scans(restored.list(in)),
                            FitResult.read(in),
                            in.version() < 3 ? List.of() : SavedWindow.readLinks(in),
                            in.number(),
                            in.flag()));
            if (in.version() < 3) {
                // Version 2 counts the steps of a schedule that is gone, so its fit starts again.
                in.count();
            } else {
                running.toRedo = in.number();
            }
        }
    }

    private static FitPlan readPlan(StateReader in) {
        return in.version() > 2 && in.flag() ? FitPlan.LIVE_THOROUGH : FitPlan.LIVE;
    }
}
