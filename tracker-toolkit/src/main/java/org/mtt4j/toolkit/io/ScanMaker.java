package org.mtt4j.toolkit.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.measurement.Stacked;

/**
 * Turns the rows of one time into scans: one per sensor and pose. The sensors have nominal noise (10 m, 1°,
 * 1 m/s) until settings replace it.
 */
final class ScanMaker {
    private static final double METRES = 10;
    private static final double ANGLE = Math.toRadians(1);
    private static final double RATE = 1;

    /** How little is known of a height or a range rate that a row leaves out. */
    private static final double UNKNOWN_HEIGHT = 5000;

    private static final double UNKNOWN_ANGLE = 0.5;
    private static final double UNKNOWN_RATE = 100;

    private record Source(String name, Layout layout) {}

    private static final class Pose {
        double time;
        double[] position = new double[3];
        double[] velocity = new double[3];

        @Nullable
        Sensor sensor;
    }

    private final Frame frame;
    private final double assumedRange;
    private final Map<Source, Pose> poses = new HashMap<>();

    /** A positive assumed range lets bearing-only sensors start tracks in the plane. */
    ScanMaker(Frame frame, double assumedRange) {
        this.frame = frame;
        this.assumedRange = assumedRange;
    }

    List<Scan> scans(List<Report> simultaneous) {
        Map<Source, List<Report>> bySource = new TreeMap<>(Comparator.comparing(Source::name)
                .thenComparing(source -> source.layout().kind())
                .thenComparing(source -> source.layout().roles().size()));
        for (Report report : simultaneous) {
            bySource.computeIfAbsent(new Source(report.sensor, report.layout), unused -> new ArrayList<>())
                    .add(report);
        }
        List<Scan> scans = new ArrayList<>();
        bySource.forEach((source, reports) -> {
            List<Detection> detections = new ArrayList<>(reports.size());
            Report last = reports.get(0);
            for (Report report : reports) {
                // Unnamed sensors at different places are different sensors.
                if (dependsOnPose(source.layout())
                        && report.sensorPosition.length > 0
                        && !Arrays.equals(report.sensorPosition, last.sensorPosition)) {
                    scans.add(new Scan(last.time, sensor(source, last), detections));
                    detections.clear();
                    last = report;
                }
                if (report.values.length > 0) {
                    detections.add(detection(report));
                }
            }
            scans.add(new Scan(last.time, sensor(source, last), detections));
        });
        return scans;
    }

    private boolean dependsOnPose(Layout layout) {
        return frame.kind() == Frame.Kind.CARTESIAN
                && (layout.kind() != Layout.Kind.CARTESIAN || layout.roles().contains(Role.RANGE_RATE));
    }

    private Sensor sensor(Source source, Report report) {
        Pose pose = poses.computeIfAbsent(source, unused -> new Pose());
        Sensor sensor = pose.sensor;
        double[] position = report.sensorPosition.length > 0 ? report.sensorPosition : pose.position;
        double[] velocity = pose.velocity.clone();
        for (int i = 0; sensor != null && report.time > pose.time && i < 3; i++) {
            velocity[i] = (position[i] - pose.position[i]) / (report.time - pose.time);
        }
        if (sensor == null
                || (dependsOnPose(source.layout())
                        && !(Arrays.equals(position, pose.position) && Arrays.equals(velocity, pose.velocity)))) {
            sensor = Sensor.of(model(source.layout(), position, velocity)).withName(source.name());
        }
        pose.time = report.time;
        pose.position = position;
        pose.velocity = velocity;
        pose.sensor = sensor;
        return sensor;
    }

    private MeasurementModel model(Layout layout, double[] position, double[] velocity) {
        int axes = frame.axes();
        double[] sigmas = new double[axes];
        Arrays.fill(sigmas, frame.kind() == Frame.Kind.ANGULAR ? ANGLE : METRES);
        if (frame.kind() == Frame.Kind.ANGULAR) {
            return Position.ofAngles(sigmas);
        }
        Polar polar = Polar.from(Arrays.copyOf(position, axes)).movingAt(Arrays.copyOf(velocity, axes));
        if (layout.kind() == Layout.Kind.CARTESIAN || layout.kind() == Layout.Kind.GEOGRAPHIC) {
            return layout.roles().contains(Role.RANGE_RATE)
                    ? new Stacked(Position.of(sigmas), polar.rangeRate(RATE))
                    : Position.of(sigmas);
        }
        for (Role role : measured(layout)) {
            polar = switch (role) {
                case RANGE -> polar.range(METRES);
                case BEARING -> polar.bearing(ANGLE);
                case ELEVATION -> polar.elevation(ANGLE);
                default -> polar.rangeRate(RATE);
            };
        }
        return assumedRange > 0 ? polar.assumingRange(assumedRange) : polar;
    }

    /** In a plane an elevation says nothing. */
    private List<Role> measured(Layout layout) {
        return frame.kind() == Frame.Kind.CARTESIAN
                        && frame.axes() == 2
                        && layout.roles().contains(Role.ELEVATION)
                ? layout.roles().stream().filter(role -> role != Role.ELEVATION).toList()
                : layout.roles();
    }

    private Detection detection(Report report) {
        List<Role> roles = measured(report.layout);
        double[] values = new double[roles.size()];
        double[] unknown = new double[roles.size()];
        for (int i = 0; i < values.length; i++) {
            Role role = roles.get(i);
            boolean angle = role == Role.BEARING || role == Role.ELEVATION;
            if (Double.isNaN(report.values[i])) {
                unknown[i] = angle ? UNKNOWN_ANGLE : role == Role.RANGE_RATE ? UNKNOWN_RATE : UNKNOWN_HEIGHT;
            } else {
                values[i] = angle ? Angles.wrap(Math.toRadians(report.values[i])) : report.values[i];
            }
        }
        Detection detection = Detection.of(frame.kind() == Frame.Kind.GEOGRAPHIC ? frame.toTracking(values) : values)
                .withId(report.index);
        if (Numbers.sum(unknown) > 0) {
            detection = detection.withExtraNoise(Matrices.variances("noise", unknown));
        }
        return Double.isNaN(report.amplitude) ? detection : detection.withAmplitude(report.amplitude);
    }
}
