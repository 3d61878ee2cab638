package org.mtt4j.filters.phd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Belief;
import org.mtt4j.core.internal.tracking.HypothesisTracker;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.internal.tracking.Trail;

/** The labelled PHD recursion. */
final class IntensityTracker<S> extends HypothesisTracker<S, IntensityTracker.Intensity<S>> {
    private static final double REPORTED = 0.45;
    private static final double CONFIRMED = 0.6;

    /** A second component of one label with this weight is a target of its own. */
    private static final double SEPARATE = 0.7;

    /** The memory. Labels that no detection gave count down from -1. */
    record Intensity<S>(List<Component<S>> components, long spareLabel) {}

    private final List<Component<S>> fixedBirths;
    private final double prune;
    private final double merge;

    IntensityTracker(Setup<S> setup, List<Component<S>> fixedBirths, double prune, double merge) {
        super(setup, "phd", new Intensity<>(List.of(), -1));
        this.fixedBirths = fixedBirths;
        this.prune = prune;
        this.merge = merge;
    }

    @Override
    protected Outcome<Intensity<S>> next(Intensity<S> before, Look<S> look) {
        long spare = before.spareLabel();
        List<Component<S>> predicted = new ArrayList<>(before.components());
        predicted.removeIf(component -> look.scan().time() > component.deadline());
        int lasting = predicted.size();
        for (Component<S> birth : fixedBirths) {
            predicted.add(birth.named(spare--, false));
        }
        PhdUpdate<S> update = new PhdUpdate<>(look, predicted, lasting, time(), fixedBirths.isEmpty(), prune);
        List<Component<S>> updated = update.updated();
        if (fixedBirths.isEmpty()) {
            updated.addAll(update.births());
        }
        Map<Long, Component<S>> leaders = new LinkedHashMap<>();
        List<Component<S>> components = new ArrayList<>();
        List<Belief> beliefs = new ArrayList<>();
        for (Component<S> merged : Reduction.merge(updated, look, merge, IntensityTracker::areTwoTargets)) {
            Component<S> leader = leaders.get(merged.label());
            if (leader != null && !look.locates() && !look.scan().sensor().scans()) {
                // No miss would ever end this other course, and it would live on the reports of two targets.
                continue;
            }
            boolean alternative = leader != null && merged.weight() < SEPARATE;
            Component<S> component = leader == null
                    ? merged.named(
                            merged.label(),
                            merged.confirmed() || (merged.weight() >= REPORTED && merged.existence() >= CONFIRMED))
                    : alternative ? merged.named(merged.label(), leader.confirmed()) : merged.offshoot(spare--);
            components.add(component);
            if (!alternative) {
                leaders.put(component.label(), component);
                if (component.confirmed()) {
                    beliefs.add(belief(
                            component, component.existence() >= REPORTED ? Belief.Status.SHOWN : Belief.Status.HIDDEN));
                }
            }
        }
        Set<Long> seen = new HashSet<>(leaders.keySet());
        for (Component<S> old : before.components()) {
            if (old.confirmed() && seen.add(old.label())) {
                beliefs.add(belief(old, Belief.Status.FINISHED));
            }
        }
        return new Outcome<>(new Intensity<>(components, spare), beliefs, leaders.keySet());
    }

    private Belief belief(Component<S> component, Belief.Status status) {
        return new Belief(
                component.label(),
                status,
                setup.filter().estimate(component.state()),
                component.existence(),
                component.detection(),
                component.trail());
    }

    @Override
    protected List<Belief> held(Intensity<S> current) {
        Map<Long, Belief> heaviest = new LinkedHashMap<>();
        current.components()
                .forEach(one -> heaviest.computeIfAbsent(one.label(), label -> belief(one, Belief.Status.HIDDEN)));
        return List.copyOf(heaviest.values());
    }

    @Override
    protected Intensity<S> with(
            Intensity<S> current, long label, double time, S state) { // All components date from one time.
        List<Component<S>> all = new ArrayList<>();
        for (Component<S> one : current.components()) {
            all.add(new Component<>(
                    one.label(),
                    one.weight(),
                    setup.filter().predict(one.state(), time - time()),
                    one.existence(),
                    one.confirmed(),
                    one.deadline(),
                    null,
                    one.trail()));
        }
        all.add(new Component<>(
                label, 1, state, Numbers.logistic(SEEDED_SCORE), true, setup.deadline(time), null, Trail.EMPTY));
        return new Intensity<>(all, current.spareLabel());
    }

    @Override
    protected Intensity<S> without(Intensity<S> current, long label) {
        return new Intensity<>(
                current.components().stream()
                        .filter(one -> one.label() != label)
                        .toList(),
                current.spareLabel());
    }

    @Override
    protected void writeMemory(Intensity<S> current, StateWriter out) {
        out.list(current.components(), component -> component.write(out, setup.filter()))
                .whole(current.spareLabel());
    }

    @Override
    protected Intensity<S> readMemory(StateReader in) {
        return new Intensity<>(in.list(() -> Component.read(in, setup.filter())), in.whole());
    }

    /** Merging these would leave one track for two close targets. */
    private static <S> boolean areTwoTargets(Component<S> one, Component<S> other) {
        return one.detection() != null
                && other.detection() != null
                && Math.min(one.weight(), other.weight()) > SEPARATE;
    }
}
