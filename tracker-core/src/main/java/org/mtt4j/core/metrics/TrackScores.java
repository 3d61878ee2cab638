package org.mtt4j.core.metrics;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.SparseCosts;

/**
 * How well tracks follow the truth over time: identity switches (Bernardin and Stiefelhagen, "Evaluating multiple
 * object tracking performance: the CLEAR MOT metrics"), the attributes of a single integrated air picture, SIAP
 * (Votruba and others, "Single integrated air picture attributes"), and the normalised estimation error squared, NEES.
 * Not thread-safe.
 *
 * <pre>{@code
 * TrackScores scores = TrackScores.within(100);
 * for (Scan scan : scans) {
 *     scores.add(truthAt(scan.time()), tracker.update(scan));
 * }
 * System.out.println(scores.completeness() + " " + scores.nees());
 * }</pre>
 *
 * <p>At each time, targets and tracks within the cut-off are paired: as many as can be, then those that were paired
 * before, then by distance. A track that is left over and lies within the cut-off of a target is redundant, and any
 * other is spurious. Each time counts alike. A mean over nothing is NaN. Cost per time: one distance per pair, and a
 * sparse assignment.
 */
public final class TrackScores {
    private final double cutoff;

    /**
     * By target, the ids of its tracks with the number of times that each was paired with it, and the last of those.
     */
    private final Map<Object, Map<Object, Integer>> tracksOf = new HashMap<>();

    private final Map<Object, Object> lastTrack = new HashMap<>();
    private long targets;
    private long tracks;
    private long paired;
    private long redundant;
    private long switches;
    private double distances;
    private final DoubleSummaryStatistics speedErrors = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics normalisedErrors = new DoubleSummaryStatistics();

    /**
     * How far a track is from a target.
     *
     * @param distance between their positions
     * @param velocityError the length of the difference of their velocities; NaN if one is not known
     * @param nees the squared Mahalanobis distance of the position, divided by its axes; NaN without a covariance
     */
    public record Deviation(double distance, double velocityError, double nees) {}

    private TrackScores(double cutoff) {
        this.cutoff = cutoff;
    }

    /** With nothing added. A track follows a target only if it is nearer than this, in the units of the positions. */
    public static TrackScores within(double cutoff) {
        return new TrackScores(Checks.positive("cut-off", cutoff));
    }

    /**
     * Adds one time.
     *
     * @param truth by its name, each target's position and then its velocity, with as many values of each as the
     *     tracks have axes
     * @param estimates the tracks at that time
     */
    public TrackScores add(Map<?, double[]> truth, List<Track> estimates) {
        Map<Long, Gaussian> byId = new LinkedHashMap<>();
        estimates.forEach(track -> byId.put(track.id(), track.state()));
        return add(
                truth,
                byId,
                (real, state) ->
                        Math.sqrt(Numbers.squaredDistance(Arrays.copyOf(real, axes(real, state)), state.mean())),
                TrackScores::deviation);
    }

    private static int axes(double[] real, Gaussian state) {
        if (real.length == 0
                || real.length % 2 != 0
                || real.length > state.dimension()
                || 2 * real.length <= state.dimension()) {
            throw new IllegalArgumentException(
                    "a true state needs a position and a velocity with the track's axes, but has " + real.length
                            + " values");
        }
        return real.length / 2;
    }

    private static Deviation deviation(double[] real, Gaussian state) {
        int axes = real.length / 2;
        double[] place = Arrays.copyOf(real, axes);
        return new Deviation(
                Math.sqrt(Numbers.squaredDistance(place, state.mean())),
                Math.sqrt(Numbers.squaredDistance(
                        Arrays.copyOfRange(real, axes, 2 * axes), Arrays.copyOfRange(state.mean(), axes, 2 * axes))),
                state.head(axes).distanceSquared(place) / axes);
    }

