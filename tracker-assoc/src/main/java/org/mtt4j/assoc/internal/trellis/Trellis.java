package org.mtt4j.assoc.internal.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The surviving nodes of a set of tracks that compete for detections. Other tracks have trellises of their own, so that
 * nodes add up and do not multiply.
 *
 * @param nodes best first
 * @param <S> the filter's state
 */
record Trellis<S>(List<Node<S>> nodes) {
    /** Each branch once, in the order of first use. */
    List<Branch<S>> branches() {
        return nodes.stream()
                .flatMap(node -> node.branches().stream())
                .distinct()
                .toList();
    }

    /**
     * Makes final what is past the lag: drops the nodes that disagree with the best, and hands over the tracks that
     * ended that long ago.
     */
    Trellis<S> decide(Consumer<Branch<S>> finished) {
        Node<S> best = nodes.get(0);
        Set<Long> over = new HashSet<>();
        for (Branch<S> branch : best.branches()) {
            if (branch.hasEnded() && branch.marks.length == 0) {
                over.add(branch.label);
                finished.accept(branch);
            }
        }
        List<Node<S>> kept = new ArrayList<>();
        for (Node<S> node : nodes) {
            if (node.decided() == best.decided()
                    && (over.isEmpty()
                            || node.branches().stream()
                                    .noneMatch(branch -> over.contains(branch.label) && !branch.hasEnded()))) {
                kept.add(over.isEmpty() ? node : restricted(node, label -> !over.contains(label)));
            }
        }
        return new Trellis<>(kept);
    }

    /**
     * One trellis for each set of tracks that share no open detection with the rest. Scores add up, so nothing is lost.
     */
    List<Trellis<S>> split(Survivors<S> survivors) {
        List<List<Branch<S>>> parts = DisjointSets.linked(branches(), branch -> {
            long[] keys = Arrays.copyOf(branch.marks, branch.marks.length + 1);
            keys[branch.marks.length] = branch.label;
            return keys;
        });
        List<Trellis<S>> trellises = new ArrayList<>();
        for (List<Branch<S>> part : parts) {
            Set<Long> labels = part.stream().map(branch -> branch.label).collect(Collectors.toSet());
            trellises.add(new Trellis<>(survivors.prune(
                    nodes.stream()
                            .map(node -> restricted(node, labels::contains))
                            .toList(),
                    false)));
        }
        return trellises;
    }

    Trellis<S> without(long dropped) {
        return new Trellis<>(nodes.stream()
                .map(node -> restricted(node, label -> label != dropped))
                .sorted(Comparator.comparingDouble(node -> -node.score()))
                .toList());
    }

    private static <S> Node<S> restricted(Node<S> node, Predicate<Long> keeps) {
        List<Branch<S>> kept = new ArrayList<>();
        for (Branch<S> branch : node.branches()) {
            if (keeps.test(branch.label)) {
                kept.add(branch);
            }
        }
        return Node.of(kept);
    }

    /** The share of the nodes' likelihood in which this target is live. */
    double existence(long label) {
        double with = 0;
        double all = 0;
        for (Node<S> node : nodes) {
            double weight = Math.exp(node.score() - nodes.get(0).score());
            all += weight;
            with += node.branches().stream().anyMatch(branch -> branch.label == label && !branch.hasEnded())
                    ? weight
                    : 0;
        }
        return with / all;
    }

    void write(StateWriter out, Filter<S> filter) {
        List<Branch<S>> branches = branches();
        out.list(branches, branch -> branch.write(out, filter));
        out.list(nodes, node -> out.list(node.branches(), branch -> out.count(branches.indexOf(branch))));
    }

    static <S> Trellis<S> read(StateReader in, Filter<S> filter) {
        List<Branch<S>> branches = in.list(() -> Branch.read(in, filter));
        return new Trellis<>(in.list(() -> Node.of(in.list(() -> in.among(branches)))));
    }
}
