package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.tracking.Blending;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.CoordinatedTurn;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;

/** What every single-target filter must do. */
class FilterContractTest {
    private static final MotionModel MOTION = ConstantVelocity.inPlane(0.5);
    private static final MeasurementModel POSITION = Position.inPlane(5);
    private static final MeasurementModel RADAR = Polar.from(0, 0).range(5).bearing(0.01);

    /** South of the radar, so that its bearing crosses ±180°. */
    private static final Gaussian PRIOR = Gaussian.independent(new double[] {-20, -800, 4, 0}, 10, 10, 2, 2);

    static Stream<Filter<?>> exact() {
        return Stream.of(
                new ExtendedKalmanFilter(MOTION),
                new UnscentedFilter(MOTION),
                new CubatureFilter(MOTION),
                new IteratedKalmanFilter(MOTION),
                ImmFilter.of(
                        List.of(new ExtendedKalmanFilter(MOTION), new UnscentedFilter(CoordinatedTurn.atRate(0, 0.5))),
                        10),
                HeavyTailedFilter.of(new UnscentedFilter(MOTION), 1e-12, 3),
                LadderFilter.of(MOTION, 1, 1, 100)
                        .withSwitching(new double[] {1, 0, 0, 0}, new double[4], new double[] {1, 0, 0, 0}));
    }

    static Stream<Filter<?>> all() {
        return Stream.concat(
                exact(),
                Stream.of(
                        ParticleFilter.bootstrap(MOTION, 1000, new Random(1)),
                        ParticleFilter.guided(MOTION, 400, new Random(2)),
                        ImmFilter.of(
                                List.of(
                                        ParticleFilter.guided(MOTION, 300, new Random(3)),
                                        ParticleFilter.bootstrap(MOTION, 300, new Random(4))),
                                10)));
    }

    @ParameterizedTest
    @MethodSource("all")
    <S> void errorsLieInsideTheirChiSquareBounds(Filter<S> filter) {
        Random random = new Random(5);
        int runs = 120;
        double estimation = 0;
        double innovation = 0;
        for (int run = 0; run < runs; run++) {
            double[] truth = PRIOR.sample(random);
            S state = filter.start(PRIOR);
            for (int step = 0; step < 10; step++) {
                truth = Draws.step(MOTION, truth, 1.5, random);
                Detection detection = Draws.detection(RADAR, truth, random);
                Expectation<S> expectation = filter.expect(filter.predict(state, 1.5), RADAR);
                Gaussian expected = expectation.measurement();
                innovation += expected.distanceSquared(IntStream.range(0, 2)
                        .mapToDouble(i -> expected.mean(i) + RADAR.residual(i, detection.value(i), expected.mean(i)))
                        .toArray());
                state = expectation.update(detection);
            }
            estimation += filter.estimate(state).distanceSquared(truth);
        }
        assertChiSquare(estimation, 4 * runs);
        assertChiSquare(innovation, 20 * runs);
    }

    private static void assertChiSquare(double sum, int degrees) {
        ChiSquaredDistribution law = new ChiSquaredDistribution(degrees);
        assertThat(sum).isBetween(law.inverseCumulativeProbability(0.0005), law.inverseCumulativeProbability(0.9995));
    }

    static Stream<Arguments> againstKalman() {
        return Stream.concat(
                exact().map(filter -> Arguments.of(filter, 1e-7)),
                Stream.of(
                        Arguments.of(
                                ParticleFilter.bootstrap(MOTION, 100_000, new Random(1))
                                        .withJitter(0),
                                0.15),
                        Arguments.of(ParticleFilter.guided(MOTION, 100_000, new Random(1)), 0.15)));
    }

