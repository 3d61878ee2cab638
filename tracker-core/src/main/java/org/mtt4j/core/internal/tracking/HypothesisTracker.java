package org.mtt4j.core.internal.tracking;

import java.util.List;
import java.util.Set;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A tracker whose memory is one immutable value that each scan replaces, and whose tracks come from a {@link Roster}.
 *
 * @param <S> the filter's state
 * @param <M> the memory
 */
public abstract class HypothesisTracker<S, M> extends AbstractTracker<S> {
    private M memory;
    private Roster roster;

    /**
     * The result of a scan.
     *
     * @param memory for the next scan
     * @param beliefs the best explanation now
     * @param labels of all targets in the memory
     * @param <M> the memory
     */
    protected record Outcome<M>(M memory, List<Belief> beliefs, Set<Long> labels) {
        public Outcome {}
    }

    protected HypothesisTracker(Setup<S> setup, String kind, M start) {
        super(setup, kind);
        memory = start;
        roster = new Roster(setup.keepHistory());
    }

    protected abstract Outcome<M> next(M before, Look<S> look);

    protected abstract void writeMemory(M current, StateWriter out);

    protected abstract M readMemory(StateReader in);

    @Override
    protected final List<Track> advance(Look<S> look) {
        Outcome<M> outcome = next(memory, look);
        memory = outcome.memory();
        List<Track> tracks = roster.report(look.scan().time(), outcome.beliefs(), outcome.labels()::contains);
        return look.scan().sensor().scans()
                ? tracks
                : tracks.stream().filter(track -> track.detection().isPresent()).toList();
    }

    @Override
    public final List<Track> tracks() {
        return roster.tracks();
    }

    @Override
    public final List<TrackHistory> histories() {
        return setup.histories(sharesDetections() ? roster.histories() : Roster.exclusive(roster.histories()));
    }

    /** Whether two targets may have made one detection. */
    protected boolean sharesDetections() {
        return false;
    }

    @Override
    protected final void write(StateWriter out) {
        roster.write(out);
        writeMemory(memory, out);
    }

    @Override
    protected final Runnable read(StateReader in) {
        Roster savedRoster = Roster.read(in, setup.keepHistory());
        M saved = readMemory(in);
        return () -> {
            roster = savedRoster;
            memory = saved;
        };
    }
}
