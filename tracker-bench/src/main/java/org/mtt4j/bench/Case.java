package org.mtt4j.bench;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;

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
     * The benchmark of the same name in the Python script, on the same inputs.
     *
     * @param label the library
     * @param inputs all in a row, each row by row, with a real part before its imaginary one
     */
    record Python(String label, Supplier<DoubleStream> inputs) implements Baseline {}

    /**
     * A peer that is not run here, by its recorded time in yardsticks.
     *
     * @param peer its name
     * @param yardsticks its time
     */
    record Peer(String peer, double yardsticks) implements Baseline {
        @Override
        public String label() {
            return peer + ", scaled by the yardstick";
        }
    }

    /**
     * A peer in an environment of its own, whose script prints its time.
     *
     * @param name of the environment
     * @param script in the folder of the baselines
     * @param workloads the files that it is given
     * @param recorded for where it is not installed
     */
    record Installed(String name, String script, List<String> workloads, Peer recorded) implements Baseline {
        Optional<List<String>> command() {
            return Processes.peer(name, script)
                    .map(command -> Processes.with(
                            command,
                            workloads.stream()
                                    .map(Processes.home().resolve("src/main/resources/workloads")::resolve)
                                    .toArray()));
        }

        @Override
        public String label() {
            return command().isPresent() ? recorded.peer() + ", run here" : recorded.label();
        }
    }

    /**
     * Other Java code, timed in the same way.
     *
     * @param label what it is
     * @param task gives the call to time
     */
    record Java(String label, Supplier<Supplier<Object>> task) implements Baseline {}

    /**
     * A time that is known beforehand.
     *
     * @param label what it is
     * @param seconds its length
     */
    record Duration(String label, double seconds) implements Baseline {}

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
