package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.testing.EasyScene;

class EasyScenesTest {
    private static final int SCENES = 200;

    private static List<String> failures(Predicate<EasyScene> isRight) {
        return IntStream.range(0, SCENES)
                .parallel()
                .mapToObj(EasyScene::of)
                .filter(isRight.negate())
                .map(EasyScene::description)
                .toList();
    }

    @Test
    void nearlyAllHaveOneTrackPerTargetWithAllItsDetections() {
        assertThat(failures(scene -> {
                    List<Trajectory> tracks =
                            AutoTracker.builder().run(scene.scans()).trajectories();
                    return tracks.size() == scene.targetCount()
                            && scene.idf1(tracks.stream()
                                            .map(Trajectory::points)
                                            .toList())
                                    >= 0.99;
                }))
                .hasSizeLessThanOrEqualTo(SCENES / 50);
    }

    @Test
    void liveNearlyAllKeepTheirIdsAndLoseNoTarget() {
        assertThat(failures(scene -> {
                    Tracker tracker = AutoTracker.builder().live();
                    Collection<List<Track>> tracks = scene.scans().stream()
                            .flatMap(scan -> tracker.update(scan).stream())
                            .collect(Collectors.groupingBy(Track::id))
                            .values();
                    long followed = tracks.stream()
                            .flatMap(List::stream)
                            .flatMap(row -> row.detection().stream())
                            .map(detection -> scene.targets().get(detection.id()))
                            .distinct()
                            .count();
                    return tracks.size() <= 1.1 * scene.targetCount() + 1
                            && followed == scene.targetCount()
                            && scene.idf1(tracks) >= 0.8;
                }))
                .hasSizeLessThanOrEqualTo(SCENES / 50);
    }
}
