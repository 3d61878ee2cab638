package org.mtt4j.filters;

import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;

/**
 * A filter that passes sigma points through both models. Linear models take the Kalman step, which is the same and
 * cheaper.
 */
abstract class SigmaPointFilter extends GaussianFilter {
    private final double alpha;
    private final double beta;
    private final double kappa;

    SigmaPointFilter(MotionModel motion, double alpha, double beta, double kappa) {
        super(motion);
        this.alpha = Checks.positive("alpha", alpha);
        this.beta = Checks.finite("beta", beta);
        this.kappa = kappa;
        Checks.positive("the state's dimension plus kappa", motion.dimension() + kappa);
    }

    @Override
    Gaussian advance(Gaussian state, double dt) {
        if (motion().isLinear()) {
            return super.advance(state, dt);
        }
        SigmaPoints points = new SigmaPoints(state, alpha, beta, kappa);
        double[][] images = points.through(point -> LinearisedPrediction.propagate(motion(), point, dt));
        double[] mean = points.centre(images, index -> false);
        double[] covariance = points.covariance(images, images);
        Matrices.addScaled(covariance, 1, LinearisedPrediction.noise(motion(), dt));
        return Gaussian.adopt(mean, covariance);
    }

    @Override
    double[] crossCovariance(Gaussian state, double dt) {
        SigmaPoints points = new SigmaPoints(state, alpha, beta, kappa);
        double[][] images = points.through(point -> motion().propagate(point, dt));
        points.centre(images, index -> false);
        return points.covariance(points.offsets, images);
    }

    @Override
    Expectation<Gaussian> observe(Gaussian state, MeasurementModel model) {
        return model.isLinear()
                ? super.observe(state, model)
                : new Transformed(state, model, new SigmaPoints(state, alpha, beta, kappa));
    }

    private static final class Transformed extends GainExpectation {
        private final SigmaPoints points;
        private final double[][] images;
        private final double[] noise;
        private final Innovation innovation;

        Transformed(Gaussian prior, MeasurementModel model, SigmaPoints points) {
            super(prior);
            this.points = points;
            images = points.through(model::measure);
            Checks.dimension("the model's measurement", images[0].length, model.dimension());
            double[] mean = points.centre(images, model::isAngle);
            double[] covariance = points.covariance(images, images);
            noise = Innovation.addNoise(covariance, model);
            innovation = new Innovation(model, mean, covariance);
        }

        @Override
        Innovation innovation() {
            return innovation;
        }

        @Override
        double[] crossCovariance() {
            return points.covariance(points.offsets, images);
        }

        @Override
        double[] posterior(double[] gain) {
            int n = prior.dimension();
            int m = images[0].length;
            double[][] left = new double[images.length][];
            // Joseph's form for sigma points: P' = Σ w (x − K z)(x − K z)ᵀ + K R Kᵀ
            for (int k = 0; k < left.length; k++) {
                left[k] = points.offsets[k].clone();
                Matrices.addScaled(left[k], -1, Matrices.multiply(gain, images[k], n, m, 1));
            }
            double[] covariance = points.covariance(left, left);
            Matrices.addScaled(covariance, 1, Matrices.sandwich(gain, noise, n, m));
            return covariance;
        }
    }
}
