package org.mtt4j.filters;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Sampling;
import org.mtt4j.core.internal.Workers;

/** What a sensor should see of a cloud. Gates use the cloud's moments; likelihoods and updates use every particle. */
final class ParticleExpectation implements Expectation<Particles> {
    private final Particles cloud;
    private final MeasurementModel model;
    private final Workers workers;
    private final double[][] images;
    private final Innovation whole;

    /**
     * The Kalman step of the Gaussian around each point; one serves all if the model is linear or nothing is pending.
     */
    private List<LinearisedExpectation> kernels = List.of();

    private @Nullable Detection weighed;
    private double[] weights = {};
    private double logLikelihood;

    ParticleExpectation(Particles cloud, MeasurementModel model, Workers workers) {
        this.cloud = cloud;
        this.model = model;
        this.workers = workers;
        int m = model.dimension();
        double[] heaviest = cloud.points[Numbers.argMax(cloud.weights)];
        double[] origin = model.measure(heaviest);
        Checks.dimension("the model's measurement", origin.length, m);
        images = ParticleFilter.draw(cloud.size(), 0, workers, (k, random) -> {
            double[] image = model.measure(cloud.points[k]);
            for (int i = 0; i < m; i++) {
                image[i] = origin[i] + model.residual(i, image[i], origin[i]);
            }
            return image;
        });
        Gaussian spread = Particles.moments(
                images,
                cloud.weights,
                cloud.pending.length == 0
                        ? cloud.pending
                        : Matrices.sandwich(
                                LinearisedExpectation.jacobian(model, heaviest), cloud.pending, m, heaviest.length),
                workers);
        double[] covariance = spread.covariance().data;
        Innovation.addNoise(covariance, model);
        whole = new Innovation(model, spread.mean(), covariance);
    }

    @Override
    public Gaussian measurement() {
        return whole.expected();
    }

    @Override
    public double distanceSquared(Detection detection) {
        return whole.distanceSquared(detection);
    }

    @Override
    public double logLikelihood(Detection detection) {
        weigh(detection);
        return logLikelihood;
    }

    private LinearisedExpectation kernel(int k) {
        return kernels.get(kernels.size() == 1 ? 0 : k);
    }

    private void makeKernels() {
        int n = cloud.points[0].length;
        double[] around = Arrays.copyOf(cloud.pending, n * n);
        MeasurementModel noisy = model.withNoise(flooredNoise());
        kernels = workers.map(
                model.isLinear() || cloud.pending.length == 0 ? 1 : cloud.size(), ParticleFilter.PIECE, k -> {
                    LinearisedExpectation kernel =
                            LinearisedExpectation.at(cloud.points[k], Gaussian.adopt(cloud.points[k], around), noisy);
                    // These fill the kernel's caches, after which threads may share it.
                    kernel.update(new double[n], new double[model.dimension()]);
                    kernel.innovation().logLikelihood(new double[model.dimension()], 0);
                    return kernel;
                });
    }

    /** No particle would fit a measurement without noise. */
    private DMatrixRMaj flooredNoise() {
        DMatrixRMaj noise = model.noise().copy();
        for (int i = 0; i < noise.numRows; i++) {
            noise.set(i, i, Innovation.floored(noise.get(i, i), whole.expected().covariance(i, i)));
        }
        return noise;
    }

    private double[] residual(int k, Detection detection, double[] residual) {
        for (int i = 0; i < residual.length; i++) {
            residual[i] = model.residual(i, detection.value(i), images[k][i]);
        }
        return residual;
    }

    private void weigh(Detection detection) {
        if (detection.equals(weighed)) {
            return;
        }
        Checks.dimension("detection", detection.dimension(), model.dimension());
        if (kernels.isEmpty()) {
            makeKernels();
        }
        double[] logs = new double[cloud.size()];
        workers.run(logs.length, ParticleFilter.PIECE, (from, to) -> {
            double[] residual = new double[model.dimension()];
            for (int k = from; k < to; k++) {
                logs[k] = cloud.weights[k] > 0
                        ? kernel(k).innovation().logLikelihood(residual(k, detection, residual), 0)
                        : Double.NEGATIVE_INFINITY;
            }
        });
        double best = logs[Numbers.argMax(logs)];
        workers.run(logs.length, ParticleFilter.PIECE, (from, to) -> {
            for (int k = from; k < to; k++) {
                logs[k] = cloud.weights[k] * (logs[k] == best ? 1 : Math.exp(logs[k] - best));
            }
        });
        double total = Numbers.sum(logs);
        for (int k = 0; k < logs.length; k++) {
            logs[k] /= total;
        }
        weights = logs;
        logLikelihood = best + Math.log(total);
        weighed = detection;
    }

    @Override
    public Particles update(Detection detection) {
        weigh(detection);
        long seed = Numbers.mix(cloud.seed + Arrays.hashCode(detection.values()));
        if (cloud.pending.length == 0) {
            return new Particles(cloud.points, weights, cloud.pending, seed, cloud.thin);
        }
        int n = cloud.points[0].length;
        List<double[]> roots = kernels.stream()
                .map(kernel -> Matrices.cholesky(
                        kernel.update(new double[n], new double[model.dimension()])
                                .covariance()
                                .data,
                        n))
                .toList();
        return new Particles(
                ParticleFilter.draw(cloud.size(), seed, workers, (k, random) -> {
                    double[] point = cloud.point(k);
                    kernel(k).update(point, residual(k, detection, new double[model.dimension()]));
                    return Sampling.jitter(point, roots.get(roots.size() == 1 ? 0 : k), random);
                }),
                weights,
                ParticleFilter.NOTHING_PENDING,
                seed + 1,
                false);
    }
}
