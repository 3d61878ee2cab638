package org.mtt4j.core.motion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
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
                ConstantAcceleration.inSpace(0.1));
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
}
