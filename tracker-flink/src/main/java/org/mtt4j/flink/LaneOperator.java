package org.mtt4j.flink;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a {@link Lane} for each key, and counts what passes. Subclasses say when a time is complete.
 *
 * @param <R> what arrives
 * @param <I> what waits in a lane
 * @param <O> the results
 */
abstract class LaneOperator<R, I, O> extends KeyedProcessFunction<String, R, O> {
    static final OutputTag<String> REJECTED = new OutputTag<>("rejected", Types.STRING);
    private static final long serialVersionUID = 1;

    /** In seconds: a longer gap starts a key's work anew. */
    final double idle;

    private transient @Nullable Handles handles;

    private record Handles(
            ValueState<KeyState> state, Counter detections, Counter tracks, Counter late, Counter rejected) {}

    LaneOperator(double idle) {
        this.idle = idle;
    }

    abstract Wire<I> waiting();

    abstract double time(I record);

    abstract int detections(I record);

    abstract Work<I, O> start(I first);

    /** The lines that report the refusal of one time's records. */
    List<String> refusals(String key, List<I> records, String cause) {
        return List.of(key + " at " + time(records.get(0)) + " s: " + cause);
    }

    ValueStateDescriptor<KeyState> descriptor() {
        return new ValueStateDescriptor<>("scene", Wire.KEY_STATE.type());
    }

    @Override
    public void open(OpenContext context) {
        Function<String, Counter> counter = getRuntimeContext().getMetricGroup()::counter;
        handles = new Handles(
                getRuntimeContext().getState(descriptor()),
                counter.apply("detections"),
                counter.apply("tracks"),
                counter.apply("late"),
                counter.apply("rejected"));
    }

    private Handles handles() {
        return Objects.requireNonNull(handles);
    }

    /** Changes the present key's lane, and keeps it if the change says so. */
    final void withLane(Predicate<Lane<I, O>> change) throws IOException {
        KeyState state = Objects.requireNonNullElseGet(handles().state().value(), () -> new KeyState(new byte[0]));
        if (change.test(state.open(() -> new Lane<>(this)))) {
            handles().state().update(state);
        } else {
            handles().state().clear();
        }
    }

    final void count(I record, boolean late) {
        (late ? handles().late() : handles().detections()).inc(detections(record));
    }

    final void release(Lane<I, O> lane, DoublePredicate due, Context context, Collector<O> out) {
        lane.release(
                due,
                idle,
                result -> {
                    handles().tracks().inc();
                    out.collect(result);
                },
                (records, cause) -> {
                    handles().rejected().inc(records.size());
                    refusals(context.getCurrentKey(), records, cause).forEach(line -> context.output(REJECTED, line));
                });
    }
}
