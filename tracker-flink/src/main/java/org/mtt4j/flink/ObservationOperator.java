package org.mtt4j.flink;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Tracker;

/** Gathers a scene's observations of one time, and tracks them when the watermark has passed. */
final class ObservationOperator extends LaneOperator<Observation, Observation, SceneTrack> {
    static final OutputTag<Observation> LATE = new OutputTag<>("late", Wire.OBSERVATION.type());
    private static final long serialVersionUID = 1;
    private final FlinkTracking.TrackerFactory trackers;
    private final FlinkTracking.SensorLookup sensors;

    ObservationOperator(FlinkTracking.TrackerFactory trackers, FlinkTracking.SensorLookup sensors, Duration idle) {
        super((double) idle.toMillis() / 1000);
        this.trackers = trackers;
        this.sensors = sensors;
    }

    static long millis(double seconds) {
        return (long) Math.ceil(1000 * seconds);
    }

    @Override
    Wire<Observation> waiting() {
        return Wire.OBSERVATION;
    }

    @Override
    double time(Observation record) {
        return record.time();
    }

    @Override
    int detections(Observation record) {
        return record.detections().size();
    }

    @Override
    public void processElement(Observation record, Context context, Collector<SceneTrack> out) throws IOException {
        withLane(lane -> {
            boolean late = record.time() <= lane.released()
                    || millis(record.time()) <= context.timerService().currentWatermark();
            count(record, late);
            if (late) {
                context.output(LATE, record);
            } else if (lane.add(record)) {
                context.timerService().registerEventTimeTimer(millis(record.time()));
            }
            return !lane.isEmpty() || Double.isFinite(lane.released());
        });
    }

    @Override
    public void onTimer(long now, OnTimerContext context, Collector<SceneTrack> out) throws IOException {
        withLane(lane -> {
            release(lane, time -> millis(time) <= now, context, out);
            // Only memory depends on this: whatever comes after the expiry would start anew anyway.
            // It is rounded up, so that a busy scene keeps one or two such timers.
            long expiry = (Math.floorDiv(millis(lane.released()), millis(idle)) + 2) * millis(idle);
            if (lane.isEmpty() && (now >= expiry || !Double.isFinite(lane.released()))) {
                return false;
            }
            if (lane.isEmpty()) {
                context.timerService().registerEventTimeTimer(expiry);
            }
            return true;
        });
    }

    @Override
    Work<Observation, SceneTrack> start(Observation first) {
        Tracker tracker = trackers.create(first.scene());
        return new Work<>() {
            @Override
            public void update(List<Observation> parts, Consumer<SceneTrack> out) {
                double time = parts.get(0).time();
                Map<String, List<Detection>> bySensor = new TreeMap<>();
                parts.forEach(part -> bySensor.computeIfAbsent(part.sensor(), unused -> new ArrayList<>())
                        .addAll(part.detections()));
                // Parts may arrive in any order, so ids settle it.
                bySensor.forEach((name, detections) -> {
                    detections.sort(Comparator.comparingLong(Detection::id));
                    tracker.update(new Scan(time, sensors.find(name, time), detections))
                            .forEach(track -> out.accept(new SceneTrack(first.scene(), track)));
                });
            }

            @Override
            public boolean isAtomic(List<Observation> parts) {
                return parts.stream()
                        .allMatch(part -> part.sensor().equals(parts.get(0).sensor()));
            }

            @Override
            public byte[] save() {
                return tracker.save();
            }

            @Override
            public void restore(byte[] saved) {
                tracker.restore(saved);
            }
        };
    }
}
