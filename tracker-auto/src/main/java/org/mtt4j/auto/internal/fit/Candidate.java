package org.mtt4j.auto.internal.fit;

import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.model.Scans;

/** One start of a fit and its rounds of {@link HardEm}, as short steps. */
final class Candidate {
    /**
     * Chosen, in the log likelihood per detection: the gain below which the rounds of a start and of a refinement end,
     * and a rival's lead that no further round makes up for.
     */
    private static final double START_CONVERGED = 0.03;

    private static final double CONVERGED = 0.01;
    private static final double HOPELESS = 4;

    private final Agenda agenda = new Agenda();
    private final Scans sample;
    private @Nullable HardEm em;
    private boolean needsScore = true;
    private boolean scored;

    /** Whether it refines the model of a live tracker. */
    private boolean continues;

    private double score = Double.NEGATIVE_INFINITY;

    /** Links the sample under the start's model, and no more. */
    Candidate(Scans sample, Supplier<HardEm> start) {
        this(sample, start, List.of());
    }

    /** Takes the links as they are, if they cover the sample. */
    Candidate(Scans sample, Supplier<HardEm> start, List<int[]> links) {
        this.sample = sample;
        agenda.last(() -> {
            em = start.get();
            agenda.work += sample.count();
            agenda.next(em.partition().linking(links));
        });
    }

    /** Adds at most so many plain rounds of a fresh start. */
    Candidate asStart(double rival, int rounds) {
        addRound(false, gain -> gain >= START_CONVERGED && score >= rival - HOPELESS * sample.count(), rounds);
        return this;
    }

    /** Adds detailed rounds. The last is scored only if the result competes with another. */
    Candidate refined(int rounds, boolean competes) {
        needsScore = competes;
        if (rounds > 1) {
            agenda.last(() -> em().partition().retryWeakLinks());
        }
        addRound(true, gain -> gain >= CONVERGED && em().foundTracks(), rounds);
        return this;
    }

    /** The round adds the next one while some are left and its gain per detection passes the test. */
    private void addRound(boolean detailed, DoublePredicate goesOn, int left) {
        agenda.last(() -> agenda.next(
                em().partition().isGiven() ? List.of() : em().partition().revision(detailed)));
        agenda.last(() -> {
            em().fitCounts(detailed);
            agenda.work += sample.count();
        });
        agenda.last(() -> em().fitMotion(detailed, agenda));
        agenda.last(() -> {
            if ((needsScore || left > 1) && !isBeyondDoubt()) {
                addScore(detailed, goesOn, left);
            }
        });
    }

    /**
     * Whether a live model's tracks are clear, and show how the times are to be read, so that no start need compete.
     */
    private boolean isBeyondDoubt() {
        HardEm own = em();
        boolean enough =
                sample.count() >= StartSearch.FEW || (own.setup.plan() == FitPlan.LIVE && own.linksScanToScan());
        return continues
                && ((enough && own.isClear())
                        || (2 * sample.count() >= StartSearch.FEW && own.isClearToSeveralSensors()))
                && (own.linksScanToScan() || own.partition().horizon().reports);
    }

    private void addScore(boolean detailed, DoublePredicate goesOn, int left) {
        agenda.next(em().rescoring());
        agenda.last(() -> {
            double before = score;
            double now = em().score();
            score = Double.isNaN(now) ? Double.NEGATIVE_INFINITY : now;
            scored = true;
            if (left > 1 && goesOn.test((score - before) / sample.count())) {
                addRound(detailed, goesOn, left - 1);
            }
        });
    }

    boolean isDone() {
        return agenda.isDone();
    }

    private double work() {
        return agenda.work + (em == null ? 0 : em.partition().work());
    }

    /** Returns its work, which is never 0. */
    double step() {
        double before = work();
        agenda.step();
        return 1 + work() - before;
    }

    Candidate finished() {
        agenda.finish();
        return this;
    }

    HardEm em() {
        return Objects.requireNonNull(em);
    }

    /** The {@link HardEm#score} after its last round; −∞ if it needed none. */
    double score() {
        return score;
    }

    boolean isScored() {
        return scored;
    }

    /** Adds the one round that refines a live tracker's model. */
    Candidate continued() {
        continues = true;
        return refined(1, true);
    }
}
