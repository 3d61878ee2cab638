package org.mtt4j.flink;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.typeinfo.PrimitiveArrayTypeInfo;
import org.apache.flink.runtime.state.StateInitializationContext;
import org.apache.flink.runtime.state.StateSnapshotContext;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.BoundedOneInput;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.watermark.Watermark;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.stream.ReorderWindow;
import org.mtt4j.toolkit.internal.table.Row;
import org.mtt4j.toolkit.settings.Setting;

/**
 * Forms each scene's scans as {@code track --online} does, from the order of the rows alone, and sends them to their
 * tiles. Scenes need not share a clock, so the time stamps and watermarks that it emits count scans, and no result
 * depends on when they arrive.
 */
@SuppressWarnings("deprecation") // Flink's operators, unlike its functions, hear of the end of the input.
final class Sequencer extends AbstractStreamOperator<RowGroup>
        implements OneInputStreamOperator<KeyedRow, RowGroup>, BoundedOneInput {
    private static final long serialVersionUID = 1;
    /** Each watermark goes to every task, so a file's are few. */
    private static final int SCANS_PER_WATERMARK = 64;

    private final Plan plan;
    private transient @Nullable Held held;
    private long scans;

    private record Held(ListState<byte[]> saved, Map<String, Scene> scenes, boolean grows) {}

    private static final class Scene {
        final ReorderWindow window;
        long heardNanos = System.nanoTime();

        Scene(ReorderWindow window) {
            this.window = window;
        }
    }

    Sequencer(Plan plan) {
        this.plan = plan;
    }

    private Held held() {
        return Objects.requireNonNull(held);
    }

    private Scene scene(String name) {
        return held().scenes()
                .computeIfAbsent(name, unused -> new Scene(new ReorderWindow(plan.reorder(), held().grows())));
    }

    @Override
    public void initializeState(StateInitializationContext context) throws Exception {
        super.initializeState(context);
        held = new Held(
                context.getOperatorStateStore()
                        .getListState(new ListStateDescriptor<>(
                                "windows", PrimitiveArrayTypeInfo.BYTE_PRIMITIVE_ARRAY_TYPE_INFO)),
                new LinkedHashMap<>(),
                plan.live() && !plan.settings().has(Setting.REORDER));
        for (byte[] saved : held().saved().get()) {
            StateReader in = new StateReader(saved, "windows");
            scans = in.whole();
            for (int left = in.count(); left > 0; left--) {
                scene(in.text()).window.read(in);
            }
            in.finish();
        }
    }

    @Override
    public void snapshotState(StateSnapshotContext context) throws Exception {
        super.snapshotState(context);
        StateWriter out = new StateWriter("windows").whole(scans);
        out.list(held().scenes().entrySet(), scene -> scene.getValue().window.write(out.text(scene.getKey())));
        held().saved().update(List.of(out.finish()));
    }

    @Override
    public void processElement(StreamRecord<KeyedRow> element) {
        Row row = element.getValue().report();
        if (!element.getValue().problem().isEmpty()) {
            reject(element.getValue().problem());
        }
        if (row == null) {
            return;
        }
        if (plan.tiling().side() > 0 && !row.isPosition()) {
            reject("row " + row.index() + ": " + Tiling.NEEDS);
        } else {
            Scene scene = scene(row.scene());
            scene.heardNanos = plan.live() ? System.nanoTime() : 0;
            if (!scene.window.add(row, this::send)) {
                reject("row " + row.index() + " came late");
            }
        }
    }

    private void reject(String cause) {
        output.collect(LaneOperator.REJECTED, new StreamRecord<>(cause));
    }

    private void send(List<Row> simultaneous) {
        scans++;
        Map<String, List<Row>> tiles = new TreeMap<>();
        for (Row row : simultaneous) {
            plan.tiling()
                    .tilesOf(row)
                    .forEach(tile -> tiles.computeIfAbsent(tile, unused -> new ArrayList<>())
                            .add(row));
        }
        tiles.forEach((tile, rows) -> output.collect(new StreamRecord<>(new RowGroup(tile, rows), scans)));
        if (plan.tiling().side() > 0 && (plan.live() || scans % SCANS_PER_WATERMARK == 0)) {
            output.emitWatermark(new Watermark(scans));
        }
    }

    /** A live scene that has fallen silent gives up its last scans, and its memory. */
    @Override
    public void prepareSnapshotPreBarrier(long checkpoint) {
        held().scenes().values().removeIf(scene -> {
            boolean silent = plan.live() && (double) (System.nanoTime() - scene.heardNanos) > 1e9 * plan.idle();
            if (silent) {
                scene.window.drain(this::send);
            }
            return silent;
        });
    }

    @Override
    public void processWatermark(Watermark ignored) {
        // The source's last one comes before the last scans have left.
    }

    @Override
    public void endInput() {
        held().scenes().values().forEach(scene -> scene.window.drain(this::send));
        output.emitWatermark(Watermark.MAX_WATERMARK);
    }
}
