package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.CoordinatedTurn;
import org.mtt4j.core.motion.Still;
import org.mtt4j.filters.internal.BoxMotion;
import org.mtt4j.filters.internal.DampedVelocity;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;

/** The ladder against the plain interacting multiple model filter, with one textbook Kalman filter per mode. */
class LadderFilterTest {
    private static final double[] SCALES = {0.01, 1, 100};
    private static final double[] WEIGHTS = {3, 2, 1, 2, 1, 0.5};
    private static final double[] ODDS = {0.1, 0.2, 0.5, 0.05, 1, 3};
    private static final double[] INITIAL = {1, 2, 1, 1, 3, 1};
    private static final double PERIOD = 2;

    /** One mode: the base model with scaled noise, or one that draws a new velocity in each period. */
    private record Mode(MotionModel base, double scale, boolean forgets) implements MotionModel {
        @Override
        public int axes() {
            return base.axes();
        }

        @Override
        public double[] propagate(double[] state, double dt) {
            return forgets ? Arrays.copyOf(Arrays.copyOf(state, axes()), dimension()) : base.propagate(state, dt);
        }

        @Override
        public DMatrixRMaj jacobian(double[] state, double dt) {
            return forgets ? Still.of(new double[axes()]).jacobian(state, dt) : base.jacobian(state, dt);
        }

        @Override
        public DMatrixRMaj noise(double dt) {
            DMatrixRMaj noise = forgets ? new DMatrixRMaj(dimension(), dimension()) : base.noise(dt);
            for (int x = 0, v = axes(); forgets && x < axes(); x++, v++) {
                double variance = base.noise(PERIOD).get(v, v);
                noise.set(x, x, variance * Math.min(dt, PERIOD) * dt);
                noise.set(x, v, variance * Math.min(dt, PERIOD));
                noise.set(v, x, variance * Math.min(dt, PERIOD));
                noise.set(v, v, variance);
            }
            CommonOps_DDRM.scale(scale, noise);
            return noise;
        }
    }

    static Stream<Arguments> models() {
        MeasurementModel correlated = Position.of(new DMatrixRMaj(new double[][] {{4, 1}, {1, 2}}));
        return Stream.of(
                // On one axis the spread of the modes has no covariance between axes to leave out.
                Arguments.of(ConstantVelocity.onLine(0.5), Position.of(2)),
                Arguments.of(
                        new DampedVelocity(new double[] {0.5}, new double[] {0.1}, new double[] {0.3}), Position.of(2)),
                Arguments.of(CoordinatedTurn.atRate(0.1, 0.5), correlated));
    }

    @ParameterizedTest
    @MethodSource("models")
    void itIsTheInteractingMultipleModelFilter(MotionModel base, MeasurementModel sensor) {
        LadderFilter ladder = LadderFilter.of(base, PERIOD, SCALES).withSwitching(WEIGHTS, ODDS, INITIAL);
        Gaussian prior = Gaussian.independent(new double[base.dimension()], Numbers.filled(base.dimension(), 3));
        LadderFilter.State state = ladder.start(prior);
        List<Gaussian> modes = Collections.nCopies(WEIGHTS.length, prior);
        double[] weights = Mixture.of(modes, INITIAL).weights();
        Random random = new Random(1);
        for (int step = 1; step < 20; step++) {
            double dt = step % 3 == 0 ? PERIOD : random.nextDouble(0.5, 5);
            Detection seen = Detection.of(
                    random.doubles(base.axes(), 0, step % 7 == 0 ? 80 : 8).toArray());
            List<Gaussian> updated = new ArrayList<>();
            double[] joint = new double[weights.length];
            for (int to = 0; to < joint.length; to++) {
                double[] flows = new double[joint.length];
                for (int from = 0; from < joint.length; from++) {
                    double leave = ODDS[from] * dt / (PERIOD + ODDS[from] * dt);
                    flows[from] =
                            weights[from] * (leave * WEIGHTS[to] / Numbers.sum(WEIGHTS) + (from == to ? 1 - leave : 0));
                }
                TextbookKalman kalman = new TextbookKalman(new Mode(base, SCALES[to % 3], to >= 3));
                Expectation<Gaussian> own = kalman.expect(kalman.predict(Gaussian.merge(modes, flows), dt), sensor);
                joint[to] = Numbers.sum(flows) * Math.exp(own.logLikelihood(seen));
                updated.add(own.update(seen));
            }
            modes = updated;
            weights = Mixture.of(modes, joint).weights();
            Expectation<LadderFilter.State> expectation = ladder.expect(ladder.predict(state, dt), sensor);
            state = expectation.update(seen);
            assertThat(expectation.logLikelihood(seen)).isCloseTo(Math.log(Numbers.sum(joint)), within(1e-7));
            Close.assertClose(state.weights(), weights, 1e-8, 0);
            Close.assertClose(
                    ladder.estimate(state).mean(),
                    Gaussian.merge(modes, weights).mean(),
                    1e-7,
                    0);
            Close.assertClose(
                    ladder.estimate(state).covariance().data,
                    Gaussian.merge(modes, weights).covariance().data,
                    1e-6,
                    1e-7);
        }
    }

