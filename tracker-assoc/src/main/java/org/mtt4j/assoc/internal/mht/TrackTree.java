package org.mtt4j.assoc.internal.mht;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.Branch;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;

/**
 * The courses that one target may have taken.
 *
 * @param leaves best first, except that the one in the best global hypothesis leads
 * @param chosen whether that hypothesis holds this target
 * @param birthScore the score of its first detection alone
 * @param <S> the filter's state
 */
record TrackTree<S>(List<Branch<S>> leaves, boolean chosen, double birthScore) {
    /** A chosen tree's leaves are pruned after the global search, since its best ones may belong to a neighbour. */
    private static final int CHILDREN_PER_LEAF = 5;

    private static final double NEGLIGIBLE = 1e-4;

    /** An unproven leaf this many nats below its own birth is dropped. */
    private static final double GIVE_UP = 4;

    private static final double GONE = 1e-3;

    long label() {
        return leaves.get(0).label;
    }

    /** Every leaf once for a miss and once per detection in its gate, pruned. Empty if none is worth keeping. */
    Optional<TrackTree<S>> grown(Look<S> look, long horizon, int mostLeaves) {
        record Offer<S>(double score, Supplier<Branch<S>> leaf) {}
        List<Offer<S>> offers = new ArrayList<>();
        List<Branch<S>> next = new ArrayList<>();
        for (Branch<S> leaf : leaves) {
            Branch<S> idle;
            if (leaf.hasEnded() || look.scan().time() > leaf.deadline) {
                idle = leaf.passing(leaf.time, leaf.state, 0, 0, false, horizon);
            } else {
                Forecast<S> forecast = look.forecast(leaf.state, leaf.time);
                double alive = leaf.alive * forecast.survival();
                double quiet = 1 - alive * (1 - forecast.missChance());
                double still = alive * forecast.missChance() / quiet;
                idle = leaf.passing(
                        look.scan().time(),
                        forecast.state(),
                        Math.log(quiet),
                        still < GONE ? 0 : still,
                        false,
                        horizon);
                for (int k = 0; k < forecast.gated().length; k++) {
                    int j = forecast.gated()[k];
                    double gain = Math.log(alive * forecast.density()[k] / look.clutterDensity(j));
                    offers.add(new Offer<>(
                            leaf.score + gain,
                            () -> leaf.taking(
                                    look, j, forecast.expectation().update(look.detection(j)), gain, horizon)));
                }
            }
            // The last choice, missed, conflicts with no other target's, so a chosen target can always be chosen again.
            if (chosen && next.isEmpty()) {
                next.add(idle);
            } else if (idle.score > 0 || idle.score + Math.log(idle.alive) > birthScore - GIVE_UP) {
                offers.add(new Offer<>(idle.score, () -> idle));
            }
        }
        offers.sort((one, other) -> Double.compare(other.score(), one.score()));
        for (Offer<S> offer : offers) {
            if (next.size() < (chosen ? CHILDREN_PER_LEAF : 1) * mostLeaves && offer.score() > birthScore - GIVE_UP) {
                next.add(offer.leaf().get());
            }
        }
        next.sort((one, other) -> Double.compare(other.score, one.score));
        return next.isEmpty() ? Optional.empty() : Optional.of(new TrackTree<>(next, chosen, birthScore));
    }

    /** N-scan pruning: keeps the likeliest leaves that agree with the choice on all that is decided. */
    TrackTree<S> choosing(Branch<S> choice, ToDoubleFunction<Branch<S>> chance, int mostLeaves) {
        return new TrackTree<>(
                Stream.concat(
                                Stream.of(choice),
                                leaves.stream()
                                        .filter(leaf -> !leaf.equals(choice)
                                                && leaf.decided == choice.decided
                                                && chance.applyAsDouble(leaf) > NEGLIGIBLE)
                                        .sorted(Comparator.comparingDouble(chance)
                                                .reversed()))
                        .limit(mostLeaves)
                        .toList(),
                true,
                birthScore);
    }

    void write(StateWriter out, Filter<S> filter) {
        out.list(leaves, leaf -> leaf.write(out, filter)).flag(chosen).number(birthScore);
    }

    static <S> TrackTree<S> read(StateReader in, Filter<S> filter) {
        return new TrackTree<>(in.list(() -> Branch.read(in, filter)), in.flag(), in.number());
    }
}
