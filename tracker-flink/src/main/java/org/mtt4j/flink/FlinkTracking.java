package org.mtt4j.flink;

import java.io.Serializable;
import java.time.Duration;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Checks;

/**
 * Runs any online tracker on a stream, one per scene. Scans are formed in event time, and the state is the tracker's
 * saved state. The operator has the metrics {@code detections}, {@code tracks}, {@code late} and {@code rejected}.
 * Immutable.
 *
 * <pre>{@code
 * FlinkTracking.of(scene -> Tracking.online(), (name, time) -> Sensor.of(Position.inPlane(1)))
 *         .track(observations.assignTimestampsAndWatermarks(FlinkTracking.watermarks(Duration.ofSeconds(2))));
 * }</pre>
 */
public final class FlinkTracking {
    /** The side output of observations that came after the watermark. */
    public static final OutputTag<Observation> LATE = ObservationOperator.LATE;

    /** The side output of refused scans: scene, time and cause. All of the scene's scans of that time are left out. */
    public static final OutputTag<String> REJECTED = LaneOperator.REJECTED;

    /** Makes a scene's tracker, on the worker that needs it. */
    @FunctionalInterface
    public interface TrackerFactory extends Serializable {
        /** A new tracker, with the same settings at every call for this scene. */
        Tracker create(String scene);
    }

    /** Gives the sensor of a name, as it is at a time in seconds. */
    @FunctionalInterface
    public interface SensorLookup extends Serializable {
        /** The sensor as it is at this time in seconds. */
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

    /** With a tracker for each scene, and the sensors that the observations name. */
    public static FlinkTracking of(TrackerFactory trackers, SensorLookup sensors) {
        return new FlinkTracking(trackers, sensors, Duration.ofHours(1));
    }

    /**
     * Forgets a scene after a gap longer than this without an observation, in event time; its ids then start again.
     * Default: an hour.
     */
    public FlinkTracking withIdleTime(Duration time) {
        Checks.positive("idle time in milliseconds", (double) time.toMillis());
        return new FlinkTracking(trackers, sensors, time);
    }

    /**
     * Watermarks for observations that come at most this late. A partition that is silent for a minute no longer holds
     * the others back.
     */
    public static WatermarkStrategy<Observation> watermarks(Duration lateness) {
        return watermarks(lateness, Duration.ofMinutes(1));
    }

    /**
     * The same, with the silence, by the wall clock, after which a partition is no longer waited for. All scenes must
     * share one clock.
     */
    public static WatermarkStrategy<Observation> watermarks(Duration lateness, Duration silence) {
        return WatermarkStrategy.<Observation>forBoundedOutOfOrderness(lateness)
                .withTimestampAssigner((observation, earlier) -> ObservationOperator.millis(observation.time()))
                .withIdleness(silence);
    }

    /**
     * The tracks of a stream that has {@link #watermarks}. The operator's uid is {@code mtt4j-tracking}; set another
     * for a second one in a job.
     */
    public SingleOutputStreamOperator<SceneTrack> track(DataStream<Observation> observations) {
        return observations
                .keyBy(Observation::scene, Types.STRING)
                .process(new ObservationOperator(trackers, sensors, idle), Wire.TRACK.type())
                .name("track")
                .uid("mtt4j-tracking");
    }
}