    @Test
    void outliersAreAMixtureOfTwoNoises() {
        LadderFilter plain = LadderFilter.of(ConstantVelocity.onLine(0.5), 1, SCALES);
        LadderFilter.State state = plain.predict(plain.start(Gaussian.independent(new double[2], 1, 1)), 1);
        Detection seen = Detection.of(9);
        List<Expectation<LadderFilter.State>> parts =
                List.of(plain.expect(state, Position.of(1)), plain.expect(state, Position.of(5)));
        double[] joint = {
            0.9 * Math.exp(parts.get(0).logLikelihood(seen)),
            0.1 * Math.exp(parts.get(1).logLikelihood(seen))
        };
        Gaussian expected = Gaussian.merge(
                parts.stream().map(part -> plain.estimate(part.update(seen))).toList(), joint);
        Expectation<LadderFilter.State> both = plain.withOutliers(0.1, 5).expect(state, Position.of(1));
        assertThat(both.logLikelihood(seen)).isCloseTo(Math.log(Numbers.sum(joint)), within(1e-9));
        Close.assertClose(plain.estimate(both.update(seen)).covariance().data, expected.covariance().data, 1e-9, 0);
    }

    @Test
    void withOneModeItSmoothsAsTheKalmanFilterDoes() {
        MotionModel motion = ConstantVelocity.inPlane(0.5);
        LadderFilter ladder =
                LadderFilter.of(motion, 1, 1).withSwitching(new double[] {1, 0}, new double[2], new double[] {1, 0});
        Gaussian now = Gaussian.independent(new double[] {1, 2, 3, 4}, 2, 3, 1, 1);
        Gaussian next = Gaussian.independent(new double[] {9, 8, 4, 3}, 1, 1, 0.5, 0.5);
        Gaussian expected = new KalmanFilter(motion).smooth(now, 2, next);
        Gaussian actual = ladder.estimate(ladder.smooth(ladder.start(now), 2, ladder.start(next)));
        Close.assertClose(actual.mean(), expected.mean(), 1e-9, 0);
        Close.assertClose(actual.covariance().data, expected.covariance().data, 1e-9, 0);
    }

    @Test
    void smoothingByAxisIsTheGeneralStep() {
        LadderFilter ladder = LadderFilter.of(
                        new DampedVelocity(new double[] {0.5}, new double[] {0.1}, new double[] {0.3}), PERIOD, SCALES)
                .withSwitching(WEIGHTS, ODDS, INITIAL);
        Random random = new Random(1);
        LadderFilter.State now = ladder.start(Gaussian.independent(new double[2], 3, 3));
        for (int step = 0; step < 20; step++) {
            double dt = random.nextDouble(0.5, 5);
            LadderFilter.State next =
                    ladder.expect(ladder.predict(now, dt), Position.of(2)).update(Detection.of(random.nextDouble(30)));
            Gaussian expected = ladder.estimate(ladder.state(new LadderStepBack(
                            ladder.ladder, IndependentKernel.of(ladder.ladder), ladder.encode(now), dt, next.weights())
                    .general(ladder.estimate(next))));
            Gaussian actual = ladder.estimate(ladder.smooth(now, dt, next));
            Close.assertClose(actual.mean(), expected.mean(), 1e-9, 0);
            Close.assertClose(actual.covariance().data, expected.covariance().data, 1e-9, 0);
            now = next;
        }
    }

