package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Trajectory;

/** Targets that do not move, appear or vanish alone. */
class SharedMotionTest {
    private static double[][] homes(int count, double side) {
        Random random = new Random(2);
        return Stream.generate(() -> random.doubles(2, 0, side).toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    @Test
    void aJumpOfTheStageThatIsLargerThanTheSpacingKeepsEveryTrack() {
        double[][] homes = homes(30, 500);
        List<Trajectory> tracks = AutoTracker.builder()
                .run(Scenes.of(30, 40, 0.3, (target, time) ->
                        new double[] {homes[target][0] + (time < 20 ? 0 : 170), homes[target][1] + 0.2 * time}))
                .trajectories();
        Scenes.assertOneTrackEach(tracks, 30);
        assertThat(tracks.get(0).last().state().mean(0)).isCloseTo(homes[0][0] + 170, within(1.0));
    }

    @Test
    void neighboursThatMoveTogetherPredictOneAnother() {
        double[][] waves = homes(30, 2 * Math.PI);
        AutoTracker.Result result = AutoTracker.builder().run(Scenes.of(100, 30, 0.3, (target, time) -> new double[] {
            20 * (target % 10) + 3 * Math.sin(target / 10 / 3.0 + waves[time][0]),
            20 * (target / 10) + 3 * Math.sin(target % 10 / 3.0 + waves[time][1])
        }));
        assertThat(result.model().get(Parameter.FLOW).orElseThrow().number()).isGreaterThan(0.5);
        Scenes.assertOneTrackEach(result.trajectories(), 100);
    }

    /** Cell 3k divides into the cells 3k + 1 and 3k + 2, which lie on either side of it. */
    private static List<Scan> dividingCells() {
        return Scenes.of(75, 40, 1, (target, time) -> {
            int family = target / 3;
            double side = target % 3 == 0 ? 0 : target % 3 == 1 ? 3 : -3;
            return (target % 3 == 0) == (time < 6 + family)
                    ? new double[] {
                        100 * (family % 5) + side * Math.sin(family), 100 * (family / 5) + side * Math.cos(family)
                    }
                    : null;
        });
    }

    @Test
    void theDaughtersOfACellAreNewTargets() {
        assertThat(AutoTracker.builder().run(dividingCells()).trajectories()).hasSizeBetween(72, 75);
        assertThat(AutoTracker.builder()
                        .model(TrackingModel.open().with(Parameter.DIVISION, 0))
                        .run(dividingCells())
                        .trajectories())
                .hasSize(50);
    }

    @Test
    void aTargetThatAppearsBesideAnotherDoesNotEndIt() {
        Scenes.assertOneTrackEach(
                AutoTracker.builder()
                        .run(Scenes.of(
                                50,
                                40,
                                0.5,
                                (target, time) -> target % 2 == 1 && time < 6 + target / 2
                                        ? null
                                        : new double[] {100 * (target / 2) + 8 * (target % 2), 2 * time}))
                        .trajectories(),
                50);
    }

    @Test
    void aQueueThatStartsTogetherIsNotTakenForAJumpByOneSpacing() {
        Random random = new Random(5);
        Scenes.assertOneTrackEach(
                AutoTracker.builder()
                        .run(Scenes.of(16, 120, 0.2, (target, time) -> {
                            double way =
                                    time < 60 ? 0 : time < 64 ? 0.5 * (time - 60) * (time - 60) : 8 + 4 * (time - 64);
                            return random.nextDouble() < 0.1
                                    ? null
                                    : new double[] {15 * target + way, 3.5 * (target % 2)};
                        }))
                        .trajectories(),
                16);
    }
}
