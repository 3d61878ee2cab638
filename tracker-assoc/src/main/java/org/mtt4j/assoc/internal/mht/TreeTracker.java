package org.mtt4j.assoc.internal.mht;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.assoc.search.SearchResult;
import org.mtt4j.assoc.search.TreeSearch;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Belief;
import org.mtt4j.core.internal.tracking.HypothesisTracker;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;

/** Grows a tree of courses per target, picks the best consistent set per cluster, and prunes. */
public final class TreeTracker<S> extends HypothesisTracker<S, List<TrackTree<S>>> {
    private static final double CONFIRMED = 0.6;
    private static final double REPORTED = 0.45;

    /** A detection that a track this sure has taken starts no tree. */
    private static final double PROVEN_SCORE = 6;

    private final int depth;
    private final int leaves;
    private final TreeSearch search;

    private record Solved<S>(List<TrackTree<S>> trees, List<Belief> beliefs) {}

    public TreeTracker(Setup<S> setup, int depth, int leaves, int hypotheses) {
        super(setup, "mht", List.of());
        this.depth = depth;
        this.leaves = leaves;
        search = TreeSearch.mAlgorithm(hypotheses);
    }

    @Override
    protected Outcome<List<TrackTree<S>>> next(List<TrackTree<S>> before, Look<S> look) {
        long horizon = look.horizon(depth);
        List<TrackTree<S>> trees = new ArrayList<>();
        look.each(before, tree -> tree.grown(look, horizon, leaves)).forEach(grown -> grown.ifPresent(trees::add));
        boolean[] explained = new boolean[look.size()];
        for (TrackTree<S> tree : trees) {
            Branch<S> best = tree.leaves().get(0);
            if (tree.chosen()
                    && best.score > PROVEN_SCORE
                    && best.detection != null
                    && tree.leaves().stream()
                            .noneMatch(leaf -> leaf.detection == null && leaf.score > best.score - 1)) {
                explained[(int) (best.lastMark - look.mark(0))] = true;
            }
        }
        for (int j = 0; j < explained.length; j++) {
            double score = Math.log(look.birthDensity(j) / look.clutterDensity(j));
            if (!explained[j]) {
                Branch.born(look, j, score).ifPresent(leaf -> trees.add(new TrackTree<>(List.of(leaf), false, score)));
            }
        }
        List<TrackTree<S>> after = new ArrayList<>();
        List<TrackTree<S>> contenders = new ArrayList<>();
        List<Belief> beliefs = new ArrayList<>();
        for (TrackTree<S> tree : trees) {
            if (tree.leaves().get(0).score > GlobalHypotheses.LEAST_SCORE) {
                contenders.add(tree);
            } else {
                passOver(tree, after);
            }
        }

        for (Solved<S> solved : look.each(
                DisjointSets.linked(
                        contenders,
                        tree -> tree.leaves().stream()
                                .flatMapToLong(leaf -> Arrays.stream(leaf.marks))
                                .toArray()),
                cluster -> solve(cluster, look))) {
            after.addAll(solved.trees());
            beliefs.addAll(solved.beliefs());
        }
        return new Outcome<>(
                after, beliefs, after.stream().map(TrackTree::label).collect(Collectors.toSet()));
    }

    /** A tree outside the best hypothesis lives on until its first detection is decided. */
    private void passOver(TrackTree<S> tree, List<TrackTree<S>> kept) {
        if (tree.leaves().get(0).decided == 0) {
            kept.add(new TrackTree<>(tree.leaves(), false, tree.birthScore()));
        }
    }

