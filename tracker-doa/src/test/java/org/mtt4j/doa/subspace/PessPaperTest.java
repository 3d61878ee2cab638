package org.mtt4j.doa.subspace;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.testing.Close;

/** PESS in one dimension, as in Bose, "Multiple Target Tracking". The numbers are those of its equations. */
class PessPaperTest {
    private static final int SENSORS = 6;
    private static final int SOURCES = 2;

    @Test
    void theRootsAreTheEigenvaluesOfTheCompanionMatrixInTheSignalSpace() {
        // (5) to (7): S = A R Aᴴ + σ² I.
        Covariance covariance = Covariance.sample(ArraySimulator.narrowband(SensorArray.line(SENSORS, 0.5), 1, 1)
                .withNoise(0.1)
                .with(Source.still(Direction.ofBearing(0.3)), Source.still(Direction.ofBearing(-0.9)))
                .block(0, 100, new Random(1)));
        ComplexMatrix vectors = ComplexMatrix.of(covariance.eigenvectors(SENSORS));

        // (24): b = u + J u* lies in the noise space. Each vector of the sum u is turned so that its last entry is
        // positive.
        Complex[] sum = new Complex[SENSORS];
        Arrays.fill(sum, Complex.ZERO);
        for (int k = SOURCES; k < SENSORS; k++) {
            Complex last = vectors.get(SENSORS - 1, k);
            for (int i = 0; i < SENSORS; i++) {
                sum[i] = sum[i].add(vectors.get(i, k).multiply(last.conjugate().divide(last.abs())));
            }
        }
        IntFunction<Complex> b = i -> sum[i].add(sum[SENSORS - 1 - i].conjugate());

        // (28): D has ones above its diagonal, and the last row [0, −b₀ / b_last, ...].
        ComplexMatrix companion = new ComplexMatrix(SENSORS, SENSORS);
        for (int i = 1; i < SENSORS; i++) {
            companion.set(i - 1, i, 1, 0);
            companion.set(
                    SENSORS - 1, i, b.apply(i - 1).divide(b.apply(SENSORS - 1)).negate());
        }

        // Theorem 1: with E = J B_S, the roots are the eigenvalues of Eᴴ D E. The paper's phases have the other sign.
        ComplexMatrix signal = vectors.block(0, SENSORS, 0, SOURCES).flipped();
        ComplexMatrix reduced = signal.adjoint().times(companion).times(signal);
        Complex half = reduced.get(0, 0).add(reduced.get(1, 1)).divide(2);
        Complex determinant = reduced.get(0, 0)
                .multiply(reduced.get(1, 1))
                .subtract(reduced.get(0, 1).multiply(reduced.get(1, 0)));
        Complex root = half.multiply(half).subtract(determinant).sqrt();
        double[] phases = Stream.of(half.add(root), half.subtract(root))
                .mapToDouble(value -> -value.getArgument())
                .sorted()
                .toArray();

        Close.assertClose(
                Pess.tabulated(covariance, SOURCES).roots().stream()
                        .mapToDouble(z -> Math.atan2(z.imaginary, z.real))
                        .sorted()
                        .toArray(),
                phases,
                1e-10,
                0);
        Close.assertClose(phases, new double[] {Math.PI * Math.sin(-0.9), Math.PI * Math.sin(0.3)}, 0.05, 0);
    }
}
