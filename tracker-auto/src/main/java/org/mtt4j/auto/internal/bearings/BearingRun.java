package org.mtt4j.auto.internal.bearings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;

/** One run over all scans of a scene whose sensors measure directions alone. */
public final class BearingRun {

    /**
     * What bears on the trust in a result.
     *
     * @param detections whether there are any
     * @param targets how many were placed
     * @param withoutRange how many of those have a range that the geometry leaves open
     * @param monocular whether only a sensor's own motion can give a range
     */
    public record Outcome(boolean detections, int targets, long withoutRange, boolean monocular) {
        public static Outcome of(Triangulation found) {
            List<BearingTrack> placed = found.scene.baseline == 0 ? List.of() : found.targets;
            boolean any = found.scene.looks.stream().anyMatch(look -> look.owners.length > 0);
            return new Outcome(
                    any,
                    placed.size(),
                    placed.stream().filter(BearingTrack::lacksRange).count(),
                    found.scene.isMonocular());
        }
    }

    private BearingRun() {}

    /** Whether the lines of sight can cross: they must come from more than one place. */
    public static boolean suits(Scans scans, SceneParameters given, FilterFamily family) {
        return BearingFit.suits(given, family)
                && scans.all().stream().allMatch(scan -> BearingScan.suits(scan.sensor()))
                && new BearingScene(looks(scans), List.of()).baseline > 0;
    }

    private static List<BearingScan> looks(Scans scans) {
        return scans.named().stream().map(BearingScan::new).toList();
    }

    /** A long scene's model is found on its busiest stretch, and then refined on all of it. */
    public static Triangulation fit(Scans scans, SceneParameters given, Workers workers) {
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
    public static List<Trajectory> trajectories(Triangulation found) {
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
            Optional<Detection> seen = look.detectionOf(target);
            if (seen.isPresent() || taken.add(look.time())) {
                points.add(new Track(id, look.time(), target.at(look.time()), 1, seen));
            }
        }
        return new Trajectory(id, points);
    }
}
