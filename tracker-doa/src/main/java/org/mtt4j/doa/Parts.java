package org.mtt4j.doa;

import java.util.Iterator;
import java.util.function.UnaryOperator;
import org.mtt4j.core.array.Snapshots;

/** Looks at the first part of a block that can be read only once. */
final class Parts {
    private Parts() {}

    /** The part already taken and then the remaining ones, each changed as it is read. */
    static Iterable<Snapshots> resume(Snapshots first, Iterator<Snapshots> remaining, UnaryOperator<Snapshots> change) {
        Iterator<Snapshots> all = new Iterator<>() {
            private boolean started;

            @Override
            public boolean hasNext() {
                return !started || remaining.hasNext();
            }

            @Override
            public Snapshots next() {
                Snapshots part = started ? remaining.next() : first;
                started = true;
                return change.apply(part);
            }
        };
        return () -> all;
    }
}
