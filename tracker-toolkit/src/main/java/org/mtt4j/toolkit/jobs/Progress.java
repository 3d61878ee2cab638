package org.mtt4j.toolkit.jobs;

import java.util.function.Consumer;

/** Passes on a stage now and then once a run has proved long, so that a short one says nothing. */
final class Progress implements Consumer<String> {
    private static final long QUIET_NANOSECONDS = 3_000_000_000L;
    private final Consumer<String> messages;
    private final long start = System.nanoTime();
    private long last = start;

    Progress(Consumer<String> messages) {
        this.messages = messages;
    }

    @Override
    public void accept(String stage) {
        long now = System.nanoTime();
        if (now - last > QUIET_NANOSECONDS) {
            last = now;
            messages.accept("... " + (now - start) / 1_000_000_000 + " s: " + stage);
        }
    }
}
