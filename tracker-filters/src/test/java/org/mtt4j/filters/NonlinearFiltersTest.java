package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Sampling;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.Still;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;
import org.mtt4j.testing.TextbookKalman;

class NonlinearFiltersTest {
    /**
     * Sigma points depend on the order of the state, so this model has the reference's: [x, vx, y, vy]. It is also all
     * that a user's model needs.
     */
    private record Interleaved(double density) implements MotionModel {
        @Override
        public int axes() {
            return 2;
        }

        @Override
        public double[] propagate(double[] state, double dt) {
            return new double[] {state[0] + dt * state[1], state[1], state[2] + dt * state[3], state[3]};
        }

        @Override
        public DMatrixRMaj noise(double dt) {
            return CommonOps_DDRM.kron(
                    CommonOps_DDRM.identity(2), ConstantVelocity.onLine(density).noise(dt), null);
        }
    }

    private record BearingRange(double x, double y, DMatrixRMaj noise) implements MeasurementModel {
        @Override
        public int axes() {
            return 2;
        }

        @Override
        public int dimension() {
            return 2;
        }

        @Override
        public boolean isAngle(int index) {
            return index == 0;
        }

        @Override
        public double[] measure(double[] state) {
            return new double[] {Math.atan2(state[2] - y, state[0] - x), Math.hypot(state[0] - x, state[2] - y)};
        }
    }

    @Test
    void theUnscentedFilterMatchesTheReference() {
        for (Json testCase : Shared.json("reference/ukf-bearing-range.json").list("cases")) {
            MotionModel motion = new Interleaved(testCase.number("q"));
            Json tolerance = testCase.get("tolerance_for_arithmetic_bearing_mean");
            Filter<Gaussian> filter = testCase.text("name").contains("cubature")
                    ? new CubatureFilter(motion)
                    : new UnscentedFilter(
                            motion, testCase.number("alpha"), testCase.number("beta"), testCase.number("kappa"));
            MeasurementModel model =
                    new BearingRange(testCase.vector("sensor")[0], testCase.vector("sensor")[1], testCase.matrix("R"));
            Gaussian state = Gaussian.of(
                    testCase.get("prior").vector("mean"), testCase.get("prior").matrix("covariance"));
            double time = testCase.get("prior").number("time");
            for (int k = 0; k < testCase.list("steps").size(); k++) {
                Json step = testCase.list("steps").get(k);
                Json expected = testCase.list("expected").get(k);
                state = filter.predict(state, step.number("time") - time);
                time = step.number("time");
                if (!step.get("z").isNull()) {
                    Expectation<Gaussian> expectation = filter.expect(state, model);
                    Detection detection = Detection.of(step.vector("z"));
                    tolerance.assertClose(
                            new double[] {expectation.logLikelihood(detection)}, expected.number("log_likelihood"));
                    state = expectation.update(detection);
                }
                tolerance.assertClose(state.mean(), expected.vector("mean"));
                tolerance.assertClose(state.covariance().data, expected.matrix("covariance").data);
            }
        }
    }

    @Test
    void iteratingFindsWhereAPreciseSensorPoints() {
        MeasurementModel radar = Polar.from(0, 0).range(1e-3).bearing(1e-5);
        Gaussian prior = Gaussian.independent(new double[] {0, 100, 0, 0}, 30, 30, 1, 1);
        Detection detection = Detection.of(100, Math.atan2(3, 4));
        MotionModel motion = ConstantVelocity.inPlane(1);
        Close.assertClose(
                new IteratedKalmanFilter(motion)
                        .expect(prior, radar)
                        .update(detection)
                        .head(2)
                        .mean(),
                new double[] {60, 80},
                1e-5,
                0);
        assertThat(new ExtendedKalmanFilter(motion)
                        .expect(prior, radar)
                        .update(detection)
                        .mean(1))
                .isGreaterThan(99);
    }

    @Test
    void anOutlierHardlyMovesAHeavyTailedTrack() {
        Expectation<Gaussian> expectation = HeavyTailedFilter.of(new KalmanFilter(ConstantVelocity.onLine(1)), 0.1, 10)
                .expect(Gaussian.independent(new double[2], 1, 1), Position.of(1));
        assertThat(expectation.update(Detection.of(20)).mean(0)).isCloseTo(20.0 / 101, within(1e-9));
        assertThat(Math.exp(expectation.logLikelihood(Detection.of(0))))
                .isCloseTo(0.9 / Math.sqrt(4 * Math.PI) + 0.1 / Math.sqrt(202 * Math.PI), within(1e-12));
    }

