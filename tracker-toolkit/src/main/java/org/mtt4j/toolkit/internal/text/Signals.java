package org.mtt4j.toolkit.internal.text;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntSupplier;

/**
 * Lets a live run of the command line end its work when the process is told to stop, as by SIGTERM or SIGINT. A program
 * that embeds the library keeps its own handling. Thread-safe.
 */
public final class Signals {
    /** In seconds: a run that takes longer to end is stuck, as on a reader that takes no rows. */
    private static final int PATIENCE = 60;

    private static volatile boolean ownsProcess;
    private static volatile boolean awaited;
    private static volatile boolean received;

    private Signals() {}

    /** Runs the process's one command, and exits with its status. */
    public static void exitWith(IntSupplier command) {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Thread hook = new Thread(() -> {
            if (awaited && !status.isDone()) {
                received = true;
                Runtime.getRuntime()
                        .halt(status.completeOnTimeout(1, PATIENCE, TimeUnit.SECONDS)
                                .join());
            }
        });
        ownsProcess = true;
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            status.complete(command.getAsInt());
        } finally {
            status.complete(1);
        }
        System.exit(status.join());
    }

    /** From now on a signal waits for the command, which must watch {@link #isReceived}. */
    public static void awaitCommand() {
        awaited = ownsProcess;
    }

    static boolean awaitsCommand() {
        return awaited;
    }

    public static boolean isReceived() {
        return received;
    }

    /** Waits so many milliseconds for a signal, unless one has come. */
    static boolean comesWithin(int millis) {
        if (!received) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        }
        return received;
    }
}
