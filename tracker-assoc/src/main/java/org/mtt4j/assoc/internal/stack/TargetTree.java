package org.mtt4j.assoc.internal.stack;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.mtt4j.assoc.search.SearchTree;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Setup;

/** One target's tree over the scans that are still kept. */
final class TargetTree<S> implements SearchTree<Twig<S>> {
    private static final double LARGEST_LOG_RATIO = 300;
    private final Setup<S> setup;
    private final StackRules rules;
    private final List<Glimpse> scans;
    private final int lastDepth;
    private final Map<Long, Double> bestOfTail = new HashMap<>();

    TargetTree(Setup<S> setup, StackRules rules, List<Glimpse> scans, int lastDepth) {
        this.setup = setup;
        this.rules = rules;
        this.scans = scans;
        this.lastDepth = lastDepth;
    }

    /** A contact in a node's gate. */
    record Gated<S>(Contact contact, Expectation<S> expectation, double score) {}

    @Override
    public double metric(Twig<S> twig) {
        return twig.metric();
    }

    @Override
    public int depth(Twig<S> twig) {
        return twig.depth();
    }

    @Override
    public List<Twig<S>> children(Twig<S> twig) {
        Glimpse scan = scans.get(scans.size() - lastDepth + twig.depth());
        S predicted = setup.filter().predict(twig.state(), scan.time() - twig.time());
        List<Gated<S>> gated = new ArrayList<>();
        MeasurementModel model = null;
        Expectation<S> expectation = null;
        for (Contact contact : scan.contacts()) {
            if (expectation == null || !contact.model().equals(model)) {
                model = contact.model();
                expectation = setup.filter().expect(predicted, model);
            }
            if (expectation.distanceSquared(contact.detection())
                    <= setup.gate().threshold(contact.model().dimension())) {
                gated.add(new Gated<>(
                        contact,
                        expectation,
                        Math.min(
                                LARGEST_LOG_RATIO,
                                contact.logWeight() + expectation.logLikelihood(contact.detection()))));
            }
        }
        double evidence = scan.missChance();
        for (Gated<S> one : gated) {
            evidence += Math.exp(one.score());
        }
        if (rules.cells()) {
            return new Cells<>(setup.filter(), predicted, gated, scan).children(twig, evidence, rules.forgetting());
        }
        List<Twig<S>> children = new ArrayList<>();
        children.add(
                twig.child(scan, predicted, Math.log(scan.missChance()), scan.missChance(), null, rules.forgetting()));
        for (Gated<S> one : gated) {
            children.add(twig.child(
                    scan,
                    one.expectation().update(one.contact().detection()),
                    one.score(),
                    evidence,
                    one.contact(),
                    rules.forgetting()));
        }
        List<Twig<S>> kept = children.stream()
                .filter(this::isBest)
                .toList(); // One child always stays, so that no search meets a dead end.

        return kept.isEmpty() ? List.of(Collections.max(children, Comparator.comparingDouble(Twig::metric))) : kept;
    }

    /**
     * Paths that agree in their last choices have nearly one state, so only the best goes on, as in a trellis. That
     * keeps the stack from filling with near copies.
     */
    boolean isBest(Twig<S> twig) {
        return rules.cells()
                || twig.metric() >= bestOfTail.merge(Numbers.mix(twig.tail()) + twig.depth(), twig.metric(), Math::max);
    }
}
