package org.mtt4j.bench;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One line of the benchmark table.
 *
 * @param name as printed
 * @param ours prepares the input, checks the result once, and gives the call to time
 * @param baseline what it is compared with
 */
record Case(String name, Supplier<Supplier<Object>> ours, Baseline baseline) {

    /** What a case is compared with. */
    sealed interface Baseline {
        String label();
    }

    /**
     * The benchmark of the same name in the Python script.
     *
     * @param label the library
     */
    record Python(String label) implements Baseline {}

    /**
     * A peer that is not run here, by its recorded time in yardsticks.
     *
     * @param label the peer
     * @param yardsticks its time
     */
    record Peer(String label, double yardsticks) implements Baseline {}

    /**
     * Other Java code, timed in the same way.
     *
     * @param label what it is
     * @param task gives the call to time
     */
    record Java(String label, Supplier<Supplier<Object>> task) implements Baseline {}

    /** A benchmark of a wrong result would mean nothing. */
    static void check(boolean holds, String what) {
        if (!holds) {
            throw new IllegalStateException("wrong result: " + what);
        }
    }

    /** Calls a function on several inputs in turn, so that no branch pattern is learnt. */
    static <T> Supplier<Object> cycling(List<T> inputs, Function<T, Object> function) {
        int[] next = {0};
        return () -> {
            next[0] = (next[0] + 1) % inputs.size();
            return function.apply(inputs.get(next[0]));
        };
    }
}