    @Test
    void aBoxFollowsItsMotionAndItsError() {
        double[] ones = Numbers.filled(4, 1);
        BoxMotion motion = new BoxMotion(ones, Numbers.filled(4, 0.1), Numbers.filled(4, 2), Numbers.filled(4, 3));
        LadderFilter ladder =
                LadderFilter.of(motion, 1, 1).withSwitching(new double[] {0, 1}, new double[2], new double[] {0, 1});
        double[] mean = Arrays.copyOf(ImageBox.detection(0, 0, 40, 100).values(), 12);
        Arrays.fill(mean, 4, 12, 0.5);
        Gaussian prior = Gaussian.independent(mean, Numbers.filled(12, 2));
        // In the second mode the error has its whole noise, and the motion a fiftieth of its own.
        BoxMotion scaled = new BoxMotion(
                Numbers.filled(4, 0.02),
                Numbers.filled(4, 0.1),
                Numbers.filled(4, 2 * Math.sqrt(50)),
                Numbers.filled(4, 3));
        TextbookKalman kalman = new TextbookKalman(scaled);
        Detection seen = ImageBox.detection(3, 1, 43, 104);
        Gaussian expected =
                kalman.expect(kalman.predict(prior, 2), Position.of(ones)).update(seen);
        Gaussian actual = ladder.estimate(ladder.expect(ladder.predict(ladder.start(prior), 2), Position.of(ones))
                .update(seen));
        Close.assertClose(actual.mean(), expected.mean(), 1e-9, 0);
        Close.assertClose(actual.covariance().data, expected.covariance().data, 1e-9, 0);
    }

    @Test
    void aSurpriseCostsOnlyAPowerOfItsSize() {
        LadderFilter ladder = LadderFilter.of(ConstantVelocity.inPlane(1), 1, 1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7);
        Expectation<LadderFilter.State> expectation = ladder.expect(
                ladder.predict(ladder.start(Gaussian.independent(new double[4], 1, 1, 1, 1)), 1), Position.inPlane(1));
        assertThat(expectation.logLikelihood(Detection.of(20, 0)) - expectation.logLikelihood(Detection.of(200, 0)))
                .isCloseTo(2 * Math.log(10), within(0.1));
    }

    @Test
    void trimmingTakesItsShareFromTheWidestModes() {
        LadderFilter filter = LadderFilter.of(ConstantVelocity.onLine(1), 1, 1, 1e6)
                .withSwitching(new double[] {1, 1, 1, 1}, new double[] {1e-12, 1e-12, 1e-12, 1e-12}, new double[] {
                    0.89, 0.005, 0.1, 0.005
                });
        LadderFilter.State predicted = filter.predict(filter.start(Gaussian.independent(new double[2], 1, 1)), 1);
        // The narrow rung's variances are 1 + 1 + 1/3 where it keeps the velocity, and 1 + 1 where it draws a new one.
        LadderFilter.State trimmed = filter.trimmed(predicted, 0.1);
        Close.assertClose(trimmed.weights(), new double[] {0.8 / 0.9, 0, 0.1 / 0.9, 0}, 1e-9, 0);
        assertThat(filter.estimate(trimmed).covariance(0, 0)).isCloseTo((0.8 * 7 / 3 + 0.1 * 2) / 0.9, within(1e-6));
        assertThat(filter.estimate(predicted).covariance(0, 0)).isGreaterThan(1000);
    }
}
