package org.mtt4j.core.internal.models;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.initiation.ForwardingModel;
import org.mtt4j.core.internal.initiation.Initiators;

/**
 * Without an elevation, a target lies somewhere on a long arc. A filter that puts a straight line in its place would
 * soon seem to know the height, so the arc's bend counts as noise.
 */
public final class Curvature {
    /** Chosen: the detections over which the error of a linearisation stays the same, and so does not average out. */
    private static final double LASTING_BEND = 10;

    private static final int HEIGHT = 2;

    private Curvature() {}

    /** Whether the model leaves a target on such an arc, and does not count it yet. */
    public static boolean concerns(MeasurementModel model) {
        return model.axes() == 3 && !model.isLinear() && !(model instanceof Bent) && Initiators.lacksOnlyHeight(model);
    }

    /** The model with the bend over one standard deviation of this estimate's height added to its noise. */
    public static MeasurementModel asNoise(MeasurementModel model, Gaussian estimate) {
        double[] middle = model.measure(estimate.mean());
        double[] bend = new double[middle.length];
        for (int side = -1; side <= 1; side += 2) {
            double[] end = estimate.mean();
            for (int i = 0; i < end.length; i++) {
                end[i] += side * estimate.covariance(i, HEIGHT) / (estimate.sigma(HEIGHT) + Double.MIN_NORMAL);
            }
            double[] values = model.measure(end);
            Arrays.setAll(bend, i -> bend[i] + model.residual(i, values[i], middle[i]));
        }
        DMatrixRMaj noise = model.noise().copy();
        for (int i = 0; i < bend.length; i++) {
            noise.add(i, i, LASTING_BEND * bend[i] * bend[i] / 2);
        }
        return new Bent(model.withNoise(noise));
    }

    private static final class Bent extends ForwardingModel {
        Bent(MeasurementModel model) {
            super(model);
        }
    }
}
