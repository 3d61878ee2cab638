package org.mtt4j.assoc.internal.pmbm;

import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Belief;
import org.mtt4j.core.internal.tracking.HypothesisTracker;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.internal.tracking.Trail;

/** Reports the targets of a PMBM posterior, and keeps their ids. */
public final class MixtureTracker<S> extends HypothesisTracker<S, MixtureTracker.Memory<S>> {
    private final Recursion<S> recursion;

    /**
     * The posterior.
     *
     * @param clusters independent of each other
     * @param reported by label, the last belief in each target that has an id
     * @param <S> the filter's state
     */
    public record Memory<S>(List<Mixture<S>> clusters, Map<Long, Belief> reported) {}

    public MixtureTracker(Setup<S> setup, Pruning pruning) {
        super(setup, "pmbm", new Memory<>(List.of(), Map.of()));
        recursion = new Recursion<>(pruning);
    }

    @Override
    protected Outcome<Memory<S>> next(Memory<S> memory, Look<S> look) {
        List<Mixture<S>> clusters = recursion.next(memory.clusters, look);
        Map<Long, Belief> before = memory.reported;
        Set<Long> labels = new HashSet<>();
        Map<Long, Belief> now = new LinkedHashMap<>();
        for (Mixture<S> cluster : clusters) {
            cluster.marginals().keySet().forEach(one -> labels.add(one.label));
            for (Marginal<S> target : Marginal.of(cluster, look.locates())) {
                // Of its labels, one that has an id already.
                target.labels()
                        .filter(label -> target.existence() > Marginal.LIKELY && !now.containsKey(label))
                        .min(Comparator.comparing(label -> !before.containsKey(label)))
                        .ifPresent(label -> now.put(label, target.belief(label, setup.filter())));
            }
        }
        before.forEach((label, last) -> now.putIfAbsent(
                label,
                new Belief(
                        label,
                        labels.contains(label) ? Belief.Status.HIDDEN : Belief.Status.FINISHED,
                        last.state(),
                        0,
                        null,
                        last.trail())));
        List<Belief> beliefs = List.copyOf(now.values());
        now.keySet().retainAll(labels);
        return new Outcome<>(new Memory<>(clusters, now), beliefs, labels);
    }

    @Override
    protected List<Belief> held(Memory<S> current) {
        return current.clusters.stream()
                .flatMap(cluster -> Marginal.of(cluster, false).stream())
                .filter(target -> target.labels().noneMatch(current.reported::containsKey))
                .map(target -> target.belief(target.labels().findFirst().orElseThrow(), setup.filter()))
                .toList();
    }

    @Override
    protected Memory<S> with(Memory<S> current, long label, double time, S state) {
        Bernoulli<S> target =
                Bernoulli.seeded(label, Numbers.logistic(SEEDED_SCORE), state, time, setup.deadline(time));
        Map<Long, Belief> reported = new LinkedHashMap<>(current.reported);
        reported.put(
                label,
                new Belief(
                        label,
                        Belief.Status.SHOWN,
                        setup.filter().estimate(state),
                        target.existence,
                        null,
                        Trail.EMPTY));
        return new Memory<>(
                Stream.concat(current.clusters.stream(), Stream.of(Mixture.certain(List.of(target))))
                        .toList(),
                reported);
    }

    @Override
    protected Memory<S> without(Memory<S> current, long label) {
        Map<Long, Belief> reported = new LinkedHashMap<>(current.reported);
        reported.remove(label);
        return new Memory<>(
                current.clusters.stream()
                        .map(cluster -> cluster.mapped(one -> one.label == label ? null : one, recursion.pruning()))
                        .toList(),
                reported);
    }

    @Override
    protected void writeMemory(Memory<S> current, StateWriter out) {
        out.list(current.clusters, cluster -> cluster.write(out, setup.filter()));
        out.list(current.reported.values(), belief -> out.whole(belief.label()).gaussian(belief.state()));
    }

    @Override
    protected Memory<S> readMemory(StateReader in) {
        List<Mixture<S>> clusters = in.list(() -> Mixture.read(in, setup.filter()));
        Map<Long, Belief> reported = new LinkedHashMap<>();
        in.list(() -> new Belief(in.whole(), Belief.Status.HIDDEN, in.gaussian(), 0, null, Trail.EMPTY))
                .forEach(belief -> reported.put(belief.label(), belief));
        return new Memory<>(clusters, reported);
    }
}
