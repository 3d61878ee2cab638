package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Associations;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One scan's work on the tracks that it concerns: predict, gate, associate, update, start. It changes nothing, so a
 * failure leaves the tracker as it was.
 */
final class ScanStep<S> {
    /** Pairs that hold less of a track's weight than this are left out of its update. */
    private static final double NEGLIGIBLE = 1e-6;
    /** Under GNN, unconfirmed tracks bid with this share of their log odds, so that confirmed tracks choose first. */
    private static final double TENTATIVE_BID = 1e-3;

    private static final double LARGEST_ODDS = 1e200;
    private static final int PIECE = 256;
    private final Look<S> look;
    private final Rules rules;
    private final List<Slot<S>> slots;
    private final List<Forecast<S>> forecasts;
    private final double[] claimed;
    private final double[] bestClaim;
    private final int[] bestRow;
    private final LikelihoodTable table;
    private final Associations associations;

    ScanStep(Look<S> look, Rules rules, List<Slot<S>> slots) {
        this.look = look;
        this.rules = rules;
        this.slots = slots;
        claimed = new double[look.size()];
        bestClaim = new double[look.size()];
        bestRow = new int[look.size()];
        forecasts = look.each(slots, slot -> look.forecast(slot.target.state(), slot.target.time()));
        LikelihoodTable.Builder weights = LikelihoodTable.builder(look.size());
        for (int row = 0; row < slots.size(); row++) {
            weigh(slots.get(row).target.standing(), forecasts.get(row), weights);
        }
        table = weights.build();
        associations = rules.associator().associate(table);
        if (associations.quality() != Associations.Quality.EXACT) {
            look.approximate();
        }
        for (int row = 0; row < table.rows(); row++) {
            for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
                int j = table.column(pair);
                claimed[j] += associations.probability(pair);
                if (associations.probability(pair) > bestClaim[j]) {
                    bestClaim[j] = associations.probability(pair);
                    bestRow[j] = row;
                }
            }
        }
    }

    private void weigh(Standing standing, Forecast<S> forecast, LikelihoodTable.Builder weights) {
        weights.row(1);
        for (int k = 0; k < forecast.gated().length; k++) {
            double existence = rules.decides() ? 1 : forecast.survival() * standing.existence();
            int j = forecast.gated()[k];
            double odds = Math.min(
                    LARGEST_ODDS,
                    existence
                            * forecast.density()[k]
                            / (look.sourceDensity(j) * (1 - existence * (1 - forecast.missChance()))));
            weights.pair(j, rules.decides() && !standing.confirmed() ? Math.pow(odds, TENTATIVE_BID) : odds);
        }
    }
    /** False for a track that a report has nothing to do with, and leaves as it is. */
    boolean concerns(int row) {
        return look.scan().sensor().scans() || associations.missProbability(row) < 1 - NEGLIGIBLE;
    }
    /** Each row's track after the scan; null if it ends. */
    List<@Nullable Target<S>> updated() {
        return look.setup().workers().<@Nullable Target<S>>map(slots.size(), PIECE, this::updated);
    }

    private @Nullable Target<S> updated(int row) {
        Forecast<S> forecast = forecasts.get(row);
        Target<S> before = slots.get(row).target;
        if (!concerns(row)) {
            return before;
        }
        double prior = forecast.survival() * before.standing().existence();
        double unseen = prior * forecast.missChance();
        double missed = associations.missProbability(row);
        double detected = 1 - missed;
        double coasting = missed * unseen / (1 - prior + unseen);
        int own = ownPair(row, coasting);
        double existence = Math.min(1, detected + coasting);
        if (rules.decides() && own >= 0) {
            double support = prior
                    * Math.min(
                            LARGEST_ODDS,
                            forecast.density()[own - table.firstPair(row)] / look.sourceDensity(table.column(own)));
            existence = support / (1 - prior + support);
        }
        Standing standing = rules.logic().next(before.standing(), existence, forecast.detectable() > 0, own >= 0);
        if (standing == null) {
            return null;
        }
        S state = detected == 0 ? forecast.state() : mix(row, coasting, NEGLIGIBLE * (detected + coasting));
        double time = look.scan().time();
        if (own < 0) {
            return new Target<>(before.id(), time, state, standing, before.deadline(), null, before.trail());
        }
        int j = table.column(own);
        return new Target<>(
                before.id(), time, state, standing, look.deadline(), look.detection(j), look.extend(before.trail(), j));
    }
    /**
     * The likeliest pair that beats coasting and whose detection neither another track nor a birth explains better; -1
     * if none.
     */
    private int ownPair(int row, double coasting) {
        int own = -1;
        double best = coasting;
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            int j = table.column(pair);
            if (associations.probability(pair) > best && bestRow[j] == row && !isBirth(j)) {
                best = associations.probability(pair);
                own = pair;
            }
        }
        return own;
    }

    private double birthShare(int j) {
        return look.birthDensity(j) / look.sourceDensity(j);
    }

    private boolean isBirth(int j) {
        return (1 - claimed[j]) * birthShare(j) > bestClaim[j];
    }

    private S mix(int row, double coasting, double least) {
        Forecast<S> forecast = forecasts.get(row);
        double[] weights = new double[table.firstPair(row + 1) - table.firstPair(row) + 1];
        List<S> parts = new ArrayList<>(weights.length);
        if (coasting > least) {
            weights[0] = coasting;
            parts.add(forecast.state());
        }
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            if (associations.probability(pair) > least) {
                weights[parts.size()] = associations.probability(pair);
                parts.add(forecast.expectation().update(look.detection(table.column(pair))));
            }
        }
        return parts.size() == 1
                ? parts.get(0)
                : look.setup()
                        .filter()
                        .merge(parts, parts.size() == weights.length ? weights : Arrays.copyOf(weights, parts.size()));
    }
    /** For each detection, the track that it starts; null where the others leave too little of it. */
    List<@Nullable Target<S>> births() {
        return look.setup().workers().<@Nullable Target<S>>map(claimed.length, PIECE, this::birth);
    }

    private @Nullable Target<S> birth(int j) {
        Standing standing = rules.logic().start(1 - claimed[j], birthShare(j));
        S state = standing == null ? null : look.start(j).orElse(null);
        if (standing == null || state == null) {
            return null;
        }
        boolean owns = isBirth(j);
        return new Target<>(
                0,
                look.scan().time(),
                state,
                standing,
                look.deadline(),
                owns ? look.detection(j) : null,
                owns ? look.extend(Trail.EMPTY, j) : Trail.EMPTY);
    }
}
