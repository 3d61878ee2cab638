package org.mtt4j.flink;

import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Checks;

/**
 * Runs any online tracker on a stream, one per scene. Scans are formed in event time, and the state is the tracker's
 * saved state. The operator has the metrics {@code detections}, {@code tracks}, {@code late} and {@code rejected}.
 * Immutable.
 */
public final class FlinkTracking {
    /** The side output of observations that came after the watermark. */
    public static final OutputTag<Observation> LATE = SceneOperator.late(Wire.OBSERVATION);

    /** The side output of refused scans: scene, time and cause. */
    public static final OutputTag<String> REJECTED = SceneOperator.REJECTED;

    /** Makes a scene's tracker, on the worker that needs it. */
    @FunctionalInterface
    public interface TrackerFactory extends Serializable {
        Tracker create(String scene);
    }

    /** Gives the sensor of a name, as it is at a time in seconds. */
    @FunctionalInterface
    public interface SensorLookup extends Serializable {
        Sensor find(String name, double time);
    }

    private final TrackerFactory trackers;
    private final SensorLookup sensors;
    private final Duration idle;

    private FlinkTracking(TrackerFactory trackers, SensorLookup sensors, Duration idle) {
        this.trackers = trackers;
        this.sensors = sensors;
        this.idle = idle;
    }

    public static FlinkTracking of(TrackerFactory trackers, SensorLookup sensors) {
        return new FlinkTracking(trackers, sensors, Duration.ofHours(1));
    }

    /**
     * Forgets a scene after one to two times this long without an observation, in event time; its ids then start again.
     * Default: an hour.
     */
    public FlinkTracking withIdleTime(Duration time) {
        Checks.positive("idle time in milliseconds", (double) time.toMillis());
        return new FlinkTracking(trackers, sensors, time);
    }

    /** Watermarks for observations that come at most this late. */
    public static WatermarkStrategy<Observation> watermarks(Duration lateness) {
        return WatermarkStrategy.<Observation>forBoundedOutOfOrderness(lateness)
                .withTimestampAssigner((observation, earlier) -> SceneOperator.millis(observation.time()));
    }

    /**
     * The tracks of a stream that has {@link #watermarks}. The operator's uid is {@code mtt4j-tracking}; set another
     * for a second one in a job.
     */
    public SingleOutputStreamOperator<SceneTrack> track(DataStream<Observation> observations) {
        return observations
                .keyBy(Observation::scene, Types.STRING)
                .process(new Operator(trackers, sensors, idle.toMillis()), Wire.TRACK.type())
                .name("track")
                .uid("mtt4j-tracking");
    }

    private static final class Operator extends SceneOperator<Observation, SceneTrack> {
        private static final long serialVersionUID = 1;
        private final TrackerFactory trackers;
        private final SensorLookup sensors;

        Operator(TrackerFactory trackers, SensorLookup sensors, long idleMillis) {
            super(idleMillis);
            this.trackers = trackers;
            this.sensors = sensors;
        }

        @Override
        Wire<Observation> input() {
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
        Work<Observation, SceneTrack> start(Observation first) {
            Tracker tracker = trackers.create(first.scene());
            return new Work<>() {
                @Override
                public void update(List<Observation> parts, Consumer<SceneTrack> out) {
                    double time = parts.get(0).time();
                    Map<String, List<Detection>> bySensor = new TreeMap<>();
                    parts.forEach(part -> bySensor.computeIfAbsent(part.sensor(), unused -> new ArrayList<>())
                            .addAll(part.detections()));
                    List<Scan> scans = new ArrayList<>();
                    // Parts may arrive in any order, so ids settle it.
                    bySensor.forEach((name, detections) -> {
                        detections.sort(Comparator.comparingLong(Detection::id));
                        scans.add(new Scan(time, sensors.find(name, time), detections));
                    });
                    for (Scan scan : scans) {
                        tracker.update(scan).forEach(track -> out.accept(new SceneTrack(first.scene(), track)));
                    }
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
}
