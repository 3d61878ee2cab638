package org.mtt4j.assoc.internal.pmbm;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A multi-Bernoulli mixture over one cluster of targets.
 *
 * @param hypotheses the likeliest first, with weights that sum to 1
 * @param <S> the filter's state
 */
record Mixture<S>(List<Hypothesis<S>> hypotheses) {
    /**
     * A global hypothesis.
     *
     * @param weight its probability
     * @param members by their labels
     * @param <S> the filter's state
     */
    record Hypothesis<S>(double weight, List<Bernoulli<S>> members) {}

    /** Sums the weights of equal hypotheses, and keeps the likeliest. */
    static <S> Mixture<S> of(List<Hypothesis<S>> all, Pruning pruning) {
        Map<List<Bernoulli<S>>, Double> weights = new LinkedHashMap<>();
        all.forEach(one -> weights.merge(one.members, one.weight, Double::sum));
        double least = pruning.least() * Collections.max(weights.values());
        List<Map.Entry<List<Bernoulli<S>>, Double>> kept = weights.entrySet().stream()
                .filter(entry -> entry.getValue() > least)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .limit(pruning.capacity())
                .toList();
        double total = kept.stream().mapToDouble(Map.Entry::getValue).sum();
        return new Mixture<>(kept.stream()
                .map(entry -> new Hypothesis<>(entry.getValue() / total, entry.getKey()))
                .toList());
    }

    static <S> Mixture<S> certain(List<Bernoulli<S>> members) {
        return new Mixture<>(List.of(new Hypothesis<>(1, members)));
    }

    /** For each Bernoulli, the total weight of the hypotheses that hold it. */
    Map<Bernoulli<S>, Double> marginals() {
        Map<Bernoulli<S>, Double> marginals = new LinkedHashMap<>();
        hypotheses.forEach(one -> one.members.forEach(member -> marginals.merge(member, one.weight, Double::sum)));
        return marginals;
    }

    /** The joint mixture of two independent ones. The pair of ranks (i, j) has i · j − 1 likelier ones. */
    Mixture<S> times(Mixture<S> other, Pruning pruning) {
        List<Hypothesis<S>> pairs = new ArrayList<>();
        for (int i = 0; i < hypotheses.size(); i++) {
            for (int j = 0; j < Math.min(other.hypotheses.size(), pruning.capacity() / (i + 1)); j++) {
                List<Bernoulli<S>> members = new ArrayList<>(hypotheses.get(i).members);
                members.addAll(other.hypotheses.get(j).members);
                members.sort(Comparator.comparingLong(member -> member.label));
                pairs.add(new Hypothesis<>(hypotheses.get(i).weight * other.hypotheses.get(j).weight, members));
            }
        }
        return of(pairs, pruning);
    }

    /** Bernoullis that differ only in old detections become one by their moments, and negligible ones are dropped. */
    Mixture<S> merged(Filter<S> filter, Pruning pruning) {
        Map<Bernoulli<S>, Double> marginals = marginals();
        Map<LongBuffer, List<Bernoulli<S>>> alike = new HashMap<>();
        marginals
                .keySet()
                .forEach(one -> alike.computeIfAbsent(LongBuffer.wrap(one.keys()), unused -> new ArrayList<>())
                        .add(one));
        Map<Bernoulli<S>, Bernoulli<S>> successors = new HashMap<>();
        for (List<Bernoulli<S>> group : alike.values()) {
            double[] weights = group.stream()
                    .mapToDouble(one -> one.existence * marginals.getOrDefault(one, 0.0))
                    .toArray();
            if (Numbers.sum(weights) > pruning.least()) {
                double held = group.stream()
                        .mapToDouble(one -> marginals.getOrDefault(one, 0.0))
                        .sum();
                Bernoulli<S> one = group.size() == 1
                        ? group.get(0)
                        : group.get(0)
                                .with(
                                        Numbers.sum(weights) / held,
                                        filter.merge(
                                                group.stream()
                                                        .map(own -> own.state)
                                                        .toList(),
                                                weights));
                group.forEach(own -> successors.put(own, one));
            }
        }
        return mapped(successors::get, pruning);
    }

    /** As independent clusters, between which no label and no recent detection is shared. */
    List<Mixture<S>> split(Pruning pruning) {
        List<List<Bernoulli<S>>> clusters =
                DisjointSets.linked(List.copyOf(marginals().keySet()), Bernoulli::keys);
        return clusters.size() == 1
                ? List.of(this)
                : clusters.stream()
                        .map(Set::copyOf)
                        .map(cluster -> mapped(member -> cluster.contains(member) ? member : null, pruning))
                        .toList();
    }

    /** With each Bernoulli replaced, or left out where the function gives null. */
    Mixture<S> mapped(Function<Bernoulli<S>, @Nullable Bernoulli<S>> successor, Pruning pruning) {
        List<Hypothesis<S>> all = new ArrayList<>();
        for (Hypothesis<S> one : hypotheses) {
            List<Bernoulli<S>> members = new ArrayList<>();
            for (Bernoulli<S> member : one.members) {
                Optional.ofNullable(successor.apply(member)).ifPresent(members::add);
            }
            all.add(new Hypothesis<>(one.weight, members));
        }
        return of(all, pruning);
    }

    void write(StateWriter out, Filter<S> filter) {
        List<Bernoulli<S>> all = List.copyOf(marginals().keySet());
        out.list(all, one -> one.write(out, filter));
        out.list(hypotheses, one -> out.number(one.weight).list(one.members, member -> out.count(all.indexOf(member))));
    }

    static <S> Mixture<S> read(StateReader in, Filter<S> filter) {
        List<Bernoulli<S>> all = in.list(() -> Bernoulli.read(in, filter));
        return new Mixture<>(in.list(() -> new Hypothesis<>(in.number(), in.list(() -> in.among(all)))));
    }
}
