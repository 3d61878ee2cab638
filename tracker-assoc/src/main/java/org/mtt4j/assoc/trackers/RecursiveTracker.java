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
import org.mtt4j.core.TrackRule;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.AbstractTracker;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.internal.tracking.Trail;

/** A tracker that keeps one state per target and settles each scan before the next. */
final class RecursiveTracker<S> extends AbstractTracker<S> {
    private final Rules rules;
    private TrackStore<S> store;

    RecursiveTracker(Setup<S> setup, Rules rules) {
        super(setup, rules.decides() ? "gnn" : "jpda");
        this.rules = setup.rule() == null
                ? rules
                : new Rules(rules.associator(), TrackLogic.UNDECIDED, rules.decides(), rules.hiding());
        store = new TrackStore<>(setup);
    }

    @Override
    protected List<Track> advance(Look<S> look) {
        Scan scan = look.scan();
        List<Slot<S>> concerned = store.concernedBy(scan);
        ScanStep<S> step = new ScanStep<>(look, rules, concerned);
        List<@Nullable Target<S>> updated = step.updated();
        List<@Nullable Target<S>> born = step.births();
        TrackRule rule = setup.rule();
        if (rule != null) {
            for (int row = 0; row < updated.size(); row++) {
                Target<S> target = updated.get(row);
                updated.set(
                        row,
                        target == null || isSame(target, concerned.get(row).target) ? target : judged(target, rule));
            }
            born.replaceAll(target -> target == null ? null : judged(target, rule));
        }
        // All that can fail is done; from here on the tracker changes.
        List<Slot<S>> reported = new ArrayList<>();
        for (int row = 0; row < concerned.size(); row++) {
            Slot<S> slot = concerned.get(row);
            Target<S> target = updated.get(row);
            if (target == null) {
                store.end(slot);
            } else if (!isSame(target, slot.target)) {
                store.replace(slot, target);
                note(slot, scan, reported);
            }
        }
        for (Target<S> target : born) {
            if (target != null) {
                note(store.add(target), scan, reported);
            }
        }
        store.sweep(scan.time());
        return report(reported);
    }

    /** The track after the caller's rule; null if that deletes it. */
    private @Nullable Target<S> judged(Target<S> target, TrackRule rule) {
        Standing own = target.standing();
        TrackRule.Evidence evidence = new TrackRule.Evidence(
                own.confirmed(),
                own.existence(),
                own.scans(),
                own.hits(),
                own.misses(),
                setup.filter().estimate(target.state()));
        if (rule.deletes(evidence)) {
            return null;
        }
        // The rule alone ends a confirmed track, so that has no floor.
        return own.confirmed() || !rule.confirms(evidence)
                ? target
                : new Target<>(
                        target.id(),
                        target.time(),
                        target.state(),
                        new Standing(own.existence(), own.hidden(), 0, true, own.scans(), own.hits(), own.misses()),
                        target.deadline(),
                        target.detection(),
                        target.trail());
    }

    private static <S> void note(Slot<S> slot, Scan scan, List<Slot<S>> reported) {
        if (slot.target.standing().confirmed() && (scan.sensor().scans() || slot.target.detection() != null)) {
            reported.add(slot);
        }
    }

    private List<Track> report(List<Slot<S>> slots) {
        List<Track> tracks = setup.workers().map(slots.size(), 1024, i -> {
            Target<S> target = slots.get(i).target;
            return new Track(
                    target.id(),
                    target.time(),
                    setup.filter().estimate(target.state()),
                    target.standing().existence(),
                    Optional.ofNullable(target.detection()));
        });
        tracks.sort(Comparator.comparingLong(Track::id));
        return Collections.unmodifiableList(tracks);
    }

    @Override
    public List<Track> tracks() {
        return report(store.aliveAt(time()).stream()
                .filter(slot -> slot.target.standing().confirmed())
                .toList());
    }

    @Override
    public List<Track> tentative() {
        return report(store.aliveAt(time()).stream()
                .filter(slot -> slot.target.id() == 0)
                .toList());
    }

    @Override
    protected long add(long label, double time, S state) {
        return store.add(new Target<>(0, time, state, rules.logic().seeded(), setup.deadline(time), null, Trail.EMPTY))
                .target
                .id();
    }

    @Override
    public boolean drop(long id) {
        Optional<Slot<S>> found = store.aliveAt(time()).stream()
                .filter(slot -> id != 0 && slot.target.id() == id)
                .findFirst();
        found.ifPresent(store::end);
        return found.isPresent();
    }

    @Override
    public List<TrackHistory> histories() {
        return store.histories();
    }

    @Override
    protected void write(StateWriter out) {
        store.write(out, time());
    }

    @Override
    protected Runnable read(StateReader in) {
        TrackStore<S> saved = TrackStore.read(in, setup);
        return () -> store = saved;
    }

    @SuppressWarnings("ReferenceEquality") /* An untouched track is the very same object. */
    private static boolean isSame(Target<?> one, Target<?> other) {
        return one == other;
    }
}
