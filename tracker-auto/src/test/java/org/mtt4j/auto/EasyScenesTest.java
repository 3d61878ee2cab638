package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.Trajectory;
import org.mtt4j.testing.EasyScene;
import org.mtt4j.testing.EventScene;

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

    /** Four scenes of each event, of boxes or of points. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void identitiesLastThroughNearlyAllEvents(boolean live) {
        List<String> failures = IntStream.range(0, 4 * EventScene.Event.values().length)
                .parallel()
                .mapToObj(EventScene::of)
                .filter(scene -> {
                    Collection<List<Track>> tracks = live
                            ? liveTracks(scene)
                            : AutoTracker.builder().run(scene.scans()).trajectories().stream()
                                    .map(Trajectory::points)
                                    .toList();
                    return tracks.size() > 1.1 * scene.targetCount() + 1 || scene.idf1(tracks) < (live ? 0.93 : 0.96);
                })
                .map(EasyScene::description)
                .toList();
        assertThat(failures).hasSizeLessThanOrEqualTo(2);
    }

    private static Collection<List<Track>> liveTracks(EasyScene scene) {
        Tracker tracker = AutoTracker.builder().live();
        return scene.scans().stream()
                .flatMap(scan -> tracker.update(scan).stream())
                .collect(Collectors.groupingBy(Track::id))
                .values();
    }

    /** Cuts, pieces, twins and returns each keep something of their own. */
    @ParameterizedTest
    @EnumSource(names = {"PIECES", "SECOND_BOX", "CUT", "RETURN", "PAIRS"})
    void aTrackerThatIsRestoredAgainAndAgainGivesTheSameRows(EventScene.Event event) {
        Tracker unbroken = AutoTracker.builder().live();
        Tracker resumed = AutoTracker.builder().live();
        List<Scan> scans = EventScene.of(event.ordinal()).scans();
        for (int k = 0; k < scans.size(); k++) {
            if (k % 11 == 10) {
                byte[] saved = resumed.save();
                resumed = AutoTracker.builder().live();
                resumed.restore(saved);
            }
            assertThat(resumed.update(scans.get(k)).toString())
                    .as("scan %d", k)
                    .isEqualTo(unbroken.update(scans.get(k)).toString());
        }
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
                    Collection<List<Track>> tracks = liveTracks(scene);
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
