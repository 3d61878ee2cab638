package org.mtt4j.assoc.trackers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.metrics.IdentityScore;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.core.simulation.Simulation;
import org.mtt4j.testing.TextbookKalman;

class BatchTrackerTest {
    private static final Filter<Gaussian> FILTER = new TextbookKalman(ConstantVelocity.inPlane(0.05));
    private static final Sensor SENSOR = Sensor.of(Position.inPlane(1)).withClutterDensity(1e-6);

    private static double logLikelihood(List<Detection> track) {
        Gaussian state = Gaussian.independent(Arrays.copyOf(track.get(0).values(), 4), 1, 1, 3, 3);
        double sum = 0;
        for (Detection detection : track.subList(1, track.size())) {
            Expectation<Gaussian> expectation = FILTER.expect(FILTER.predict(state, 1), SENSOR.model());
            sum += expectation.logLikelihood(detection);
            state = expectation.update(detection);
        }
        return sum;
    }

    /** Over every way to give two detections per scan to two tracks. */
    private static double bestByEnumeration(List<Scan> scans) {
        return IntStream.range(0, 1 << (scans.size() - 1))
                .mapToDouble(swaps -> IntStream.range(0, 2)
                        .mapToDouble(track -> logLikelihood(IntStream.range(0, scans.size())
                                .mapToObj(k -> scans.get(k).detections().get((swaps >> k & 1) ^ track))
                                .toList()))
                        .sum())
                .max()
                .orElseThrow();
    }

    private static boolean isBest(BatchTracker tracker, List<Scan> scans) {
        return tracker.initialSpeed(3).run(scans).stream()
                        .mapToDouble(track -> logLikelihood(
                                track.hits().stream().map(Hit::detection).toList()))
                        .sum()
                > bestByEnumeration(scans) - 0.1;
    }

    @Test
    void sweepsFindTheLikeliestPairOfCrossingTracks() {
        int greedy = 0;
        int swept = 0;
        Random random = new Random(1);
        for (int scene = 0; scene < 40; scene++) {
            List<Scan> scans = IntStream.range(0, 8)
                    .mapToObj(time -> Scan.of(
                            time,
                            SENSOR,
                            Detection.of(2 * time + random.nextGaussian(), 0.8 * (time - 3) + random.nextGaussian()),
                            Detection.of(2 * time + random.nextGaussian(), 0.8 * (3 - time) + random.nextGaussian())))
                    .toList();
            greedy += isBest(BatchTracker.using(FILTER).sweeps(0), scans) ? 1 : 0;
            swept += isBest(BatchTracker.using(FILTER), scans) ? 1 : 0;
        }
        assertThat(swept).isGreaterThanOrEqualTo(36).isGreaterThan(greedy + 5);
    }

    @Test
    void holdsTargetsInClutterFromTheirFirstDetection() {
        Simulation scene =
                Scenario.inSquare(2000).targets(5).clutter(15).scans(50, 1).simulate(new Random(3));
        List<TrackHistory> tracks = BatchTracker.using(new TextbookKalman(ConstantVelocity.inPlane(0.5)))
                .run(scene.scans());
        assertThat(tracks).hasSize(5);
        assertThat(IdentityScore.of(
                                scene.targetOfDetection(),
                                tracks.stream()
                                        .map(track -> track.hits().stream()
                                                .map(hit -> hit.detection().id())
                                                .toList())
                                        .toList())
                        .idf1())
                .isGreaterThan(0.97);
    }

    @Test
    void aGapIsBridgedUnlessItIsLongerThanAllowed() {
        List<Scan> scans = IntStream.range(0, 60)
                .mapToObj(time -> time / 20 == 1 ? Scan.of(time, SENSOR) : Scan.of(time, SENSOR, Detection.of(time, 0)))
                .toList();
        assertThat(BatchTracker.using(FILTER).run(scans)).hasSize(1);
        assertThat(BatchTracker.using(FILTER).dropAfter(15).run(scans)).hasSize(2);
    }

    @Test
    void badInputIsNamed() {
        BatchTracker tracker = BatchTracker.using(FILTER);
        assertThat(tracker.run(List.of())).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.run(List.of(Scan.of(1, SENSOR), Scan.of(0, SENSOR))))
                .withMessageContaining("time runs backward");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> tracker.run(
                        List.of(Scan.of(0, Sensor.of(Polar.from(0, 0).bearing(0.1)), Detection.of(1)))))
                .withMessageContaining("fixes no position");
    }
}
