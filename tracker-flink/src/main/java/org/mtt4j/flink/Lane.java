package org.mtt4j.flink;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Resumable;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The state of one key: its work, and the records that wait for it. The records of one time are applied all or not at
 * all.
 */
final class Lane<I, O> implements Resumable {
    /** A copy of the work serves for so many times, which are replayed after a refusal. */
    private static final int MOST_REPLAYED = 32;

    private final NavigableMap<Double, List<I>> waiting = new TreeMap<>();
    private final LaneOperator<?, I, O> owner;
    private double released = Double.NEGATIVE_INFINITY;
    private @Nullable Work<I, O> work;
    private byte[] savedWork = {};
    /** What the work has taken since it was saved; null if that copy is out of use. */
    private @Nullable List<List<I>> sinceSaved;

    Lane(LaneOperator<?, I, O> owner) {
        this.owner = owner;
    }

    /** The latest time that has gone to the work, in seconds. */
    double released() {
        return released;
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** True for the first record of its time. */
    boolean add(I record) {
        List<I> simultaneous = waiting.computeIfAbsent(owner.time(record), unused -> new ArrayList<>());
        simultaneous.add(record);
        return simultaneous.size() == 1;
    }

    /**
     * Hands on the waiting times while they are due. After a gap of more than {@code idle} seconds the work starts
     * anew.
     */
    void release(DoublePredicate due, double idle, Consumer<O> out, BiConsumer<List<I>, String> refused) {
        while (!waiting.isEmpty() && due.test(waiting.firstKey())) {
            if (waiting.firstKey() - released > idle) {
                work = null;
                savedWork = new byte[0];
                sinceSaved = null;
            }
            released = waiting.firstKey();
            List<I> records = waiting.pollFirstEntry().getValue();
            List<O> results = new ArrayList<>();
            Work<I, O> own = work(records.get(0));
            try {
                apply(own, records, results);
            } catch (IllegalArgumentException e) {
                results.clear();
                undo(records.get(0));
                refused.accept(records, String.valueOf(e.getMessage()));
            }
            results.forEach(out);
        }
    }

    private void apply(Work<I, O> own, List<I> records, List<O> results) {
        if (sinceSaved != null && sinceSaved.size() == MOST_REPLAYED) {
            sinceSaved = null;
            savedWork = new byte[0];
        }
        if (sinceSaved == null && !own.isAtomic(records)) {
            savedWork = own.save();
            sinceSaved = new ArrayList<>();
        }
        own.update(records, results::add);
        if (sinceSaved != null) {
            sinceSaved.add(records);
        }
    }

    private void undo(I first) {
        if (sinceSaved != null) {
            work = null;
            Work<I, O> again = work(first);
            sinceSaved.forEach(records -> again.update(records, unused -> {}));
            sinceSaved = null;
        }
    }

    private Work<I, O> work(I first) {
        if (work == null) {
            try {
                Work<I, O> made = owner.start(first);
                if (savedWork.length > 0) {
                    made.restore(savedWork);
                }
                work = made;
            } catch (IllegalArgumentException e) {
                // Neither a bad record nor worth a retry: the settings or the saved state do not fit.
                throw new SuppressRestartsException(e);
            }
        }
        return work;
    }

    @Override
    public byte[] save() {
        StateWriter out = new StateWriter("lane").number(released).bytes(work == null ? savedWork : work.save());
        return out.list(
                        waiting.values(),
                        records -> out.list(
                                records, record -> owner.waiting().writer().accept(record, out)))
                .finish();
    }

    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, "lane");
        released = in.number();
        savedWork = in.bytes();
        in.list(() -> in.list(() -> owner.waiting().reader().apply(in))).forEach(records -> records.forEach(this::add));
        in.finish();
    }
}
