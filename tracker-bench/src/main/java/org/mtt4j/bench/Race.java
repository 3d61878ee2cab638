package org.mtt4j.bench;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * Times two runs that are too long for JMH's iterations in turn, so that a drift of the machine hits both.
 *
 * @param first the median time of the one, in microseconds
 * @param second of the other
 */
record Race(double first, double second) {
    /** For about this many seconds and at least three rounds, of which the first third only warms up. */
    static Race of(double seconds, Runnable one, Runnable other) {
        Heap.settle(one);
        List<double[]> rounds = new ArrayList<>();
        long begin = System.nanoTime();
        while (rounds.size() < 3 || (double) (System.nanoTime() - begin) < seconds * 1e9) {
            rounds.add(new double[] {micros(one), micros(other)});
        }
        List<double[]> counted = rounds.subList(rounds.size() / 3, rounds.size());
        return new Race(median(counted, 0), median(counted, 1));
    }

    private static double median(List<double[]> rounds, int side) {
        return new Median()
                .evaluate(rounds.stream().mapToDouble(round -> round[side]).toArray());
    }

    private static double micros(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (double) (System.nanoTime() - start) / 1e3;
    }
}
