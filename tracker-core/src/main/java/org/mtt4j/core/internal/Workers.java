package org.mtt4j.core.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shares a loop between the calling thread and the common pool. The pieces do not depend on the number of threads, so
 * neither does a result.
 *
 * @param threads the most that work at once
 */
public record Workers(int threads) {
    public static final Workers ALONE = new Workers(1);

    public Workers {
        Checks.atLeast("number of threads", threads, 1);
    }

    /** The work on one piece of a loop. */
    @FunctionalInterface
    public interface Piece {
        void run(int from, int to);
    }

    /** Runs 0 to {@code count} in pieces of {@code size}. If several fail, the earliest one's exception is thrown. */
    public void run(int count, int size, Piece piece) {
        int pieces = (count + size - 1) / size;
        if (threads == 1 || pieces <= 1) {
            for (int from = 0; from < count; from += size) {
                piece.run(from, Math.min(count, from + size));
            }
            return;
        }
        AtomicInteger next = new AtomicInteger();
        @Nullable RuntimeException[] failures = new RuntimeException[pieces];
        Runnable worker = () -> {
            for (int k = next.getAndIncrement(); k < pieces; k = next.getAndIncrement()) {
                try {
                    piece.run(k * size, Math.min(count, (k + 1) * size));
                } catch (RuntimeException e) {
                    failures[k] = e;
                }
            }
        };
        List<ForkJoinTask<?>> helpers = new ArrayList<>();
        for (int i = 1; i < Math.min(threads, pieces); i++) {
            helpers.add(ForkJoinTask.adapt(worker).fork());
        }
        worker.run();
        helpers.forEach(ForkJoinTask::join);
        for (RuntimeException failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }

    /** The function's value at 0 to {@code count}, in order. */
    public <T extends @Nullable Object> List<T> map(int count, int size, IntFunction<T> function) {
        List<T> results = new ArrayList<>(Collections.<T>nCopies(count, null));
        run(count, size, (from, to) -> {
            for (int i = from; i < to; i++) {
                results.set(i, function.apply(i));
            }
        });
        return results;
    }
}
