package org.mtt4j.core;

/**
 * A detection that a track took.
 *
 * @param time of the scan, in seconds
 * @param sensor of the scan
 * @param detection the detection
 */
public record Hit(double time, Sensor sensor, Detection detection) {

    /** The model that made this detection. */
    public MeasurementModel model() {
        return sensor.model(detection);
    }
}
