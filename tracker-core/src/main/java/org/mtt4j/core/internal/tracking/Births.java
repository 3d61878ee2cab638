package org.mtt4j.core.internal.tracking;

import java.util.Optional;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;

/**
 * The prior of a target at its first detection: where the sensor puts it, at rest give or take the expected
 * speed. It carries the detection's attributes.
 */
public final class Births {
    private final int axes;
    private final double[] sigmas;

    /** Takes no speed (the model's own), one for all axes, or one per axis. */
    public Births(MotionModel motion, double... speeds) {
        axes = motion.axes();
        sigmas = new double[motion.dimension()];
        if (speeds.length > 1) {
            Checks.dimension("initial speed", speeds.length, axes);
        }
        for (int i = axes; i < sigmas.length; i++) {
            sigmas[i] = Checks.nonNegative(
                    "initial speed",
                    speeds.length > 0 && i < 2 * axes ? speeds[(i - axes) % speeds.length] : motion.initialSigma(i));
        }
    }

    /** Empty if one detection of this sensor does not fix a position. */
    public Optional<Gaussian> prior(Sensor sensor, Detection detection) {
        return prior(sensor.model(detection), detection);
    }

    /** The same for the model that made the detection. */
    public Optional<Gaussian> prior(MeasurementModel model, Detection detection) {
        return model.locate(detection.values(), model.noise())
                .map(position -> around(position).withAttributes(detection.attributes()));
    }

    private Gaussian around(Gaussian position) {
        Checks.dimension("a located position", position.dimension(), axes);
        int n = sigmas.length;
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        for (int i = 0; i < axes; i++) {
            mean[i] = Checks.finite("a located position", position.mean(i));
            for (int j = 0; j < axes; j++) {
                covariance[i * n + j] = position.covariance(i, j);
            }
        }
        for (int i = axes; i < n; i++) {
            covariance[i * n + i] = sigmas[i] * sigmas[i];
        }
        return Gaussian.adopt(mean, covariance);
    }
}
