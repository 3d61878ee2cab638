package org.mtt4j.assoc.internal.batch;

import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.StickyChain;

/**
 * One sensor's part of a {@link SceneModel}.
 *
 * @param configure puts the noise, the detection probability and the densities on a scan's sensor
 * @param noise the model of one detection of the configured sensor
 * @param initialDensity of first detections of the targets that were there before the first scan
 * @param mortality the factor on the rate of death of a target that was last seen as this detection
 * @param visibility how a target passes between the classes of {@link Visibility}
 * @param period if positive, the sensor looks this often, and a time without a scan is a scan that saw nothing
 * @param skipsEmpty whether a scan without detections means that the sensor did not look
 */
public record SensorModel(
        UnaryOperator<Sensor> configure,
        BiFunction<Sensor, Node, MeasurementModel> noise,
        ToDoubleBiFunction<Sensor, Detection> initialDensity,
        ToDoubleFunction<Detection> mortality,
        StickyChain visibility,
        double period,
        boolean skipsEmpty) {

    /** Chosen: without other knowledge, the first scan holds ten scans' worth of births. */
    public static final double USUAL_BACKLOG = 10;
}
