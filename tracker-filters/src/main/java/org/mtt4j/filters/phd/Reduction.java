package org.mtt4j.filters.phd;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Look;

/** Merges each component into the heaviest unmerged one that lies within its own spread. Cost: about O(n log n). */
final class Reduction {
    private Reduction() {}

    /** Heaviest first. The threshold is a squared Mahalanobis distance. */
    static <S> List<Component<S>> merge(
            List<Component<S>> components,
            Look<S> look,
            double threshold,
            BiPredicate<Component<S>, Component<S>> apart) {
        Filter<S> filter = look.setup().filter();
        List<Component<S>> sorted = heaviestFirst(components);
        List<Gaussian> estimates = look.each(sorted, component -> filter.estimate(component.state()));
        int axes = filter.motion().axes();
        double[] places = new double[axes * sorted.size()];
        Arrays.setAll(places, i -> estimates.get(i / axes).mean(i % axes));
        KdTree tree = new KdTree(places, axes);
        DisjointSets sets = new DisjointSets(sorted.size());
        IntList near = new IntList();
        double[] low = new double[axes];
        double[] high = new double[axes];
        for (int i = 0; i < sorted.size(); i++) {
            Gaussian own = estimates.get(i);
            int leader = i;
            for (int axis = 0; axis < axes; axis++) {
                double reach = Math.sqrt(threshold) * own.sigma(axis);
                low[axis] = own.mean(axis) - reach;
                high[axis] = own.mean(axis) + reach;
            }
            near.clear();
            tree.find(low, high, near);
            for (int k = 0; k < near.size(); k++) {
                int other = near.get(k);
                if (other < leader
                        && sets.find(other) == other
                        && !apart.test(sorted.get(i), sorted.get(other))
                        && own.distanceSquared(estimates.get(other).mean()) <= threshold) {
                    leader = other;
                }
            }
            sets.join(leader, i);
        }
        return heaviestFirst(look.each(sets.group(sorted), group -> merged(group, filter)));
    }

    private static <S> List<Component<S>> heaviestFirst(List<Component<S>> components) {
        List<Component<S>> sorted = new ArrayList<>(components);
        sorted.sort((one, other) -> Double.compare(other.weight(), one.weight()));
        return sorted;
    }

    private static <S> Component<S> merged(List<Component<S>> group, Filter<S> filter) {
        if (group.size() == 1) {
            return group.get(0);
        }
        double[] weights = group.stream().mapToDouble(Component::weight).toArray();
        Component<S> namer =
                group.stream().filter(Component::confirmed).findFirst().orElse(group.get(0));
        return new Component<>(
                namer.label(),
                Numbers.sum(weights),
                filter.merge(group.stream().map(Component::state).toList(), weights),
                Math.max(
                        Math.min(1, Numbers.sum(weights) - 1),
                        group.stream().mapToDouble(Component::existence).max().orElseThrow()),
                namer.confirmed(),
                group.stream().mapToDouble(Component::deadline).max().orElseThrow(),
                namer.detection(),
                namer.trail());
    }
}
