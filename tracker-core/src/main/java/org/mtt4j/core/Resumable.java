package org.mtt4j.core;

/** Something whose state can be stored and taken up again, in this release or any later one. */
public interface Resumable {
    /**
     * All that has been learnt from the input so far, with a format version and a checksum. Settings and histories are
     * not part of it.
     */
    default byte[] save() {
        throw new UnsupportedOperationException(getClass().getName() + " cannot save its state");
    }

    /**
     * Replaces the state by one that was saved under the same settings. Further input then gives exactly the results of
     * an unbroken run.
     *
     * @throws IllegalArgumentException if the bytes are damaged or come from another kind of tracker; nothing has
     *     changed then
     */
    default void restore(byte[] saved) {
        throw new UnsupportedOperationException(getClass().getName() + " cannot restore a state");
    }
}
