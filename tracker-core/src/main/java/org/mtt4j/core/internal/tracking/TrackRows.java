package org.mtt4j.core.internal.tracking;

import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;

/** Copies of a track's row with one thing changed. */
public final class TrackRows {
    private TrackRows() {}

    public static Track withId(Track row, long id) {
        return new Track(id, row.time(), row.state(), row.existence(), row.detection());
    }

    public static <T> Track with(Track row, Attribute<T> attribute, T value) {
        return new Track(
                row.id(),
                row.time(),
                row.state().withAttributes(row.state().attributes().with(attribute, value)),
                row.existence(),
                row.detection());
    }
}
