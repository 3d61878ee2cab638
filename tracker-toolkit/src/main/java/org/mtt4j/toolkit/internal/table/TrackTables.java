package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.text.Cells;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Tables of tracks with their uncertainty, in one frame. */
public final class TrackTables {
    private static final List<Role> SIGMAS = List.of(Role.SIGMA_X, Role.SIGMA_Y, Role.SIGMA_Z);
    private static final List<Role> VELOCITIES = List.of(Role.VX, Role.VY, Role.VZ);

    /** A row, whose velocity is empty if the table has none. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Point(Row row, int system, String track, double[] sigmas, double[] velocity) {}

    private final List<Layout> layouts = new ArrayList<>();
    private final Map<String, List<Point>> byScene = new LinkedHashMap<>();
    private final Settings settings;

    /** A table without {@code sigma} columns takes the setting {@code noise} for them. */
    public TrackTables(List<Path> paths, Settings settings) {
        this.settings = settings;
        for (Path path : paths) {
            try (Table table = Table.open(
                    path,
                    settings,
                    header -> (header.has(Role.TRACK) || header.has(Role.TARGET))
                            && Layout.isTimed(header)
                            && Layout.of(header)
                                    .filter(layout -> layout.kind() == Layout.Kind.CARTESIAN
                                            || layout.kind() == Layout.Kind.GEOGRAPHIC)
                                    .isPresent(),
                    "time, track, and x,y or lat,lon")) {
                read(table, Layout.of(table.header()).orElseThrow());
            }
        }
        String timeUnit = Layout.timeUnit(layouts);
        byScene.values().forEach(points -> points.forEach(point -> point.row.writeTimeIn(timeUnit)));
    }

    private void read(Table table, Layout layout) {
        int axes = layout.axes();
        table.trust(layout.roles());
        table.trust(SIGMAS);
        table.trust(VELOCITIES);
        boolean hasSigmas = SIGMAS.stream().limit(axes).allMatch(table::has);
        boolean hasVelocity = VELOCITIES.stream().limit(axes).allMatch(table::has);
        if (!hasSigmas && !settings.has(Setting.NOISE)) {
            throw table.error(
                    "the tracks need their uncertainty: the columns sigma_x and sigma_y, or --noise in metres");
        }
        while (table.next()) {
            Row row = new Row(layout);
            row.time = table.time();
            row.timeText = table.timeText();
            row.values = layout.read(table);
            if (row.values.length > 0) {
                double[] sigmas = hasSigmas
                        ? SIGMAS.stream().limit(axes).mapToDouble(table::number).toArray()
                        : SettingValues.each(settings, Setting.NOISE, axes, "axes");
                if (!Arrays.stream(sigmas).allMatch(sigma -> sigma > 0) || Double.isNaN(row.values[axes - 1])) {
                    throw table.error("a track's row needs its whole position, and an uncertainty above 0");
                }
                byScene.computeIfAbsent(Cells.unescape(table.text(Role.SCENE)), unused -> new ArrayList<>())
                        .add(new Point(
                                row,
                                layouts.size(),
                                table.text(table.has(Role.TRACK) ? Role.TRACK : Role.TARGET),
                                sigmas,
                                VELOCITIES.stream()
                                        .limit(hasVelocity ? axes : 0)
                                        .mapToDouble(table::number)
                                        .toArray()));
            }
        }
        layouts.add(layout);
    }

    /** Each scene, without scans; at least one. */
    public List<Scene> scenes() {
        return (byScene.isEmpty() ? Set.of("") : byScene.keySet())
                .stream()
                        .map(name -> {
                            List<Row> rows = byScene.getOrDefault(name, List.of()).stream()
                                    .map(Point::row)
                                    .toList();
                            return new Scene(
                                    name,
                                    Framing.frame(layouts, rows, settings).withTerms(Set.of()),
                                    List.of(),
                                    rows.stream()
                                            .collect(Collectors.toMap(
                                                    row -> row.time, row -> row.timeText, (first, later) -> first)));
                        })
                        .toList();
    }

    /** The tracks that each table has of a scene. */
    public List<List<Trajectory>> systems(Scene scene) {
        return IntStream.range(0, layouts.size())
                .mapToObj(system -> byScene.getOrDefault(scene.name(), List.of()).stream()
                        .filter(point -> point.system == system)
                        .sorted(Comparator.comparingDouble(point -> point.row.time))
                        .collect(Collectors.groupingBy(Point::track, LinkedHashMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .map(points -> trajectory(points, scene.frame()))
                        .toList())
                .toList();
    }

    /**
     * A table has no uncertainty of the velocity, so that is taken as the position's over the time between two rows.
     */
    private static Trajectory trajectory(List<Point> points, Frame frame) {
        int axes = frame.axes();
        List<double[]> places = points.stream()
                .map(point -> frame.toTracking(Arrays.copyOf(point.row.values, axes)))
                .toList();
        double interval = ScanNodesBuilder.interval(points.stream().mapToDouble(point -> point.row.time));
        List<Track> track = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int before = Math.max(0, i - 1);
            int after = Math.min(points.size() - 1, i + 1);
            double span = points.get(after).row.time - points.get(before).row.time;
            Point point = points.get(i);
            double[] velocity = point.velocity.length > 0
                    ? onMap(point, places.get(i), frame)
                    : IntStream.range(0, axes)
                            .mapToDouble(
                                    axis -> span > 0 ? (places.get(after)[axis] - places.get(before)[axis]) / span : 0)
                            .toArray();
            double[] sigmas = Numbers.joined(
                    point.sigmas,
                    Arrays.stream(point.sigmas).map(sigma -> sigma / interval).toArray());
            track.add(new Track(
                    1,
                    point.row.time,
                    Gaussian.independent(Numbers.joined(places.get(i), velocity), sigmas),
                    1,
                    Optional.empty()));
        }
        return new Trajectory(1, track);
    }

    /** Away from a map's centre, its axes are not east and north. */
    private static double[] onMap(Point point, double[] place, Frame frame) {
        int axes = frame.axes();
        double[] alongX = new double[axes];
        alongX[0] = 1;
        double[] described = frame.describe(Gaussian.independent(Numbers.joined(place, alongX), new double[2 * axes]));
        double east = described[axes];
        double north = described[axes + 1];
        double[] velocity = point.velocity.clone();
        velocity[0] = (east * point.velocity[0] + north * point.velocity[1]) / (east * east + north * north);
        velocity[1] = (east * point.velocity[1] - north * point.velocity[0]) / (east * east + north * north);
        return velocity;
    }
}
