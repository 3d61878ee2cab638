package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.tracking.Clock;
import org.mtt4j.core.internal.tracking.Setup;

/** A tracker that keeps one state per target and settles each scan before the next. */
final class RecursiveTracker<S> implements Tracker {
    private final Setup<S> setup;
    private final Rules rules;
    private final TrackStore<S> store;
    private Clock clock = Clock.START;
    private long approximateScans;

    RecursiveTracker(Setup<S> setup, Rules rules) {
        this.setup = setup;
        this.rules = rules;
        store = new TrackStore<>(setup);
    }

    @Override
    public List<Track> update(Scan scan) {
        setup.check(scan, clock.time());
        List<Slot<S>> concerned = store.concernedBy(scan);
        ScanStep<S> step = new ScanStep<>(setup, rules, scan, clock, concerned);
        List<@Nullable Target<S>> updated = new ArrayList<>(concerned.size());
        for (int row = 0; row < concerned.size(); row++) {
            updated.add(step.updated(row));
        }
        List<Target<S>> born = step.births();

        // All that can fail is done; from here on the tracker changes.
        List<Slot<S>> touched = new ArrayList<>(concerned.size() + born.size());
        for (int row = 0; row < concerned.size(); row++) {
            Slot<S> slot = concerned.get(row);
            Target<S> target = updated.get(row);
            if (target == null) {
                store.end(slot);
            } else if (step.concerns(row)) {
                store.replace(slot, target);
                touched.add(slot);
            }
        }
        for (Target<S> target : born) {
            touched.add(store.add(target));
        }
        store.sweep(scan.time());
        clock = clock.after(scan);
        approximateScans += step.exact() ? 0 : 1;
        if (!scan.sensor().scans()) {
            touched.removeIf(slot -> slot.target.detection() == null);
        }
        return report(touched);
    }

    private List<Track> report(List<Slot<S>> slots) {
        List<Track> tracks = new ArrayList<>();
        for (Slot<S> slot : slots) {
            Target<S> target = slot.target;
            if (target.id() != 0) {
                tracks.add(new Track(
                        target.id(),
                        target.time(),
                        setup.filter().estimate(target.state()),
                        target.standing().existence(),
                        Optional.ofNullable(target.detection())));
            }
        }
        tracks.sort(Comparator.comparingLong(Track::id));
        return Collections.unmodifiableList(tracks);
    }

    @Override
    public List<Track> tracks() {
        return report(store.aliveAt(clock.time()));
    }

    @Override
    public List<TrackHistory> histories() {
        return store.histories();
    }

    @Override
    public long approximateScans() {
        return approximateScans;
    }
}
