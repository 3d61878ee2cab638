package org.mtt4j.bench;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One case on many files: a row for each, and then those of the median and of the worst ratio. */
final class Ratios {
    private record Pair(double ours, double theirs) {}

    private final List<Pair> pairs = new ArrayList<>();
    private final Rows rows;
    private final String name;
    private final String baseline;

    Ratios(Rows rows, String name, String baseline) {
        this.rows = rows;
        this.name = name;
        this.baseline = baseline;
    }

    void add(String file, double ours, double theirs) {
        pairs.add(new Pair(ours, theirs));
        rows.add(name + "-" + file, ours, baseline, theirs);
    }

    void summarise() {
        pairs.sort(Comparator.comparingDouble(pair -> pair.ours / pair.theirs));
        Pair median = pairs.get(pairs.size() / 2);
        Pair worst = pairs.get(pairs.size() - 1);
        rows.add(name + "-median", median.ours, baseline, median.theirs);
        rows.add(name + "-worst", worst.ours, baseline, worst.theirs);
    }
}
