package org.mtt4j.assoc.internal.stack;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * A node of one target's tree.
 *
 * @param depth the scans since the track began
 * @param time of the state
 * @param state the filter's state
 * @param metric the sum of its steps' log likelihood ratios
 * @param recent the same sum with forgetting
 * @param tests the weight behind that sum
 * @param existence the chance that the target exists, along this path
 * @param deadline when it ends without a further detection
 * @param tail its last three choices, 21 bits for each
 * @param taken its contact in this scan
 * @param trail its hits, if history is kept
 * @param <S> the filter's state
 */
record Twig<S>(
        int depth,
        double time,
        S state,
        double metric,
        double recent,
        double tests,
        double existence,
        double deadline,
        long tail,
        @Nullable Contact taken,
        Trail trail) {
    /** The first node of a track. */
    static <S> Twig<S> root(
            double time, S state, double existence, double deadline, @Nullable Contact taken, Trail trail) {
        return new Twig<>(0, time, state, 0, 0, 0, existence, deadline, 0, taken, trail);
    }

    /** The score is a log likelihood ratio, and the evidence the ratio that bears on existence. */
    Twig<S> child(Glimpse scan, S next, double score, double evidence, @Nullable Contact contact, double forgetting) {
        double prior = existence * scan.survival();
        // A scan that could not have missed the target, and holds nothing of it, is no test.
        boolean tested = contact != null || scan.missChance() < 1;
        return new Twig<>(
                depth + 1,
                scan.time(),
                next,
                metric + score,
                tested ? forgetting * recent + score : recent,
                tested ? forgetting * tests + 1 : tests,
                prior * evidence / (1 - prior + prior * evidence),
                contact == null ? deadline : scan.deadline(),
                (tail << 21 | (contact == null ? 0 : Numbers.mix(contact.mark()) >>> 43)) & Long.MAX_VALUE,
                contact,
                contact == null ? trail : contact.extend(trail));
    }

    void write(StateWriter out, Filter<S> filter) {
        out.count(depth)
                .number(time)
                .numbers(filter.encode(state))
                .number(metric)
                .number(recent)
                .number(tests)
                .number(existence)
                .number(deadline)
                .whole(tail);
    }

    static <S> Twig<S> read(StateReader in, Filter<S> filter) {
        return new Twig<>(
                in.count(),
                in.number(),
                filter.decode(in.numbers()),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.number(),
                in.whole(),
                null,
                Trail.EMPTY);
    }
}
