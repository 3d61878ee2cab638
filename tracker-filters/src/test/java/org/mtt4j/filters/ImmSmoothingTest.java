package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.motion.ConstantVelocity;

/** One step of the IMM smoother against its equations, written out for two modes. */
class ImmSmoothingTest {
    private static final double[] NOISES = {0.1, 5};

    @Test
    void aStepBackIsKimsWithOneRauchTungStriebelStepPerMode() {
        List<KalmanFilter> modes = Arrays.stream(NOISES)
                .mapToObj(noise -> new KalmanFilter(ConstantVelocity.onLine(noise)))
                .toList();
        ImmFilter<Gaussian> imm =
                ImmFilter.of(modes, 1).withRates(new DMatrixRMaj(new double[][] {{0, 0.2}, {0.6, 0}}));
        Mixture<Gaussian> now = Mixture.of(
                List.of(
                        Gaussian.independent(new double[] {0, 1}, 1, 0.5),
                        Gaussian.independent(new double[] {1, -1}, 2, 1)),
                new double[] {0.7, 0.3});
        Mixture<Gaussian> later = Mixture.of(
                List.of(
                        Gaussian.independent(new double[] {2, 1}, 0.5, 0.4),
                        Gaussian.independent(new double[] {4, 3}, 1, 1)),
                new double[] {0.4, 0.6});
        // The two-state chain over one second.
        double moved = -Math.expm1(-0.8) / 0.8;
        double[][] chance = {{1 - 0.2 * moved, 0.2 * moved}, {0.6 * moved, 1 - 0.6 * moved}};
        List<Gaussian> stepped = new ArrayList<>();
        double[][] joint = new double[2][2];
        for (int j = 0; j < 2; j++) {
            double[] came = {now.weight(0) * chance[0][j], now.weight(1) * chance[1][j]};
            stepped.add(stepBack(
                    Gaussian.merge(now.parts(), came), NOISES[j], later.parts().get(j)));
            for (int i = 0; i < 2; i++) {
                joint[i][j] = came[i] / (came[0] + came[1]) * later.weight(j);
            }
        }
        Mixture<Gaussian> smoothed = imm.smooth(now, 1, later);
        for (int i = 0; i < 2; i++) {
            assertThat(smoothed.weight(i)).isCloseTo(joint[i][0] + joint[i][1], within(1e-9));
            assertThat(smoothed.parts().get(i).mean())
                    .containsExactly(Gaussian.merge(stepped, joint[i]).mean(), within(1e-9));
            assertThat(smoothed.parts().get(i).covariance().data)
                    .containsExactly(Gaussian.merge(stepped, joint[i]).covariance().data, within(1e-9));
        }
    }

    /** G = P Fᵀ (F P Fᵀ + Q)⁻¹; x + G (x′ − F x); P + G (P′ − F P Fᵀ − Q) Gᵀ */
    private static Gaussian stepBack(Gaussian now, double noise, Gaussian later) {
        SimpleMatrix f = new SimpleMatrix(new double[][] {{1, 1}, {0, 1}});
        SimpleMatrix x = new SimpleMatrix(now.mean());
        SimpleMatrix p = SimpleMatrix.wrap(now.covariance());
        SimpleMatrix predicted =
                f.mult(p).mult(f.transpose()).plus(noise, new SimpleMatrix(new double[][] {{1 / 3.0, 0.5}, {0.5, 1}}));
        SimpleMatrix gain = p.mult(f.transpose()).mult(predicted.invert());
        return Gaussian.adopt(
                x.plus(gain.mult(new SimpleMatrix(later.mean()).minus(f.mult(x))))
                        .getDDRM()
                        .data,
                p.plus(gain.mult(SimpleMatrix.wrap(later.covariance()).minus(predicted))
                                .mult(gain.transpose()))
                        .getDDRM()
                        .data);
    }
}
