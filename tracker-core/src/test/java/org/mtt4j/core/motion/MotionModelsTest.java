package org.mtt4j.core.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;

class MotionModelsTest {
    static Stream<MotionModel> linear() {
        return Stream.of(
                ConstantVelocity.onLine(2),
                ConstantVelocity.inPlane(0.5),
                ConstantVelocity.of(1, 2, 3),
                ConstantAcceleration.onLine(1),
                ConstantAcceleration.inPlane(2),
                ConstantAcceleration.inSpace(0.1),
                CoordinatedTurn.atRate(0.3, 2),
                CoordinatedTurn.atRate(-1e-4, 2),
                CoordinatedTurn.atRate(0.3, 2).inSpace(0.5),
                Singer.of(2, 20, 3),
                OrnsteinUhlenbeck.of(3, 0.5, 2),
                Still.inPlane(0.1));
    }

    @ParameterizedTest
    @MethodSource("linear")
    void twoStepsEqualOneLongStep(MotionModel motion) {
        Random random = new Random(1);
        TextbookKalman filter = new TextbookKalman(motion);
        for (int trial = 0; trial < 40; trial++) {
            Gaussian start = Gaussian.independent(
                    random.doubles(motion.dimension()).toArray(),
                    random.doubles(motion.dimension()).toArray());
            double first = Math.pow(10, random.nextDouble(-5, 2));
            double second = Math.pow(10, random.nextDouble(-5, 2));
            Close.assertClose(
                    filter.predict(filter.predict(start, first), second), filter.predict(start, first + second), 1e-9);
            Close.assertClose(
                    motion.propagate(start.mean(), first),
                    Matrices.multiply(
                            motion.jacobian(start.mean(), first).data,
                            start.mean(),
                            motion.dimension(),
                            motion.dimension(),
                            1),
                    1e-12,
                    1e-12);
        }
    }

    @Test
    void whiteJerkHasItsClosedForm() {
        Close.assertClose(
                ConstantAcceleration.onLine(1).noise(2).data,
                new double[] {32 / 20.0, 2, 8 / 6.0, 2, 8 / 3.0, 2, 8 / 6.0, 2, 2},
                1e-15,
                0);
        assertThat(ConstantAcceleration.onLine(1).propagate(new double[] {1, 2, 3}, 2))
                .containsExactly(11, 8, 3);
    }

    @Test
    void aTurnAtRateZeroIsStraightAndAQuarterTurnGoesFromNorthToEast() {
        double[] state = {1, 2, 3, 4};
        Close.assertClose(
                CoordinatedTurn.atRate(0, 2).noise(3).data,
                ConstantVelocity.inPlane(2).noise(3).data,
                1e-14,
                0);
        assertThat(CoordinatedTurn.atRate(0, 2).propagate(state, 3))
                .containsExactly(ConstantVelocity.inPlane(2).propagate(state, 3));
        Close.assertClose(
                CoordinatedTurn.ofUnknownRate(1, 1).propagate(new double[] {0, 0, 0, 5, 0.5}, Math.PI),
                new double[] {10, 10, 5, 0, 0.5},
                1e-14,
                0);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-9, -0.1, 0.8})
    void theTurnsJacobianIsTheNumericalDerivative(double rate) {
        MotionModel turn = CoordinatedTurn.ofUnknownRate(1, 1);
        double[] state = {1, 2, 30, -40, rate};
        Close.assertClose(
                turn.jacobian(state, 3).data,
                Matrices.jacobian(point -> turn.propagate(point, 3), state, 5, index -> false).data,
                1e-6,
                1e-7);
    }

    @Test
    void aTurnInSpaceClimbsAlongAHelix() {
        MotionModel helix = CoordinatedTurn.ofUnknownRate(1, 1).inSpace(1);
        double[] state = {0, 0, 100, 0, 5, 2, 0.5};
        Close.assertClose(
                helix.propagate(state, Math.PI), new double[] {10, 10, 100 + 2 * Math.PI, 5, 0, 2, 0.5}, 1e-13, 0);
        Close.assertClose(
                helix.jacobian(state, 3).data,
                Matrices.jacobian(point -> helix.propagate(point, 3), state, 7, index -> false).data,
                1e-6,
                1e-7);
    }

    @Test
    void dampedModelsHaveTheirClosedForms() {
        double decay = Math.exp(-0.7);
        Close.assertClose(
                OrnsteinUhlenbeck.of(1, 10, 2).noise(7).data,
                new double[] {
                    400 * (1.4 - 3 + 4 * decay - decay * decay),
                    40 * (1 - decay) * (1 - decay),
                    40 * (1 - decay) * (1 - decay),
                    4 * (1 - decay * decay)
                },
                0,
                1e-12);
        Close.assertClose(
                Singer.of(1, 10, 2).propagate(new double[] {0, 0, 1}, 7),
                new double[] {100 * (0.7 - 1 + decay), 10 * (1 - decay), decay},
                0,
                1e-12);
        Close.assertClose(
                Singer.of(1, 1e9, 1).noise(2).data,
                ConstantAcceleration.onLine(2e-9).noise(2).data,
                0,
                1e-8);
    }
}
