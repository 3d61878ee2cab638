package org.mtt4j.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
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
}
