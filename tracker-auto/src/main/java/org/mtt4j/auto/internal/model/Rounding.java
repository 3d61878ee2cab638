package org.mtt4j.auto.internal.model;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Nearest;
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
        List<Detection> some = detections.subList(0, Math.min(MOST_VALUES, detections.size()));
        double[][] gaps = new double[least.length][];
        Arrays.setAll(gaps, index -> gaps(some, index));
        Arrays.setAll(least, index -> step(gaps[index]) / Math.sqrt(12));
        if (source.measuresPosition() && least.length > 1) {
            // Lanes at even distances are no rounding, so both axes of the plane must show it.
            double both = Math.min(least[0], least[1]);
            boolean repeats = gaps[0].length + 1 < MOSTLY * some.size();
            Arrays.fill(least, 0, 2, repeats ? Math.max(both, localStep(some) / Math.sqrt(12)) : both);
        }
        if (source.isFlat(detections)) {
            least[Source.HEIGHT] = Math.sqrt(source.model().noise().get(Source.HEIGHT, Source.HEIGHT));
        }
        return least;
    }

    /** Between the distinct values in their order. */
    private static double[] gaps(List<Detection> detections, int index) {
        double[] values = new double[detections.size()];
        Arrays.setAll(values, j -> detections.get(j).value(index));
        Arrays.sort(values);
        return Numbers.rises(values);
    }

    /** A map bends the grid of latitudes and longitudes, so that only the way to the nearest other place shows it. */
    private static double localStep(List<Detection> detections) {
        List<double[]> places = detections.stream()
                .map(detection -> DoubleBuffer.wrap(Arrays.copyOf(detection.values(), 2)))
                .distinct()
                .map(DoubleBuffer::array)
                .toList();
        if (places.size() < LEAST_VALUES) {
            return 0;
        }
        KdTree tree = KdTree.over(places, places.size());
        DoubleStream.Builder[] gaps = {DoubleStream.builder(), DoubleStream.builder()};
        for (double[] place : places) {
            Nearest near = tree.nearest(place, 2);
            for (int axis = 0; axis < 2; axis++) {
                double gap = Math.abs(places.get(near.index(1))[axis] - place[axis]);
                if (gap > TOLERANCE * Math.sqrt(near.square(1))) {
                    gaps[axis].add(gap);
                }
            }
        }
        return Math.min(step(gaps[0].build().toArray()), step(gaps[1].build().toArray()));
    }

    /** The step of which these gaps are whole multiples; 0 if there is none. */
    private static double step(double[] gaps) {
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
