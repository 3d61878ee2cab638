package org.mtt4j.auto.internal.fit;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.model.Scans;

/** One start of a fit and its rounds of {@link HardEm}, as a queue of short steps. Costs count filter steps. */
final class Candidate {
    /**
     * Measured, per detection: linking it, counting or scoring it, and one part of the search along the motion's
     * numbers.
     */
    static final double LINKING = 20;

    private static final double COUNTING = 3;
    private static final double SEARCHING = 10;

    private static final int SWEEP_PARTS = 12;

    /**
     * Chosen, in the log likelihood per detection: the gain below which the rounds of a start and of a refinement end,
     * and a rival's lead that no further round makes up for.
     */
    private static final double START_CONVERGED = 0.03;

    private static final double CONVERGED = 0.01;
    private static final double HOPELESS = 4;

    private record Step(DoubleSupplier cost, Runnable work) {}

    private final Deque<Step> steps = new ArrayDeque<>();
    private final Scans sample;
    private @Nullable HardEm em;
    private double score = Double.NEGATIVE_INFINITY;

    /** Links the sample under the start's model, and no more. */
    Candidate(Scans sample, Supplier<HardEm> start) {
        this.sample = sample;
        add(LINKING, () -> em = start.get());
    }

    /** Adds the plain rounds of a fresh start, whose sweeps cost so many times the usual. */
    Candidate asStart(FitPlan plan, double sweepCost, double rival) {
        addRound(
                false,
                1,
                sweepCost,
                gain -> gain >= START_CONVERGED && score >= rival - HOPELESS * sample.count(),
                plan.startRounds(),
                () -> {});
        return this;
    }

    /** Adds detailed rounds. After the first, richer models are tried. */
    Candidate refined(FitPlan plan) {
        if (plan.rounds() > 1) {
            add(LINKING, () -> em().partition().retryWeakLinks());
        }
        addRound(
                true,
                plan.searchParts(),
                1,
                gain -> gain >= CONVERGED && em().foundTracks(),
                plan.rounds(),
                () -> em().tryRicher());
        return this;
    }

    /** The round adds the next one while some are left and its gain per detection passes the test. */
    private void addRound(
            boolean detailed, int parts, double sweepCost, DoublePredicate goesOn, int left, Runnable enrich) {
        List<Runnable> sweep = new ArrayList<>();
        add(0, () -> sweep.addAll(em().partition().revision(SWEEP_PARTS)));
        IntStream.range(0, SWEEP_PARTS)
                .forEach(part -> add(
                        LINKING * sweepCost / SWEEP_PARTS, () -> sweep.get(part).run()));
        add(COUNTING, () -> em().fitCounts(detailed));
        DoubleSupplier searching = () -> SEARCHING * em().tracked();
        IntStream.range(0, parts)
                .forEach(part -> steps.add(new Step(searching, () -> em().fitMotion(detailed, part, parts))));
        add(COUNTING, () -> em().use(em().model()));
        add(detailed ? SEARCHING : 0, enrich);
        add(detailed ? COUNTING : left == 1 ? SEARCHING : 0, () -> {
            double before = score;
            score = em().score();
            if (left > 1 && goesOn.test((score - before) / sample.count())) {
                addRound(detailed, parts, sweepCost, goesOn, left - 1, () -> {});
            }
        });
    }

    private void add(double costPerDetection, Runnable work) {
        steps.add(new Step(() -> costPerDetection * sample.count(), work));
    }

    boolean isDone() {
        return steps.isEmpty();
    }

    double nextCost() {
        return steps.getFirst().cost.getAsDouble();
    }

    void step() {
        steps.removeFirst().work.run();
    }

    Candidate finished() {
        while (!isDone()) {
            step();
        }
        return this;
    }

    HardEm em() {
        return Objects.requireNonNull(em);
    }

    /** The {@link HardEm#score} after its last round. */
    double score() {
        return score;
    }
}
