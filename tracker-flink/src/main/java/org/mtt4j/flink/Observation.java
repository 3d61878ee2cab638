package org.mtt4j.flink;

import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.Checks;

/**
 * Detections of one sensor at one time: a whole scan, part of one, or none for a scan that saw nothing. Whole scans are
 * the fastest.
 *
 * @param scene the key; scenes are tracked apart
 * @param time in seconds
 * @param sensor its name
 * @param detections in any order
 */
public record Observation(String scene, double time, String sensor, List<Detection> detections) {
    /** Copies the list, and refuses a time that is not finite. */
    public Observation {
        Checks.finite("time", time);
        detections = List.copyOf(detections);
    }

    /** For a source or a map that gives observations. */
    public static TypeInformation<Observation> type() {
        return Wire.OBSERVATION.type();
    }
}
