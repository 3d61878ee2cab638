package org.mtt4j.bench;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;

/**
 * A whole job takes the compiler some seconds, and a small baseline far less, so a fixed warm-up favours the latter.
 */
final class Jit {
    private static final long WINDOW_MILLIS = 500;
    private static final long QUIET_MILLIS = 50;
    private static final int MOST_WINDOWS = 30;

    private Jit() {}

    /** Repeats the work until the compiler is nearly idle. */
    static void settle(Runnable work) {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
            return;
        }
        // A compilation counts only when it ends, so one quiet window may lie inside a long one.
        for (int window = 0, quiet = 0; window < MOST_WINDOWS && quiet < 2; window++) {
            long before = compiler.getTotalCompilationTime();
            long start = System.nanoTime();
            while (System.nanoTime() - start < WINDOW_MILLIS * 1_000_000) {
                work.run();
            }
            quiet = compiler.getTotalCompilationTime() - before < QUIET_MILLIS ? quiet + 1 : 0;
        }
    }
}
