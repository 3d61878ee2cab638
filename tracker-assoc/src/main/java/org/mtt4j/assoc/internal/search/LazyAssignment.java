package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import org.mtt4j.assoc.internal.batch.Constraints;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.FilteredTrack;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.assoc.internal.lineage.EventPacking;
import org.mtt4j.core.internal.SparseCosts;

/**
 * The assignment of greatest {@link LazyTrackScore}. It is solved on the optimistic values, those that the solution
 * uses are refined, and it is solved again, until it uses exact ones alone (Dellin and Srinivasa, "A unifying formalism
 * for shortest path problems with expensive edge evaluations via lazy best-first search over paths with edge
 * selectors").
 */
final class LazyAssignment {
    /**
     * Chosen: a change must gain this share of its score, at most this much, so that rounding cannot flip links back
     * and forth.
     */
    private static final double INERTIA = 0.02;

    /** Chosen: the most times that the divisions are chosen. */
    private static final int MOST_PACKINGS = 8;

    private record Pair(int row, int column, LazyTrackScore score, boolean present) {}

    /**
     * A division. The score is that of the mother's track and of the event, less the births that its two columns hold.
     */
    private record Split(Division division, int row, int one, int other, double score, boolean present) {}

    /** The score of a row without a column: its past and its future apart, or joined, whichever is more. */
    private record Alone(LazyTrackScore past, LazyTrackScore future, LazyTrackScore joined) {
        boolean isJoined() {
            return joined.value() > past.value() + future.value();
        }

        /** The part of its value that may be optimistic. */
        LazyTrackScore uncertain() {
            return isJoined() ? joined : future;
        }

        double value() {
            return Math.max(joined.value(), past.value() + future.value());
        }
    }

    private final List<Alone> rows = new ArrayList<>();
    private final List<LazyTrackScore> columns = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();
    private final List<Split> splits = new ArrayList<>();

    /** The numbers of the chosen splits. */
    private Set<Integer> made = new TreeSet<>();

    private final TrackScore<?> scores;
    private final ScanNodes horizon;

    LazyAssignment(TrackScore<?> scores, ScanNodes horizon) {
        this.scores = scores;
        this.horizon = horizon;
    }

    /** Adds a column, with its score if no row takes it. */
    void column(LazyTrackScore alone) {
        columns.add(alone);
    }

    /** Adds a row. Without a column it scores max(past + future, joined). */
    void row(LazyTrackScore past, LazyTrackScore future, LazyTrackScore joined) {
        rows.add(new Alone(past, future, joined));
    }

    /** Allows the row that was added last to take this column; present says that it has it now. */
    void pair(int column, LazyTrackScore score, boolean present) {
        pairs.add(new Pair(rows.size() - 1, column, score, present));
    }

    /** Allows a division, whose detections bear their row and their columns. Those columns' scores are of births. */
    void division(DivisionGating.Candidate candidate) {
        Division division = candidate.division();
        boolean present = candidate.present();
        double score = division.mother().forward().score
                + Constraints.reward(division.mother().forward().constrained, null)
                + candidate.score()
                - division.one().prior.birth()
                - division.other().prior.birth();
        if (present) {
            made.add(splits.size());
        }
        splits.add(new Split(
                division,
                division.mother().marks.row,
                division.one().marks.column,
                division.other().marks.column,
                score,
                present));
    }

    /** Those of the solution. Their rows have no column. */
    List<Division> divisions() {
        return made.stream().map(number -> splits.get(number).division).toList();
    }

    /** Whether a row without a column scores more with its past and its future joined. */
    boolean isJoined(int row) {
        return rows.get(row).isJoined();
    }

