package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.List;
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

    private record Pair(int row, int column, LazyTrackScore score, boolean present) {}

    /** The score of a row without a column: its past and its future apart, or joined, whichever is more. */
    private record Alone(LazyTrackScore past, LazyTrackScore future, LazyTrackScore joined) {
        boolean isJoined() {
            return joined.value() > past.value() + future.value();
        }

        double value() {
            return Math.max(joined.value(), past.value() + future.value());
        }
    }

    private final List<Alone> rows = new ArrayList<>();
    private final List<LazyTrackScore> columns = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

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

    /** Whether a row without a column scores more with its past and its future joined. */
    boolean isJoined(int row) {
        return rows.get(row).isJoined();
    }

    /** The column of each row, or -1. */
    int[] solve() {
        int[] chosen;
        do {
            SparseCosts costs = new SparseCosts(rows.size(), columns.size());
            for (int i = 0; i < pairs.size(); i++) {
                Pair pair = pairs.get(i);
                double gain = pair.score.value()
                        - rows.get(pair.row).value()
                        - columns.get(pair.column).value();
                costs.add(pair.row, pair.column, -gain - (pair.present ? INERTIA * Math.min(1, Math.abs(gain)) : 0));
            }
            chosen = costs.solve();
        } while (refine(chosen));
        return chosen;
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
            changed |=
                    chosen[row] < 0 && refine(rows.get(row).isJoined() ? rows.get(row).joined : rows.get(row).future);
        }
        for (int column = 0; column < taken.length; column++) {
            changed |= !taken[column] && refine(columns.get(column));
        }
        return changed;
    }

    private boolean refine(LazyTrackScore score) {
        return score.refine(scores, horizon);
    }
}
