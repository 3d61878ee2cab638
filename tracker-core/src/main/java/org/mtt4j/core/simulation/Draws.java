package org.mtt4j.core.simulation;

import java.util.random.RandomGenerator;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;

/** Random draws that the JDK lacks. */
public final class Draws {
    private Draws() {}

    /** A Poisson count, from exponential waiting times. Cost: O(mean). */
    public static int poisson(double mean, RandomGenerator random) {
        Checks.nonNegative("mean count", mean);
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }

    /** The measurement of a state with the model's noise added and its angles wrapped. */
    public static Detection detection(MeasurementModel model, double[] state, RandomGenerator random) {
        double[] values =
                Gaussian.adopt(model.measure(state), model.noise().data).sample(random);
        for (int i = 0; i < values.length; i++) {
            if (model.isAngle(i)) {
                values[i] = Angles.wrap(values[i]);
            }
        }
        return Detection.of(values);
    }

    /** The state dt seconds later, with the model's noise added. */
    public static double[] step(MotionModel motion, double[] state, double dt, RandomGenerator random) {
        return Gaussian.adopt(motion.propagate(state, dt), motion.noise(dt).data)
                .sample(random);
    }
}
