package org.mtt4j.bench;

import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The one JMH benchmark: it times a case of the catalogue, or that case's Java baseline. */
@State(Scope.Thread)
public class Timed {
    @Param("jpda-tracker")
    public String name = "";

    @Param("false")
    public boolean baseline;

    private Supplier<Object> task = () -> "";

    /** Public, so that the JIT cannot drop the warm-up's calls. */
    public Object result = "";

    @Setup
    public void prepare() {
        Case timed = Catalogue.find(name);
        task = baseline
                ? ((Case.Java) timed.baseline()).task().get()
                : timed.ours().get();
        Runnable batch = () -> {
            // In batches, so that watching the heap does not slow the shortest calls.
            long start = System.nanoTime();
            while (System.nanoTime() - start < 10_000_000) {
                result = task.get();
            }
        };
        Heap.settle(batch);
        Jit.settle(batch);
    }

    @Benchmark
    public Object call() {
        return task.get();
    }
}
