package org.mtt4j.assoc.internal.trellis;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;

/** What each track of a group may do in one scan: take a detection, coast, hide behind a neighbour, or end. */
final class Choices<S> {
    /** Hiding is nearly free, but not so free that a ghost could follow a target for ever. */
    private static final double HIDING_COST = 0.1;

    private static final int MOST_DETECTIONS = 12;
    private final Look<S> look;
    private final TrellisRules rules;
    private final Function<Branch<S>, Forecast<S>> forecasts;
    private final List<Branch<S>> leaders;
    private final long horizon;
    private final IdentityHashMap<Branch<S>, List<Node<S>>> known = new IdentityHashMap<>();

    /** The leaders are the live tracks of the best nodes. */
    Choices(Look<S> look, TrellisRules rules, Function<Branch<S>, Forecast<S>> forecasts, List<Branch<S>> leaders) {
        this.look = look;
        this.rules = rules;
        this.forecasts = forecasts;
        this.leaders = leaders;
        horizon = look.horizon(rules.lag());
    }

    List<Node<S>> of(Branch<S> branch) {
        return known.computeIfAbsent(branch, this::list);
    }

    /** A detection starts a track, or is left to the others. That of two merged tracks starts none. */
    List<Node<S>> birth(int j) {
        double score = Double.isNaN(rules.birthPenalty())
                ? Math.log(look.birthDensity(j) / look.clutterDensity(j))
                : -rules.birthPenalty();
        Node<S> none = Node.of(List.of());
        if (leaders.stream()
                .anyMatch(leader -> isUnresolved(leader, forecasts.apply(leader))
                        && isNear(forecasts.apply(leader), look.detection(j).values()))) {
            return List.of(none);
        }
        return Branch.born(look, j, score)
                .map(branch -> List.of(none, Node.choice(branch)))
                .orElse(List.of(none));
    }

    private List<Node<S>> list(Branch<S> branch) {
        double now = look.scan().time();
        if (branch.hasEnded() || now > branch.deadline) {
            return List.of(Node.choice(branch.passing(branch.time, branch.state, 0, 0, false, horizon)));
        }
        Forecast<S> forecast = forecasts.apply(branch);
        boolean looked = look.scan().sensor().scans() && forecast.looked();
        boolean hidden = looked && isUnresolved(branch, forecast);
        double lasting = Math.log(forecast.survival());
        List<Node<S>> choices = detections(branch, forecast, hidden);
        if (!looked || hidden) {
            choices.add(Node.choice(
                    branch.passing(now, forecast.state(), lasting - (hidden ? HIDING_COST : 0), 1, false, horizon)));
        } else if (branch.misses < rules.coasts() && forecast.detectable() < 1) {
            choices.add(Node.choice(branch.passing(
                    now, forecast.state(), lasting + Math.log(forecast.missChance()), 1, true, horizon)));
        }
        if (looked) {
            choices.add(Node.choice(branch.passing(
                    branch.time,
                    branch.state,
                    Math.log1p(
                            -(Double.isNaN(look.setup().lifetime())
                                    ? look.setup().survival()
                                    : forecast.survival())),
                    0,
                    false,
                    horizon)));
        }
        return choices;
    }

    private List<Node<S>> detections(Branch<S> branch, Forecast<S> forecast, boolean blurred) {
        Expectation<S> expectation =
                blurred ? look.setup().filter().expect(forecast.state(), blurredModel()) : forecast.expectation();
        int[] gated = forecast.gated();
        double[] costs = new double[gated.length];
        for (int k = 0; k < costs.length; k++) {
            costs[k] = -Math.log(forecast.survival()
                    * (blurred
                            ? forecast.detectable() * Math.exp(expectation.logLikelihood(look.detection(gated[k])))
                            : forecast.density()[k])
                    / look.clutterDensity(gated[k]));
        }
        if (gated.length > MOST_DETECTIONS) {
            look.approximate();
        }
        List<Node<S>> choices = new ArrayList<>();
        for (int k : Numbers.ascending(costs)) {
            if (choices.size() < MOST_DETECTIONS && costs[k] < Double.POSITIVE_INFINITY) {
                choices.add(Node.choice(branch.taking(
                        look, gated[k], expectation.update(look.detection(gated[k])), -costs[k], horizon)));
            }
        }
        return choices;
    }

    /** The detection of two merged targets says little about where either one is, so both keep their course. */
    private MeasurementModel blurredModel() {
        MeasurementModel model = look.scan().sensor().model();
        return model.withNoise(CommonOps_DDRM.add(
                model.noise(),
                rules.resolution() * rules.resolution(),
                CommonOps_DDRM.identity(model.dimension()),
                null));
    }

    private boolean isUnresolved(Branch<S> branch, Forecast<S> forecast) {
        if (rules.resolution() == 0 || leaders.stream().noneMatch(leader -> leader.label == branch.label)) {
            return false;
        }
        return leaders.stream()
                .anyMatch(other -> other.label != branch.label
                        && isNear(
                                forecast,
                                forecasts
                                        .apply(other)
                                        .expectation()
                                        .measurement()
                                        .mean()));
    }

    private boolean isNear(Forecast<S> forecast, double[] values) {
        Gaussian own = forecast.expectation().measurement();
        return IntStream.range(0, values.length)
                .allMatch(i -> Math.abs(look.scan().sensor().model().residual(i, own.mean(i), values[i]))
                        < rules.resolution());
    }
}
