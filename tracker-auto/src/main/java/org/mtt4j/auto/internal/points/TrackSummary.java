package org.mtt4j.auto.internal.points;

import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Cover;
import org.mtt4j.assoc.internal.batch.MissModel;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * What the {@link TrackRules} read of a track. It grows detection by detection, so it serves offline and live. Live,
 * the numbers that tell fixed clutter fade, so that a track can change its nature.
 *
 * @param length the number of its detections
 * @param logAmplitudeRatios their sum, for a target against clutter
 * @param hits its detections and their repeats
 * @param missed the further detections that a target in plain view would have given
 * @param gaps its links that span such a miss
 * @param duplicates its detections that seem to be on another track's object
 * @param excused those that would be among them, had the track not been steadily there so far
 * @param unsteady whether it has been found there for only part of a twin's time
 * @param endsDuplicate whether its newest detection is a duplicate
 * @param duration in seconds
 * @param travel its farthest distance from its place beyond the noise, in seconds at a usual target's speed
 * @param spot three numbers for each axis: its place, the noise there, and a usual target's speed
 */
@SuppressWarnings(
        "ArrayRecordComponent") // Two are equal only if they share the array, which is how a changed past shows.
record TrackSummary(
        int length,
        double logAmplitudeRatios,
        double hits,
        double missed,
        double gaps,
        double duplicates,
        double excused,
        boolean unsteady,
        boolean endsDuplicate,
        double duration,
        double travel,
        double[] spot) {
    /** Chosen: the standard deviations of the difference of two detections within which they are on one spot. */
    private static final double SAME_SPOT = 3;

    /** Of a track that is known from this detection on, and has had so many up to and including it. */
    static TrackSummary start(Node node, int length, Cover.Duplicate sign) {
        boolean duplicate = isDuplicate(sign);
        return new TrackSummary(
                length,
                node.prior.logAmplitudeRatio(),
                1,
                0,
                0,
                duplicate ? 1 : 0,
                sign == Cover.Duplicate.NOT_WHILE_STEADY ? 1 : 0,
                sign == Cover.Duplicate.UNSTEADY,
                duplicate,
                0,
                0,
                new double[0]);
    }

    private static boolean isDuplicate(Cover.Duplicate sign) {
        return sign == Cover.Duplicate.YES || sign == Cover.Duplicate.UNSTEADY;
    }

    /** With the next detection, after the earlier ones have faded to this share. */
    TrackSummary with(Node last, Node next, Cover.Duplicate seen, double kept, SceneModel scene) {
        Cover.Duplicate sign = unsteady && seen == Cover.Duplicate.NOT_WHILE_STEADY ? Cover.Duplicate.UNSTEADY : seen;
        double[] moved = spot.length == 0 ? spot(last, scene.priorAt(next)) : spot.clone();
        double farthest = kept * travel;
        for (int axis = 0; axis < next.place.length; axis++) {
            double way = next.place[axis] - next.layer.shift(axis) - moved[3 * axis];
            farthest = Math.max(
                    farthest, (Math.abs(way) - moved[3 * axis + 1]) / (moved[3 * axis + 2] + Double.MIN_NORMAL));
            moved[3 * axis] += (1 - kept) * way;
        }
        double due = MissModel.due(last, next);
        double revoked = sign == Cover.Duplicate.UNSTEADY ? excused : 0;
        return new TrackSummary(
                length + 1,
                logAmplitudeRatios + next.prior.logAmplitudeRatio(),
                kept * hits + 1 + last.repeats.size(),
                kept * missed + due,
                kept * gaps + Math.min(1, Math.rint(due)),
                duplicates + revoked + (isDuplicate(sign) ? 1 : 0),
                excused - revoked + (sign == Cover.Duplicate.NOT_WHILE_STEADY ? 1 : 0),
                unsteady || sign == Cover.Duplicate.UNSTEADY,
                isDuplicate(sign),
                kept * duration + next.time() - last.time(),
                farthest,
                moved);
    }

    private static double[] spot(Node node, Gaussian prior) {
        int axes = node.place.length;
        return IntStream.range(0, axes)
                .boxed()
                .flatMapToDouble(axis -> DoubleStream.of(
                        node.place[axis] - node.layer.shift(axis),
                        SAME_SPOT * Math.sqrt(2) * prior.sigma(axis),
                        prior.sigma(axes + axis)))
                .toArray();
    }

    /** Of a whole chain, of which nothing fades. */
    static TrackSummary of(List<Node> chain, Function<Node, Cover.Duplicate> duplicate, SceneModel scene) {
        TrackSummary summary = start(chain.get(0), 1, duplicate.apply(chain.get(0)));
        for (int i = 1; i < chain.size(); i++) {
            summary = summary.with(chain.get(i - 1), chain.get(i), duplicate.apply(chain.get(i)), 1, scene);
        }
        return summary;
    }

    void write(StateWriter out) {
        out.count(length);
        DoubleStream.of(logAmplitudeRatios, hits, missed, gaps, duplicates, excused)
                .forEach(out::number);
        out.flag(unsteady).flag(endsDuplicate).number(duration).number(travel).numbers(spot);
    }

    static TrackSummary read(StateReader in) {
        return new TrackSummary(
                in.count(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.flag(),
                in.flag(),
                in.number(),
                in.number(),
                in.numbers());
    }
}
