package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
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
import org.mtt4j.testing.TrackerBuilderContract;

class JpdaTrackerTest extends TrackerBuilderContract {
    private static final Sensor QUIET =
            Sensor.of(Position.inPlane(1)).withClutterDensity(1e-7).withBirthDensity(1e-7);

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

    /** The tracks after each scan of a target that is out of sight from time 10 for so long. */
    private static List<List<Track>> throughGap(Tracker tracker, int gap) {
        return IntStream.range(0, 13 + gap)
                .mapToObj(time -> tracker.update(
                        time < 10 || time >= 10 + gap
                                ? Scan.of(time, QUIET, Detection.of(time, 0))
                                : Scan.of(time, QUIET)))
                .toList();
    }

    @Test
    void aTrackThatIsConfirmedAgainKeepsItsId() {
        Tracker tracker = JpdaTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.01)))
                .keepHistory()
                .build();
        List<List<Track>> tracks = throughGap(tracker, 4);
        assertThat(tracks.get(13)).isEmpty();
        assertThat(tracks.get(16)).extracting(Track::id).containsExactly(1L);
        assertThat(tracker.histories())
                .singleElement()
                .satisfies(history -> assertThat(history.hits()).hasSize(13));
    }

    @Test
    void aHiddenTargetComesBackUnderItsId() {
        JpdaTracker<Gaussian> recipe = JpdaTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.01)));
        assertThat(throughGap(recipe.build(), 15).get(27)).extracting(Track::id).containsExactly(2L);
        List<List<Track>> tracks = throughGap(recipe.hiding(0.02, 10).build(), 15);
        assertThat(tracks.get(20)).isEmpty();
        assertThat(tracks.get(27)).extracting(Track::id).containsExactly(1L);
    }

    @Test
    void hidingFollowsTheSecondMarkovChain() {
        Tracker tracker = JpdaTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.5)))
                .gate(0.99)
                .survival(0.95)
                .hiding(0.1, 4)
                .endAt(1e-3)
                .build();
        double first =
                tracker.update(Scan.of(0, QUIET, Detection.of(0, 0))).get(0).existence();
        // In sight, hidden, gone.
        SimpleMatrix chances = new SimpleMatrix(new double[] {first, 0, 1 - first});
        SimpleMatrix step = new SimpleMatrix(
                new double[][] {{0.95 * 0.9, 0.95 * 0.25, 0}, {0.95 * 0.1, 0.95 * 0.75, 0}, {0.05, 0.05, 1}});
        for (int time = 1; time < 5; time++) {
            chances = SimpleMatrix.diag(1 - 0.9 * 0.99, 1, 1).mult(step).mult(chances);
            assertThat(tracker.update(Scan.of(time, QUIET)).get(0).existence())
                    .isCloseTo(chances.get(0) / chances.elementSum(), within(1e-12));
        }
    }
}
