package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;

/** Three targets stay. A fourth leaves at 30 s, and long after the longest gap one comes elsewhere. */
class ReturnsTest {
    private static final int LEAVES = 30;
    private static final int COMES = 250;

    /** The newcomer's look is that of this target; there are none from 4 on. With no contrast, all look alike. */
    private static List<Scan> scene(int newcomer, double contrast) {
        Random random = new Random(2);
        double[][] looks = new double[5][32];
        for (double[] look : looks) {
            Arrays.setAll(look, i -> (1 - contrast) + contrast * random.nextGaussian());
        }
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < COMES + 30; time++) {
            List<Detection> seen = new ArrayList<>();
            for (int target = 0; target < (time < LEAVES || time >= COMES ? 4 : 3); target++) {
                boolean isNew = target == 3 && time >= COMES;
                double[] look = looks[isNew ? newcomer : target].clone();
                Arrays.setAll(look, i -> look[i] + 0.3 * random.nextGaussian());
                seen.add(Detection.of(
                                2 * time + random.nextGaussian(), (isNew ? -900 : 300 * target) + random.nextGaussian())
                        .with(Attribute.APPEARANCE, look));
            }
            scans.add(new Scan(time, Scenes.PLAIN, seen));
        }
        return scans;
    }

    private static long ids(AutoTracker builder, List<Scan> scans) {
        LiveTracker tracker = builder.live();
        return scans.stream()
                .flatMap(scan -> tracker.update(scan).stream())
                .map(Track::id)
                .distinct()
                .count();
    }

    @Test
    void offlineAReturnContinuesItsTrackWithNoRowsBetween() {
        List<Trajectory> tracks = AutoTracker.builder().run(scene(3, 1)).trajectories();
        assertThat(tracks).extracting(track -> track.points().size()).containsExactly(280, 280, 280, 60);
    }

    @Test
    void liveAReturnIsRecoveredAfterARestore() {
        List<TrackListener.Event> events = new ArrayList<>();
        AutoTracker builder = AutoTracker.builder().listener((event, time, track) -> {
            if (track.id() == 4) {
                events.add(event);
            }
        });
        List<Scan> scans = scene(3, 1);
        LiveTracker first = builder.live();
        scans.subList(0, COMES - 5).forEach(first::update);
        LiveTracker second = builder.live();
        second.restore(first.save());
        scans.subList(COMES - 5, scans.size()).forEach(second::update);
        assertThat(second.tracks()).extracting(Track::id).containsExactly(1L, 2L, 3L, 4L);
        assertThat(events)
                .containsExactly(
                        TrackListener.Event.CONFIRMED, TrackListener.Event.HIDDEN, TrackListener.Event.RECOVERED);
    }

    @Test
    void aStrangerOrTheDoubleOfOneWhoIsThereOrOneOfManyAlikeGetsANewId() {
        for (List<Scan> scans : List.of(scene(4, 1), scene(0, 1), scene(3, 0))) {
            assertThat(AutoTracker.builder().run(scans).trajectories()).hasSize(5);
            assertThat(ids(AutoTracker.builder(), scans)).isEqualTo(5);
        }
    }

    @Test
    void aGivenLongestGapHoldsForReturnsToo() {
        AutoTracker builder = AutoTracker.builder().model(TrackingModel.open().with(Parameter.DROP_AFTER, 100));
        assertThat(builder.run(scene(3, 1)).trajectories()).hasSize(5);
        assertThat(ids(builder, scene(3, 1))).isEqualTo(5);
    }
}
