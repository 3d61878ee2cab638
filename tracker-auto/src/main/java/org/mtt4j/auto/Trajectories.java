package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Layer;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.TrackSmoother;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.filters.internal.BoxMotion;

/** Smooths the tracks of a partition. */
final class Trajectories {
    private final SceneModel scene;
    private final TrackSmoother<?> smoother;
    private final Workers workers;

    /** A track gets a point at each of the layers' scans, and at each of the other times. */
    Trajectories(List<Layer> layers, SceneModel scene, DoubleStream otherTimes, Workers workers) {
        this.scene = scene;
        this.workers = workers;
        NavigableMap<Double, double[]> shifts = new TreeMap<>(Map.of(Double.NEGATIVE_INFINITY, new double[0]));
        DoubleStream.Builder times = DoubleStream.builder();
        for (Layer layer : layers) {
            if (!layer.reports
                    && !(layer.empty && scene.sensors().get(layer.slot).skipsEmpty())) {
                times.add(layer.time);
            }
            if (!Arrays.equals(layer.shift, shifts.lastEntry().getValue())) {
                shifts.put(layer.time, layer.shift);
            }
        }
        smoother = new TrackSmoother<>(
                scene.filter(),
                DoubleStream.concat(times.build(), otherTimes)
                        .sorted()
                        .distinct()
                        .toArray(),
                time -> shifts.floorEntry(time).getValue());
    }

    static List<TrackSmoother.Observation> observations(List<Node> track) {
        List<TrackSmoother.Observation> all = new ArrayList<>(track.size());
        for (Node node : track) {
            all.add(new TrackSmoother.Observation(node.time(), node.detection, node.model));
            node.repeats.forEach(
                    again -> all.add(new TrackSmoother.Observation(again.time(), again.detection(), null)));
        }
        return all;
    }

    /** Numbered from 1 in the given order. */
    List<Trajectory> of(List<List<TrackSmoother.Observation>> tracks) {
        return workers.map(tracks.size(), 4, i -> of(i + 1L, tracks.get(i)));
    }

    Trajectory of(long id, List<TrackSmoother.Observation> track) {
        TrackSmoother.Observation first = track.get(0);
        Trajectory smoothed = smoother.trajectory(
                id, scene.prior().apply(Objects.requireNonNull(first.model()), first.detection()), track);
        return scene.filter().motion() instanceof BoxMotion
                ? new Trajectory(
                        id,
                        smoothed.points().stream()
                                .map(Trajectories::withoutError)
                                .toList())
                : smoothed;
    }

    /** A box as it was seen, and its velocity: the detector's persistent error is no part of the answer. */
    static Track withoutError(Track box) {
        return new Track(box.id(), box.time(), box.state().head(2 * BoxMotion.AXES), box.existence(), box.detection());
    }
}
