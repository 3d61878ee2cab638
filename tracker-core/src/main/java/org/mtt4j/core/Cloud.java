package org.mtt4j.core;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/**
 * The detections of an extended target in one scan: how many, and how they spread about their centre. As a track's
 * {@link #ATTRIBUTE} it is the estimate of the same: the mean number per scan, and the target's extent. Immutable.
 */
public final class Cloud {
    /** The key under which a detection or a track has one. */
    public static final Attribute<Cloud> ATTRIBUTE = Attribute.<Cloud>named("cloud")
            .withCodec(
                    cloud -> Attribute.bytes(Numbers.joined(cloud.covariance, new double[] {cloud.count})),
                    Cloud::decode);

    /** In standard deviations: an evenly filled ellipse ends here. */
    private static final double EDGE = 2;

    private final double count;
    private final double[] covariance;

    private Cloud(double count, double[] covariance) {
        this.count = count;
        this.covariance = covariance;
    }

    /** From a positive number of detections, and their covariance in m² on two or three axes. */
    public static Cloud of(double count, DMatrixRMaj covariance) {
        return new Cloud(
                Checks.positive("number of detections", count),
                Checks.covariance(
                        "a cloud's covariance",
                        covariance,
                        Checks.between("number of a cloud's axes", covariance.numRows, 2, 3)));
    }

    /** One detection for at least one position: at their mean, with their cloud as an attribute. */
    public static Detection centroid(List<double[]> positions) {
        int axes = positions.get(Checks.atLeast("number of positions", positions.size(), 1) - 1).length;
        Gaussian all = Gaussian.merge(
                positions.stream()
                        .map(position -> Gaussian.adopt(position, new double[position.length * position.length]))
                        .toList(),
                Numbers.filled(positions.size(), 1));
        Checks.between("number of a cloud's axes", axes, 2, 3);
        return Detection.of(all.mean()).with(ATTRIBUTE, new Cloud(positions.size(), all.covariance().data));
    }

    private static Cloud decode(byte[] bytes) {
        double[] numbers = Attribute.numbers(bytes);
        int axes = (int) Math.sqrt(numbers.length);
        return of(numbers[axes * axes], DMatrixRMaj.wrap(axes, axes, Arrays.copyOf(numbers, axes * axes)));
    }

    /** The number of detections. */
    public double count() {
        return count;
    }

    /** A copy of the covariance of the positions, in m². */
    public DMatrixRMaj covariance() {
        int axes = covariance.length == 4 ? 2 : 3;
        return DMatrixRMaj.wrap(axes, axes, covariance.clone());
    }

    /** The long axis, in metres, of the evenly filled ellipse that spreads in the plane as this does. */
    public double length() {
        return diameter(1);
    }

    /** The short axis of that ellipse, in metres. */
    public double width() {
        return diameter(-1);
    }

    /** The bearing of the long axis in radians, from −π/2 to π/2. */
    public double orientation() {
        DMatrixRMaj spread = covariance();
        return Math.atan2(2 * spread.get(0, 1), spread.get(1, 1) - spread.get(0, 0)) / 2;
    }

    private double diameter(int sign) {
        DMatrixRMaj spread = covariance();
        double half = Math.hypot((spread.get(0, 0) - spread.get(1, 1)) / 2, spread.get(0, 1));
        return 2 * EDGE * Math.sqrt(Math.max(0, (spread.get(0, 0) + spread.get(1, 1)) / 2 + sign * half));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Cloud that && count == that.count && Arrays.equals(covariance, that.covariance);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(covariance) + Double.hashCode(count);
    }

    @Override
    public String toString() {
        return "Cloud[" + count + " detections, " + length() + " by " + width() + " m]";
    }
}
