package org.mtt4j.doa;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Covariance;

/**
 * More uncorrelated sources than sensors, on a sparse line such as {@link SensorArray#nested} or {@link
 * SensorArray#coprime}. The correlations at its baselines fill the covariance of a longer uniform line, to which
 * root-MUSIC is applied (Liu and Vaidyanathan, "Remarks on the spatial smoothing step in coarray MUSIC"). Immutable.
 * Cost: O(n² · snapshots + lags³).
 */
public final class CoarrayMusic extends CovarianceEstimator {
    /** Of the shortest baseline: how far a sensor may be off a multiple of it. */
    private static final double TOLERANCE = 0.02;

    private final SensorArray array;
    private final double wavelength;
    private final long[] steps;
    private final int lags;
    private final Narrowband uniform;

    private CoarrayMusic(SensorArray array, double wavelength, int sources) {
        this.array = array;
        this.wavelength = wavelength;
        double[] along = IntStream.range(0, array.size())
                .mapToDouble(array::along)
                .sorted()
                .toArray();
        double shortest = IntStream.range(1, along.length)
                .mapToDouble(i -> along[i] - along[i - 1])
                .min()
                .orElseThrow();
        double unit = array.aperture() / Math.rint(array.aperture() / shortest);
        steps = IntStream.range(0, array.size())
                .mapToLong(i -> Math.round(array.along(i) / unit))
                .toArray();
        if (!array.isLine()
                || !array.isLevel()
                || IntStream.range(0, steps.length)
                        .anyMatch(i -> Math.abs(array.along(i) / unit - (double) steps[i]) > TOLERANCE)) {
            throw new IllegalArgumentException(
                    "coarray-music needs a level line whose sensors are whole multiples of one spacing apart");
        }
        Set<Long> baselines = Arrays.stream(steps)
                .flatMap(one -> Arrays.stream(steps).map(other -> one - other))
                .boxed()
                .collect(Collectors.toSet());
        lags = (int) LongStream.iterate(0, lag -> lag + 1)
                .filter(lag -> !baselines.contains(lag))
                .findFirst()
                .orElseThrow();
        if (Checks.atLeast("number of sources", sources, 1) >= lags) {
            throw new IllegalArgumentException("this line's baselines can resolve at most " + (lags - 1)
                    + " sources, but " + sources + " were asked for");
        }
        double[] step = Arrays.stream(array.baseline(1, 0))
                .map(length -> length / (double) steps[1])
                .toArray();
        uniform = Narrowband.of(
                        Narrowband.Method.ROOT_MUSIC,
                        SensorArray.of(IntStream.range(0, lags)
                                .mapToObj(lag -> new double[] {lag * step[0], lag * step[1]})
                                .toArray(double[][]::new)),
                        wavelength)
                .withSources(sources);
    }

    /** For so many sources in complex samples of this wavelength, in metres. */
    public static CoarrayMusic of(SensorArray array, double wavelength, int sources) {
        return new CoarrayMusic(array, wavelength, sources);
    }

    /** The directions for a covariance. Their power is that of a delay-and-sum beam. */
    @Override
    public List<Direction> estimate(Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        ComplexMatrix sample = ComplexMatrix.of(covariance.matrix());
        double[][] sums = new double[lags][3];
        for (int i = 0; i < steps.length; i++) {
            for (int k = 0; k < steps.length; k++) {
                if (steps[i] >= steps[k] && steps[i] - steps[k] < lags) {
                    Matrices.addScaled(
                            sums[(int) (steps[i] - steps[k])], 1, new double[] {sample.re[i][k], sample.im[i][k], 1});
                }
            }
        }
        ComplexMatrix toeplitz = new ComplexMatrix(lags, lags);
        for (int i = 0; i < lags; i++) {
            for (int k = 0; k < lags; k++) {
                double[] sum = sums[Math.abs(i - k)];
                toeplitz.set(i, k, sum[0] / sum[2], Integer.signum(i - k) * sum[1] / sum[2]);
            }
        }
        // Its square is the spatially smoothed covariance, and has no negative eigenvalue.
        return Narrowband.withPowers(
                uniform.estimate(Covariance.of(
                        toeplitz.times(1 / (covariance.power() + Double.MIN_NORMAL))
                                .gram()
                                .toEjml(),
                        covariance.snapshots())),
                array,
                wavelength,
                covariance);
    }
}
