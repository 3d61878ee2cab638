package org.mtt4j.auto.internal.observer;

import java.util.List;
import java.util.stream.Stream;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.measurement.Quantity;

/** One platform that moves and measures directions alone, perhaps with several sensors. */
public final class Observer {
    /** Chosen: sensors that are apart by less than this share of their way are on one platform. */
    private static final double TOGETHER = 0.05;

    /** The parameters of the motion, which count in metres and so say nothing of directions. */
    private static final List<Key<?>> MOTION = List.of(
            Key.PROCESS_NOISE,
            Key.SPEED,
            Key.SCALES,
            Key.SWITCHING,
            Key.DAMPING,
            Key.DIFFUSION,
            Key.OUTLIERS,
            Key.FLOW);

    private Observer() {}

    /** Whether a sensor measures a bearing, in space also an elevation, and nothing else, and assumes no range. */
    static boolean measuresDirections(Sensor sensor) {
        return sensor.model() instanceof Polar polar
                && polar.assumedRange().isEmpty()
                && polar.quantities()
                        .equals(List.of(Quantity.BEARING, Quantity.ELEVATION).subList(0, polar.axes() - 1));
    }

    static double[] position(Sensor sensor) {
        return ((Polar) sensor.model()).position();
    }

    /** The farthest that any of these sensors is from the first. */
    static double extent(List<Sensor> sensors) {
        return Math.sqrt(sensors.stream()
                .mapToDouble(sensor -> Numbers.squaredDistance(position(sensor), position(sensors.get(0))))
                .max()
                .orElse(0));
    }

    /** Whether these are one observer's: each sensor as it was first, and those of any later scans. */
    public static boolean made(List<Sensor> first, List<Sensor> later, FilterFamily family) {
        List<Sensor> all = Stream.concat(first.stream(), later.stream()).toList();
        return family.isUsual()
                && family.initiator().equals(Initiators.LEAST_SQUARES)
                && all.stream().allMatch(Observer::measuresDirections)
                && extent(all) > 0
                && extent(first) <= TOGETHER * extent(all);
    }

    /** The scan as one of targets whose positions are their directions. */
    public static NamedScan ofDirections(NamedScan named) {
        Sensor given = named.scan().sensor();
        Sensor sensor =
                given.withModel(Position.ofAngles(new double[given.model().dimension()])
                        .withNoise(given.model().noise()));
        // A coverage cannot be asked about a target without a range, so a miss counts wherever the target is.
        Sensor covering = given.hasCoverage() ? sensor.withCoverage(angles -> 1) : sensor;
        return new NamedScan(
                named.name(), new Scan(named.time(), covering, named.scan().detections()));
    }

    /** What is given, without the motion. */
    public static SceneParameters forDirections(SceneParameters given) {
        SceneParameters model = given;
        for (Key<?> key : MOTION) {
            model = model.set(null, key, SceneParameters.Origin.ASSUMED);
        }
        return model;
    }
}
