package org.mtt4j.auto.internal.model;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.measurement.Position;

/**
 * One sensor of a scene.
 *
 * @param slot its number
 * @param name under which the model has its values
 * @param sensor as in its first scan
 * @param locates whether a detection fixes a position on its own
 */
public record Source(int slot, String name, Sensor sensor, boolean locates) {
    public Source(int slot, String name, Sensor sensor) {
        this(slot, name, sensor, locates(sensor));
    }

    /** The index of z, or of the elevation. */
    public static final int HEIGHT = 2;

    /** A model that has all of these is not fitted; the rest has defaults. */
    private static final List<Key<?>> ESSENTIAL = List.of(
            Key.NOISE,
            Key.PROCESS_NOISE,
            Key.SPEED,
            Key.DETECTION_PROBABILITY,
            Key.CLUTTER_DENSITY,
            Key.BIRTH_DENSITY,
            Key.REPORT_INTERVAL);

    public MeasurementModel model() {
        return sensor.model();
    }

    /** The usual seconds between a target's reports; 0 if the sensor scans. */
    public double reportInterval(SceneParameters model) {
        return sensor.scans() || model.isGiven(name, Key.REPORT_INTERVAL)
                ? model.get(name, Key.REPORT_INTERVAL)
                : sensor.reportInterval().orElseThrow();
    }

    /** Whether a detection fixes a position on its own. */
    public static boolean locates(Sensor sensor) {
        return RestoredScans.locates(sensor.model());
    }

    /** The name of the sensor that the others are aligned with: the first that fixes a position, or else the first. */
    public static String reference(List<Source> sources) {
        return sources.stream().filter(Source::locates).findFirst().orElse(sources.get(0)).name;
    }

    /** Whether its values are the coordinates of the position. */
    public boolean measuresPosition() {
        return model() instanceof Position || !kind().isMetric();
    }

    /**
     * Whether these detections in space all lie at one height, as where a file has a column of zeros. The noise of that
     * value could shrink without end, and would decide between any two models, so it stays the sensor's own.
     */
    public boolean isFlat(List<Detection> detections) {
        return model().axes() == 3
                && model().dimension() > HEIGHT
                && model().noise().get(HEIGHT, HEIGHT) > 0
                && detections.stream()
                        .allMatch(
                                seen -> seen.value(HEIGHT) == detections.get(0).value(HEIGHT))
                && detections.stream()
                                .flatMap(seen -> Geometry.place(model(), seen).stream())
                                .map(place -> place[HEIGHT])
                                .distinct()
                                .count()
                        == 1;
    }

    /** How many of its first values have one noise: two for x and y. */
    public int alikeValues() {
        return model() instanceof Position && !model().isAngle(0) ? Math.min(2, model().dimension()) : 1;
    }

    public SensorKind kind() {
        return SensorKind.of(model());
    }

    /** Whether the caller has said how dense its clutter is, on the sensor or in the model. */
    public boolean knowsClutter(SceneParameters model) {
        return sensor.hasClutter() || model.isGiven(name, Key.CLUTTER_DENSITY);
    }

    /** Whether the caller has said how often it detects a target. */
    public boolean knowsDetectionProbability(SceneParameters model) {
        return sensor.hasDetectionProbability() || model.isGiven(name, Key.DETECTION_PROBABILITY);
    }

    /** Whether each detection has its own time, so that an absent target has not been missed. */
    public boolean reports(SceneParameters model) {
        return reportInterval(model) > 0;
    }

    /** The layers of one of its scans, as the model reads them. */
    public List<ScanNodes> layers(Scan scan, SceneParameters model, ScanNodesBuilder builder) {
        return builder.of(scan, slot, reports(model), model.get(name, Key.REPEATS) > 0);
    }

    /** Whether the model leaves nothing to fit for this sensor. */
    public boolean isComplete(SceneParameters model) {
        return ESSENTIAL.stream().allMatch(key -> model.has(name, key));
    }

    // A record's own comparison takes a cold JVM 30 ms to set up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Source that
                && slot == that.slot
                && name.equals(that.name)
                && sensor.equals(that.sensor);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }
}
