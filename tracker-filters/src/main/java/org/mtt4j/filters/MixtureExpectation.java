package org.mtt4j.filters;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/**
 * The expectation of a mixture. Its gate is the union of its parts' gates, so an unlikely part still gets
 * its detection.
 */
final class MixtureExpectation<S> implements Expectation<Mixture<S>> {
    private final Mixture<Expectation<S>> mixture;
    private final List<Expectation<S>> parts;
    private final MeasurementModel model;
    private final List<Gaussian> expected;
    private @Nullable Gaussian measurement;

    MixtureExpectation(Mixture<Expectation<S>> mixture, MeasurementModel model) {
        this.mixture = mixture;
        this.model = model;
        parts = mixture.parts();
        expected = new ArrayList<>(parts.size());
    }

    @Override
    public Gaussian measurement() {
        if (parts.size() == 1) {
            return parts.get(0).measurement();
        }
        if (measurement == null) {
            for (Expectation<S> part : parts) {
                expected.add(expected.isEmpty() ? part.measurement() : beside(expected.get(0), part.measurement()));
            }
            measurement = Gaussian.merge(expected, mixture.weights());
        }
        return measurement;
    }

    /** The same Gaussian with its angles on the turn of the first. */
    private Gaussian beside(Gaussian first, Gaussian other) {
        Gaussian result = other;
        for (int i = 0; i < other.dimension(); i++) {
            if (model.isAngle(i) && Math.abs(other.mean(i) - first.mean(i)) > Math.PI) {
                double[] mean = result.mean();
                mean[i] = first.mean(i) + model.residual(i, mean[i], first.mean(i));
                result = Gaussian.adopt(mean, other.covariance().data);
            }
        }
        return result;
    }

    @Override
    public double reach(int index, double gate) {
        if (parts.size() == 1) {
            return parts.get(0).reach(index, gate);
        }
        double centre = measurement().mean(index);
        double reach = 0;
        for (int k = 0; k < parts.size(); k++) {
            reach = Math.max(
                    reach,
                    Math.abs(expected.get(k).mean(index) - centre)
                            + parts.get(k).reach(index, gate));
        }
        return reach;
    }

    @Override
    public double distanceSquared(Detection detection) {
        double least = Double.POSITIVE_INFINITY;
        for (int k = 0; k < parts.size(); k++) {
            least = Math.min(least, parts.get(k).distanceSquared(detection));
        }
        return least;
    }

    @Override
    public double logLikelihood(Detection detection) {
        return parts.size() == 1 ? parts.get(0).logLikelihood(detection) : weigh(detection, new double[parts.size()]);
    }

    @Override
    public Mixture<S> update(Detection detection) {
        if (parts.size() == 1) {
            return Mixture.of(parts.get(0).update(detection));
        }
        double[] weights = new double[parts.size()];
        weigh(detection, weights);
        List<S> updated = new ArrayList<>(parts.size());
        for (Expectation<S> part : parts) {
            updated.add(part.update(detection));
        }
        return Mixture.of(updated, weights);
    }

    /** Fills in each part's weight given the detection, up to a common factor, and returns the log likelihood. */
    private double weigh(Detection detection, double[] weights) {
        double best = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < weights.length; k++) {
            weights[k] = mixture.weight(k) > 0 ? parts.get(k).logLikelihood(detection) : Double.NEGATIVE_INFINITY;
            best = Math.max(best, weights[k]);
        }
        for (int k = 0; k < weights.length; k++) {
            weights[k] = mixture.weight(k) * (weights[k] == best ? 1 : Math.exp(weights[k] - best));
        }
        return best + Math.log(Numbers.sum(weights));
    }
}
