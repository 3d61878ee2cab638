package org.mtt4j.flink;

import java.util.function.Supplier;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Resumable;

/**
 * One key's state: bytes after a restore, and live objects from its first use on, so that the heap backend serializes
 * only at a checkpoint.
 */
final class KeyState {
    private final byte[] saved;
    private @Nullable Resumable live;

    KeyState(byte[] saved) {
        this.saved = saved;
    }

    byte[] bytes() {
        return live == null ? saved : live.save();
    }

    @SuppressWarnings("unchecked") // One operator puts only one kind into its state.
    <T extends Resumable> T open(Supplier<T> fresh) {
        if (live == null) {
            T made = fresh.get();
            if (saved.length > 0) {
                try {
                    made.restore(saved);
                } catch (IllegalArgumentException e) {
                    throw new SuppressRestartsException(e);
                }
            }
            live = made;
        }
        return (T) live;
    }
}
