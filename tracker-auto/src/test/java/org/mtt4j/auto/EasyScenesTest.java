package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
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
}
