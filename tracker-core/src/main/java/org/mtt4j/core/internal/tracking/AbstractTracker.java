package org.mtt4j.core.internal.tracking;

import java.util.List;
import java.util.Optional;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackInitiator;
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
    private UnusedDetections unused;

    /** The kind is part of saved states, so it never changes. */
    protected AbstractTracker(Setup<S> setup, String kind) {
        this.setup = setup;
        this.kind = kind;
        unused = new UnusedDetections(setup);
    }

    /** Takes a scan. It changes the tracker only after all that can fail is done. */
    protected abstract List<Track> advance(Look<S> look);

    /** Adds a confirmed track under this label, which no detection has, and returns its id. */
    protected abstract long add(long label, double time, S state);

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
        boolean initiates = unused.concern(scan);
        List<TrackInitiator.Start> started =
                initiates ? look.offer(unused.starts(scan, look.round(), tracks())) : List.of();
        List<Track> tracks = advance(look);
        clock = look.clockAfter();
        if (initiates) {
            unused.add(scan, look.round(), tracks, started);
        } else {
            unused.mayStart();
        }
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
    public final long seed(double time, Gaussian state) {
        Checks.forward("seed", Checks.finite("time", time), clock.time());
        Checks.dimension(
                "a seeded state", state.dimension(), setup.filter().motion().dimension());
        S own = setup.start(state);
        Names.checkFree(setup.identity(own), tracks(), tentative());

        long id = add(clock.nextMark(), time, own);
        clock = clock.seeded(time);
        unused.mayStart();
        return id;
    }

    /** Each is also logged once, through {@link System#getLogger}. */
    @Override
    public final List<String> warnings() {
        return unused.warning().stream().toList();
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
        unused.write(out);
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
        UnusedDetections savedUnused = UnusedDetections.read(in, setup);
        Runnable commit = read(in);
        in.finish();
        commit.run();
        clock = savedClock;
        unused = savedUnused;
        approximateScans = approximate;
    }
}
