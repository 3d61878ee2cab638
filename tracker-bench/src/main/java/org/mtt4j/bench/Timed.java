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

    @Setup
    public void prepare() {
        Case timed = Catalogue.find(name);
        task = baseline
                ? ((Case.Java) timed.baseline()).task().get()
                : timed.ours().get();
    }

    @Benchmark
    public Object call() {
        return task.get();
    }
}
