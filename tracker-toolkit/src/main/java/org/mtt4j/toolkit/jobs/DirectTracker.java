package org.mtt4j.toolkit.jobs;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.toolkit.internal.ArraySetup;

/** A tracker of the samples themselves, which waits for the cycle frequency if its method needs one. */
final class DirectTracker implements SnapshotTracker {
    private ArraySetup setup;
    private @Nullable SnapshotTracker tracker;

    DirectTracker(ArraySetup setup) {
        this.setup = setup;
        setup.checkDirect();
        start(setup.sample());
        if (tracker == null) {
            setup.remarks().accept("warning: the first samples show no cycle frequency; waiting for one");
        }
    }

    private void start(Snapshots block) {
        setup.settledBy(block).ifPresent(settled -> {
            tracker = settled.directTracker().orElseThrow();
            setup = settled;
        });
    }

    /** With the cycle frequency, once it is known. */
    ArraySetup setup() {
        return setup;
    }

    @Override
    public List<Track> update(Snapshots block) {
        if (tracker == null) {
            start(block);
        }
        return tracker == null ? List.of() : tracker.update(block);
    }

    /** No bytes while it waits. */
    @Override
    public byte[] save() {
        return tracker == null ? new byte[0] : tracker.save();
    }

    @Override
    public void restore(byte[] saved) {
        if (saved.length > 0) {
            Objects.requireNonNull(tracker).restore(saved);
        }
    }
}
