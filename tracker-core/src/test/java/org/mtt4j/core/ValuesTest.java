package org.mtt4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.Close;

class ValuesTest {
    @Test
    void badValuesAreNamed() {
        Sensor sensor = Sensor.of(Position.inPlane(1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Detection.of(1, Double.NaN))
                .withMessageContaining("finite, but is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scan.of(0, sensor, Detection.of(1)))
                .withMessageContaining("dimension 2, but has 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Scan.of(Double.NaN, sensor))
                .withMessageContaining("scan time");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sensor.withDetectionProbability(1.5))
                .withMessage("detection probability must be in (0, 1], but is 1.5");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> sensor.withClutterDensity(-1))
                .withMessageContaining("clutter density");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ConstantVelocity.inPlane(-1))
                .withMessageContaining("process noise");
    }

    @Test
    void aCovarianceMustBeSymmetricAndPositive() {
        for (double[] bad : new double[][] {{1, 2, 2, 1}, {-1, 0, 0, 1}, {0, 1, 1, 1}, {1, 0.5, 0, 1}}) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Gaussian.of(new double[2], DMatrixRMaj.wrap(2, 2, bad)))
                    .withMessageContaining("covariance must be");
        }
        for (double[] good : new double[][] {{1, 0, 0, 1e-14}, {1, 1, 1, 1}, {0, 0, 0, 0}}) {
            assertThat(Gaussian.of(new double[2], DMatrixRMaj.wrap(2, 2, good)).covariance().data)
                    .containsExactly(good);
        }
    }

    @Test
    void valuesDoNotShareTheirArrays() {
        double[] values = {1, 2};
        Gaussian gaussian = Gaussian.independent(values, 1, 1);
        Detection detection = Detection.of(values);
        values[0] = 9;
        gaussian.mean()[0] = 9;
        gaussian.covariance().set(0, 0, 9);
        detection.values()[0] = 9;
        assertThat(gaussian).isEqualTo(Gaussian.independent(new double[] {1, 2}, 1, 1));
        assertThat(detection).isEqualTo(Detection.of(1, 2));
    }

    @Test
    void mergingKeepsTheMomentsOfTheMixture() {
        List<Gaussian> parts =
                List.of(Gaussian.independent(new double[] {0}, 1), Gaussian.independent(new double[] {4}, 3));
        Close.assertClose(
                Gaussian.merge(parts, new double[] {3, 1}),
                Gaussian.independent(new double[] {1}, Math.sqrt(0.75 * 2 + 0.25 * 18)),
                1e-14);
        assertThat(Gaussian.merge(parts, new double[2]).mean(0)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4, 5})
    void aMergedGaussianHasTheMixturesMoments(int n) {
        Random random = new Random(n);
        double[] weights = {0.2, 0.3, 0.5};
        List<Gaussian> parts = new ArrayList<>();
        SimpleMatrix mean = new SimpleMatrix(n, 1);
        SimpleMatrix squares = new SimpleMatrix(n, n);
        for (double weight : weights) {
            SimpleMatrix own = SimpleMatrix.random_DDRM(n, 1, -5, 5, random);
            SimpleMatrix root = SimpleMatrix.random_DDRM(n, n, -1, 1, random);
            parts.add(
                    Gaussian.of(own.getDDRM().data, root.mult(root.transpose()).getDDRM()));
            mean = mean.plus(weight, own);
            squares = squares.plus(weight, root.mult(root.transpose()).plus(own.mult(own.transpose())));
        }
        SimpleMatrix covariance = squares.minus(mean.mult(mean.transpose()));
        Gaussian merged = Gaussian.merge(parts, new double[] {2, 3, 5});
        Close.assertClose(merged, Gaussian.of(mean.getDDRM().data, covariance.getDDRM()), 1e-10);
        int head = Math.max(1, n - 1);
        Close.assertClose(
                merged.head(head).covariance().data,
                covariance.extractMatrix(0, head, 0, head).getDDRM().data,
                1e-10,
                0);
    }

    @Test
    void coverageAndAmplitudeScaleASensorsDensities() {
        Sensor sensor = Sensor.of(Position.inPlane(1))
                .withDetectionProbability(0.8)
                .withCoverage(state -> 0.25)
                .withClutterDensity(0.01)
                .withRayleighAmplitudes(4, 1.5);
        // The density of a Rayleigh amplitude of 2 with this mean power, given that it passes the threshold.
        DoubleUnaryOperator density = power -> 2 * 2 / power * Math.exp(-2 * 2 / power) / Math.exp(-1.5 * 1.5 / power);
        assertThat(sensor.detectionProbability(new double[4])).isEqualTo(0.2);
        assertThat(sensor.clutterDensity(Detection.of(0, 0).withAmplitude(2)))
                .isCloseTo(0.01 * density.applyAsDouble(1) / density.applyAsDouble(5), within(1e-15));
    }

    @Test
    void aSliceKeepsItsSamplesTimes() {
        Snapshots slice = Snapshots.real(4, new double[] {0, 1, 2, 3, 4, 5})
                .startingAt(10)
                .slice(2, 5);
        assertThat(slice.real(0)).containsExactly(2, 3, 4);
        assertThat(slice.start()).isEqualTo(10.5);
        assertThat(slice.time()).isEqualTo(10.875);
    }
}