    /**
     * Adds one time, with measures of your own, for example on the globe.
     *
     * @param truth by the targets' names
     * @param estimates by the tracks' names
     * @param distance is asked for all pairs
     * @param deviation is asked for those that are paired
     */
    public <T, E> TrackScores add(
            Map<?, T> truth,
            Map<?, E> estimates,
            ToDoubleBiFunction<T, E> distance,
            BiFunction<T, E, Deviation> deviation) {
        List<Map.Entry<?, T>> rows = List.copyOf(truth.entrySet());
        List<Map.Entry<?, E>> columns = List.copyOf(estimates.entrySet());
        SparseCosts costs = new SparseCosts(rows.size(), columns.size());
        boolean[] near = new boolean[columns.size()];
        // One more pair outweighs all that are kept, and one that is kept outweighs all distances.
        double kept = rows.size() + 1.0;
        for (int i = 0; i < rows.size(); i++) {
            for (int j = 0; j < columns.size(); j++) {
                double apart = Checks.nonNegative(
                        "distance between two points",
                        distance.applyAsDouble(
                                rows.get(i).getValue(), columns.get(j).getValue()));
                if (apart < cutoff) {
                    near[j] = true;
                    costs.add(
                            i,
                            j,
                            apart / cutoff
                                    - kept * kept
                                    - (columns.get(j)
                                                    .getKey()
                                                    .equals(lastTrack.get(
                                                            rows.get(i).getKey()))
                                            ? kept
                                            : 0));
                }
            }
        }
        int[] partner = costs.solve();
        for (int i = 0; i < partner.length; i++) {
            if (partner[i] >= 0) {
                near[partner[i]] = false;
                pair(
                        rows.get(i).getKey(),
                        columns.get(partner[i]).getKey(),
                        deviation.apply(
                                rows.get(i).getValue(), columns.get(partner[i]).getValue()));
            }
        }
        redundant += IntStream.range(0, near.length).filter(j -> near[j]).count();
        targets += rows.size();
        tracks += columns.size();
        return this;
    }

    private void pair(Object target, Object track, Deviation deviation) {
        Object before = lastTrack.put(target, track);
        switches += before == null || before.equals(track) ? 0 : 1;
        tracksOf.computeIfAbsent(target, unused -> new HashMap<>()).merge(track, 1, Integer::sum);
        paired++;
        distances += deviation.distance();
        if (!Double.isNaN(deviation.velocityError())) {
            speedErrors.accept(deviation.velocityError());
        }
        if (!Double.isNaN(deviation.nees())) {
            normalisedErrors.accept(deviation.nees());
        }
    }

    /** How often a target's track is another than the last that it had. */
    public long switches() {
        return switches;
    }

    /**
     * The mean NEES of the position per axis. It is about 1 if the tracks' covariances are right, and above if they are
     * too small.
     */
    public double nees() {
        return normalisedErrors.getSum() / (double) normalisedErrors.getCount();
    }

    /** The share of the targets that have a track; 1 is best. */
    public double completeness() {
        return (double) paired / (double) targets;
    }

    /** The tracks on targets, per target that has one; 1 is best. */
    public double ambiguity() {
        return (double) (paired + redundant) / (double) paired;
    }

    /** The share of the tracks that are on no target; 0 is best. */
    public double spuriousness() {
        return (double) (tracks - paired - redundant) / (double) tracks;
    }

    /** The mean distance of a target from its track. */
    public double positionError() {
        return distances / (double) paired;
    }

    /** The mean length of the difference of their velocities. */
    public double velocityError() {
        return speedErrors.getSum() / (double) speedErrors.getCount();
    }

    /** The tracks that targets have had beyond their first, per time at which a target had one; 0 is best. */
    public double trackChangeRate() {
        return (double) tracksOf.values().stream()
                        .mapToLong(own -> own.size() - 1L)
                        .sum()
                / (double) paired;
    }

    /** The share of the targets' lives that each one's longest track covers; 1 is best. */
    public double longestTrackShare() {
        return (double) tracksOf.values().stream()
                        .mapToLong(own -> Collections.max(own.values()))
                        .sum()
                / (double) targets;
    }
}
