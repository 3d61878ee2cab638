package org.mtt4j.auto;

import java.util.List;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;

/** One of the methods behind a {@link LiveTracker}, which describes these calls. */
interface LiveMethod extends Tracker {
    SceneParameters model();

    List<Track> finish();

    default List<Doubt> doubts() {
        return List.of();
    }
}
