package org.mtt4j.toolkit.internal.table;

import java.util.HashMap;
import java.util.Map;

/** How far the rows of an input lie behind the latest of their scenes. Not thread-safe. */
public final class Lateness {
    private final Map<String, double[]> latest = new HashMap<>();
    private double most;

    /** Takes the next row. */
    public void add(String scene, double time) {
        double[] newest = latest.computeIfAbsent(scene, unused -> new double[] {time});
        newest[0] = Math.max(newest[0], time);
        most = Math.max(most, newest[0] - time);
    }

    /** The most so far, in seconds. */
    public double seconds() {
        return most;
    }
}
