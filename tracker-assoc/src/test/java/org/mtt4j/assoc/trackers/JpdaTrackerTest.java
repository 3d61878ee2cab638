package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;
import org.mtt4j.testing.TrackerContract;

class JpdaTrackerTest extends TrackerContract {
    @Override
    protected TrackerBuilder<?, ?> builder(Filter<Gaussian> filter) {
        return JpdaTracker.using(filter);
    }

    @Test
    void oneTrackFollowsTheIpdaEquations() {
        TextbookKalman filter = new TextbookKalman(ConstantVelocity.inPlane(0.5));
        Sensor sensor = Sensor.of(Position.inPlane(1)).withClutterDensity(1e-3).withBirthDensity(4e-3);
        Tracker tracker = JpdaTracker.using(filter)
                .gate(0.99)
                .survival(0.95)
                .initialSpeed(2)
                .build();
        // Empty scans use up the allowance for targets that were there from the start.
        for (int time = -20; time < 0; time++) {
            tracker.update(Scan.of(time, sensor));
        }
        Track first = tracker.update(Scan.of(0, sensor, Detection.of(0, 0))).get(0);
        assertThat(first.existence()).isCloseTo(0.8, within(1e-12));
        Gaussian predicted = filter.predict(first.state(), 1);
        Expectation<Gaussian> expectation = filter.expect(predicted, sensor.model());
        Detection near = Detection.of(1, 1);
        Detection far = Detection.of(-3, 2);
        double prior = 0.8 * 0.95;
        double[] weights = {
            prior * (1 - 0.9 * 0.99),
            prior * 0.9 * Math.exp(expectation.logLikelihood(near)) / 5e-3,
            prior * 0.9 * Math.exp(expectation.logLikelihood(far)) / 5e-3
        };
        Track second = tracker.update(Scan.of(1, sensor, near, far)).get(0);
        assertThat(second.existence())
                .isCloseTo(Numbers.sum(weights) / (Numbers.sum(weights) + 1 - prior), within(1e-12));
        assertThat(second.detection()).contains(near);
        Close.assertClose(
                second.state(),
                Gaussian.merge(List.of(predicted, expectation.update(near), expectation.update(far)), weights),
                1e-12);
    }
}
