package org.mtt4j.assoc;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;

/**
 * Joins the tracks that several systems have of one scene, in one frame and at any times. Tracks are paired by their
 * distance over a stretch of time, and merged by covariance intersection (Julier and Uhlmann, "A non-divergent
 * estimation algorithm in the presence of unknown correlations"). That is never overconfident, whatever errors the
 * systems share.
 *
 * <pre>{@code
 * List<Trajectory> fused = TrackFusion.inPlane().fuse(List.of(radarTracks, lidarTracks));
 * }</pre>
 *
 * <p>All estimates get the same weight in the intersection. The mean is then the best one for independent errors, and
 * the covariance is the harmonic mean of the inputs'. Cost: about linear in the fused points. Immutable.
 */
public final class TrackFusion {
    /**
     * Chosen: the mean squared Mahalanobis distance per axis at which tracks are paired, and that at which a pair
     * parts.
     */
    private static final double PAIRED = 5;

    private static final double PARTED = 12;

    /** Chosen: the points on each side of a time over which that mean is taken. */
    private static final int STRETCH = 4;

    private static final int NEIGHBOURS = 4;

    private final int axes;
    private final int leastSystems;

    private TrackFusion(int axes, int leastSystems) {
        this.axes = axes;
        this.leastSystems = leastSystems;
    }

    /** For states that begin with a position and a velocity in the plane. Further entries are left out. */
    public static TrackFusion inPlane() {
        return new TrackFusion(2, 1);
    }

    /** The same in space. */
    public static TrackFusion inSpace() {
        return new TrackFusion(3, 1);
    }

    /**
     * Keeps only the targets that so many systems have had at once, which drops each one's false tracks. Default: 1.
     */
    public TrackFusion seenByAtLeast(int systems) {
        return new TrackFusion(axes, Checks.atLeast("number of systems", systems, 1));
    }

    /** One system's track, as the time goes through it. */
    private final class Input {
        final int system;
        final List<Track> points;

        /** Its last point up to the present time. */
        int at;

        /** The fused track that it is in. */
        @Nullable
        Fused fused;

        Input(int system, Trajectory track) {
            this.system = system;
            points = track.points();
            for (int i = 0; i < points.size(); i++) {
                Checks.forward(
                        "point of track " + track.id(),
                        points.get(i).time(),
                        points.get(Math.max(0, i - 1)).time());
                Checks.atLeast(
                        "dimension of the state of track " + track.id(),
                        points.get(i).state().dimension(),
                        2 * axes);
            }
        }

        boolean spans(double time) {
            return time >= points.get(0).time()
                    && time <= points.get(points.size() - 1).time();
        }

        /** On the line between two points, less sure by as much as the change of velocity can bend it. */
        Gaussian at(double time) {
            int before = at;
            while (before > 0 && points.get(before).time() > time) {
                before--;
            }
            while (before + 1 < points.size() && points.get(before + 1).time() <= time) {
                before++;
            }
            Gaussian one = points.get(before).state().head(2 * axes);
            if (points.get(before).time() == time) {
                return one;
            }
            Gaussian other = points.get(before + 1).state().head(2 * axes);
            double span = points.get(before + 1).time() - points.get(before).time();
            double share = (time - points.get(before).time()) / span;
            double[] mean = Gaussian.merge(List.of(one, other), new double[] {1 - share, share})
                    .mean();
            DMatrixRMaj covariance = CommonOps_DDRM.add(1 - share, one.covariance(), share, other.covariance(), null);
            for (int axis = 0; axis < axes; axis++) {
                covariance.add(
                        axis,
                        axis,
                        Math.pow(share * (1 - share) * span * (other.mean(axes + axis) - one.mean(axes + axis)), 2));
            }
            return Gaussian.adopt(mean, covariance.data);
        }
    }

    private static final class Fused {
        final List<Track> points = new ArrayList<>();
        int mostSystems;
    }

