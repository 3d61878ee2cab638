package org.mtt4j.toolkit.jobs;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.mtt4j.toolkit.internal.text.Output;

/**
 * Where a run's results go.
 *
 * @param tracks the tracks or directions
 * @param page the report, if one is wanted
 * @param state the tracker's state at the end, if it is wanted
 * @param events what becomes of the tracks, if that is wanted
 * @param messages the summary, warnings and progress
 */
record Results(
        Output tracks,
        Optional<Output> page,
        Optional<Output> state,
        Optional<EventTable> events,
        Consumer<String> messages) {

    /** All are written out before any is put in place, so that a full disk leaves none of them. */
    void commit() {
        List<Output> all = Stream.of(Optional.of(tracks), page, state, events.map(EventTable::output))
                .flatMap(Optional::stream)
                .toList();
        all.forEach(Output::prepare);
        all.forEach(Output::commit);
    }
}
