package org.mtt4j.flink;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Gives the tracks of all tiles one set of ids. Tracks that take the same detection are one target, and keep the id of
 * the one that was seen last, or else of the one in whose tile they lie.
 */
final class Stitcher extends LaneOperator<TrackRow, TrackRow, TrackRow> {
    private static final long serialVersionUID = 1;
    /**
     * In seconds: a tile's track is forgotten after this long without a row, or after the idle time if that is shorter.
     */
    private static final double MEMORY = 86_400;

    private final Plan plan;
    /** By the number of a scan, its time: it is complete when the watermark reaches that number. */
    private transient @Nullable MapState<Long, Double> due;

    Stitcher(Plan plan) {
        super(plan.idle());
        this.plan = plan;
    }

    @Override
    ValueStateDescriptor<KeyState> descriptor() {
        return plan.expiring(super.descriptor());
    }

    @Override
    public void open(OpenContext context) {
        super.open(context);
        due = getRuntimeContext().getMapState(new MapStateDescriptor<>("due", Types.LONG, Types.DOUBLE));
    }

    @Override
    public void processElement(TrackRow row, Context context, Collector<TrackRow> out) throws Exception {
        Objects.requireNonNull(due).put(context.timestamp(), row.time());
        context.timerService().registerEventTimeTimer(context.timestamp());
        count(row, false);
        withLane(lane -> {
            lane.add(row);
            return true;
        });
    }

    @Override
    public void onTimer(long now, OnTimerContext context, Collector<TrackRow> out) throws Exception {
        Double until = Objects.requireNonNull(due).get(now);
        due.remove(now);
        if (until == null && now < Long.MAX_VALUE) {
            // A timer of a savepoint of version 1.
            context.timerService().registerEventTimeTimer(Long.MAX_VALUE);
        }
        withLane(lane -> {
            release(lane, time -> now == Long.MAX_VALUE || (until != null && time <= until), context, out);
            return true;
        });
    }

    private record Known(long id, double seen) {}

    @Override
    Wire<TrackRow> waiting() {
        return Wire.TRACK_ROW;
    }

    @Override
    double time(TrackRow record) {
        return record.time();
    }

    @Override
    int detections(TrackRow record) {
        return record.detection() > 0 ? 1 : 0;
    }

    @Override
    Work<TrackRow, TrackRow> start(TrackRow first) {
        return new Identities();
    }

    private final class Identities implements Work<TrackRow, TrackRow> {
        /** Least recently seen first. */
        private final Map<String, Known> known = new LinkedHashMap<>();

        private long ids;

        @Override
        public void update(List<TrackRow> rows, Consumer<TrackRow> out) {
            Map<String, List<TrackRow>> targets = new TreeMap<>();
            double now = rows.get(0).time();
            Map<Long, TrackRow> coasting = new TreeMap<>();
            Map<Long, TrackRow> written = new TreeMap<>();
            rows.stream()
                    .sorted(Comparator.comparing((TrackRow row) -> !row.inCore())
                            .thenComparing(Stitcher::name))
                    .forEach(row -> targets.computeIfAbsent(
                                    row.detection() > 0 ? "detection " + row.detection() : name(row),
                                    unused -> new ArrayList<>())
                            .add(row));
            for (List<TrackRow> same : targets.values()) {
                TrackRow best = same.get(0);
                // A tile may give a newcomer the hidden track of a target that has left it, so the latest to be seen
                // decides.
                long kept = same.stream()
                        .map(row -> known.get(name(row)))
                        .filter(Objects::nonNull)
                        .reduce((one, other) -> other.seen() > one.seen() ? other : one)
                        .map(Known::id)
                        .orElse(0L);
                // Two detections of one time with one id are two targets, unless they come from one track's two
                // sensors.
                TrackRow rival = written.get(kept);
                boolean clash = rival != null
                        && best.detection() > 0
                        && same.stream().noneMatch(row -> name(row).equals(name(rival)));
                long id = kept == 0 || clash ? ++ids : kept;
                for (TrackRow row : same) {
                    known.remove(name(row));
                    known.put(name(row), new Known(id, now));
                }
                if (best.detection() > 0) {
                    written.put(id, best);
                    out.accept(best.withId(id));
                } else if (best.inCore()) {
                    coasting.putIfAbsent(id, best);
                }
            }
            coasting.forEach((id, row) -> {
                if (!written.containsKey(id)) {
                    out.accept(row.withId(id));
                }
            });
            for (Iterator<Known> oldest = known.values().iterator();
                    oldest.hasNext() && oldest.next().seen() < now - Math.min(idle, MEMORY); ) {
                oldest.remove();
            }
        }

        @Override
        public boolean isAtomic(List<TrackRow> rows) {
            return true;
        }

        @Override
        public byte[] save() {
            StateWriter out = new StateWriter("identities").whole(ids);
            return out.list(
                            known.entrySet(),
                            entry -> out.text(entry.getKey())
                                    .whole(entry.getValue().id())
                                    .number(entry.getValue().seen()))
                    .finish();
        }

        @Override
        public void restore(byte[] saved) {
            StateReader in = new StateReader(saved, "identities");
            ids = in.whole();
            for (int left = in.count(); left > 0; left--) {
                known.put(in.text(), new Known(in.whole(), in.number()));
            }
            in.finish();
        }
    }

    private static String name(TrackRow row) {
        return "tile " + row.tile() + " track " + row.id();
    }
}
