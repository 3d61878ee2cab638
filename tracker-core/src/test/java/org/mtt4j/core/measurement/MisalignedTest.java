package org.mtt4j.core.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Matrices;

class MisalignedTest {
    private final Polar radar = Polar.from(100, 200).range(1).bearing(0.01).rangeRate(1);
    private final double[] state = {400, 600, 3, -4};

    @Test
    void aTurnAddsToTheBearingAndADelayShowsThePast() {
        double[] past = radar.measure(new double[] {394, 608, 3, -4});
        assertThat(Misaligned.of(radar, 100, 200).turned(0.1).late(2).measure(state))
                .containsExactly(new double[] {past[0], past[1] + 0.1, past[2]}, within(1e-9));
    }

    @Test
    void theJacobianAndThePlaceAgreeWithTheMeasurement() {
        Misaligned model = Misaligned.of(radar, 100, 200).turned(0.4).shifted(20, -10);
        assertThat(model.late(2).jacobian(state).data)
                .containsExactly(
                        Matrices.jacobian(model.late(2)::measure, state, 3, model::isAngle).data, within(1e-6));
        Gaussian place = model.locate(model.measure(state), model.noise()).orElseThrow();
        assertThat(place.mean()).containsExactly(new double[] {400, 600}, within(1e-9));
        Misaligned plain = Misaligned.of(Polar.from(100, 200).range(1).bearing(0.01), 100, 200)
                .turned(0.4)
                .shifted(20, -10);
        assertThat(place.covariance().data)
                .containsExactly(plain.placeNear(place.mean(), plain.noise()).covariance().data, within(1e-6));
    }

    @Test
    void aModelAroundAnotherKeepsItsResidual() {
        MeasurementModel folded = new Folded();
        assertThat(Misaligned.of(folded, 0, 0).turned(0.1).residual(0, 99, 1)).isEqualTo(-2);
        Stacked both = new Stacked(Position.inPlane(1), folded);
        assertThat(both.residual(0, 99, 1)).isEqualTo(98);
        assertThat(both.residual(2, 99, 1)).isEqualTo(-2);
    }

    /** Measures x but for multiples of 100, as a radar of a high pulse rate measures a range. */
    private static final class Folded implements MeasurementModel {
        @Override
        public int axes() {
            return 2;
        }

        @Override
        public int dimension() {
            return 1;
        }

        @Override
        public double[] measure(double[] state) {
            return new double[] {state[0]};
        }

        @Override
        public DMatrixRMaj noise() {
            return new DMatrixRMaj(new double[] {1});
        }

        @Override
        public double residual(int index, double measured, double expected) {
            return Math.IEEEremainder(measured - expected, 100);
        }
    }
}
