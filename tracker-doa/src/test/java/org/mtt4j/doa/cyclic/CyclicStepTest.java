package org.mtt4j.doa.cyclic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;

/**
 * One step of each form of the tracker of Yan and Fan, "An algorithm for tracking multiple wideband cyclostationary
 * sources", for one source. The numbers are those of its equations.
 */
class CyclicStepTest {
    private static final double LIGHT = 299_792_458;
    private static final double DT = 1e-3;
    private static final SensorArray LINE = SensorArray.line(7, LIGHT / 220e6);
    private static final CyclicMusic MUSIC =
            CyclicMusic.of(LINE, 100e6, LIGHT, 20e6).withSources(1);

    private static Snapshots block(int step) {
        return ArraySimulator.wideband(LINE, 160e6, 100e6, LIGHT)
                .withNoise(0.1)
                .with(Source.still(Direction.ofBearing(0.3 + 0.02 * step)).sending(Waveform.bpsk(0.125, 0.5, 0)))
                .block(step * DT, 2000, new Random(step));
    }

    /** The first row of the cyclic correlation of (6) and (7), as a column, over the size of the whole matrix. */
    private static ComplexMatrix row(int step) {
        ComplexMatrix all = MUSIC.correlate(block(step), 2).matrix();
        return all.block(0, 1, 0, 7).adjoint().conjugate().times(1 / Math.sqrt(all.squares()));
    }

    /** (9): gₖ = exp(−i φ k sin θ) at the frequency f − α / 2, or its derivative by θ, (15). */
    private static ComplexMatrix shape(double bearing, boolean slope) {
        ComplexMatrix g = new ComplexMatrix(7, 1);
        for (int k = 0; k < 7; k++) {
            double phase = -2 * Math.PI * 90 / 220 * k;
            double size = slope ? phase * Math.cos(bearing) : 1;
            double angle = phase * Math.sin(bearing) + (slope ? Math.PI / 2 : 0);
            g.set(k, 0, size * Math.cos(angle), size * Math.sin(angle));
        }
        return g;
    }

    /** The model (10) at the predicted bearing, with its Jacobian (17), takes the place of the last row. */
    @Test
    void theRepairedStepIsADampedGaussNewtonStepWithAFittedGain() {
        SnapshotTracker tracker = CyclicTracker.using(MUSIC).build();
        Gaussian state = tracker.update(block(0)).get(0).state();
        for (int step = 1; step < 3; step++) {
            double predicted = state.mean(0) + DT * state.mean(1);
            ComplexMatrix gain =
                    shape(predicted, false).adjoint().times(row(step)).times(1 / 7.0);
            ComplexMatrix residual =
                    row(step).add(-1, 0, shape(predicted, false).times(gain));
            ComplexMatrix slope = shape(predicted, true).times(gain);
            double correction = slope.adjoint().times(residual).trace() / (1.5 * slope.squares());
            double rate = state.mean(1) + 0.2 * correction / DT;
            state = tracker.update(block(step)).get(0).state();
            assertThat(state.mean(0)).isCloseTo(predicted + correction, within(1e-7));
            assertThat(state.mean(1)).isCloseTo(rate, within(1e-4));
            assertThat(state.covariance(0, 0)).isCloseTo(residual.squares() / (2 * slope.squares()), within(1e-9));
        }
    }

    /** The source's weight is (8) of (12). The change of its bearing is (24), which (13) adds. */
    @Test
    void thePrintedStepFitsTheChangeOfTheRow() {
        SnapshotTracker tracker = CyclicTracker.using(MUSIC).asPrinted().build();
        Gaussian state = tracker.update(block(0)).get(0).state();
        CyclicCorrelation first = MUSIC.correlate(block(0), 2);
        ComplexMatrix weight = MUSIC.sourceCorrelation(first, List.of(Direction.ofBearing(state.mean(0))))
                .times(1 / Math.sqrt(first.matrix().squares()));
        for (int step = 1; step < 3; step++) {
            ComplexMatrix slope = shape(state.mean(0), true).times(weight);
            double change =
                    (slope.adjoint().times(row(step).add(-1, 0, row(step - 1))).trace() / slope.squares()
                                    + 0.3 * DT * state.mean(1))
                            / 1.3;
            double expected = state.mean(0) + change;
            state = tracker.update(block(step)).get(0).state();
            assertThat(state.mean(0)).isCloseTo(expected, within(1e-7));
        }
    }
}