    /** The column of each row, or -1. */
    int[] solve() {
        int[] chosen = refinedLinks();
        if (splits.isEmpty()) {
            return chosen;
        }
        EventPacking packing = new EventPacking(rows.size(), columns.size());
        pairs.forEach(pair -> packing.link(pair.row, pair.column));
        splits.forEach(split -> packing.division(split.row, split.one, split.other));
        // The divisions cost the most to choose, so they stay while the links around them are refined.
        for (int packings = 0; packings < MOST_PACKINGS; packings++) {
            Set<Integer> before = made;
            made = packing.solve(link -> gain(pairs.get(link)), split -> gain(splits.get(split)), before);
            if (made.equals(before)) {
                break;
            }
            chosen = refinedLinks();
        }
        return chosen;
    }

    /** The best links around the chosen divisions, once they use exact scores alone. */
    private int[] refinedLinks() {
        int[] chosen;
        do {
            chosen = assign();
        } while (refine(chosen));
        return chosen;
    }

    private int[] assign() {
        boolean[] mothers = new boolean[rows.size()];
        boolean[] daughters = new boolean[columns.size()];
        for (int number : made) {
            Split split = splits.get(number);
            mothers[split.row] = true;
            daughters[split.one] = true;
            daughters[split.other] = true;
        }
        SparseCosts costs = new SparseCosts(rows.size(), columns.size(), pairs.size());
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            if (!mothers[pair.row] && !daughters[pair.column]) {
                costs.add(pair.row, pair.column, -gain(pair));
            }
        }
        return costs.solve();
    }

    private double gain(Split split) {
        return withInertia(plainGain(split), split.present);
    }

    private double gain(Pair pair) {
        return withInertia(
                pair.score.value()
                        - rows.get(pair.row).value()
                        - columns.get(pair.column).value(),
                pair.present);
    }

    private static double withInertia(double gain, boolean present) {
        return gain + (present ? INERTIA * Math.min(1, Math.abs(gain)) : 0);
    }

    private boolean refine(int[] chosen) {
        boolean changed = false;
        boolean[] taken = new boolean[columns.size()];
        for (int i = 0; i < pairs.size(); i++) {
            Pair pair = pairs.get(i);
            if (chosen[pair.row] == pair.column) {
                taken[pair.column] = true;
                changed |= refine(pair.score);
            }
        }
        for (int row = 0; row < chosen.length; row++) {
            changed |= chosen[row] < 0 && refine(rows.get(row).uncertain());
        }
        for (int column = 0; column < taken.length; column++) {
            changed |= !taken[column] && refine(columns.get(column));
        }
        return changed;
    }

    private boolean refine(LazyTrackScore score) {
        return score.refine(scores, horizon, FilteredTrack.ALIKE);
    }

    /** The odds of its other solutions, in place of solving it. They begin at these rows. */
    Alternatives alternatives(IntPredicate begins, double trust) {
        Alternatives all = new Alternatives(rows.size(), columns.size(), trust);
        for (Pair pair : pairs) {
            all.add(
                    pair.row,
                    new int[] {pair.column},
                    pair.present,
                    () -> gainAsTarget(pair),
                    tolerance -> refineAll(
                            tolerance,
                            pair.score,
                            columns.get(pair.column),
                            rows.get(pair.row).uncertain()));
        }
        for (Split split : splits) {
            all.add(
                    split.row,
                    new int[] {split.one, split.other},
                    split.present,
                    () -> plainGain(split),
                    tolerance -> refineAll(tolerance, columns.get(split.one), columns.get(split.other)));
        }
        all.weigh(begins);
        return all;
    }

    private boolean refineAll(double tolerance, LazyTrackScore... some) {
        boolean changed = false;
        for (LazyTrackScore score : some) {
            changed |= score.refine(scores, horizon, tolerance);
        }
        return changed;
    }

    /** The case that all are false belongs to the row and the column alone, or a sum would count it for each pair. */
    private double gainAsTarget(Pair pair) {
        return (pair.present ? Math.max(0, pair.score.score()) : pair.score.score())
                - rows.get(pair.row).value()
                - columns.get(pair.column).value();
    }

    private double plainGain(Split split) {
        LazyTrackScore one = columns.get(split.one);
        LazyTrackScore other = columns.get(split.other);
        return split.score + one.score() + other.score() - rows.get(split.row).value() - one.value() - other.value();
    }
}
