package org.mtt4j.filters.phd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * The PHD update of one scan: each component once for a miss and once for each detection in its gate. Terms that would
 * be pruned are never computed.
 */
final class PhdUpdate<S> {
    /** A component's lightest terms beyond this many are dropped, which bounds the work in a crowd. */
    private static final int MOST_TERMS = 16;

    private final Look<S> look;
    private final List<Component<S>> components;
    private final List<Forecast<S>> forecasts;
    private final double least;
    private final double[] total;
    private final double[] largest;

    /** The first {@code lasting} components date from this time; the others are births and stand at the scan's. */
    PhdUpdate(
            Look<S> look,
            List<Component<S>> components,
            int lasting,
            double time,
            boolean birthsFromDetections,
            double least) {
        this.look = look;
        this.least = least;
        this.components = new ArrayList<>(components);
        forecasts = look.each(
                IntStream.range(0, components.size()).boxed().toList(),
                i -> look.forecast(
                        components.get(i).state(),
                        i < lasting ? time : look.scan().time()));
        total = new double[look.size()];
        largest = new double[look.size()];
        for (int j = 0; j < total.length; j++) {
            largest[j] = birthsFromDetections ? look.birthDensity(j) : 0;
            total[j] = birthsFromDetections ? look.sourceDensity(j) : look.clutterDensity(j);
        }
        for (int i = 0; i < components.size(); i++) {
            Component<S> was = components.get(i);
            Forecast<S> forecast = forecasts.get(i);
            double survival = i < lasting ? forecast.survival() : 1;
            this.components.set(
                    i,
                    new Component<>(
                            was.label(),
                            survival * was.weight(),
                            was.state(),
                            survival * was.existence(),
                            was.confirmed(),
                            was.deadline(),
                            null,
                            was.trail()));
            for (int k = 0; k < forecast.gated().length; k++) {
                int j = forecast.gated()[k];
                total[j] += mass(i, k);
                largest[j] = Math.max(largest[j], mass(i, k));
            }
        }
    }

    private double mass(int i, int k) {
        return components.get(i).weight() * forecasts.get(i).density()[k];
    }

    List<Component<S>> updated() {
        List<Component<S>> all = new ArrayList<>();
        look.each(IntStream.range(0, components.size()).boxed().toList(), this::terms)
                .forEach(all::addAll);
        return all;
    }

    private List<Component<S>> terms(int i) {
        Component<S> was = components.get(i);
        Forecast<S> forecast = forecasts.get(i);
        List<Component<S>> terms = new ArrayList<>(2);
        double[] lightness = new double[forecast.gated().length];
        double unseen = existence(was.existence(), forecast.missChance());
        for (int k = 0; k < lightness.length; k++) {
            lightness[k] = -mass(i, k) / total[forecast.gated()[k]];
        }
        for (int k : Numbers.ascending(lightness)) {
            int j = forecast.gated()[k];
            double weight = -lightness[k];
            boolean owns = mass(i, k) == largest[j];
            if (weight <= least) {
                break;
            }
            if (terms.size() == MOST_TERMS) {
                look.approximate();
                break;
            }
            terms.add(new Component<>(
                    was.label(),
                    weight,
                    forecast.expectation().update(look.detection(j)),
                    existence(
                            was.existence(),
                            forecast.missChance()
                                    + forecast.density()[k] / Math.max(look.clutterDensity(j), total[j] - mass(i, k))),
                    was.confirmed(),
                    look.deadline(),
                    owns ? look.detection(j) : null,
                    owns ? look.extend(was.trail(), j) : was.trail()));
        }
        // A target that reports itself is never missed, so what it takes replaces what it was.
        double untaken = Math.max(0, 1 + Numbers.sum(lightness));
        double missed = was.weight() * (look.scan().sensor().scans() ? forecast.missChance() : untaken);
        if (missed > least) {
            terms.add(new Component<>(
                    was.label(),
                    missed,
                    forecast.state(),
                    unseen * untaken,
                    was.confirmed(),
                    was.deadline(),
                    null,
                    was.trail()));
        }
        return terms;
    }

    /**
     * What is left of each detection's birth density (Ristic, Clark, Vo and Vo, "Adaptive target birth intensity for
     * PHD and CPHD filters").
     */
    List<Component<S>> births() {
        List<Component<S>> born = new ArrayList<>();
        for (int j = 0; j < total.length; j++) {
            double weight = look.birthDensity(j) / total[j];
            boolean owns = look.birthDensity(j) == largest[j];
            S state = weight > least ? look.start(j).orElse(null) : null;
            if (state != null) {
                born.add(new Component<>(
                        look.mark(j),
                        weight,
                        state,
                        weight,
                        false,
                        look.deadline(),
                        owns ? look.detection(j) : null,
                        owns ? look.firstTrail(j) : Trail.EMPTY));
            }
        }
        return born;
    }

    private static double existence(double prior, double ratio) {
        return prior * ratio / (1 - prior + prior * ratio);
    }
}
