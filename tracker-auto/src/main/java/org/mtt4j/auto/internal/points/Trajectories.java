package org.mtt4j.auto.internal.points;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.auto.internal.model.SensorKind;
import org.mtt4j.auto.internal.smoothing.TrackSmoother;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;

/** Smooths the tracks of an association. */
final class Trajectories {
    private final SceneModel scene;
    private final TrackSmoother<?> smoother;
    private final Workers workers;

    /** A track gets a point at each of the association's scans, and at each of the other times. */
    Trajectories(Association association, SceneModel scene, DoubleStream otherTimes, Workers workers) {
        this.scene = scene;
        this.workers = workers;
        smoother = new TrackSmoother<>(
                scene.filter(),
                DoubleStream.concat(association.scanTimes().stream().mapToDouble(time -> time), otherTimes)
                        .sorted()
                        .distinct()
                        .toArray(),
                time -> association.shifts().floorEntry(time).getValue());
    }

    /** Numbered from 1 in the given order. */
    List<Trajectory> of(List<List<TrackSmoother.Observation>> tracks) {
        return workers.map(tracks.size(), 4, i -> of(i + 1L, tracks.get(i)));
    }

    Trajectory of(long id, List<TrackSmoother.Observation> track) {
        TrackSmoother.Observation first = track.get(0);
        Trajectory smoothed = smoother.trajectory(
                id, scene.prior().apply(Objects.requireNonNull(first.model()), first.detection()), track);
        return new Trajectory(
                id,
                smoothed.points().stream()
                        .map(point -> new Track(
                                id,
                                point.time(),
                                SensorKind.reported(scene.filter().motion(), point.state()),
                                point.existence(),
                                point.detection()))
                        .toList());
    }
}
