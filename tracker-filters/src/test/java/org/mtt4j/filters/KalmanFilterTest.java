package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.tracking.Blending;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantAcceleration;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;
import org.mtt4j.testing.TextbookKalman;

class KalmanFilterTest {
    @Test
    void matchesTheReference() {
        Json file = Shared.json("reference/kalman.json");
        for (Json testCase : file.list("cases")) {
            ReferenceRuns.check(
                    testCase, new KalmanFilter(ConstantVelocity.inPlane(testCase.number("q"))), file.get("tolerance"));
        }
    }

    @Test
    void theExtendedFilterMatchesTheReference() {
        Json file = Shared.json("reference/ekf-bearing-range.json");
        for (Json testCase : file.list("cases")) {
            ReferenceRuns.check(
                    testCase,
                    new ExtendedKalmanFilter(ConstantVelocity.inPlane(testCase.number("q"))),
                    file.get("tolerance"));
        }
    }

    static Stream<Arguments> models() {
        return Stream.of(
                Arguments.of(
                        ConstantVelocity.of(0.5, 2), Position.of(DMatrixRMaj.wrap(2, 2, new double[] {4, 1, 1, 2}))),
                Arguments.of(ConstantAcceleration.inSpace(0.1), Position.of(1, 2, 3)),
                Arguments.of(
                        ConstantVelocity.inSpace(1),
                        Polar.from(-900, 0, 0)
                                .range(2)
                                .bearing(0.01)
                                .elevation(0.01)
                                .rangeRate(1)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void agreesWithTheTextbookFilter(MotionModel motion, MeasurementModel model) {
        Random random = new Random(1);
        Filter<Gaussian> ours = new ExtendedKalmanFilter(motion);
        Filter<Gaussian> textbook = new TextbookKalman(motion);
        Gaussian state = Gaussian.independent(
                random.doubles(motion.dimension()).toArray(),
                random.doubles(motion.dimension(), 1, 5).toArray());
        for (int step = 0; step < 50; step++) {
            double dt = random.nextDouble(2);
            Expectation<Gaussian> actual = ours.expect(ours.predict(state, dt), model);
            Expectation<Gaussian> expected = textbook.expect(textbook.predict(state, dt), model);
            Detection detection = Detection.of(expected.measurement().sample(random));
            assertThat(actual.logLikelihood(detection)).isCloseTo(expected.logLikelihood(detection), within(1e-9));
            state = actual.update(detection);
            Close.assertClose(state, expected.update(detection), 1e-9);
        }
    }

    @Test
    void refusesWhatItCannotFilter() {
        KalmanFilter filter = new KalmanFilter(ConstantVelocity.inPlane(1));
        Gaussian certain = Gaussian.independent(new double[4], 0, 0, 0, 0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.expect(certain, Polar.from(1, 1).range(1)))
                .withMessageContaining("ExtendedKalmanFilter");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.expect(certain, Position.inPlane(0)))
                .withMessageContaining("positive covariance");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> filter.predict(certain, -1))
                .withMessageContaining("time step");
    }

    @Test
    void aBlendIsTheMergeOfItsUpdates() {
        SimpleMatrix root = SimpleMatrix.random_DDRM(4, 4, -3, 3, new Random(1));
        Gaussian prior = Gaussian.of(
                new double[] {1, 2, 3, 4}, root.mult(root.transpose()).getDDRM());
        Expectation<Gaussian> expectation =
                new KalmanFilter(ConstantVelocity.inPlane(1)).expect(prior, Position.inPlane(2));
        List<Detection> detections = List.of(Detection.of(3, -1), Detection.of(-2, 4));
        Close.assertClose(
                ((Blending<Gaussian>) expectation).blend(0.3, detections, new double[] {0.5, 0.2, 0}),
                Gaussian.merge(
                        List.of(prior, expectation.update(detections.get(0)), expectation.update(detections.get(1))),
                        new double[] {0.3, 0.5, 0.2}),
                1e-10);
    }
}
