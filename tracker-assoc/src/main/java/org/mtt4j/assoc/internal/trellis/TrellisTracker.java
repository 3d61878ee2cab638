package org.mtt4j.assoc.internal.trellis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Belief;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.HypothesisTracker;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;

/** The varying-count trellis, scan by scan. */
public final class TrellisTracker<S> extends HypothesisTracker<S, List<Trellis<S>>> {
    private final TrellisRules rules;

    /** A trellis carried to the scan or, without one, a detection that may start a track. */
    private static final class Party<S> {
        final @Nullable Trellis<S> trellis;
        final IdentityHashMap<Branch<S>, Forecast<S>> forecasts = new IdentityHashMap<>(2);
        long[] detections = {};

        Party(@Nullable Trellis<S> trellis) {
            this.trellis = trellis;
        }
    }

    private record Solved<S>(List<Trellis<S>> trellises, List<Belief> beliefs) {}

    public TrellisTracker(Setup<S> setup, TrellisRules rules) {
        super(setup, "pdl-dp", List.of());
        this.rules = rules;
    }

    @Override
    protected Outcome<List<Trellis<S>>> next(List<Trellis<S>> before, Look<S> look) {
        List<Party<S>> parties = look.each(before, trellis -> forecast(trellis, look));
        for (int j = 0; j < look.size(); j++) {
            Party<S> birth = new Party<>(null);
            birth.detections = new long[] {j};
            parties.add(birth);
        }
        List<Trellis<S>> after = new ArrayList<>();
        List<Belief> beliefs = new ArrayList<>();
        Set<Long> labels = new HashSet<>();
        for (Solved<S> solved :
                look.each(DisjointSets.linked(parties, party -> party.detections), group -> solve(group, look))) {
            after.addAll(solved.trellises());
            beliefs.addAll(solved.beliefs());
        }
        for (Trellis<S> trellis : after) {
            for (Node<S> node : trellis.nodes()) {
                node.branches().forEach(branch -> labels.add(branch.label));
            }
        }
        return new Outcome<>(after, beliefs, labels);
    }

    private Party<S> forecast(Trellis<S> trellis, Look<S> look) {
        Party<S> party = new Party<>(trellis);
        LongStream.Builder gated = LongStream.builder();
        for (Branch<S> branch : trellis.branches()) {
            if (!branch.hasEnded()) {
                Forecast<S> forecast = look.forecast(branch.state, branch.time);
                party.forecasts.put(branch, forecast);
                for (int j : forecast.gated()) {
                    gated.add(j);
                }
            }
        }
        party.detections = gated.build().toArray();
        return party;
    }

    private Solved<S> solve(List<Party<S>> group, Look<S> look) {
        IdentityHashMap<Branch<S>, Forecast<S>> forecasts = new IdentityHashMap<>(4);
        List<Branch<S>> leaders = new ArrayList<>();
        for (Party<S> party : group) {
            if (party.trellis != null) {
                forecasts.putAll(party.forecasts);
                party.trellis.nodes().get(0).branches().stream()
                        .filter(branch -> !branch.hasEnded())
                        .forEach(leaders::add);
            }
        }
        Choices<S> choices =
                new Choices<>(look, rules, branch -> Objects.requireNonNull(forecasts.get(branch)), leaders);
        Survivors<S> survivors = new Survivors<>(rules, look);
        List<Node<S>> nodes = List.of(Node.of(List.of()));
        for (Party<S> party : group) {
            nodes = survivors.join(
                    nodes,
                    party.trellis == null
                            ? choices.birth((int) party.detections[0])
                            : extend(party.trellis, choices, survivors));
        }
        List<Belief> beliefs = new ArrayList<>();
        List<Trellis<S>> trellises = new Trellis<>(nodes)
                .decide(branch -> beliefs.add(branch.belief(setup.filter(), Belief.Status.FINISHED, 1)))
                .split(survivors);
        for (Trellis<S> trellis : trellises) {
            for (Branch<S> branch : trellis.nodes().get(0).branches()) {
                beliefs.add(branch.belief(
                        setup.filter(),
                        branch.hasEnded() ? Belief.Status.HIDDEN : Belief.Status.SHOWN,
                        trellis.existence(branch.label)));
            }
        }
        return new Solved<>(trellises, beliefs);
    }

    private List<Node<S>> extend(Trellis<S> trellis, Choices<S> choices, Survivors<S> survivors) {
        List<Node<S>> extended = new ArrayList<>();
        for (Node<S> node : trellis.nodes()) {
            List<Node<S>> partial = List.of(Node.of(List.of()));
            for (Branch<S> branch : node.branches()) {
                partial = survivors.join(partial, choices.of(branch));
            }
            extended.addAll(partial);
            if (survivors.isSpent()) {
                break;
            }
        }
        return survivors.prune(extended, true);
    }

    @Override
    protected List<Belief> held(List<Trellis<S>> current) {
        Map<Long, Belief> best = new LinkedHashMap<>();
        for (Trellis<S> trellis : current) {
            trellis.branches().stream()
                    .filter(branch -> !branch.hasEnded())
                    .forEach(branch -> best.computeIfAbsent(
                            branch.label,
                            label -> branch.belief(setup.filter(), Belief.Status.HIDDEN, trellis.existence(label))));
        }
        return List.copyOf(best.values());
    }

    @Override
    protected List<Trellis<S>> with(List<Trellis<S>> current, long label, double time, S state) {
        Node<S> node = Node.of(List.of(Branch.seeded(label, time, state, SEEDED_SCORE, setup.deadline(time))));
        return Stream.concat(current.stream(), Stream.of(new Trellis<>(List.of(node))))
                .toList();
    }

    @Override
    protected List<Trellis<S>> without(List<Trellis<S>> current, long label) {
        return current.stream().map(trellis -> trellis.without(label)).toList();
    }

    @Override
    protected void writeMemory(List<Trellis<S>> current, StateWriter out) {
        out.list(current, trellis -> trellis.write(out, setup.filter()));
    }

    @Override
    protected List<Trellis<S>> readMemory(StateReader in) {
        return in.list(() -> Trellis.read(in, setup.filter()));
    }

    @Override
    protected boolean sharesDetections() {
        return true;
    }
}
