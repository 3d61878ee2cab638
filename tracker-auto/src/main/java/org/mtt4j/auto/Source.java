package org.mtt4j.auto;

import java.util.Arrays;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;

/**
 * One sensor of a scene.
 *
 * @param slot its number
 * @param name under which the model has its values
 * @param sensor as in its first scan
 */
record Source(int slot, String name, Sensor sensor) {
    MeasurementModel model() {
        return sensor.model();
    }

    /** The usual seconds between a target's reports; 0 if the sensor scans. */
    double reportInterval(TrackingModel model) {
        return sensor.scans() || model.isGiven(name, Parameter.REPORT_INTERVAL)
                ? model.number(name, Parameter.REPORT_INTERVAL, 0)
                : sensor.reportInterval().orElseThrow();
    }

    /** Whether a detection fixes a position on its own. */
    boolean locates() {
        double[] state = new double[2 * model().axes()];
        Arrays.setAll(state, i -> 1 + 0.37 * i);
        return model().dimension() >= model().axes()
                && model().locate(model().measure(state), model().noise()).isPresent();
    }

    /** Whether its values are the coordinates of the position. */
    boolean measuresPosition() {
        return model() instanceof Position || model() instanceof ImageBox;
    }
}
