package org.mtt4j.auto.internal.model;

import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.Numbers;

/** The least noise that the rounding of a sensor's values allows: a step of δ leaves an error of δ / √12. */
public final class Rounding {
    private static final int MOST_VALUES = 2000;

    /** Fewer distinct values lie on some grid by chance. */
    private static final int LEAST_VALUES = 6;

    /**
     * How far, as a share of the step, a value on the grid may be off, since it is rounded again when it is written.
     */
    private static final double TOLERANCE = 0.1;

    private static final double MOSTLY = 0.9;

    /** Wider gaps between neighbouring values say nothing, as the error of the step adds up. */
    private static final int MOST_STEPS = 4;

    private Rounding() {}

    /** The least standard deviation of each measured value; 0 where no rounding shows. */
    public static double[] leastNoise(List<Detection> detections, Source source) {
        double[] least = new double[source.model().dimension()];
        Arrays.setAll(least, index -> step(detections, index) / Math.sqrt(12));
        if (source.measuresPosition() && least.length > 1) {
            // Lanes at even distances are no rounding, so both axes of the plane must show it.
            Arrays.fill(least, 0, 2, Math.min(least[0], least[1]));
        }
        if (source.isFlat(detections)) {
            least[Source.HEIGHT] = Math.sqrt(source.model().noise().get(Source.HEIGHT, Source.HEIGHT));
        }
        return least;
    }

    private static double step(List<Detection> detections, int index) {
        double[] values = new double[Math.min(MOST_VALUES, detections.size())];
        Arrays.setAll(values, j -> detections.get(j).value(index));
        Arrays.sort(values);
        double[] gaps = Numbers.rises(values);
        if (gaps.length + 1 < LEAST_VALUES) {
            return 0;
        }
        double step = Numbers.quantile(gaps, 1 - MOSTLY);
        int near = 0;
        int whole = 0;
        for (double gap : gaps) {
            double steps = gap / step;
            near += steps < MOST_STEPS + 0.5 ? 1 : 0;
            whole += steps < MOST_STEPS + 0.5 && steps > 0.5 && Math.abs(steps - Math.rint(steps)) < TOLERANCE ? 1 : 0;
        }
        return near >= LEAST_VALUES - 1 && whole >= MOSTLY * near ? step : 0;
    }
}
