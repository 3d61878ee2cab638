package org.mtt4j.auto.internal.lineage;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.lineage.FeatureLaw;
import org.mtt4j.assoc.internal.lineage.Student;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.internal.Numbers;

/**
 * Fits the {@link FeatureLaw} of one numeric feature to linked detections. Each chain counts as a track by its
 * probability.
 */
public final class FeatureFit {
    /** Chosen: the gains that are tried, from a feature that wanders to one that only scatters. */
    private static final double[] GAINS = {1, 0.6, 0.3, 0.1};

    /** Chosen: a law counts as so many values in the fit of one that starts from it. */
    private static final double PRIOR_COUNT = 3;

    /**
     * Chosen: the least worth of a feature that is used. Links that it has chosen itself give it a little by chance.
     */
    private static final double LEAST_WORTH = 0.05;

    /**
     * Chosen: a feature is a size if it is never negative, and its logarithm is taken down to this share of its median.
     */
    private static final double BEND = 1e-3;

    /** Chosen: in the targets' scales, how far from theirs the values of false tracks must lie. */
    private static final double DISTINCT = 2.5;

    /** Chosen: a track is short if the usual one is this many times as long. */
    private static final double SHORTER = 2.5;

    private final Attribute<Double> key;
    private final List<Partition.Chain> chains;
    private final double bend;

    private FeatureFit(Attribute<Double> key, List<Partition.Chain> chains) {
        this.key = key;
        this.chains = chains;
        double[] all = chains.stream()
                .flatMap(chain -> chain.nodes().stream())
                .flatMap(node -> node.detection.get(key).stream())
                .mapToDouble(value -> value)
                .toArray();
        bend = all.length > 0 && Arrays.stream(all).allMatch(value -> value >= 0) ? BEND * Numbers.median(all) : 0;
    }

    /** The model with the laws of these features. */
    public static SceneParameters fitted(
            SceneParameters model,
            List<Attribute<Double>> keys,
            List<Partition.Chain> chains,
            List<Division> divisions) {
        List<FeatureLaw> before = FeatureLaw.all(model.get(Key.FEATURE_LAWS));
        return model.estimated(
                Key.FEATURE_LAWS,
                IntStream.range(0, keys.size())
                        .mapToObj(i -> new FeatureFit(keys.get(i), chains)
                                .law(
                                        divisions,
                                        model.has(Key.DAUGHTERS) && !before.isEmpty() ? before.get(i) : null,
                                        model.period()))
                        .flatMapToDouble(law -> Arrays.stream(law.numbers()))
                        .toArray());
    }

    private double value(Node node) {
        return FeatureLaw.value(node.detection.get(key).orElse(Double.NaN), bend);
    }

