package org.mtt4j.auto.internal.model;

import java.util.List;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.internal.BoxMotion;
import org.mtt4j.filters.internal.DampedVelocity;

/**
 * What the model must know of the things that a sensor detects. The defaults are those of points; see also {@link
 * Boxes}.
 */
public interface SensorKind {
    SensorKind POINTS = new SensorKind() {};

    static SensorKind of(MeasurementModel model) {
        return model instanceof ImageBox ? Boxes.KIND : POINTS;
    }

    /**
     * Whether a length means the same everywhere and in each direction of the plane, which in a picture it does not.
     */
    default boolean isMetric() {
        return true;
    }

    /** The measured length that counts as 1 in the model. */
    default double lengthUnit(List<Detection> detections) {
        return 1;
    }

    /**
     * The least extent of the view in each value, however little of it these detections fill; empty if none is known.
     */
    default double[] leastView(List<Detection> detections) {
        return new double[0];
    }

    /** In the model's units: the most that the top noise level reaches, unless the targets' usual steps are longer. */
    default double farthestLeap() {
        return Double.POSITIVE_INFINITY;
    }

    /**
     * Chosen: the lowest noise level lies this far below the small steps, since smooth motion hides under the noise.
     */
    default double smoothness() {
        return 30;
    }

    /** The first guess of a change on each axis in the given time, where a position changes by the given step. */
    default double[] firstRates(int axes, double step, double seconds) {
        return Numbers.filled(axes, step / seconds);
    }

    /** The first guess of each measured value's noise, where that of a position is the given one. */
    default double[] firstNoise(int values, double noise) {
        return Numbers.filled(values, noise);
    }

    /** The model with the first guess of the parameters that only this kind has. */
    default SceneParameters firstGuess(
            SceneParameters model, String sensor, List<Detection> detections, double period) {
        return model;
    }

    /** The model with those parameters fitted to the chains. */
    default SceneParameters fitted(SceneParameters model, Source source, List<Partition.Chain> chains) {
        return model;
    }

    /** Nearly constant velocity, with this process noise on each axis. */
    default MotionModel motion(SceneParameters model, double[] densities) {
        return model.has(Key.DAMPING) || model.has(Key.DIFFUSION)
                ? new DampedVelocity(
                        densities,
                        model.each(Key.DAMPING, densities.length),
                        model.each(Key.DIFFUSION, densities.length))
                : ConstantVelocity.of(densities);
    }

    /** A target's prior, given its first detection. */
    default Function<Detection, Births> births(SceneParameters model, MotionModel motion) {
        Births births = new Births(motion, model.has(Key.SPEED) ? model.each(Key.SPEED, motion.axes()) : new double[0]);
        return detection -> births;
    }

    /** The model of one detection, whose standard deviations are the sensor's times this factor. */
    default MeasurementModel noise(SceneParameters model, Sensor sensor, Detection detection, double factor) {
        return factor == 1
                ? sensor.model(detection)
                : sensor.model().withNoise(scaledNoise(sensor, detection, factor, 1));
    }

    /**
     * The sensor's covariance with a factor on all errors and a further one on the first two, plus the detection's own.
     */
    static DMatrixRMaj scaledNoise(Sensor sensor, Detection detection, double factor, double inPlane) {
        DMatrixRMaj noise = sensor.model().noise().copy();
        for (int i = 0; i < noise.numRows; i++) {
            for (int j = 0; j < noise.numRows; j++) {
                noise.times(i * noise.numRows + j, factor * factor * (i < 2 ? inPlane : 1) * (j < 2 ? inPlane : 1));
            }
        }
        detection.extraNoise().ifPresent(extra -> CommonOps_DDRM.addEquals(noise, extra));
        return noise;
    }

    /** The model of one detection while a whole track is smoothed. */
    default MeasurementModel forSmoothing(MeasurementModel model) {
        return model;
    }

    /** A state as it is reported: of a box, the values and their velocities alone. */
    static Gaussian reported(MotionModel motion, Gaussian state) {
        return motion instanceof BoxMotion ? state.head(2 * BoxMotion.AXES) : state;
    }
}
