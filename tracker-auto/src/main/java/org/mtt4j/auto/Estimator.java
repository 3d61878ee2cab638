package org.mtt4j.auto;

import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The method behind a {@link LaggedTracker}: it takes scans, and gives the tracks at any of the recent ones. */
interface Estimator {
    /** Refuses a scan that it cannot take. */
    void check(Scan scan);

    /** Takes a checked scan. No rows will be asked for before the given time. */
    void add(Scan scan, String name, SceneParameters given, double needed);

    /** The tracks at one of its scans, in the light of all so far. Those without an id get one from the supplier. */
    List<Track> at(Scan scan, LongSupplier ids);

    /** Each track that has an id and may be seen again, at a time that is not before the last scan. */
    List<Track> predict(double time);

    /** The given model with the estimates so far. */
    SceneParameters model(SceneParameters given);

    /** The signs that the present tracks may be wrong. */
    default List<Doubt> doubts() {
        return List.of();
    }

    /** As part of a saved state. */
    void write(StateWriter out, BiConsumer<String, Scan> scans);

    /** Takes what {@link #write} wrote, in place of nothing. The scans come with their sensors' names. */
    void read(StateReader in, Supplier<Map.Entry<String, Scan>> scans, SceneParameters given);
}
