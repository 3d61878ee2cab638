package org.mtt4j.assoc.internal.pmbm;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.tracking.Belief;

/**
 * One target across the hypotheses of a cluster, with at most one Bernoulli from each. Bernoullis are matched by their
 * last detection before their label, so that a doubt about who is who does not draw two estimates together.
 *
 * @param <S> the filter's state
 */
final class Marginal<S> {
    /** A target is reported while it is likelier there than not, which minimises the expected GOSPA. */
    static final double LIKELY = 0.5;

    private final Bernoulli<S> lead;

    /** The probability that the target is there and is this Bernoulli. */
    private final Map<Bernoulli<S>, Double> weights = new LinkedHashMap<>();

    private Marginal(Bernoulli<S> lead) {
        this.lead = lead;
    }

    /** The likeliest first. Only a detection that fixes a position makes two Bernoullis one target. */
    static <S> List<Marginal<S>> of(Mixture<S> cluster, boolean locates) {
        List<Marginal<S>> targets = new ArrayList<>();
        for (Mixture.Hypothesis<S> hypothesis : cluster.hypotheses()) {
            List<Marginal<S>> free = new ArrayList<>(targets);
            List<Bernoulli<S>> left = new ArrayList<>(hypothesis.members());
            left.removeIf(one -> one.existence > LIKELY
                    && match(
                            one,
                            hypothesis,
                            free,
                            target -> target.isLikely() && (locates && target.lead.lastMark() == one.lastMark())));
            left.removeIf(one -> one.existence > LIKELY
                    && match(one, hypothesis, free, target -> target.isLikely() && target.lead.label == one.label));
            left.removeIf(one -> match(
                    one,
                    hypothesis,
                    free,
                    target -> (locates && target.lead.lastMark() == one.lastMark()) || target.lead.label == one.label));
            for (Bernoulli<S> one : left) {
                targets.add(new Marginal<>(one));
                targets.get(targets.size() - 1).weights.put(one, hypothesis.weight() * one.existence);
            }
        }
        targets.sort(Comparator.comparingDouble(target -> -target.existence()));
        return targets;
    }

    private static <S> boolean match(
            Bernoulli<S> one, Mixture.Hypothesis<S> hypothesis, List<Marginal<S>> free, Predicate<Marginal<S>> fits) {
        Optional<Marginal<S>> found = free.stream().filter(fits).findFirst();
        found.ifPresent(target -> {
            free.remove(target);
            target.weights.merge(one, hypothesis.weight() * one.existence, Double::sum);
        });
        return found.isPresent();
    }

    private boolean isLikely() {
        return lead.existence > LIKELY;
    }

    double existence() {
        return Math.min(
                1, weights.values().stream().mapToDouble(Double::doubleValue).sum());
    }

    /** Those of its Bernoullis, that of the likeliest hypothesis first. */
    Stream<Long> labels() {
        return weights.keySet().stream().map(one -> one.label);
    }

    Belief belief(long label, Filter<S> filter) {
        Gaussian state = Gaussian.merge(
                weights.keySet().stream().map(one -> filter.estimate(one.state)).toList(),
                weights.values().stream().mapToDouble(Double::doubleValue).toArray());
        return new Belief(label, Belief.Status.SHOWN, state, existence(), lead.detection, lead.trail);
    }
}
