package org.mtt4j.filters.array;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.testing.Close;

class SwarmTest {
    @Test
    void particlesMoveAsAConstantVelocityWithOnePushPerStep() {
        ArrayModel model = new ArrayModel(0.004, 0.02, 0.003, 0.9, 40_000, 10, 1, 1);
        Random random = new Random(1);
        Swarm born = Swarm.births(model, 0.5, 1, random);
        assertThat(born.estimate().mean(0)).isCloseTo(0, within(1e-3));
        assertThat(born.estimate().sigma(0)).isCloseTo(SourceGrid.EDGE / Math.sqrt(3), within(1e-3));
        Swarm moved = new Swarm(1, new double[40_000], born.rates, born.weights, 1).predicted(model, 3, random);
        assertThat(moved.mass()).isCloseTo(0.45, within(1e-9));
        Gaussian state = moved.estimate();
        Close.assertClose(
                new double[] {state.mean(0), state.mean(1), state.sigma(0), state.sigma(1), state.covariance(0, 1)},
                new double[] {
                    0.06,
                    0.02,
                    Math.hypot(3 * 0.003, 4.5 * 0.004),
                    Math.hypot(0.003, 3 * 0.004),
                    3 * 9e-6 + 4.5 * 3 * 16e-6
                },
                0,
                0.02);
    }

    @Test
    void theLevelsSettleAtTheTruePowers() {
        SensorArray line = SensorArray.line(16, 0.5);
        SourceGrid grid = new SourceGrid(line, 1, 0);
        Random random = new Random(2);
        Levels levels = Levels.NONE;
        for (int block = 0; block < 200; block++) {
            ComplexMatrix samples = grid.steering()
                    .selectColumns(100, 250)
                    .times(Samples.noise(2, 4, 5, random))
                    .add(1, 0, Samples.noise(16, 4, 0.5, random));
            levels = levels.after(Evidence.of(Snapshots.complex(1, samples.re, samples.im)), grid);
        }
        Close.assertClose(new double[] {levels.noise(), levels.source()}, new double[] {0.5, 5}, 0, 0.2);
    }
}
