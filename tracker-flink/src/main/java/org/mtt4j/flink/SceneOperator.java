package org.mtt4j.flink;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** Gathers each key's records of one time, and hands them to that key's stage when the watermark has passed. */
abstract class SceneOperator<I, O> extends KeyedProcessFunction<String, I, O> {
    static final OutputTag<String> REJECTED = new OutputTag<>("rejected", Types.STRING);
    private static final long serialVersionUID = 1;

    /** One key's work. A refused call throws an {@link IllegalArgumentException} and changes nothing. */
    interface Work<I, O> extends Resumable {
        void update(List<I> simultaneous, Consumer<O> out);
    }

    private final long idleMillis;
    private transient @Nullable Handles handles;

    private record Handles(
            ValueState<KeyState> state, Counter detections, Counter tracks, Counter late, Counter rejected) {}

    SceneOperator(long idleMillis) {
        this.idleMillis = idleMillis;
    }

    abstract Wire<I> input();

    abstract double time(I record);

    abstract int detections(I record);

    abstract Work<I, O> start(I first);

    static <I> OutputTag<I> late(Wire<I> wire) {
        return new OutputTag<>("late", wire.type());
    }

    static long millis(double seconds) {
        return (long) Math.ceil(1000 * seconds);
    }

    @Override
    public void open(OpenContext context) {
        Function<String, Counter> counter = getRuntimeContext().getMetricGroup()::counter;
        handles = new Handles(
                getRuntimeContext().getState(new ValueStateDescriptor<>("scene", Wire.KEY_STATE.type())),
                counter.apply("detections"),
                counter.apply("tracks"),
                counter.apply("late"),
                counter.apply("rejected"));
    }

    @Override
    public void processElement(I record, Context context, Collector<O> out) throws IOException {
        Handles own = Objects.requireNonNull(handles);
        KeyState state = Objects.requireNonNullElseGet(own.state().value(), () -> new KeyState(new byte[0]));
        Lane lane = state.open(Lane::new);
        double time = time(record);
        if (time <= lane.released || millis(time) <= context.timerService().currentWatermark()) {
            own.late().inc(detections(record));
            context.output(late(input()), record);
            return;
        }
        lane.waiting
                .computeIfAbsent(time, unused -> {
                    context.timerService().registerEventTimeTimer(millis(time));
                    return new ArrayList<>();
                })
                .add(record);
        own.detections().inc(detections(record));
        own.state().update(state);
    }

    @Override
    public void onTimer(long now, OnTimerContext context, Collector<O> out) throws IOException {
        Handles own = Objects.requireNonNull(handles);
        KeyState state = own.state().value();
        if (state == null) {
            return;
        }
        Lane lane = state.open(Lane::new);
        while (!lane.waiting.isEmpty() && millis(lane.waiting.firstKey()) <= now) {
            lane.released = lane.waiting.firstKey();
            List<I> records = lane.waiting.pollFirstEntry().getValue();
            try {
                lane.work(records.get(0)).update(records, result -> {
                    own.tracks().inc();
                    out.collect(result);
                });
            } catch (IllegalArgumentException e) {
                own.rejected().inc(records.size());
                context.output(REJECTED, context.getCurrentKey() + " at " + lane.released + " s: " + e.getMessage());
            }
        }
        // Rounded up, so that a busy key keeps one or two of these timers.
        long expiry = (Math.floorDiv(millis(lane.released), idleMillis) + 2) * idleMillis;
        if (lane.waiting.isEmpty() && now >= expiry) {
            own.state().clear();
        } else {
            own.state().update(state);
            if (lane.waiting.isEmpty()) {
                context.timerService().registerEventTimeTimer(expiry);
            }
        }
    }

    private final class Lane implements Resumable {
        final NavigableMap<Double, List<I>> waiting = new TreeMap<>();
        double released = Double.NEGATIVE_INFINITY;
        private @Nullable Work<I, O> work;
        private byte[] savedWork = {};

        Work<I, O> work(I first) {
            if (work == null) {
                Work<I, O> made = start(first);
                // A state that does not fit must fail the job, and not pass for a bad record.
                try {
                    if (savedWork.length > 0) {
                        made.restore(savedWork);
                    }
                } catch (IllegalArgumentException e) {
                    throw new IllegalStateException(e.getMessage(), e);
                }
                work = made;
            }
            return work;
        }

        @Override
        public byte[] save() {
            StateWriter out = new StateWriter("lane").number(released).bytes(work == null ? savedWork : work.save());
            return out.list(
                            waiting.values(),
                            records ->
                                    out.list(records, record -> input().writer().accept(record, out)))
                    .finish();
        }

        @Override
        public void restore(byte[] saved) {
            StateReader in = new StateReader(saved, "lane");
            released = in.number();
            savedWork = in.bytes();
            in.list(() -> in.list(() -> input().reader().apply(in)))
                    .forEach(records -> waiting.put(time(records.get(0)), records));
            in.finish();
        }
    }
}
