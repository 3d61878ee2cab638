package org.mtt4j.toolkit.presets;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.settings.Setting;

/** Blocks of samples to tracks: through their directions, or with a tracker that works on the samples. */
final class BlockTracker implements SnapshotTracker {
    private final Resumable memory;
    private final Function<Snapshots, List<Track>> step;

    BlockTracker(ArraySetup setup) {
        SnapshotTracker direct = setup.directTracker().orElse(null);
        if (direct != null) {
            memory = direct;
            step = direct::update;
            return;
        }
        DoaEstimator estimator = setup.estimator(Setting.DOA_METHOD);
        Tracker tracker = new OnlineTracker(setup.trackingSettings(setup.axes(), true), Optional.empty());
        Sensor sensor = ArraySetup.sensor(setup.axes());
        memory = tracker;
        step = block -> tracker.update(new Scan(
                block.time(),
                sensor,
                estimator.estimate(block).stream()
                        .map(direction -> ArraySetup.detection(direction, setup.axes()))
                        .toList()));
    }

    @Override
    public List<Track> update(Snapshots block) {
        return step.apply(block);
    }

    @Override
    public byte[] save() {
        return memory.save();
    }

    @Override
    public void restore(byte[] saved) {
        memory.restore(saved);
    }
}
