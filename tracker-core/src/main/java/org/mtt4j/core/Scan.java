package org.mtt4j.core;

import java.util.List;
import org.mtt4j.core.internal.Checks;

/**
 * What one sensor saw at one time. A scan without detections says that the sensor looked and saw nothing.
 *
 * <pre>{@code
 * Scan scan = Scan.of(12.5, sensor, Detection.of(3, 4), Detection.of(80, 15));
 * }</pre>
 *
 * @param time in seconds, from any origin
 * @param sensor who looked, and from where
 * @param detections in any order
 */
public record Scan(double time, Sensor sensor, List<Detection> detections) {
    /** Copies the list. Refuses a time that is not finite, and a detection that does not fit the sensor's model. */
    public Scan {
        Checks.finite("scan time", time);
        detections = List.copyOf(detections);
        int dimension = sensor.model().dimension();
        for (Detection detection : detections) {
            Checks.dimension("a detection of this sensor", detection.dimension(), dimension);
        }
    }

    /** What a sensor detected at a time in seconds; no detection means that it looked and saw nothing. */
    public static Scan of(double time, Sensor sensor, Detection... detections) {
        return new Scan(time, sensor, List.of(detections));
    }
}
