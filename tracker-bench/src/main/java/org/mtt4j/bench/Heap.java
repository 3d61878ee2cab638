package org.mtt4j.bench;

import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;

/**
 * A JVM with no flags grows its heap for some seconds, and the first touch of each page can cost twenty times the work
 * that is being timed.
 */
final class Heap {
    private static final int STEADY_COLLECTIONS = 12;
    private static final double QUIET_SECONDS = 1;
    private static final double MOST_SECONDS = 10;

    private Heap() {}

    /** Repeats the work until the heap has stopped growing. */
    static void settle(Runnable work) {
        long start = System.nanoTime();
        long first = Runtime.getRuntime().totalMemory();
        long size = first;
        long grownAt = collections();
        double seconds;
        do {
            work.run();
            if (Runtime.getRuntime().totalMemory() > size) {
                size = Runtime.getRuntime().totalMemory();
                grownAt = collections();
            }
            seconds = (double) (System.nanoTime() - start) / 1e9;
        } while (seconds < QUIET_SECONDS
                || (size > first && collections() < grownAt + STEADY_COLLECTIONS && seconds < MOST_SECONDS));
    }

    private static long collections() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionCount)
                .sum();
    }

    /** In bytes, after a full collection. */
    static long inUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