    @ParameterizedTest
    @MethodSource("againstKalman")
    <S> void onALinearModelItIsTheKalmanFilter(Filter<S> filter, double tolerance) {
        Random random = new Random(6);
        TextbookKalman kalman = new TextbookKalman(MOTION);
        Gaussian expected = PRIOR;
        S state = filter.start(PRIOR);
        for (int step = 0; step < 8; step++) {
            Expectation<Gaussian> exact = kalman.expect(kalman.predict(expected, step), POSITION);
            Expectation<S> actual = filter.expect(filter.predict(state, step), POSITION);
            Detection detection = Detection.of(exact.measurement().sample(random));
            assertThat(actual.logLikelihood(detection)).isCloseTo(exact.logLikelihood(detection), within(tolerance));
            expected = exact.update(detection);
            state = actual.update(detection);
            Gaussian estimate = filter.estimate(state);
            for (int i = 0; i < 4; i++) {
                assertThat(estimate.mean(i)).isCloseTo(expected.mean(i), within(tolerance * expected.sigma(i)));
                assertThat(estimate.sigma(i) / expected.sigma(i)).isCloseTo(1, within(tolerance));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("all")
    <S> void aDecodedStateGoesOnExactly(Filter<S> filter) {
        S state = filter.predict(filter.expect(filter.start(PRIOR), RADAR).update(Detection.of(800, 3.13)), 1);
        Function<S, Gaussian> next = from ->
                filter.estimate(filter.expect(filter.predict(from, 1), RADAR).update(Detection.of(805, -3.14)));
        assertThat(next.apply(filter.decode(filter.encode(state)))).isEqualTo(next.apply(state));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.decode(new double[7]))
                .withMessageContaining("saved");
    }

    @ParameterizedTest
    @MethodSource("all")
    <S> void underflowAndZeroWeightsGiveNumbers(Filter<S> filter) {
        S state = filter.predict(filter.start(PRIOR), 1);
        S far = filter.expect(state, POSITION).update(Detection.of(1e9, 1e9));
        for (S result : List.of(far, filter.predict(far, 1), filter.merge(List.of(state, far), new double[2]))) {
            assertThat(DoubleStream.concat(
                                    Arrays.stream(filter.estimate(result).mean()),
                                    Arrays.stream(filter.estimate(result).covariance().data))
                            .allMatch(Double::isFinite))
                    .isTrue();
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.predict(state, -1))
                .withMessageContaining("time step");
    }

    static Stream<Arguments> extremes() {
        return Stream.concat(
                Stream.of(new KalmanFilter(MOTION), new UnscentedFilter(MOTION))
                        .map(filter -> Arguments.of(filter, 1_000_000)),
                Stream.concat(
                        exact().map(filter -> Arguments.of(filter, 20_000)),
                        Stream.of(Arguments.of(ParticleFilter.guided(MOTION, 50, new Random(1)), 2000))));
    }

    @ParameterizedTest
    @MethodSource("extremes")
    <S> void theCovarianceStaysPositiveWithZeroNoiseAndWideScales(Filter<S> filter, int steps) {
        List<MeasurementModel> models = List.of(
                Position.inPlane(0),
                Position.of(1e-3, 1e3),
                filter instanceof KalmanFilter
                        ? POSITION
                        : Polar.from(0, 0).range(0).bearing(1e-9));
        double[] truth = {300, 400, 0, 0};
        S state = filter.start(Gaussian.independent(truth, 1e-4, 100, 1e-5, 10));
        for (int step = 0; step < steps; step++) {
            MeasurementModel model = models.get(step % 3);
            state = filter.expect(filter.predict(state, 1), model).update(Detection.of(model.measure(truth)));
            if (step % 100 == 0) {
                Checks.covariance("covariance", filter.estimate(state).covariance(), 4);
            }
        }
        assertThat(filter.estimate(state).mean(0)).isCloseTo(300, within(20.0));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aBlendIsTheMergeOfItsUpdates(boolean polar) {
        Filter<Gaussian> filter = new ExtendedKalmanFilter(ConstantVelocity.inPlane(1));
        Gaussian prior = filter.predict(Gaussian.independent(new double[] {30, 40, 1, 2}, 3, 4, 1, 2), 2);
        MeasurementModel model = polar
                ? Polar.from(0, 0).range(2).bearing(0.1)
                : Position.of(new DMatrixRMaj(new double[][] {{4, 1}, {1, 9}}));
        Expectation<Gaussian> expectation = filter.expect(prior, model);
        List<Detection> seen = Stream.of(new double[] {31, 47, 0, 0}, new double[] {36, 41, 0, 0})
                .map(state -> Detection.of(model.measure(state)))
                .toList();
        Gaussian merged = Gaussian.merge(
                List.of(expectation.update(seen.get(0)), expectation.update(seen.get(1)), prior),
                new double[] {0.5, 0.2, 0.1});
        Gaussian blended = ((Blending<Gaussian>) expectation).blend(0.1, seen, new double[] {0.5, 0.2});
        Close.assertClose(blended.mean(), merged.mean(), 1e-10, 0);
        Close.assertClose(blended.covariance().data, merged.covariance().data, 1e-10, 0);
    }
}
