package org.mtt4j.toolkit.internal.report;

import org.mtt4j.core.internal.Angles;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/** The coordinates of the page's plot. Times count from the first scan. Bearings are drawn against time, and all else is a map.
 *
 * @param start the first scan's time
 * @param middle the bearing in the middle of the plot, in radians
 */
record Plot(Frame frame, double start, double middle) {
    boolean isAngular() {
        return frame.kind() == Frame.Kind.ANGULAR;
    }

    /** Appends a time with all its digits, since the page finds a scan by it. */
    StringBuilder time(StringBuilder run, double time) {
        return run.append(run.length() == 0 ? "" : ",").append(time - start);
    }

    /** Appends a time and a place. */
    StringBuilder point(StringBuilder run, double time, double[] place) {
        time(run, time);
        return isAngular()
                ? numbers(time(run, time), Math.toDegrees(middle + Angles.wrap(place[0] - middle)))
                : numbers(run, place[0], place[1]);
    }

    static StringBuilder numbers(StringBuilder run, double... values) {
        for (double value : values) {
            Decimals.append(
                    run.append(run.length() == 0 ? "" : ","),
                    Double.isFinite(value) ? value : 0,
                    Math.max(2, Math.min(12, Decimals.placesFor(value, 5))));
        }
        return run;
    }
}
