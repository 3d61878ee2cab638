package org.mtt4j.auto.internal.registration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.auto.internal.model.Extent;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.internal.Numbers;

/** One of several sensors need not see the others' targets. It is taken to reach as far as its detections do. */
public final class SensorReach {
    /** The share of the detections within the reach; the rest are strays. */
    private static final double WITHIN = 0.998;

    /** Chosen: a margin beyond them. */
    private static final double MARGIN = 1.1;

    private SensorReach() {}

    /**
     * For sensors that were each fitted alone: the model with their reaches, and without what each learnt of hiding.
     */
    public static SceneParameters amongSeveral(SceneParameters start, Scans scans) {
        SceneParameters model = start.without(Key.HIDING);
        for (Source source : scans.sources()) {
            model = model.estimated(source.name(), Key.VISIBILITY);
        }
        return withReaches(model, scans);
    }

    public static SceneParameters withReaches(SceneParameters start, Scans scans) {
        SceneParameters model = start;
        for (Source source : scans.sources()) {
            boolean open =
                    source.locates() && source.sensor().seesEverywhere() && !source.knowsDetectionProbability(model);
            Geometry geometry = Geometry.of(source.model());
            if (open && geometry.axes() > 1 && !geometry.angular() && !source.reports(model)) {
                model = withReach(model, source, scans.of(source).hits());
            }
        }
        return model;
    }

    private static SceneParameters withReach(SceneParameters model, Source source, List<Hit> hits) {
        boolean placed = source.sensor().position().length > 1;
        List<Detection> offsets = new ArrayList<>();
        for (Hit hit : hits) {
            double[] from = Arrays.copyOf(placed ? hit.sensor().position() : new double[0], 2);
            Geometry.place(hit).ifPresent(place -> offsets.add(Detection.of(place[0] - from[0], place[1] - from[1])));
        }
        Extent extent = Extent.of(offsets, 2);
        double[] middle = {(extent.low(0) + extent.high(0)) / 2, (extent.low(1) + extent.high(1)) / 2};
        SceneParameters centred = placed ? model : model.estimated(source.name(), Key.SENSOR_POSITION, middle);
        double[] centre = placed ? new double[2] : Arrays.copyOf(centred.get(source.name(), Key.SENSOR_POSITION), 2);
        DoubleStream ranges =
                offsets.stream().mapToDouble(to -> Math.hypot(to.value(0) - centre[0], to.value(1) - centre[1]));
        double reach = Numbers.quantile(ranges.toArray(), WITHIN);
        return reach > 0 ? centred.estimated(source.name(), Key.COVERAGE, MARGIN * reach) : model;
    }
}
