package org.mtt4j.auto.internal.fit;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Work as a queue of short steps, so that it can be spread over many calls. A step may add others. Not thread-safe. */
final class Agenda {
    private final Deque<Runnable> steps = new ArrayDeque<>();

    /** The work that the steps have reported, in filter steps. */
    double work;

    /** Puts these steps before all that wait. */
    void next(List<Runnable> first) {
        for (int i = first.size() - 1; i >= 0; i--) {
            steps.addFirst(first.get(i));
        }
    }

    void last(Runnable step) {
        steps.add(step);
    }

    boolean isDone() {
        return steps.isEmpty();
    }

    void step() {
        steps.removeFirst().run();
    }

    void finish() {
        while (!isDone()) {
            step();
        }
    }
}
