package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoublePredicate;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import org.mtt4j.assoc.internal.batch.FilteredTrack;

/**
 * The odds against each choice of an assignment, as a sum over its alternatives. In one, a row takes another option,
 * each row that this displaces does so in turn, and all others stay. The sum is exact where one group of rows is in
 * doubt at a time, and leans toward doubt in a larger tangle. Belief propagation would not do: it calls the commonest
 * doubt, a swap of two links, certain. Not thread-safe.
 */
final class Alternatives {
    /** Chosen: the most rows that one alternative changes. */
    private static final int MOST_ROWS = 3;

    /**
     * Chosen, in the log likelihood: the loss from which an alternative is left out, and that from which it is not
     * built further.
     */
    private static final double NEGLIGIBLE = 7;

    private static final double HOPELESS = 8;

    /** Chosen: an alternative that loses more than this is unlikely enough for scores with the following tolerance. */
    private static final double CLOSE = 2;

    private static final double ROUGHLY = 1.5;

    private static final Comparator<Option> LIKELIEST_FIRST = (one, other) -> Double.compare(other.gain, one.gain);

    /** What a row may take: no column, one, or the two of a division. */
    static final class Option {
        final int row;
        final int[] columns;
        /** The odds of the alternatives that have it, against the present assignment. */
        double odds;

        private final DoubleSupplier lazyGain;
        private final DoublePredicate refine;
        private double gain;

        /** The greatest gain of an alternative that has it. */
        private double best;

        private Option(int row, int[] columns, DoubleSupplier gain, DoublePredicate refine) {
            this.row = row;
            this.columns = columns;
            this.lazyGain = gain;
            this.refine = refine;
        }
    }

    private record Found(List<Option> options, double gain) {}

    private final List<List<Option>> options = new ArrayList<>();
    private final Option[] present;
    private final int[] holders;
    private final double trust;

    /** The alternative that is being built. */
    private final List<Option> taken = new ArrayList<>();

    /** The rows that have chosen in it, the columns that they took, and whether one of them divides. */
    private final boolean[] chosen;

    private final boolean[] used;
    private boolean divides;

    /** A swap is found from each of its rows, so these hold repeats. */
    private final List<Found> found = new ArrayList<>();

    /** Each row has the option of no column, which gains nothing. The trust is a factor on all gains. */
    Alternatives(int rows, int columns, double trust) {
        this.trust = trust;
        present = new Option[rows];
        holders = new int[columns];
        chosen = new boolean[rows];
        used = new boolean[columns];
        Arrays.fill(holders, -1);
        for (int row = 0; row < rows; row++) {
            options.add(new ArrayList<>());
            add(row, new int[0], true, () -> 0, tolerance -> false);
        }
    }

    /** The gain may be optimistic. The last function then improves it, to a tolerance in each step, and tells whether it has done so. */
    void add(int row, int[] columns, boolean isPresent, DoubleSupplier gain, DoublePredicate refine) {
        Option option = new Option(row, columns, gain, refine);
        options.get(row).add(option);
        if (isPresent) {
            present[row] = option;
            for (int column : columns) {
                holders[column] = row;
            }
        }
    }

    /** Gives each option its odds, from the alternatives that begin at these rows. */
    void weigh(IntPredicate begins) {
        for (boolean refined = true; refined; ) {
            found.clear();
            for (List<Option> own : options) {
                for (Option option : own) {
                    option.gain = trust * option.lazyGain.getAsDouble();
                    option.best = Double.NEGATIVE_INFINITY;
                }
                own.sort(LIKELIEST_FIRST);
            }
            for (int row = 0; row < present.length; row++) {
                if (begins.test(row)) {
                    change(row, 0);
                }
            }
            // The likely ones first, since a score that has been refined roughly stays so.
            refined = refine(-CLOSE, FilteredTrack.ALIKE);
            refined |= refine(-NEGLIGIBLE, ROUGHLY);
        }
        Set<Set<Option>> counted = new HashSet<>();
        for (Found one : found) {
            if (counted.add(Set.copyOf(one.options))) {
                double odds = Math.exp(Math.min(one.gain, HOPELESS));
                one.options.forEach(option -> option.odds += odds);
            }
        }
    }

    /** Refines the options of the alternatives that gain more than the least. Returns whether any has changed. */
    private boolean refine(double least, double tolerance) {
        boolean refined = false;
        for (List<Option> own : options) {
            for (Option option : own) {
                if (option.best > least) {
                    refined |= option.refine.test(tolerance);
                    refined |= present[option.row].refine.test(tolerance);
                }
            }
        }
        return refined;
    }

    /** The row's options, whose odds add up to those against its present one. */
    List<Option> of(int row) {
        return options.get(row);
    }

    private void change(int row, double gained) {
        chosen[row] = true;
        boolean last = taken.size() + 1 == MOST_ROWS;
        for (Option option : options.get(row)) {
            double gain = gained + option.gain - present[row].gain;
            if (gain < (last ? -NEGLIGIBLE : -HOPELESS)) {
                break;
            }
            if (isFree(option) && !(last && displacedBy(option) >= 0) && !option.equals(present[row])) {
                taken.add(option);
                mark(option, true);
                int displaced = displaced();
                if (displaced < 0 && gain > -NEGLIGIBLE) {
                    found.add(new Found(List.copyOf(taken), gain));
                    for (Option one : taken) {
                        one.best = Math.max(one.best, gain);
                    }
                } else if (displaced >= 0 && !last) {
                    change(displaced, gain);
                }
                mark(option, false);
                taken.remove(taken.size() - 1);
            }
        }
        chosen[row] = false;
    }

    private void mark(Option option, boolean isTaken) {
        for (int column : option.columns) {
            used[column] = isTaken;
        }
        divides = option.columns.length == 2 ? isTaken : divides;
    }

    private boolean isFree(Option option) {
        // Divisions are rare, and a row has very many, so an alternative has only one.
        if (divides && option.columns.length == 2) {
            return false;
        }
        for (int column : option.columns) {
            if (used[column]) {
                return false;
            }
        }
        return true;
    }

    /** A row that has lost a column and is yet to choose again; -1 if there is none. */
    private int displaced() {
        int row = -1;
        for (int i = 0; row < 0 && i < taken.size(); i++) {
            row = displacedBy(taken.get(i));
        }
        return row;
    }

    private int displacedBy(Option option) {
        for (int column : option.columns) {
            if (holders[column] >= 0 && !chosen[holders[column]]) {
                return holders[column];
            }
        }
        return -1;
    }
}
