package org.mtt4j.core.internal.models;

import java.util.Arrays;
import org.mtt4j.core.Sensor;

/** Asks a sensor how well it sees a place. */
public final class Coverage {
    /** Room for a velocity and an acceleration, which a coverage may read. */
    private static final int MOST_ENTRIES_PER_AXIS = 3;

    private Coverage() {}

    /** The state of a target that stands at a place. */
    public static double[] atRest(double[] place) {
        return Arrays.copyOf(place, MOST_ENTRIES_PER_AXIS * place.length);
    }

    /** From 0, out of view, to 1. */
    public static double visibility(Sensor sensor, double[] state) {
        return Math.min(1, sensor.detectionProbability(state) / sensor.detectionProbability());
    }
}
