package org.mtt4j.flink;

import java.util.List;
import java.util.function.Consumer;
import org.mtt4j.core.Resumable;

/**
 * What is done with the records of one key, time by time. A refused call throws an {@link IllegalArgumentException}.
 */
interface Work<I, O> extends Resumable {
    void update(List<I> simultaneous, Consumer<O> out);

    /** Whether a refusal of these records leaves everything as it was, as it does if they make one scan. */
    boolean isAtomic(List<I> simultaneous);
}
