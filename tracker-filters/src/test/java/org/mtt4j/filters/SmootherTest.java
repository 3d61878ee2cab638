package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.CoordinatedTurn;
import org.mtt4j.core.motion.Still;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Conventions;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

class SmootherTest {
    static Stream<Function<MotionModel, SmoothingFilter<?>>> filters() {
        return Stream.of(
                KalmanFilter::new,
                ExtendedKalmanFilter::new,
                UnscentedFilter::new,
                motion -> ImmFilter.of(List.of(new KalmanFilter(motion), new CubatureFilter(motion)), 5));
    }

    @ParameterizedTest
    @MethodSource("filters")
    void matchesTheReference(Function<MotionModel, SmoothingFilter<?>> maker) {
        Json file = Shared.json("reference/smoother.json");
        for (Json testCase : file.list("cases")) {
            List<Json> steps = testCase.list("steps");
            List<Gaussian> smoothed = estimates(
                    maker.apply(ConstantVelocity.inPlane(testCase.number("q"))),
                    Conventions.state(testCase.get("prior"), ""),
                    Conventions.model(testCase),
                    steps.stream()
                            .mapToDouble(step ->
                                    step.number("time") - testCase.get("prior").number("time"))
                            .toArray(),
                    steps.stream()
                            .map(step -> step.get("z").isNull()
                                    ? null
                                    : Detection.of(Conventions.measurement(testCase, step.vector("z"))))
                            .toList(),
                    true);
            for (int k = 0; k < steps.size(); k++) {
                Conventions.assertState(
                        file.get("tolerance"),
                        smoothed.get(k),
                        Conventions.state(testCase.list("expected").get(k), "smoothed_"));
            }
        }
    }

    private static <S> List<S> filtered(
            Filter<S> filter, Gaussian prior, MeasurementModel model, double[] times, List<Detection> detections) {
        List<S> states = new ArrayList<>();
        S state = filter.start(prior);
        for (int k = 0; k < times.length; k++) {
            state = filter.predict(state, times[k] - (k == 0 ? 0 : times[k - 1]));
            state = detections.get(k) == null
                    ? state
                    : filter.expect(state, model).update(detections.get(k));
            states.add(state);
        }
        return states;
    }

    private static <S> List<Gaussian> estimates(
            SmoothingFilter<S> filter,
            Gaussian prior,
            MeasurementModel model,
            double[] times,
            List<Detection> detections,
            boolean smooth) {
        List<S> states = filtered(filter, prior, model, times, detections);
        return (smooth ? Smoother.smooth(filter, states, times) : states)
                .stream().map(filter::estimate).toList();
    }

    @ParameterizedTest
    @MethodSource("filters")
    void oneStepBackIsConditioningTheJointGaussian(Function<MotionModel, SmoothingFilter<?>> maker) {
        // Var z = 4 + 1 + 1 + 1 = 7, and z has covariance 4 with the first position and 1 with the first velocity.
        Gaussian first = estimates(
                        maker.apply(ConstantVelocity.onLine(3)),
                        Gaussian.independent(new double[2], 2, 1),
                        Position.of(1),
                        new double[] {0, 1},
                        Arrays.asList(null, Detection.of(7)),
                        true)
                .get(0);
        Close.assertClose(
                first,
                Gaussian.adopt(new double[] {4, 1}, new double[] {4 - 16 / 7.0, -4 / 7.0, -4 / 7.0, 1 - 1 / 7.0}),
                1e-12);
    }

    static Stream<SmoothingFilter<?>> turning() {
        MotionModel turn = CoordinatedTurn.ofUnknownRate(0.1, 1e-4);
        return Stream.of(
                new ExtendedKalmanFilter(turn),
                new UnscentedFilter(turn),
                ImmFilter.of(
                        List.of(
                                new KalmanFilter(ConstantVelocity.inPlane(0.1)),
                                new UnscentedFilter(turn),
                                new KalmanFilter(Still.inPlane(0.1))),
                        30));
    }

    @ParameterizedTest
    @MethodSource("turning")
    void smoothingATurnCutsTheError(SmoothingFilter<?> filter) {
        Random random = new Random(1);
        List<double[]> truth = new ArrayList<>(List.of(new double[] {0, 0, 20, 0}));
        for (int k = 1; k < 300; k++) {
            truth.add(CoordinatedTurn.atRate(k / 50 % 2 * 0.05, 0).propagate(truth.get(k - 1), 1));
        }
        List<Detection> detections = truth.stream()
                .map(state -> Draws.detection(Position.inPlane(10), state, random))
                .toList();
        int n = filter.motion().dimension();
        Gaussian prior = Gaussian.independent(new double[n], Arrays.copyOf(new double[] {10, 10, 20, 20, 0.05}, n));
        double[] errors = Stream.of(false, true)
                .map(smooth -> estimates(
                        filter,
                        prior,
                        Position.inPlane(10),
                        IntStream.range(0, 300).asDoubleStream().toArray(),
                        detections,
                        smooth))
                .mapToDouble(states -> IntStream.range(0, 300)
                        .mapToDouble(k -> Math.hypot(
                                states.get(k).mean(0) - truth.get(k)[0],
                                states.get(k).mean(1) - truth.get(k)[1]))
                        .sum())
                .toArray();
        assertThat(errors[1]).isLessThan(0.7 * errors[0]);
    }

    @Test
    void aFixedLagIsTheSmootherOnTheInputSoFar() {
        KalmanFilter filter = new KalmanFilter(ConstantVelocity.onLine(1));
        double[] times = {0, 1, 3, 4, 7, 8};
        FixedLagSmoother<Gaussian> smoother = new FixedLagSmoother<>(filter, 2);
        List<Gaussian> states = filtered(
                filter,
                Gaussian.independent(new double[2], 1, 1),
                Position.of(1),
                times,
                new Random(1).doubles(6).mapToObj(Detection::of).toList());
        for (int k = 0; k < 6; k++) {
            assertThat(smoother.add(times[k], states.get(k)))
                    .isEqualTo(
                            k < 2
                                    ? Optional.empty()
                                    : Optional.of(new FixedLagSmoother.Smoothed<>(
                                            times[k - 2],
                                            Smoother.smooth(
                                                            filter,
                                                            states.subList(0, k + 1),
                                                            Arrays.copyOf(times, k + 1))
                                                    .get(k - 2))));
        }
        assertThat(smoother.remaining()).hasSize(2);
    }

    @Test
    void aWholeTrackIsSmoothedBackwardOverUnevenSteps() {
        KalmanFilter filter = new KalmanFilter(ConstantVelocity.inPlane(1));
        List<Gaussian> filtered = Stream.of(0.0, 3.0, 4.0)
                .map(x -> Gaussian.independent(new double[] {x, 0, 1, 0}, 1, 1, 1, 1))
                .toList();
        Gaussian middle = filter.smooth(filtered.get(1), 0.5, filtered.get(2));
        assertThat(Smoother.smooth(filter, filtered, new double[] {5, 7, 7.5}))
                .containsExactly(filter.smooth(filtered.get(0), 2, middle), middle, filtered.get(2));
    }
}
