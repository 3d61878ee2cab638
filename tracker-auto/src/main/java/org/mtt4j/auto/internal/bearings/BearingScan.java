package org.mtt4j.auto.internal.bearings;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Quantity;

/** One scan of a sensor that measures directions alone, and the target that each of its detections belongs to. */
public final class BearingScan {
    private static final double LEAST_CLUTTER = 1e-4;

    final Scan scan;
    final String name;
    public final @Nullable BearingTrack[] owners;

    /** The sensor with the noise, the offsets and the densities of the present model. */
    Sensor sensor;

    BearingScan(NamedScan named) {
        scan = named.scan();
        name = named.name();
        sensor = scan.sensor();
        owners = new BearingTrack[scan.detections().size()];
    }

    /** Whether a sensor measures a bearing, in space also an elevation, and nothing else, and assumes no range. */
    public static boolean suits(Sensor sensor) {
        return sensor.scans()
                && sensor.model() instanceof Polar polar
                && polar.assumedRange().isEmpty()
                && polar.quantities()
                        .equals(List.of(Quantity.BEARING, Quantity.ELEVATION).subList(0, polar.axes() - 1));
    }

    double time() {
        return scan.time();
    }

    Detection detection(int index) {
        return scan.detections().get(index);
    }

    double[] position() {
        return ((Polar) scan.sensor().model()).position();
    }

    /** The point at this range along a detection's line of sight. */
    double[] along(int index, double range) {
        double[] point = position();
        Detection seen = detection(index);
        double elevation = point.length > 2 ? seen.value(1) : 0;
        point[0] += range * Math.cos(elevation) * Math.sin(seen.value(0));
        point[1] += range * Math.cos(elevation) * Math.cos(seen.value(0));
        if (point.length > 2) {
            point[2] += range * Math.sin(elevation);
        }
        return point;
    }

    /** The range at which a line of sight crosses another in the plane; NaN unless that is ahead of both sensors. */
    double crossing(int index, BearingScan other, int otherIndex) {
        double own = detection(index).value(0);
        double theirs = other.detection(otherIndex).value(0);
        double east = other.position()[0] - position()[0];
        double north = other.position()[1] - position()[1];
        double range = (east * Math.cos(theirs) - north * Math.sin(theirs)) / Math.sin(own - theirs);
        double otherRange = (east * Math.cos(own) - north * Math.sin(own)) / Math.sin(own - theirs);
        double slant =
                range / (position().length > 2 ? Math.cos(detection(index).value(1)) : 1);
        return range > 0 && otherRange > 0 && Double.isFinite(slant) ? slant : Double.NaN;
    }

    /** The logarithm of the density of false detections, which is never quite zero. */
    double logClutter(int index) {
        return Math.log(Math.max(LEAST_CLUTTER, sensor.clutterDensity(detection(index))));
    }

    /** ln(Pd / λ): a detection's log odds against clutter, without its likelihood. */
    double logOdds(int index) {
        return Math.log(sensor.detectionProbability()) - logClutter(index);
    }

    /** ln P(miss), for the given number of misses in a row. Misses come in runs, so each further one says less. */
    double logMiss(int inRow) {
        return Math.log1p(-Math.min(Visibility.MOST_DETECTION_PROBABILITY, sensor.detectionProbability())) / inRow;
    }

    /** What this sensor should see of a state: by value, the mean and the variance without the noise. */
    double[][] expect(Gaussian state) {
        double[] slopes = sensor.model().jacobian(state.mean()).data;
        double[] expected = sensor.model().measure(state.mean());
        double[] covariance = Matrices.sandwich(slopes, state.covariance().data, expected.length, state.dimension());
        double[] variances = new double[expected.length];
        Arrays.setAll(variances, i -> covariance[i * expected.length + i]);
        return new double[][] {expected, variances};
    }

    /** The logarithm of the odds that a detection is the one expected, against clutter and a miss. */
    double gain(int index, double[][] expected) {
        DMatrixRMaj noise = sensor.model(detection(index)).noise();
        double gain = logOdds(index) - logMiss(1);
        for (int i = 0; i < expected[0].length; i++) {
            double variance = expected[1][i] + noise.get(i, i);
            gain -= 0.5
                    * (Math.pow(Angles.wrap(detection(index).value(i) - expected[0][i]), 2) / variance
                            + Math.log(Angles.TURN * variance));
        }
        return gain;
    }

    /** What is expected of a smoothed state, with the part that one of this look's detections had in it taken out. */
    double[][] without(int index, double[][] expected) {
        DMatrixRMaj noise = sensor.model(detection(index)).noise();
        for (int i = 0; i < expected[0].length; i++) {
            double left = Math.max(1e-3, 1 - expected[1][i] / noise.get(i, i));
            expected[0][i] =
                    detection(index).value(i) - Angles.wrap(detection(index).value(i) - expected[0][i]) / left;
            expected[1][i] /= left;
        }
        return expected;
    }

    /** A target's detection in this scan, if it has one. */
    Optional<Detection> detectionOf(BearingTrack target) {
        return Optional.of(target.indexIn(this)).filter(index -> index >= 0).map(this::detection);
    }
}
