package org.mtt4j.filters.array;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.array.Spread;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.testing.Close;

class ArrayPhdTest {
    private static final SensorArray LINE = SensorArray.line(18, 0.5);
    private static final double SPREAD = Math.toRadians(6) / Math.PI;
    private static final double POWER = Math.sqrt(10);
    private static final SourceGrid GRID = new SourceGrid(LINE, 1, SPREAD);
    private static final ComplexMatrix SHAPE = Spread.shape(LINE, 1, SPREAD);

    private static Snapshots block(double time, int length, double gain, RandomGenerator random, double... degrees) {
        ComplexMatrix samples = Samples.noise(18, length, 1, random);
        for (double bearing : degrees) {
            samples.add(
                    1,
                    0,
                    Spread.steered(SHAPE, LINE, 1, Math.toRadians(bearing))
                            .times(Samples.noise(SHAPE.columns, length, POWER, random)));
        }
        return Snapshots.complex(length, samples.re, samples.im).scaled(gain).startingAt(time);
    }

    @Test
    void theLikelihoodHasItsCheckValues() {
        double twenty = Math.toRadians(20);
        Evidence evidence = new Evidence(Samples.steering(LINE, 1, List.of(Direction.ofBearing(twenty))), 1);
        double[] alone = GRID.logLikelihood(evidence, ComplexMatrix.identity(18), POWER, 0, GRID.size);
        double[] beside = GRID.logLikelihood(
                evidence,
                GRID.covariance(new double[] {twenty}, new double[] {POWER}).addToDiagonal(1),
                POWER,
                0,
                GRID.size);
        Close.assertClose(
                new double[] {
                    GRID.interpolate(alone, twenty), GRID.interpolate(alone, -twenty), GRID.interpolate(beside, twenty)
                },
                new double[] {10.354, -6.990, -1.643},
                1e-3,
                0);
    }

    @ParameterizedTest
    @CsvSource({"1, 1, false", "1, 1e-30, true", "200, 1e12, false", "200, 1, true"})
    void followsTwoSourcesOfUnknownPowerAndResumesExactly(int length, double gain, boolean paper) {
        Random random = new Random(1);
        ArrayPhdTracker builder = ArrayPhdTracker.using(LINE, 1, new Random(2)).spread(SPREAD);
        Supplier<SnapshotTracker> maker = (paper ? builder.asPrinted() : builder)::build;
        SnapshotTracker tracker = maker.get();
        int right = 0;
        for (int step = 0; step < 30; step++) {
            Snapshots block = block(step, length, gain, random, -30 + 0.5 * step, 30);
            SnapshotTracker resumed = maker.get();
            resumed.restore(tracker.save());
            List<Track> tracks = tracker.update(block);
            assertThat(resumed.update(block)).isEqualTo(tracks);
            right += tracks.size() == 2
                            && Math.abs(Math.toDegrees(tracks.get(0).state().mean(0)
                                                    + tracks.get(1).state().mean(0))
                                            - 0.5 * step)
                                    < 5
                    ? 1
                    : 0;
        }
        assertThat(right).isGreaterThan(22);
    }

    @Test
    void silenceHoldsNoSource() {
        assertThat(ArrayPhdTracker.using(LINE, 1, new Random(1))
                        .build()
                        .update(Snapshots.complex(1, new double[18][4], new double[18][4])))
                .isEmpty();
    }

    @Test
    void sourcesOfUnlikePowersKeepTheirTracksThroughASlowCrossing() {
        Random random = new Random(1);
        SnapshotTracker tracker = ArrayPhdTracker.using(LINE, 1, new Random(2))
                .spread(SPREAD)
                .acceleration(Math.toRadians(0.05))
                .build();
        Set<Long> ids = new HashSet<>();
        for (int step = 0; step < 120; step++) {
            double apart = 12 - 0.2 * step;
            tracker.update(block(step, 100, 1, random, apart, apart, -apart)).forEach(track -> ids.add(track.id()));
        }
        assertThat(ids).hasSize(2);
    }
}
