package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.measurement.Stacked;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.settings.Settings;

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

    /** No track lasts through more empty frames than this. */
    private static final int MOST_EMPTY_FRAMES = 200;

    private record Source(String name, Layout layout) {
        // Written out for the same reason as a layout's.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Source that && name.equals(that.name) && layout.equals(that.layout);
        }

        @Override
        public int hashCode() {
            return 31 * name.hashCode() + layout.hashCode();
        }
    }

    private static final class Pose {
        double time;
        double[] position = new double[3];
        double[] velocity = new double[3];

        @Nullable
        Sensor sensor;
    }

    private final Frame frame;
    private final double assumedRange;
    private final Map<Source, Pose> poses = new LinkedHashMap<>();

    ScanMaker(Frame frame) {
        this(frame, 0);
    }

    /** A state of release 1.1 may start its tracks of bearings at an assumed range. */
    private ScanMaker(Frame frame, double assumedRange) {
        this.frame = frame;
        this.assumedRange = assumedRange;
    }

    List<Scan> scans(List<Row> rows) {
        List<Row> simultaneous = new ArrayList<>(rows);
        simultaneous.replaceAll(row -> row.layout.isSited() ? SitedPlots.onMap(row, frame) : row);
        if (simultaneous.size() == 1 && frame.kind() != Frame.Kind.BOXES) {
            Row only = simultaneous.get(0);
            return List.of(new Scan(
                    only.time,
                    sensor(new Source(only.sensor, only.layout), only),
                    only.values.length == 0 ? List.of() : List.of(detection(only))));
        }
        Map<Source, List<Row>> bySource = new TreeMap<>(Comparator.comparing(Source::name)
                .thenComparing(source -> source.layout().kind())
                .thenComparing(source -> source.layout().roles().size()));
        List<Row> run = List.of();
        for (Row report : simultaneous) {
            if (run.isEmpty()
                    || !run.get(0).sensor.equals(report.sensor)
                    || !run.get(0).layout.equals(report.layout)) {
                run = bySource.computeIfAbsent(new Source(report.sensor, report.layout), unused -> new ArrayList<>());
            }
            run.add(report);
        }
        List<Scan> scans = new ArrayList<>();
        if (simultaneous.get(0).layout.roles().contains(Role.LEFT)) {
            addEmptyFrames(simultaneous.get(0), scans);
        }
        bySource.forEach((source, reports) -> {
            List<Detection> detections = new ArrayList<>(reports.size());
            Row last = reports.get(0);
            for (Row report : reports) {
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
        return layout.kind() == Layout.Kind.POLAR
                || (frame.kind() == Frame.Kind.CARTESIAN
                        && (layout.kind() != Layout.Kind.CARTESIAN
                                || layout.roles().contains(Role.RANGE_RATE)));
    }

    private Sensor sensor(Source source, Row report) {
        Pose pose = poses.computeIfAbsent(source, unused -> new Pose());
        Sensor sensor = pose.sensor;
        double[] position = report.sensorPosition.length > 0 ? report.sensorPosition : pose.position;
        double[] velocity = pose.velocity.clone();
        for (int i = 0; sensor != null && report.time > pose.time && i < 3; i++) {
            velocity[i] = (position[i] - pose.position[i]) / (report.time - pose.time);
        }
        if (sensor == null
                || !Arrays.equals(position, pose.position)
                || (dependsOnPose(source.layout()) && !Arrays.equals(velocity, pose.velocity))) {
            sensor = sensor != null && !dependsOnPose(source.layout())
                    ? sensor
                    : Sensor.of(model(source.layout(), position, velocity)).withName(source.name());
            boolean placed = report.sensorPosition.length > 0
                    && (frame.kind() == Frame.Kind.CARTESIAN || frame.kind() == Frame.Kind.BOXES);
            sensor = placed || dependsOnPose(source.layout()) ? sensor.withPosition(position) : sensor;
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
        if (frame.kind() == Frame.Kind.BOXES) {
            return ImageBox.of(METRES);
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

    private Detection detection(Row report) {
        List<Role> roles = measured(report.layout);
        double[] values = new double[roles.size()];
        double[] unknown = new double[roles.size()];
        for (int i = 0; i < values.length; i++) {
            Role role = roles.get(i);
            boolean angle = role == Role.BEARING || role == Role.ELEVATION;
            // Feeds write 0 for an altitude that they do not know.
            if (Double.isNaN(report.values[i]) || (role == Role.ALT && report.values[i] == 0)) {

                unknown[i] = angle ? UNKNOWN_ANGLE : role == Role.RANGE_RATE ? UNKNOWN_RATE : UNKNOWN_HEIGHT;
            } else {
                values[i] = angle ? Angles.wrap(Math.toRadians(report.values[i])) : report.values[i];
            }
        }

        Detection detection = Detection.of(
                        report.isGeographic() || frame.kind() == Frame.Kind.BOXES ? frame.toTracking(values) : values)
                .withId(report.index);
        detection = report.attributes.isEmpty() ? detection : detection.withAttributes(report.attributes);
        if (Numbers.sum(unknown) > 0) {
            detection = detection.withExtraNoise(Matrices.variances("noise", unknown));
        }
        return Double.isNaN(report.amplitude) ? detection : detection.withAmplitude(report.amplitude);
    }

    /** A video has no row for a frame without boxes. */
    private void addEmptyFrames(Row next, List<Scan> scans) {
        Pose pose = poses.get(new Source(next.sensor, next.layout));
        for (int k = 1;
                pose != null && pose.sensor != null && k <= MOST_EMPTY_FRAMES && pose.time + k < next.time;
                k++) {
            scans.add(Scan.of(pose.time + k, pose.sensor));
        }
    }

    Frame frame() {
        return frame;
    }

    void write(StateWriter out) {
        out.text(frame.kind().name()).count(frame.axes()).numbers(frame.centre());
        out.number(assumedRange).list(poses.entrySet(), entry -> {
            entry.getKey().layout().write(out.text(entry.getKey().name()));
            Pose pose = entry.getValue();
            out.number(pose.time)
                    .numbers(pose.position)
                    .numbers(pose.velocity)
                    .numbers(Objects.requireNonNull(pose.sensor).position());
        });
    }

    static ScanMaker read(StateReader in, List<Layout> layouts, Settings settings) {
        ScanMaker maker = new ScanMaker(
                Framing.withTerms(frame(Frame.Kind.valueOf(in.text()), in.count(), in.numbers()), layouts, settings),
                in.number());
        for (int left = in.count(); left > 0; left--) {
            Source source = new Source(in.text(), Layout.read(in));
            Pose pose = new Pose();
            pose.time = in.number();
            pose.position = in.numbers();
            pose.velocity = in.numbers();
            pose.sensor = Sensor.of(maker.model(source.layout(), pose.position, pose.velocity))
                    .withName(source.name())
                    .withPosition(in.numbers());
            maker.poses.put(source, pose);
        }
        return maker;
    }

    private static Frame frame(Frame.Kind kind, int axes, double[] origin) {
        Checks.dimension("a saved origin", origin.length, 2);
        return switch (kind) {
            case CARTESIAN -> Frame.cartesian(axes);
            case GEOGRAPHIC -> Frame.geographic(axes, origin[0], origin[1]);
            case ANGULAR -> Frame.angular(axes);
            case BOXES -> Frame.boxes();
        };
    }
}
