package org.mtt4j.assoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

class TrackFusionTest {
    private static double[] truth(int target, double time) {
        return new double[] {10 * time, 60 * target + (2 - target) * time, 10, 2 - target};
    }

    /** Four targets that draw together. The system loses each for a while, and then gives it a new id. */
    private static List<Trajectory> system(int seed, double sigma) {
        Random random = new Random(seed);
        List<Trajectory> tracks = new ArrayList<>();
        for (int piece = 0; piece < 8; piece++) {
            int target = piece / 2;
            List<Track> points = new ArrayList<>();
            for (int k = piece % 2 == 0 ? 0 : 10 * seed + 3; k < (piece % 2 == 0 ? 10 * seed : 45); k++) {
                double time = k + 0.25 * seed;
                double[] mean = Gaussian.independent(truth(target, time), sigma, sigma, 1, 1)
                        .sample(random);
                points.add(new Track(piece, time, Gaussian.independent(mean, sigma, sigma, 1, 1), 1, Optional.empty()));
            }
            tracks.add(new Trajectory(piece, points));
        }
        return tracks;
    }

    /** Of the nearest target, per axis, in units of the stated variance or else of a square metre. */
    private static double meanSquare(List<Trajectory> tracks, boolean normalised) {
        return tracks.stream()
                .flatMap(track -> track.points().stream())
                .mapToDouble(point -> IntStream.range(0, 4)
                        .mapToObj(target -> truth(target, point.time()))
                        .mapToDouble(real -> point.state().head(2).distanceSquared(Arrays.copyOf(real, 2))
                                / 2
                                * (normalised ? 1 : point.state().covariance(0, 0)))
                        .min()
                        .orElseThrow())
                .average()
                .orElseThrow();
    }

    @Test
    void idsLastThroughEachSystemsGapsAndTheErrorFalls() {
        List<Trajectory> fused = TrackFusion.inPlane().fuse(List.of(system(1, 2), system(2, 3), system(3, 3)));
        assertThat(fused).hasSize(4);
        assertThat(Math.sqrt(meanSquare(fused, false))).isLessThan(0.85 * 2);
        assertThat(meanSquare(fused, true)).isLessThan(1);
    }

    @Test
    void anInputGivenTwiceAddsNoConfidence() {
        List<Trajectory> one = system(1, 2);
        List<Trajectory> fused = TrackFusion.inPlane().fuse(List.of(one, one));
        assertThat(fused).hasSize(8);
        assertThat(meanSquare(fused, true)).isCloseTo(meanSquare(one, true), within(1e-9));
        assertThat(fused.get(0).last().state().sigma(0)).isCloseTo(2, within(1e-9));
    }

    @Test
    void aTrackThatOneSystemAloneHasCanBeLeftOut() {
        List<Trajectory> first = system(1, 2);
        assertThat(TrackFusion.inPlane().seenByAtLeast(2).fuse(List.of(first, first.subList(0, 2))))
                .hasSize(2);
    }

    @Test
    void theIntersectionHasItsClosedForm() {
        Gaussian both = TrackFusion.intersection(
                List.of(Gaussian.independent(new double[] {0}, 1), Gaussian.independent(new double[] {5}, 2)));
        assertThat(both.mean(0)).isCloseTo(1, within(1e-12));
        assertThat(both.covariance(0, 0)).isCloseTo(1.6, within(1e-12));
    }
}