    /** Values with weights. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Sample(double[] values, double[] weights) {
        double logLikelihood(Student law) {
            return IntStream.range(0, values.length)
                    .mapToDouble(i -> weights[i] * law.logDensity(values[i]))
                    .sum();
        }

        /** Its own law, if that gains the penalty of its two parameters on the usual one. */
        Student lawUnless(Student usual) {
            Student own = usual.fitted(values, weights, PRIOR_COUNT);
            return logLikelihood(own) > logLikelihood(usual) + 2 * SceneModel.PENALTY ? own : usual;
        }
    }

    private Sample sample(Function<Partition.Chain, List<Node>> part, ToDoubleFunction<Partition.Chain> weight) {
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (Partition.Chain chain : chains) {
            part.apply(chain).stream()
                    .mapToDouble(this::value)
                    .filter(Double::isFinite)
                    .forEach(value -> {
                        values.add(value);
                        weights.add(weight.applyAsDouble(chain));
                    });
        }
        return new Sample(values.build().toArray(), weights.build().toArray());
    }

    /** The earlier law stands for the divisions that a live sample no longer holds. */
    private FeatureLaw law(List<Division> divisions, @Nullable FeatureLaw earlier, double period) {
        boolean divides = !divisions.isEmpty();
        Sample all = sample(Partition.Chain::nodes, Partition.Chain::probability);
        double middle = all.values.length == 0 ? 0 : Numbers.median(all.values);
        double deviation = Arrays.stream(all.values)
                .map(value -> Math.abs(value - middle))
                .average()
                .orElse(0);
        Student targets = deviation > 0
                ? new Student(middle, deviation).fitted(all.values, all.weights, 1)
                : new Student(middle, 1);
        Change best = new Change(0, targets.centred(), 0);
        for (int k = 0; k < GAINS.length && deviation > 0; k++) {
            Change tried = change(GAINS[k], targets, period);
            best = tried.worth > Math.max(LEAST_WORTH, best.worth) ? tried : best;
        }
        List<Division> known = divisions.stream()
                .filter(one -> Double.isFinite(value(one.mother()) + value(one.one()) + value(one.other())))
                .toList();
        Student split = earlier == null ? targets.centred() : earlier.split();
        Student sisters = earlier == null ? targets.centred() : earlier.sisters();
        return new FeatureLaw(
                bend,
                targets,
                deviation > 0 ? clutter(targets, divides) : targets,
                deviation > 0
                        ? sample(chain -> List.of(chain.first()), FeatureFit::asBirth)
                                .lawUnless(targets)
                        : targets,
                best.gain,
                best.law,
                split.fitted(
                        known.stream()
                                .mapToDouble(one -> (value(one.one()) + value(one.other())) / 2 - value(one.mother()))
                                .toArray(),
                        1),
                sisters.fittedAboutZero(
                        known.stream()
                                .mapToDouble(one -> value(one.one()) - value(one.other()))
                                .toArray(),
                        1),
                best.worth);
    }

    /**
     * False detections may persist, and then pass for tracks. Such a track comes from nothing where targets come from
     * divisions, or else is short. So those tracks give the law if their values lie far from the others', and otherwise
     * the unlinked detections do.
     */
    private Student clutter(Student targets, boolean divides) {
        double usualLength = chains.stream()
                .filter(Partition.Chain::isTrack)
                .mapToInt(chain -> chain.nodes().size())
                .average()
                .orElse(0);
        Predicate<Partition.Chain> suspect =
                chain -> divides || SHORTER * chain.nodes().size() < usualLength;
        Student persistent = sample(
                        Partition.Chain::nodes,
                        chain -> 1 - chain.probability() + (suspect.test(chain) ? asBirth(chain) : 0))
                .lawUnless(targets);
        return Math.abs(persistent.centre() - targets.centre()) > DISTINCT * targets.scale()
                ? persistent
                : sample(Partition.Chain::nodes, chain -> 1 - chain.probability())
                        .lawUnless(targets);
    }

    private static double asBirth(Partition.Chain chain) {
        return chain.first().origin == null
                ? chain.probability() * (1 - chain.first().prior.initialShare())
                : 0;
    }

    /** How a track's next value lies about its level under one gain, and what that is worth. */
    private record Change(double gain, Student law, double worth) {}

    private Change change(double gain, Student targets, double period) {
        DoubleStream.Builder changes = DoubleStream.builder();
        double asAnyTarget = 0;
        for (Partition.Chain chain : chains) {
            double level = Double.NaN;
            for (Node node : chain.isTrack() ? chain.nodes() : List.<Node>of()) {
                double value = value(node);
                if (node.before != null && Double.isFinite(value - level)) {
                    double wider = FeatureLaw.widening(gain, (node.time() - node.before.time()) / period);
                    changes.add((value - level) / wider);
                    asAnyTarget += targets.logDensity(value) + Math.log(wider);
                }
                level = FeatureLaw.level(level, value, gain);
            }
        }
        double[] all = changes.build().toArray();
        Student law = targets.centred().fitted(all, 1);
        double total = Arrays.stream(all).map(law::logDensity).sum() - asAnyTarget;
        return new Change(gain, law, total > 3 * SceneModel.PENALTY ? total / all.length : 0);
    }
}
