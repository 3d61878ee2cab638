package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;

/** Small scenes that are written as a formula. */
final class Scenes {
    static final Sensor PLAIN = Sensor.of(Position.inPlane(1));

    private Scenes() {}

    /** Where a target is at a time; null while it is not seen. */
    interface Paths {
        double @Nullable [] at(int target, int time);
    }

    /** A detection's id is its target. */
    static List<Scan> of(int targets, int scans, double noise, Paths paths) {
        Random random = new Random(1);
        List<Scan> all = new ArrayList<>();
        for (int time = 0; time < scans; time++) {
            List<Detection> seen = new ArrayList<>();
            for (int target = 0; target < targets; target++) {
                double[] place = paths.at(target, time);
                if (place != null) {
                    seen.add(Detection.of(
                                    place[0] + noise * random.nextGaussian(), place[1] + noise * random.nextGaussian())
                            .withId(target));
                }
            }
            all.add(new Scan(time, PLAIN, seen));
        }
        return all;
    }

    /** Each track is one target's, and each target has one track. */
    static void assertOneTrackEach(List<Trajectory> tracks, int targets) {
        assertThat(tracks.stream().map(Scenes::targetsOf))
                .hasSize(targets)
                .doesNotHaveDuplicates()
                .allMatch(own -> own.size() == 1);
    }

    private static Set<Long> targetsOf(Trajectory track) {
        return track.points().stream()
                .flatMap(point -> point.detection().stream())
                .map(Detection::id)
                .collect(Collectors.toSet());
    }
}
