package org.mtt4j.core.internal.tracking;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackInitiator;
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

    /** For each axis, the standard deviation of a new target's velocity; 0 if the state has none. */
    public List<Double> speeds() {
        return Arrays.stream(Arrays.copyOfRange(sigmas, axes, 2 * axes)).boxed().toList();
    }

    /** The whole state of a start, with the attributes of its last detection. */
    Gaussian prior(TrackInitiator.Start start) {
        Checks.atLeast("dimension of a start's prior", start.prior().dimension(), axes);
        return around(start.prior()).withAttributes(start.last().detection().attributes());
    }

    /** Empty if one detection of this sensor does not fix a position. */
    public Optional<Gaussian> prior(Sensor sensor, Detection detection) {
        return prior(sensor.model(detection), detection);
    }

    /** The same for the model that made the detection. */
    public Optional<Gaussian> prior(MeasurementModel model, Detection detection) {
        return model.locate(detection.values(), model.noise()).map(position -> {
            Checks.dimension("a located position", position.dimension(), axes);
            return around(position).withAttributes(detection.attributes());
        });
    }

    /** With the entries that it lacks. */
    private Gaussian around(Gaussian known) {
        int n = sigmas.length;
        int given = Math.min(n, known.dimension());
        double[] mean = new double[n];
        double[] covariance = new double[n * n];
        for (int i = 0; i < given; i++) {
            mean[i] = Checks.finite("a located position", known.mean(i));
            for (int j = 0; j < given; j++) {
                covariance[i * n + j] = known.covariance(i, j);
            }
        }
        for (int i = given; i < n; i++) {
            covariance[i * n + i] = sigmas[i] * sigmas[i];
        }
        return Gaussian.adopt(mean, covariance);
    }
}