    @Test
    void theImmStepIsTheTextbooks() {
        List<TextbookKalman> modes =
                List.of(new TextbookKalman(Still.of(0.1)), new TextbookKalman(ConstantVelocity.onLine(2)));
        MeasurementModel model = Position.of(1);
        Detection detection = Detection.of(3);
        List<Gaussian> parts = List.of(
                Gaussian.independent(new double[] {0, 0}, 1, 0), Gaussian.independent(new double[] {1, 1}, 2, 1));
        double[] before = {0.3, 0.7};
        double leave = 1 - Math.exp(-0.8);
        double[][] switching = {{1 - 0.25 * leave, 0.25 * leave}, {0.75 * leave, 1 - 0.75 * leave}};
        double[] weights = new double[2];
        List<Gaussian> updated = new ArrayList<>();
        for (int j = 0; j < 2; j++) {
            double[] mixing = {before[0] * switching[0][j], before[1] * switching[1][j]};
            Expectation<Gaussian> expectation =
                    modes.get(j).expect(modes.get(j).predict(Gaussian.merge(parts, mixing), 2), model);
            weights[j] = Numbers.sum(mixing) * Math.exp(expectation.logLikelihood(detection));
            updated.add(expectation.update(detection));
        }
        for (ImmFilter<Gaussian> imm :
                List.of(
                        ImmFilter.of(modes, 2.5, 3, 1),
                        ImmFilter.of(modes, 1).withRates(new DMatrixRMaj(new double[][] {{0, 0.1}, {0.3, 0}})))) {
            Close.assertClose(
                    imm.estimate(imm.expect(imm.predict(Mixture.of(parts, before), 2), model)
                            .update(detection)),
                    Gaussian.merge(updated, weights),
                    1e-12);
        }
    }

    @Test
    void systematicResamplingRoundsEachShareUpOrDown() {
        Random random = new Random(1);
        double[] weights =
                random.doubles(20).map(weight -> weight < 0.3 ? 0 : weight).toArray();
        int[] picks = Sampling.systematic(weights, 100, random.nextDouble());
        for (int i = 0; i < 20; i++) {
            int index = i;
            assertThat((double)
                            Arrays.stream(picks).filter(pick -> pick == index).count())
                    .isCloseTo(100 * weights[i] / Numbers.sum(weights), within(weights[i] == 0 ? 0 : 1.0));
        }
    }

    @Test
    void threadsChangeNoParticle() {
        ParticleFilter one = ParticleFilter.guided(ConstantVelocity.onLine(1), 5000, new Random(1));
        Function<ParticleFilter, double[]> step = filter -> filter.encode(filter.expect(
                        filter.predict(filter.start(Gaussian.independent(new double[2], 1, 1)), 1), Position.of(1))
                .update(Detection.of(1)));
        assertThat(step.apply(one.withThreads(3))).isEqualTo(step.apply(one));
    }

    @Test
    void recursiveTlsFindsTheSmallestSingularVector() {
        Random random = new Random(2);
        RecursiveTls tls = new RecursiveTls(2);
        SimpleMatrix rows = new SimpleMatrix(200, 3);
        for (int k = 0; k < 200; k++) {
            double a = random.nextGaussian();
            double b = random.nextGaussian();
            rows.setRow(
                    k,
                    0,
                    a + 0.1 * random.nextGaussian(),
                    b + 0.1 * random.nextGaussian(),
                    2 * a - 3 * b + 0.1 * random.nextGaussian());
            tls.add(new double[] {rows.get(k, 0), rows.get(k, 1)}, rows.get(k, 2));
        }
        SimpleMatrix v = rows.svd().getV();
        Close.assertClose(
                tls.estimate().data,
                new double[] {-v.get(0, 2) / v.get(2, 2), 0, -v.get(1, 2) / v.get(2, 2), 0},
                1e-5,
                0);
    }

    @Test
    void mergedCloudsKeepTheirShares() {
        ParticleFilter filter = ParticleFilter.bootstrap(ConstantVelocity.inPlane(1), 1000, new Random(1));
        List<Particles> clouds = Stream.of(0.0, 100.0)
                .map(x -> filter.start(Gaussian.independent(new double[] {x, 0, 0, 0}, 1, 1, 1, 1)))
                .toList();
        assertThat(filter.estimate(filter.merge(clouds, new double[] {0.8, 0.2}))
                        .mean(0))
                .isCloseTo(20, within(0.3));
    }
}
