package org.mtt4j.core.internal.tracking;

import java.util.List;
import java.util.Optional;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** What all trackers of detections do alike: check the scan, keep the clock, and save and restore. */
public abstract class AbstractTracker<S> implements Tracker {
    protected final Setup<S> setup;
    private final String kind;
    private Clock clock = Clock.START;
    private long approximateScans;

    /** The kind is part of saved states, so it never changes. */
    protected AbstractTracker(Setup<S> setup, String kind) {
        this.setup = setup;
        this.kind = kind;
    }

    /** Takes a scan. It changes the tracker only after all that can fail is done. */
    protected abstract List<Track> advance(Look<S> look);

    protected abstract void write(StateWriter out);

    /** Reads what {@link #write} wrote, and returns the step that puts it in place. */
    protected abstract Runnable read(StateReader in);

    /** The time of the last scan. */
    protected final double time() {
        return clock.time();
    }

    @Override
    public final List<Track> update(Scan scan) {
        setup.check(scan, clock.time());
        Look<S> look = new Look<>(setup, scan, clock);
        List<Track> tracks = advance(look);
        clock = clock.after(scan);
        approximateScans += look.isApproximate() ? 1 : 0;
        return tracks;
    }

    @Override
    public final List<Track> predict(double time) {
        Checks.forward("prediction", Checks.finite("time", time), clock.time());
        Filter<S> filter = setup.filter();
        return tracks().stream()
                .map(track -> new Track(
                        track.id(),
                        time,
                        filter.estimate(filter.predict(filter.start(track.state()), time - track.time())),
                        track.existence(),
                        Optional.empty()))
                .toList();
    }

    @Override
    public final long approximateScans() {
        return approximateScans;
    }

    @Override
    public final byte[] save() {
        StateWriter out =
                new StateWriter(kind).count(setup.filter().motion().dimension()).whole(approximateScans);
        clock.write(out);
        write(out);
        return out.finish();
    }

    @Override
    public final void restore(byte[] saved) {
        StateReader in = new StateReader(saved, kind);
        Checks.dimension(
                "the saved tracks' state", in.count(), setup.filter().motion().dimension());
        long approximate = in.whole();
        Clock savedClock = Clock.read(in);
        Runnable commit = read(in);
        in.finish();
        commit.run();
        clock = savedClock;
        approximateScans = approximate;
    }
}
