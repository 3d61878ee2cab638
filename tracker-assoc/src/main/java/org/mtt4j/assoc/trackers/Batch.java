package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Associations;
import org.mtt4j.core.Detection;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.tracking.Blending;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;

/** Associates and updates some tracks that share no detection with any others. */
final class Batch<S> {
    /** Pairs that hold less of a track's weight than this are left out of its update. */
    private static final double NEGLIGIBLE = 1e-6;

    /** Under GNN, unconfirmed tracks bid with this share of their log odds, so that confirmed tracks choose first. */
    private static final double TENTATIVE_BID = 1e-3;

    private static final double LARGEST_ODDS = 1e200;
    private final Look<S> look;
    private final Rules rules;
    private final Claims claims;
    private final int[] tracks;
    private final List<Slot<S>> slots;
    private final List<@Nullable Forecast<S>> forecasts;
    private final LikelihoodTable table;
    private final Associations associations;

    /** The tracks are places among the slots and forecasts. */
    Batch(
            Look<S> look,
            Rules rules,
            Claims claims,
            int[] tracks,
            List<Slot<S>> slots,
            List<@Nullable Forecast<S>> forecasts,
            int[] columnOf) {
        this.look = look;
        this.rules = rules;
        this.claims = claims;
        this.tracks = tracks;
        this.slots = slots;
        this.forecasts = forecasts;
        int columns = 0;
        for (int row = 0; row < tracks.length; row++) {
            for (int j : forecast(row).gated()) {
                columns = Math.max(columns, columnOf[j] + 1);
            }
        }
        LikelihoodTable.Builder weights = LikelihoodTable.builder(columns);
        for (int row = 0; row < tracks.length; row++) {
            weigh(slots.get(tracks[row]).target, forecast(row), columnOf, weights);
        }
        table = weights.build();
        associations = rules.associator().associate(table);
        if (associations.quality() != Associations.Quality.EXACT) {
            look.approximate();
        }
    }

    private Forecast<S> forecast(int row) {
        return Objects.requireNonNull(forecasts.get(tracks[row]));
    }

    private void weigh(Target<S> target, Forecast<S> forecast, int[] columnOf, LikelihoodTable.Builder weights) {
        weights.row(1);
        double existence = rules.decides() ? 1 : rules.hiding().inSight(target, forecast);
        for (int k = 0; k < forecast.gated().length; k++) {
            int j = forecast.gated()[k];
            double odds = Math.min(
                    LARGEST_ODDS,
                    existence
                            * forecast.density()[k]
                            / (look.sourceDensity(j) * (1 - existence * (1 - forecast.missChance()))));
            weights.pair(
                    columnOf[j],
                    rules.decides() && !target.standing().confirmed() && odds < Math.sqrt(Look.BOUND_ODDS)
                            ? Math.pow(odds, TENTATIVE_BID)
                            : odds);
        }
    }

    /** A track with nothing in its gate, after the scan; null if it ends. */
    static <S> @Nullable Target<S> alone(Look<S> look, Rules rules, Target<S> before, Forecast<S> forecast) {
        if (!look.scan().sensor().scans()) {
            return before;
        }
        double prior = rules.hiding().inSight(before, forecast);
        Standing standing = rules.logic()
                .next(
                        before.standing(),
                        afterMiss(prior * forecast.missChance(), prior, forecast),
                        afterMiss(rules.hiding().hidden(before, forecast), prior, forecast),
                        forecast.looked(),
                        false);
        return standing == null ? null : before.coasted(look.scan().time(), forecast.state(), standing);
    }

    /**
     * The chance of one way of giving no detection, given that there is none from a target that is this likely in
     * sight.
     */
    private static double afterMiss(double way, double inSight, Forecast<?> forecast) {
        return way / (1 - inSight + inSight * forecast.missChance());
    }

    /** Claims the detections, and puts each track's next value in its place. */
    void update(List<@Nullable Target<S>> updated) {
        for (int row = 0; row < tracks.length; row++) {
            int[] gated = forecast(row).gated();
            for (int k = 0; k < gated.length; k++) {
                claims.add(gated[k], tracks[row], probability(row, k));
            }
        }
        for (int row = 0; row < tracks.length; row++) {
            updated.set(tracks[row], updated(row));
        }
    }

    private double probability(int row, int k) {
        return associations.probability(table.firstPair(row) + k);
    }

    private @Nullable Target<S> updated(int row) {
        Forecast<S> forecast = forecast(row);
        Target<S> before = slots.get(tracks[row]).target;
        double missed = associations.missProbability(row);
        if (!look.scan().sensor().scans() && missed >= 1 - NEGLIGIBLE) {
            return before;
        }
        double detected = 1 - missed;
        double prior = rules.hiding().inSight(before, forecast);
        double unseen = afterMiss(missed * (prior * forecast.missChance()), prior, forecast);
        double hidden = afterMiss(missed * rules.hiding().hidden(before, forecast), prior, forecast);
        double coasting = unseen + hidden;
        int own = ownPair(row, coasting);
        double existence = Math.min(1, detected + unseen);
        if (rules.decides() && own >= 0) {
            double support =
                    prior * Math.min(LARGEST_ODDS, forecast.density()[own] / look.sourceDensity(forecast.gated()[own]));
            existence = support / (1 - prior + support);
        }
        Standing standing = rules.logic().next(before.standing(), existence, hidden, forecast.looked(), own >= 0);
        if (standing == null) {
            return null;
        }
        S state = detected == 0 ? forecast.state() : mix(row, coasting, NEGLIGIBLE * (detected + coasting));
        if (own < 0) {
            return before.coasted(look.scan().time(), state, standing);
        }
        int j = forecast.gated()[own];
        return new Target<>(
                before.id(),
                look.scan().time(),
                state,
                standing,
                look.deadline(),
                look.detection(j),
                look.extend(before.trail(), j));
    }

    /** The place in its gate of the likeliest detection that beats coasting and belongs to the track; -1 if none. */
    private int ownPair(int row, double coasting) {
        int own = -1;
        double best = coasting;
        int[] gated = forecast(row).gated();
        for (int k = 0; k < gated.length; k++) {
            if (probability(row, k) > best && claims.belongsTo(gated[k], tracks[row])) {
                best = probability(row, k);
                own = k;
            }
        }
        return own;
    }

    private S mix(int row, double coasting, double least) {
        Forecast<S> forecast = forecast(row);
        double[] weights = new double[forecast.gated().length + 1];
        List<Detection> taken = new ArrayList<>(weights.length);
        for (int k = 0; k < forecast.gated().length; k++) {
            if (probability(row, k) > least) {
                weights[taken.size()] = probability(row, k);
                taken.add(look.detection(forecast.gated()[k]));
            }
        }
        boolean coasts = coasting > least;
        if (taken.size() + (coasts ? 1 : 0) <= 1) {
            return taken.isEmpty() ? forecast.state() : forecast.expectation().update(taken.get(0));
        }
        if (forecast.expectation() instanceof Blending<S> blending) {
            return blending.blend(coasts ? coasting : 0, taken, weights);
        }
        List<S> parts = new ArrayList<>(weights.length);
        for (Detection detection : taken) {
            parts.add(forecast.expectation().update(detection));
        }
        if (coasts) {
            weights[parts.size()] = coasting;
            parts.add(forecast.state());
        }
        return look.setup().filter().merge(parts, Arrays.copyOf(weights, parts.size()));
    }
}
