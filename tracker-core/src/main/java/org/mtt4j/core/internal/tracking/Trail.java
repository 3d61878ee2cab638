package org.mtt4j.core.internal.tracking;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Hit;

/** A track's hits as an immutable list from the newest back, which hypotheses with a common past share. */
public final class Trail {
    public static final Trail EMPTY = new Trail(null, null);
    private final @Nullable Trail before;
    private final @Nullable Hit hit;

    private Trail(@Nullable Trail before, @Nullable Hit hit) {
        this.before = before;
        this.hit = hit;
    }

    public Trail then(Hit next) {
        return new Trail(this, next);
    }

    /** The hits in time order. */
    public List<Hit> hits() {
        List<Hit> hits = new ArrayList<>();
        for (Trail link = this; link != null && link.hit != null; link = link.before) {
            hits.add(link.hit);
        }
        Collections.reverse(hits);
        return hits;
    }
}