    private Solved<S> solve(List<TrackTree<S>> linked, Look<S> look) {
        List<TrackTree<S>> cluster = new ArrayList<>(linked);
        cluster.sort((one, other) ->
                Double.compare(other.leaves().get(0).score, one.leaves().get(0).score));
        GlobalHypotheses<S> hypotheses = new GlobalHypotheses<>(cluster);
        SearchResult<GlobalHypotheses.Choice<S>> result =
                search.search(hypotheses, List.of(hypotheses.root()), cluster.size());
        GlobalHypotheses.Choice<S> best = result.best().orElseThrow();
        // A dropped node's metric bounds every hypothesis that it could have led to.

        if (result.stop() != SearchResult.Stop.REACHED || result.bestDropped() > best.score + 1e-9) {
            look.approximate();
        }
        IdentityHashMap<Branch<S>, Double> chances = new IdentityHashMap<>();
        double total = result.open().stream()
                .mapToDouble(choice -> Math.exp(choice.score - best.score))
                .sum();
        for (GlobalHypotheses.Choice<S> choice : result.open()) {
            double chance = Math.exp(choice.score - best.score) / total;
            for (GlobalHypotheses.Choice<S> link = choice; link != null; link = link.before) {
                if (link.leaf != null) {
                    chances.merge(link.leaf, chance, Double::sum);
                }
            }
        }
        Solved<S> solved = new Solved<>(new ArrayList<>(), new ArrayList<>());
        for (GlobalHypotheses.Choice<S> link = best; link != null && link.depth > 0; link = link.before) {
            TrackTree<S> tree = cluster.get(link.depth - 1);
            Branch<S> leaf = link.leaf;
            if (leaf == null) {
                passOver(tree, solved.trees());
            } else if (leaf.hasEnded() && leaf.marks.length == 0) {
                solved.beliefs().add(leaf.belief(setup.filter(), Belief.Status.FINISHED, 0));
            } else {
                solved.trees().add(tree.choosing(leaf, other -> chances.getOrDefault(other, 0.0), leaves));
                solved.beliefs()
                        .add(belief(cluster, leaf, chances, tree.chosen() ? REPORTED : CONFIRMED, look.locates()));
            }
        }
        return solved;
    }

    /**
     * A mean over the tree's leaves, which errs less than the best one alone. Leaves of other trees that end in the
     * same detection are the same target with another past.
     */
    private Belief belief(
            List<TrackTree<S>> cluster,
            Branch<S> chosen,
            IdentityHashMap<Branch<S>, Double> chances,
            double least,
            boolean locates) {
        List<Branch<S>> same = new ArrayList<>();
        for (TrackTree<S> tree : cluster) {
            for (Branch<S> leaf : tree.leaves()) {
                if ((leaf.label == chosen.label || (locates && leaf.lastMark == chosen.lastMark))
                        && chances.containsKey(leaf)) {
                    same.add(leaf);
                }
            }
        }
        double[] weights = same.stream()
                .mapToDouble(leaf -> leaf.alive * chances.getOrDefault(leaf, 0.0))
                .toArray();
        double existence = Math.min(1, Numbers.sum(weights));
        return new Belief(
                chosen.label,
                existence >= least && !chosen.hasEnded() ? Belief.Status.SHOWN : Belief.Status.HIDDEN,
                Gaussian.merge(
                        same.stream()
                                .map(leaf -> setup.filter().estimate(leaf.state))
                                .toList(),
                        weights),
                existence,
                chosen.detection,
                chosen.trail);
    }

    @Override
    protected List<Belief> held(List<TrackTree<S>> current) {
        return current.stream()
                .map(tree -> tree.leaves().get(0))
                .filter(leaf -> !leaf.hasEnded())
                .map(leaf ->
                        leaf.belief(setup.filter(), Belief.Status.HIDDEN, leaf.alive * Numbers.logistic(leaf.score)))
                .toList();
    }

    @Override
    protected List<TrackTree<S>> with(List<TrackTree<S>> current, long label, double time, S state) {
        Branch<S> leaf = Branch.seeded(label, time, state, SEEDED_SCORE, setup.deadline(time));
        return Stream.concat(current.stream(), Stream.of(new TrackTree<>(List.of(leaf), true, 0)))
                .toList();
    }

    @Override
    protected List<TrackTree<S>> without(List<TrackTree<S>> current, long label) {
        return current.stream().filter(tree -> tree.label() != label).toList();
    }

    @Override
    protected void writeMemory(List<TrackTree<S>> current, StateWriter out) {
        out.list(current, tree -> tree.write(out, setup.filter()));
    }

    @Override
    protected List<TrackTree<S>> readMemory(StateReader in) {
        return in.list(() -> TrackTree.read(in, setup.filter()));
    }
}
