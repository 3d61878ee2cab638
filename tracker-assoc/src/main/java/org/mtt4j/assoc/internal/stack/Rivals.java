package org.mtt4j.assoc.internal.stack;

import java.util.List;
import org.mtt4j.assoc.Clusters;
import org.mtt4j.assoc.Jpda;
import org.mtt4j.core.Associations;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;

/**
 * For each target and contact, the chance that the other targets leave the contact free: F(others, B − j) / F(others,
 * B), which follows from the JPDA marginals.
 */
final class Rivals {
    private static final double LEAST_SHARE = 1e-9;
    private final LikelihoodTable table;
    private final Associations marginals;
    private final double[] claimed;

    <S> Rivals(Look<S> look, List<Forecast<S>> forecasts, double[] existence) {
        LikelihoodTable.Builder weights = LikelihoodTable.builder(look.size());
        for (int t = 0; t < existence.length; t++) {
            Forecast<S> forecast = forecasts.get(t);
            double miss = 1 - existence[t] * (1 - forecast.missChance());
            weights.row(miss);
            // The cap keeps the chance of a miss, which is found by subtraction, clear of rounding.
            for (int k = 0; k < forecast.gated().length; k++) {
                weights.pair(
                        forecast.gated()[k],
                        Math.min(
                                1e9 * miss,
                                existence[t] * forecast.density()[k] / look.sourceDensity(forecast.gated()[k])));
            }
        }
        table = weights.build();
        marginals = new Clusters(new Jpda()).associate(table);
        claimed = new double[look.size()];
        if (marginals.quality() != Associations.Quality.EXACT) {
            look.approximate();
        }
        for (int pair = 0; pair < table.pairs(); pair++) {
            claimed[table.column(pair)] += marginals.probability(pair);
        }
    }

    double freeShare(int target, int contact) {
        double share = 1 - claimed[contact];
        for (int pair = table.firstPair(target); pair < table.firstPair(target + 1); pair++) {
            if (table.column(pair) == contact && table.weight(pair) > 0) {
                share = marginals.probability(pair)
                        / Math.max(1e-15, marginals.missProbability(target))
                        * table.missWeight(target)
                        / table.weight(pair);
            }
        }
        return Numbers.clamp(share, LEAST_SHARE, 1);
    }
}
