package org.mtt4j.core.internal.tracking;

import java.util.Optional;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;

/** What a detection is recognised by, in another set of tracks that was made from the same scans. */
public record DetectionKey(double time, Detection detection) {
    /** Of the detection that a row took, if any. */
    public static Optional<DetectionKey> of(Track row) {
        return row.detection().map(seen -> new DetectionKey(row.time(), seen));
    }
}
