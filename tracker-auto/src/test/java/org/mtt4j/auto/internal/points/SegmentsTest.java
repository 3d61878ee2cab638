package org.mtt4j.auto.internal.points;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.auto.Parameter;
import org.mtt4j.auto.TrackingModel;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;

class SegmentsTest {
    @Test
    void tracksGoOnAcrossTheBordersWhateverTheThreads() {
        int targets = 200;
        Sensor sensor = Sensor.of(Position.inPlane(0.1));
        // Each target is missed at every seventh scan, so some are at the border.
        List<Scan> scans = IntStream.range(0, 300)
                .mapToObj(k -> new Scan(
                        k,
                        sensor,
                        IntStream.range(0, targets)
                                .filter(i -> (i + k) % 7 != 0)
                                .mapToObj(i ->
                                        Detection.of(100 * i + k, 0.01 * i * k).withId(i))
                                .toList()))
                .toList();
        TrackingModel known = TrackingModel.open()
                .with(Parameter.NOISE, 0.1)
                .with(Parameter.PROCESS_NOISE, 0.01)
                .with(Parameter.SPEED, 2)
                .with(Parameter.DETECTION_PROBABILITY, 0.85)
                .with(Parameter.CLUTTER_DENSITY, 0)
                .with(Parameter.BIRTH_DENSITY, 1e-8)
                .with(Parameter.REPORT_INTERVAL, 0);
        assertThat(Scans.of(scans).count()).isGreaterThan(2 * Segments.LEAST_DETECTIONS);
        List<Trajectory> tracks =
                AutoTracker.builder().model(known).threads(2).run(scans).trajectories();
        assertThat(tracks)
                .hasSize(targets)
                .isEqualTo(AutoTracker.builder().model(known).run(scans).trajectories())
                .allSatisfy(track -> {
                    assertThat(track.points()).hasSizeGreaterThan(297);
                    assertThat(track.points().stream()
                                    .flatMap(point -> point.detection().stream())
                                    .map(Detection::id)
                                    .distinct())
                            .hasSize(1);
                });
    }
}
