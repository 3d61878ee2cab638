package org.mtt4j.filters.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.testing.Close;

/**
 * The update of Saucan, Chonavel, Sintes and Le Caillec, "Traitement d'antenne par filtrage PHD pour la poursuite de
 * cibles étendues". The numbers are those of its equations.
 */
class ArrayPhdPaperTest {
    private static final int SENSORS = 10;
    private static final double POWER = 3;

    /** Of the electrical angle φ = π sin θ, in radians. */
    private static final double SPREAD = 0.1;

    private static final SourceGrid GRID = new SourceGrid(SensorArray.line(SENSORS, 0.5), 1, SPREAD / Math.PI);

    /** (4b): the covariance of a source that is spread about a bearing. A sensor nearer the source leads. */
    private static ComplexMatrix source(double bearing) {
        ComplexMatrix covariance = new ComplexMatrix(SENSORS, SENSORS);
        for (int m = 0; m < SENSORS; m++) {
            for (int n = 0; n < SENSORS; n++) {
                double size = POWER * Math.exp(-Math.pow((m - n) * SPREAD, 2) / 2);
                double phase = (m - n) * Math.PI * Math.sin(bearing);
                covariance.set(m, n, size * Math.cos(phase), size * Math.sin(phase));
            }
        }
        return covariance;
    }

    /** Of a circular complex Gaussian, but for a constant. */
    private static double logDensity(ComplexMatrix snapshot, ComplexMatrix covariance) {
        return -snapshot.adjoint().times(covariance.solve(snapshot)).trace()
                - Arrays.stream(new HermitianEigen(covariance).values())
                        .map(Math::log)
                        .sum();
    }

    /**
     * (11): the snapshot's density with one more source beside the predicted intensity, over that without. (8)
     * multiplies the intensity by it.
     */
    @Test
    void thePseudoLikelihoodIsARatioOfTwoGaussians() {
        ComplexMatrix snapshot = Samples.noise(SENSORS, 1, 4, new Random(1));
        double[] bearings = {GRID.bearing(100), GRID.bearing(230)};
        double[] weights = {0.7, 0.2};
        ComplexMatrix predicted = ComplexMatrix.identity(SENSORS)
                .add(weights[0], 0, source(bearings[0]))
                .add(weights[1], 0, source(bearings[1]));
        double[] expected = IntStream.range(0, GRID.size)
                .mapToDouble(k -> logDensity(snapshot, source(GRID.bearing(k)).add(1, 0, predicted))
                        - logDensity(snapshot, predicted))
                .toArray();
        Close.assertClose(
                GRID.logLikelihood(
                        new Evidence(snapshot, 1),
                        GRID.covariance(bearings, weights).times(POWER).addToDiagonal(1),
                        POWER,
                        0,
                        GRID.size),
                expected,
                0.01,
                0);
    }

    /**
     * Section 4: the births are drawn in the light of the snapshot. Their updated mass is still the integral of (8)
     * over the birth intensity.
     */
    @Test
    void theAuxiliaryStepMovesBirthsToTheSourceAndKeepsTheirUpdatedMass() {
        Random random = new Random(1);
        Swarm births = Swarm.births(new ArrayModel(0, 0, 1, 0.95, 1000, 10, 1, POWER), 0.2, POWER, random);
        DoubleUnaryOperator likelihood = bearing -> Math.abs(bearing - 0.5) < Math.PI / 100 ? 10 : 0.01;
        Swarm drawn = PaperPhd.auxiliary(births, likelihood, random);
        assertThat(Arrays.stream(drawn.bearings)
                        .filter(bearing -> likelihood.applyAsDouble(bearing) > 1)
                        .count())
                .isBetween(940L, 965L);
        assertThat(IntStream.range(0, 1000)
                        .mapToDouble(k -> drawn.weights[k] * likelihood.applyAsDouble(drawn.bearings[k]))
                        .sum())
                .isCloseTo(0.2 * (0.02 * 10 + 0.98 * 0.01), within(1e-9));
    }
}
