package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Associations;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.tracking.Clock;
import org.mtt4j.core.internal.tracking.ScanIndex;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * One scan's work on the tracks that it concerns: predict, gate, associate, update, start. It changes
 * nothing, so a failure leaves the tracker as it was.
 */
final class ScanStep<S> {

    /** Pairs that hold less of a track's weight than this are left out of its update. */
    private static final double NEGLIGIBLE = 1e-6;

    /**
     * Under GNN, unconfirmed tracks bid with this share of their log odds, so that confirmed tracks choose
     * first.
     */
    private static final double TENTATIVE_BID = 1e-3;

    /** Keeps a likelihood ratio, and the product of two, finite. */
    private static final double LARGEST_LOG_RATIO = 300;

    private record Forecast<S>(
            Target<S> target, S state, Expectation<S> expectation, double existence, double detectable) {}

    private final Setup<S> setup;
    private final Rules rules;
    private final Scan scan;
    private final List<Forecast<S>> forecasts;
    private final double[] sourceDensity;
    private final double[] birthShare;
    private final double[] claimed;
    private final double[] bestClaim;
    private final int[] bestRow;
    private final LikelihoodTable table;
    private final Associations associations;

    ScanStep(Setup<S> setup, Rules rules, Scan scan, Clock clock, List<Slot<S>> slots) {
        this.setup = setup;
        this.rules = rules;
        this.scan = scan;
        int count = scan.detections().size();
        sourceDensity = new double[count];
        birthShare = new double[count];
        claimed = new double[count];
        bestClaim = new double[count];
        bestRow = new int[count];
        for (int j = 0; j < count; j++) {
            double births = clock.birthDensity(scan.sensor(), scan.detections().get(j));
            sourceDensity[j] =
                    births + scan.sensor().clutterDensity(scan.detections().get(j));
            birthShare[j] = births / sourceDensity[j];
        }
        forecasts = new ArrayList<>(slots.size());
        ScanIndex index = setup.index(scan);
        LikelihoodTable.Builder weights = LikelihoodTable.builder(count);
        for (Slot<S> slot : slots) {
            Forecast<S> forecast = forecast(slot.target, index, clock);
            forecasts.add(forecast);
            weigh(forecast, index, weights);
        }
        table = weights.build();
        associations = rules.associator().associate(table);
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

    boolean exact() {
        return associations.quality() == Associations.Quality.EXACT;
    }

    private Forecast<S> forecast(Target<S> target, ScanIndex index, Clock clock) {
        double dt = scan.time() - target.time();
        S state = setup.filter().predict(target.state(), dt);
        Sensor sensor = scan.sensor();
        double survival = clock.survival(rules.survival(), scan, dt);
        return new Forecast<>(
                target,
                state,
                index.expect(setup.filter(), state),
                survival * target.standing().existence(),
                setup.detectionProbability(sensor, state));
    }

    /** The chance that a target that exists leaves no detection in its gate. */
    private double missChance(Forecast<S> forecast) {
        return scan.sensor().scans() ? 1 - forecast.detectable() * setup.gate().probability() : 1;
    }

    /** How much likelier the detection is from this target than from clutter or a birth. */
    private double ratio(Forecast<S> forecast, int j) {
        return forecast.detectable()
                * Math.exp(Math.min(
                        LARGEST_LOG_RATIO,
                        forecast.expectation().logLikelihood(scan.detections().get(j))))
                / sourceDensity[j];
    }

    private void weigh(Forecast<S> forecast, ScanIndex index, LikelihoodTable.Builder weights) {
        double existence = rules.decides() ? 1 : forecast.existence();
        double miss = 1 - existence * (1 - missChance(forecast));
        boolean yields = rules.decides() && !forecast.target().standing().confirmed();
        weights.row(1);
        int count = forecast.detectable() > 0 ? index.search(forecast.expectation()) : 0;
        for (int k = 0; k < count; k++) {
            double odds = Math.min(1e200, existence * ratio(forecast, index.found(k)) / miss);
            weights.pair(index.found(k), yields ? Math.pow(odds, TENTATIVE_BID) : odds);
        }
    }

    /** False for a track that a report has nothing to do with, and leaves as it is. */
    boolean concerns(int row) {
        return scan.sensor().scans() || associations.missProbability(row) < 1 - NEGLIGIBLE;
    }

    /** The track of this row after the scan; null if it ends. */
    @Nullable
    Target<S> updated(int row) {
        Forecast<S> forecast = forecasts.get(row);
        Target<S> before = forecast.target();
        double prior = forecast.existence();
        double unseen = prior * missChance(forecast);
        double missed = associations.missProbability(row);
        double detected = 1 - missed;
        if (!concerns(row)) {
            return before;
        }
        double coasting = missed * unseen / (1 - prior + unseen);
        int own = ownDetection(row, coasting);
        double existence = Math.min(1, detected + coasting);
        if (rules.decides() && own >= 0) {
            double support = prior * Math.min(1e200, ratio(forecast, own));
            existence = support / (1 - prior + support);
        }
        Standing standing = rules.logic().next(before.standing(), existence, forecast.detectable() > 0, own >= 0);
        if (standing == null) {
            return null;
        }
        S state = detected == 0 ? forecast.state() : mix(row, coasting, NEGLIGIBLE * (detected + coasting));
        if (own < 0) {
            return new Target<>(before.id(), scan.time(), state, standing, before.deadline(), null, before.trail());
        }
        Detection detection = scan.detections().get(own);
        return new Target<>(
                before.id(),
                scan.time(),
                state,
                standing,
                setup.deadline(scan),
                detection,
                setup.extend(before.trail(), scan, detection));
    }

    /**
     * The likeliest detection that beats coasting and that neither another track nor a birth explains better; -1
     * if none.
     */
    private int ownDetection(int row, double coasting) {
        int own = -1;
        double best = coasting;
        for (int pair = table.firstPair(row); pair < table.firstPair(row + 1); pair++) {
            int j = table.column(pair);
            if (associations.probability(pair) > best && bestRow[j] == row && !isBirth(j)) {
                best = associations.probability(pair);
                own = j;
            }
        }
        return own;
    }

    private boolean isBirth(int j) {
        return (1 - claimed[j]) * birthShare[j] > bestClaim[j];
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
                parts.add(forecast.expectation().update(scan.detections().get(table.column(pair))));
            }
        }
        return parts.size() == 1
                ? parts.get(0)
                : setup.filter()
                        .merge(parts, parts.size() == weights.length ? weights : Arrays.copyOf(weights, parts.size()));
    }

    /** A track for each detection that the others leave enough of. */
    List<Target<S>> births() {
        List<Target<S>> born = new ArrayList<>();
        for (int j = 0; j < claimed.length; j++) {
            Standing standing = rules.logic().start(1 - claimed[j], birthShare[j]);
            if (standing == null) {
                continue;
            }
            Detection detection = scan.detections().get(j);
            Optional<S> state = setup.start(scan.sensor(), detection);
            boolean owns = isBirth(j);
            if (state.isPresent()) {
                born.add(new Target<>(
                        0,
                        scan.time(),
                        state.get(),
                        standing,
                        setup.deadline(scan),
                        owns ? detection : null,
                        owns ? setup.extend(Trail.EMPTY, scan, detection) : Trail.EMPTY));
            }
        }
        return born;
    }
}
