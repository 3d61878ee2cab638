package org.mtt4j.assoc.internal.batch;

import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.internal.SparseCosts;

/**
 * The assignment of greatest {@link Worth}. It is solved on the optimistic values, those that the solution uses are
 * refined, and it is solved again, until it uses exact ones alone (Dellin and Srinivasa, "A unifying formalism for
 * shortest path problems with expensive edge evaluations via lazy best-first search over paths with edge selectors").
 */
final class LazyAssignment {
    /** A change must gain this share of its worth, up to this much, so that rounding changes nothing back and forth. */
    private static final double INERTIA = 0.02;

    private record Pair(int row, int column, Worth worth, boolean present) {}

    /** What a row is worth without a column: its two parts apart, or joined. */
    private record Alone(Worth past, Worth future, Worth joined) {
        boolean isJoined() {
            return joined.value() > past.value() + future.value();
        }

        double value() {
            return Math.max(joined.value(), past.value() + future.value());
        }
    }

    private final List<Alone> rows = new ArrayList<>();
    private final List<Worth> columns = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();

    private final TrackScore<?> scores;
    private final Layer horizon;

    LazyAssignment(TrackScore<?> scores, Layer horizon) {
        this.scores = scores;
        this.horizon = horizon;
    }

    /** Adds a column, with what it is worth without a row. */
    void column(Worth alone) {
        columns.add(alone);
    }

    /** Adds a row. Without a column it is worth the more of the first two together, and the third. */
    void row(Worth past, Worth future, Worth joined) {
        rows.add(new Alone(past, future, joined));
    }

    /** Allows the latest row this column. */
    void pair(int column, Worth worth, boolean present) {
        pairs.add(new Pair(rows.size() - 1, column, worth, present));
    }

    /** Whether a row without a column has its third worth. */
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
                double gain = pair.worth.value()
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
                changed |= refine(pair.worth);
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

    private boolean refine(Worth worth) {
        return worth.refine(scores, horizon);
    }
}
