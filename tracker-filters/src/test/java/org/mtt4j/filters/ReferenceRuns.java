package org.mtt4j.filters;

import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.testing.Conventions;
import org.mtt4j.testing.Json;

/** Plays a case of a reference file through a filter and compares every intermediate result. */
final class ReferenceRuns {
    private ReferenceRuns() {}

    static void check(Json testCase, Filter<Gaussian> filter, Json tolerance) {
        MeasurementModel model = Conventions.model(testCase);
        Gaussian state = Conventions.state(testCase.get("prior"), "");
        double time = testCase.get("prior").number("time");
        for (int k = 0; k < testCase.list("steps").size(); k++) {
            Json step = testCase.list("steps").get(k);
            Json expected = testCase.list("expected").get(k);
            state = filter.predict(state, step.number("time") - time);
            time = step.number("time");
            Conventions.assertState(tolerance, state, Conventions.state(expected, "predicted_"));
            if (!step.get("z").isNull()) {
                Detection detection = Detection.of(Conventions.measurement(testCase, step.vector("z")));
                Expectation<Gaussian> expectation = filter.expect(state, model);
                tolerance.assertClose(
                        IntStream.range(0, 2)
                                .mapToDouble(i -> model.residual(
                                        i,
                                        detection.value(i),
                                        expectation.measurement().mean(i)))
                                .toArray(),
                        Conventions.measurement(testCase, expected.vector("innovation")));
                tolerance.assertClose(
                        expectation.measurement().covariance().data,
                        Conventions.measurement(testCase, expected.matrix("S").data));
                tolerance.assertClose(
                        new double[] {expectation.logLikelihood(detection)}, expected.number("log_likelihood"));
                state = expectation.update(detection);
            }
            Conventions.assertState(tolerance, state, Conventions.state(expected, ""));
        }
    }
}