    private record Pair(int one, int other, double cost) {}

    /**
     * The fused tracks, numbered from 1 by their first time. Each has a point at every time of its own inputs, and at
     * every time at which a system has points for at least half of its tracks.
     *
     * @param systems the tracks of each, with their points in time order
     */
    public List<Trajectory> fuse(List<List<Trajectory>> systems) {
        NavigableMap<Double, List<Input>> byTime = new TreeMap<>();
        for (int system = 0; system < systems.size(); system++) {
            for (Trajectory track : systems.get(system)) {
                Input input = new Input(system, track);
                track.points().stream()
                        .map(Track::time)
                        .distinct()
                        .forEach(time -> byTime.computeIfAbsent(time, unused -> new ArrayList<>())
                                .add(input));
            }
        }
        List<Fused> all = new ArrayList<>();
        Set<Input> live = new LinkedHashSet<>();
        byTime.forEach((time, due) -> {
            live.addAll(due);
            live.removeIf(input -> !input.spans(time));
            for (Input input : due) {
                while (input.at + 1 < input.points.size()
                        && input.points.get(input.at + 1).time() <= time) {
                    input.at++;
                }
            }
            boolean scan = due.stream()
                    .mapToInt(input -> input.system)
                    .distinct()
                    .anyMatch(system -> 2
                                    * due.stream()
                                            .filter(input -> input.system == system)
                                            .count()
                            >= live.stream()
                                    .filter(input -> input.system == system)
                                    .count());
            Set<Input> own = new HashSet<>(due);
            Set<Fused> continued = new HashSet<>();
            for (List<Input> group : groups(List.copyOf(live), time)) {
                Fused fused = identify(group, continued, all);
                if (scan || group.stream().anyMatch(own::contains)) {
                    double existence = group.stream()
                            .mapToDouble(input -> input.points.get(input.at).existence())
                            .max()
                            .orElseThrow();
                    fused.points.add(new Track(
                            0,
                            time,
                            intersection(
                                    group.stream().map(input -> input.at(time)).toList()),
                            existence,
                            Optional.empty()));
                }
            }
        });
        List<Trajectory> tracks = new ArrayList<>();
        for (Fused fused : all) {
            long id = tracks.size() + 1L;
            if (fused.mostSystems >= leastSystems && !fused.points.isEmpty()) {
                tracks.add(new Trajectory(
                        id,
                        fused.points.stream()
                                .map(point ->
                                        new Track(id, point.time(), point.state(), point.existence(), Optional.empty()))
                                .toList()));
            }
        }
        return tracks;
    }

    /** A group continues the free fused track that most of its members were in, or of those the longest. */
    private static Fused identify(List<Input> group, Set<Fused> continued, List<Fused> all) {
        List<Fused> before = group.stream()
                .flatMap(input -> Stream.ofNullable(input.fused))
                .filter(one -> !continued.contains(one))
                .toList();
        Fused fused = before.stream()
                .max(Comparator.<Fused>comparingInt(one -> Collections.frequency(before, one))
                        .thenComparingInt(one -> one.points.size()))
                .orElseGet(Fused::new);
        if (before.isEmpty()) {
            all.add(fused);
        }
        continued.add(fused);
        fused.mostSystems = Math.max(fused.mostSystems, group.size());
        group.forEach(input -> input.fused = fused);
        return fused;
    }

