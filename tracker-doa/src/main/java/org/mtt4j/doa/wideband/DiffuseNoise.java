package org.mtt4j.doa.wideband;

import java.util.Arrays;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;

/**
 * Noise that comes from all directions alike, at one wavelength. Its coherence Γ is sin(k d) / (k d) at the distance d.
 * Immutable.
 */
final class DiffuseNoise {
    /** The least and the most power of diffuse noise, as shares of the white noise's. */
    private static final double LEAST_SHARE = 1e-3;

    private static final double MOST_SHARE = 1e7;
    private static final int BISECTIONS = 16;

    final ComplexMatrix coherence;
    private final double[] eigenvalues;

    DiffuseNoise(SensorArray array, double wavelength) {
        coherence = ComplexMatrix.identity(array.size());
        for (int i = 0; i < array.size(); i++) {
            for (int k = 0; k < i; k++) {
                double phase = Angles.TURN
                        * Math.sqrt(Numbers.squaredDistance(array.position(i), array.position(k)))
                        / wavelength;
                coherence.re[i][k] = Math.sin(phase) / phase;
                coherence.re[k][i] = coherence.re[i][k];
            }
        }
        eigenvalues = Arrays.stream(new HermitianEigen(coherence).values())
                .map(value -> Math.max(0, value))
                .toArray();
    }

    /**
     * The share s for which the inverse H of I + s Γ has this tr(H Γ) / tr H. That is the mean of aᴴ H a over all
     * directions, so a background with this share leaves the beams' levels at 0 on average, however few the frames.
     */
    double share(double meanForm) {
        double low = LEAST_SHARE;
        double high = MOST_SHARE;
        for (int step = 0; step < BISECTIONS; step++) {
            double share = Math.sqrt(low * high);
            double excess = 0;
            for (double value : eigenvalues) {
                excess += (value - meanForm) / (1 + share * value);
            }
            low = excess > 0 ? share : low;
            high = excess > 0 ? high : share;
        }
        return low == LEAST_SHARE ? 0 : low;
    }
}
