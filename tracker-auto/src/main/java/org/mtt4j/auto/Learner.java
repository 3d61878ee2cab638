package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Fits a live tracker's model to its recent scans, again and again, in steps that are spread over the scans. The work
 * is counted and not timed, so every run gives the same models. Not thread-safe.
 */
final class Learner {
    /** Chosen: the recent detections that a fit is given, and the fewest and the most looks. */
    private static final int SAMPLE = 1200;

    static final int LEAST_LOOKS = 12;
    private static final int MOST_SCANS = 3000;

    /** Chosen: the filter steps that a scan may spend on learning, per detection and at least. */
    private static final double WORK_PER_DETECTION = 80;

    private static final double LEAST_WORK = 5000;

    /** Chosen: the factor on both while the scene is young. */
    private static final double HASTE = 3;

    /** Chosen: fits begin when the detections have grown by this factor, and at least once in so many samples. */
    private static final double GROWTH = 1.3;

    private static final double SAMPLES_BETWEEN_FITS = 10;

    /**
     * Chosen: rates of birth and death are averaged over at most this many samples, and fresh starts tried in so many.
     */
    private static final double LONGEST_MEMORY = 1000;

    private static final double YOUTH = 2;

    /** Chosen: the growth of the detections between two tries of fresh starts. */
    private static final double FRESH_GROWTH = 1.5;

    /**
     * Chosen: the cumulative sum that detects a change takes new chains beyond these multiples of the usual as a sign.
     */
    private static final double TOLERATED = 1.5;

    private static final double ALARM = 4;

    /** In detections, and in looks. */
    private static final double LEAST_EXCESS = 0.3;

    private static final double USUAL_MEMORY = 30;

    private final FilterFamily family;

    /** The scans that the next fit is given, with their sensors' names. */
    final List<NamedScan> scans = new ArrayList<>();

    int held;

    /**
     * Since the start or the last change of the scene: the detections, and their number at which the next fit is due.
     */
    double seen;

    double due;

    /** Their number at which fresh starts are due. */
    double freshDue;

    /** The new chains per look as a rule, and Page's cumulative sum of their excess. */
    double usualStarts;

    double excess;

    /** The looks that the usual number rests on. */
    double noted;

    double lastTime = Double.NaN;

    @Nullable
    Refit refit;

    Learner(FilterFamily family) {
        this.family = family;
    }

    Scans recent() {
        return new Scans(scans);
    }

    /** Keeps a scan. The period is the model's, or infinite while there is none. */
    void add(NamedScan scan, double period) {
        scans.add(scan);
        held += scan.scan().detections().size();
        seen += scan.scan().detections().size();
        forget(SAMPLE, scan.time() - LEAST_LOOKS * period);
    }

    /** Down to so many detections, but none after this time. */
    private void forget(int keep, double before) {
        int count = 0;
        while (scans.size() - count > MOST_SCANS
                || (held - scans.get(count).scan().detections().size() >= keep
                        && scans.get(count).time() < before)) {
            held -= scans.get(count++).scan().detections().size();
        }
        scans.subList(0, count).clear();
    }

    /** Takes how many of the last scan's detections continued no track. A lasting rise is a change of the scene. */
    void note(int starts, double period) {
        double time = scans.get(scans.size() - 1).time();
        double looks = Double.isNaN(lastTime) ? 1 : Math.min(1, (time - lastTime) / period);
        lastTime = time;
        excess = Math.max(0, excess + starts - looks * (TOLERATED * usualStarts + LEAST_EXCESS));
        noted = Math.min(USUAL_MEMORY, noted + looks);
        usualStarts += (starts - looks * usualStarts) / noted;
        if (excess > ALARM * (1 + Math.sqrt(usualStarts))) {
            excess = 0;

            if (seen > held) {
                forget(0, time - LEAST_LOOKS * period);
                seen = held;
                freshDue = 0;
                refit = null;
            }
            due = 0;
        }
    }

    /** Whether the scans are still so few that one scan's work links them all anew. */
    boolean canGuessAgain(int detections) {
        return seen == held && held * Refit.LINKING <= Math.max(LEAST_WORK, WORK_PER_DETECTION * detections);
    }

    /** Begins a new fit at the next scan. */
    void restart() {
        refit = null;
        freshDue = 0;
        due = 0;
    }

    /** Spends one scan's share of work. Returns the fit that it has finished, if any. */
    Optional<Refit.Result> work(
            SceneParameters given, String reference, Refit.@Nullable Result current, int detections) {
        Refit running = refit;
        if (running == null) {
            if (seen < due) {
                return Optional.empty();
            }
            due = seen + Numbers.clamp((GROWTH - 1) * seen, 1, SAMPLES_BETWEEN_FITS * Math.max(SAMPLE, held));
            double share = Math.max(1 / LONGEST_MEMORY, (held + 1) / (seen + 1));
            boolean tryFresh = isYoung() && (seen >= freshDue || seen < Refit.FEW);
            freshDue = tryFresh ? FRESH_GROWTH * seen : freshDue;

            running = new Refit(recent(), given, family, reference, current, share, tryFresh);
        }
        Optional<Refit.Result> result =
                running.advance(Math.max(LEAST_WORK, WORK_PER_DETECTION * detections) * (isYoung() ? HASTE : 1));
        refit = running.isDone() ? null : running;
        return result;
    }

    private boolean isYoung() {
        return seen <= YOUTH * Math.max(SAMPLE, held);
    }

    void write(StateWriter out, SavedScans saved) {
        out.list(scans, saved::write)
                .numbers(new double[] {seen, due, usualStarts, excess, lastTime, freshDue, noted})
                .flag(refit != null);
        if (refit != null) {
            out.list(refit.whole.named(), saved::write);
            Refit.Result.write(refit.current, out);
            out.number(refit.share).flag(refit.triesFresh).count(refit.done);
        }
    }

    void read(StateReader in, RestoredScans restored, SceneParameters given, String reference) {
        scans.addAll(restored.list(in));
        held = recent().count();
        Checks.dimension("the saved counts of the learning", in.count(), 7);
        seen = in.number();
        due = in.number();
        usualStarts = in.number();
        excess = in.number();
        lastTime = in.number();
        freshDue = in.number();
        noted = in.number();
        if (in.flag()) {
            refit = new Refit(
                    new Scans(restored.list(in)),
                    given,
                    family,
                    reference,
                    Refit.Result.read(in),
                    in.number(),
                    in.flag());
            refit.done = in.count();
            refit.toRedo = refit.done;
        }
    }
}