    /**
     * The nearest pairs are joined first, with at most one track of a system in a group. The largest groups come first.
     */
    private List<List<Input>> groups(List<Input> live, double time) {
        List<double[]> places =
                live.stream().map(input -> input.at(time).head(axes).mean()).toList();
        KdTree tree = new KdTree(Numbers.joined(places.toArray(double[][]::new)), axes);
        int systems =
                (int) live.stream().mapToInt(input -> input.system).distinct().count();
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < live.size(); i++) {
            Nearest near = new Nearest(NEIGHBOURS * systems);
            tree.nearest(places.get(i), near);
            for (int rank = 0; rank < near.size(); rank++) {
                Input one = live.get(i);
                Input other = live.get(near.index(rank));
                if (one.system < other.system) {
                    pairs.add(new Pair(
                            i,
                            near.index(rank),
                            distance(one, other, time)
                                    / (one.fused != null && one.fused.equals(other.fused) ? PARTED : PAIRED)));
                }
            }
        }
        pairs.sort(Comparator.comparingDouble(Pair::cost));
        DisjointSets sets = new DisjointSets(live.size());
        List<Set<Integer>> held = live.stream()
                .<Set<Integer>>map(input -> new HashSet<>(List.of(input.system)))
                .toList();
        for (Pair pair : pairs) {
            int one = sets.find(pair.one);
            int other = sets.find(pair.other);
            if (pair.cost < 1 && Collections.disjoint(held.get(one), held.get(other))) {
                sets.join(one, other);
                held.get(Math.min(one, other)).addAll(held.get(Math.max(one, other)));
            }
        }
        return sets.group(live).stream()
                .sorted(Comparator.comparingInt(group -> -group.size()))
                .toList();
    }

    /** The mean squared Mahalanobis distance per axis, now and at the first track's points nearby. */
    private double distance(Input one, Input other, double time) {
        double now = square(one.at(time), other.at(time));
        double sum = now;
        int count = 1;
        for (int i = Math.max(0, one.at - STRETCH);
                now < 2 * STRETCH * PARTED && i <= Math.min(one.points.size() - 1, one.at + STRETCH);
                i++) {
            Track point = one.points.get(i);
            if (point.time() != time && other.spans(point.time())) {
                sum += square(point.state(), other.at(point.time()));
                count++;
            }
        }
        return sum / count;
    }

    private double square(Gaussian one, Gaussian other) {
        DMatrixRMaj sum =
                CommonOps_DDRM.add(one.head(axes).covariance(), other.head(axes).covariance(), null);
        return Gaussian.adopt(one.head(axes).mean(), sum.data)
                        .distanceSquared(other.head(axes).mean())
                / axes;
    }

    /**
     * The covariance intersection of estimates of one thing, with equal weights: P⁻¹ = Σ Pᵢ⁻¹ / n, and x = P Σ Pᵢ⁻¹ xᵢ
     * / n.
     *
     * @throws IllegalArgumentException unless all have one dimension, and each of several a covariance that can be
     *     inverted
     */
    public static Gaussian intersection(List<Gaussian> estimates) {
        Checks.atLeast("number of estimates", estimates.size(), 1);
        Gaussian first = estimates.get(0);
        if (estimates.size() == 1) {
            return first;
        }
        int n = first.dimension();
        double[] identity = CommonOps_DDRM.identity(n).data;
        double[] information = new double[n * n];
        double[] pull = new double[n];
        for (Gaussian estimate : estimates) {
            Checks.dimension("an estimate", estimate.dimension(), n);
            double[] lower = Matrices.cholesky(estimate.covariance().data, n);
            if (!Double.isFinite(Matrices.logPeak(lower, n))) {
                throw new IllegalArgumentException("an estimate without uncertainty cannot be fused: " + estimate);
            }
            double[] offset = estimate.mean();
            Matrices.addScaled(offset, -1, first.mean());
            Matrices.addScaled(information, 1.0 / estimates.size(), Matrices.divide(identity, lower, n));
            Matrices.addScaled(pull, 1.0 / estimates.size(), Matrices.divide(offset, lower, n));
        }
        double[] lower = Matrices.cholesky(information, n);
        double[] mean = Matrices.divide(pull, lower, n);
        double[] covariance = Matrices.divide(identity, lower, n);
        Matrices.addScaled(mean, 1, first.mean());
        Matrices.symmetrise(covariance, n);
        return Gaussian.adopt(mean, covariance).withAttributes(first.attributes());
    }
}
