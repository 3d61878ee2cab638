package org.mtt4j.core.internal.tracking;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.TrackRule;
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
    private RuleCounts counts = RuleCounts.NONE;

    /** The log odds that a seeded target exists. */
    protected static final double SEEDED_SCORE = 7;

    /** The result of a scan.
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

    /** The likeliest state of each target in the memory, reported or not. */
    protected abstract List<Belief> held(M current);

    /** With a target that is all but certain, at a time that is not before the last scan. */
    protected abstract M with(M current, long label, double time, S state);

    protected abstract M without(M current, long label);

    protected abstract void writeMemory(M current, StateWriter out);

    protected abstract M readMemory(StateReader in);

    @Override
    protected final List<Track> advance(Look<S> look) {
        Outcome<M> outcome = next(memory, look);
        TrackRule rule = setup.rule();
        RuleCounts.Verdict verdict =
                rule == null ? null : counts.judge(rule, look.scan(), outcome.beliefs(), outcome.labels());
        memory = outcome.memory();
        List<Track> tracks = roster.report(
                look.scan().time(),
                verdict == null ? outcome.beliefs() : verdict.beliefs(),
                outcome.labels()::contains);
        if (verdict != null) {
            counts = verdict.counts();
            verdict.deleted().forEach(label -> memory = without(memory, label));
        }
        return look.scan().sensor().scans()
                ? tracks
                : tracks.stream().filter(track -> track.detection().isPresent()).toList();
    }

    @Override
    public final List<Track> tracks() {
        return roster.tracks();
    }

    @Override
    public final List<Track> tentative() {
        return held(memory).stream()
                .filter(belief -> !roster.knows(belief.label()))
                .map(belief -> new Track(0, time(), belief.state(), belief.existence(), Optional.empty()))
                .toList();
    }

    @Override
    protected final long add(long label, double time, S state) {
        Gaussian estimate = setup.filter().estimate(state);
        memory = with(memory, label, time, state);
        counts = setup.rule() == null ? counts : counts.confirmed(label);
        return roster.add(label, time, estimate);
    }

    @Override
    public final boolean drop(long id) {
        OptionalLong label = roster.remove(id);
        label.ifPresent(own -> memory = without(memory, own));
        return label.isPresent();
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
        counts.write(out);
        writeMemory(memory, out);
    }

    @Override
    protected final Runnable read(StateReader in) {
        Roster savedRoster = Roster.read(in, setup.keepHistory());
        RuleCounts savedCounts = RuleCounts.read(in);
        M saved = readMemory(in);
        return () -> {
            roster = savedRoster;
            counts = savedCounts;
            memory = saved;
        };
    }
}
