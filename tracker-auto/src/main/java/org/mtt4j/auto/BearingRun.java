package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;

/** One run over all scans of a scene whose sensors measure directions alone. */
final class BearingRun {

    /** Chosen: a range is not known if its standard deviation passes this share of it. */
    private static final double UNKNOWN_RANGE = 0.3;

    private BearingRun() {}

    /** Whether the lines of sight can cross: they must come from more than one place. */
    static boolean suits(Scans scans, SceneParameters given, FilterFamily family) {
        return BearingFit.suits(given, family)
                && scans.all().stream().allMatch(scan -> BearingScan.suits(scan.sensor()))
                && new BearingScene(looks(scans), List.of()).baseline > 0;
    }

    private static List<BearingScan> looks(Scans scans) {
        return scans.named().stream().map(BearingScan::new).toList();
    }

    /** A long scene's model is found on its busiest stretch, and then refined on all of it. */
    static Triangulation fit(Scans scans, SceneParameters given, Workers workers) {
        BearingScene all = new BearingScene(looks(scans), List.of());
        BearingScene sample = new BearingScene(busiest(all.looks), all.order);
        Triangulation found = BearingFit.of(sample.baseline > 0 ? sample : all, given, workers);
        if (found.scene.looks.size() < all.looks.size()) {
            SceneParameters start = found.scene.model();
            found = new Triangulation(all);
            found.scene.use(BearingFit.guess(found.scene, start, 1));
            found = BearingFit.refined(found);
        }
        return found;
    }

    /** By their first detection. */
    static List<Trajectory> trajectories(Triangulation found) {
        found.targets.sort(Comparator.comparingDouble(BearingTrack::start));
        List<Trajectory> tracks = new ArrayList<>();
        for (BearingTrack target : found.targets) {
            tracks.add(trajectory(tracks.size() + 1L, target, found.scene));
        }
        return tracks;
    }

    private static List<BearingScan> busiest(List<BearingScan> all) {
        int[] before = new int[all.size() + 1];
        Arrays.setAll(before, k -> k == 0 ? 0 : before[k - 1] + all.get(k - 1).owners.length);
        int length = (int) Math.min(
                all.size(), Math.max(100, (long) all.size() * BearingFit.SAMPLE / Math.max(1, before[all.size()])));
        int from = Numbers.argMax(IntStream.rangeClosed(0, all.size() - length)
                .mapToDouble(k -> before[k + length] - before[k])
                .toArray());
        return all.subList(from, from + length);
    }

    /** A point for each of its detections, and one for each other time at which a sensor looked. */
    private static Trajectory trajectory(long id, BearingTrack target, BearingScene scene) {
        Set<Double> taken =
                target.sights.stream().map(BearingTrack.Sight::time).collect(Collectors.toCollection(HashSet::new));
        List<Track> points = new ArrayList<>();
        for (BearingScan look : scene.between(target.start(), target.end())) {
            int index = target.indexIn(look);
            if (index >= 0 || taken.add(look.time())) {
                points.add(new Track(
                        id,
                        look.time(),
                        target.at(look.time()),
                        1,
                        index < 0 ? Optional.empty() : Optional.of(look.detection(index))));
            }
        }
        return new Trajectory(id, points);
    }

    /** Whether even its best known position leaves its range open. */
    static boolean lacksRange(BearingTrack target) {
        return IntStream.rangeClosed(0, 8)
                .mapToObj(k -> target.sights.get(k * (target.sights.size() - 1) / 8))
                .allMatch(sight -> {
                    Gaussian state = target.at(sight.time());
                    double[] from = sight.look().position();
                    return Math.hypot(state.sigma(0), state.sigma(1))
                            > UNKNOWN_RANGE * Math.hypot(state.mean(0) - from[0], state.mean(1) - from[1]);
                });
    }
}
