package org.mtt4j.toolkit.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.Consistency;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.table.Labelled;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.settings.Settings;

/** What the page shows of one scene. Of a long run it keeps the start. */
public final class SceneView {
    private static final int MOST_POINTS = 400_000;
    private final String name;
    private final List<Scan> scans = new ArrayList<>();
    private final Map<Long, List<Track>> tracks = new LinkedHashMap<>();
    private int points;
    private boolean cut;
    private @Nullable Settings given;
    private List<String> doubts = List.of();

    public SceneView(String name) {
        this.name = name;
    }

    public static SceneView of(Scene scene, List<Trajectory> trajectories) {
        SceneView view = new SceneView(scene.name());
        scene.scans().forEach(scan -> view.add(scan, List.of()));
        double end =
                view.scans.isEmpty() ? 0 : view.scans.get(view.scans.size() - 1).time();
        for (Trajectory trajectory : trajectories) {
            if (trajectory.points().get(0).time() <= end) {
                view.tracks.put(
                        trajectory.id(),
                        trajectory.points().stream()
                                .filter(track -> track.time() <= end)
                                .toList());
            }
        }
        return view;
    }

    /** With the settings that the user gave, and the doubts of the summary. */
    public SceneView explained(Settings known, List<String> signs) {
        given = known;
        doubts = signs;
        return this;
    }

    public void add(Scan scan, List<Track> found) {
        cut |= points > MOST_POINTS;
        if (cut) {
            return;
        }
        scans.add(scan);
        points += 1 + scan.detections().size();
        found.forEach(track ->
                tracks.computeIfAbsent(track.id(), unused -> new ArrayList<>()).add(track));
    }

    /** Times count from the first scan. Bearings are drawn against time; all else is a map. */
    public String json(Frame frame, Settings settings, Optional<Labelled> truth, @Nullable Waterfall waterfall) {
        double start = scans.isEmpty() ? 0 : scans.get(0).time();
        boolean angular = frame.kind() == Frame.Kind.ANGULAR;
        StringBuilder detections = new StringBuilder();
        StringBuilder counts = new StringBuilder();
        StringBuilder unused = new StringBuilder();
        Predicate<Detection> taken = taken();
        for (Scan scan : scans) {
            MeasurementModel model = scan.sensor().model();
            append(counts, scan.time() - start, scan.detections().size());
            for (Detection detection : scan.detections()) {
                model.locate(detection.values(), model.noise())
                        .ifPresent(place -> append(
                                taken.test(detection) ? detections : unused,
                                at(angular, scan.time() - start, place.mean())));
            }
        }
        StringJoiner paths = new StringJoiner(",");
        StringJoiner real = new StringJoiner(",");
        tracks.forEach((id, path) -> {
            StringBuilder numbers = new StringBuilder();
            StringBuilder extents = new StringBuilder();
            StringBuilder sizes = new StringBuilder();
            for (Track track : path) {
                if (frame.kind() == Frame.Kind.BOXES) {
                    append(sizes, Arrays.copyOfRange(ImageBox.bounds(track), 2, 4));
                }
                track.get(Cloud.ATTRIBUTE)
                        .map(Cloud::covariance)
                        .ifPresent(spread -> append(extents, spread.get(0, 0), spread.get(0, 1), spread.get(1, 1)));
                Gaussian state = track.state();
                append(numbers, at(angular, track.time() - start, state.mean()));
                if (angular) {
                    append(numbers, 0, 0, Math.pow(Math.toDegrees(state.sigma(0)), 2));
                } else {
                    append(numbers, state.covariance(0, 0), state.covariance(0, 1), state.covariance(1, 1));
                }
            }
            paths.add("{\"id\":" + id + ",\"points\":[" + numbers + "],\"extents\":[" + extents + "],\"sizes\":["
                    + sizes + "],\"hits\":"
                    + path.stream()
                            .filter(track -> track.detection().isPresent())
                            .count() + "}");
        });
        truth.filter(table -> table.kind().equals(Optional.of(frame.kind())))
                .ifPresent(table -> table.points().stream()
                        .filter(point -> point.counts() && point.scene().equals(name))
                        .limit(MOST_POINTS)
                        .sorted(Comparator.comparingDouble(Labelled.Point::time))
                        .collect(Collectors.groupingBy(Labelled.Point::name, TreeMap::new, Collectors.toList()))
                        .forEach((target, path) -> {
                            StringBuilder numbers = new StringBuilder();
                            path.forEach(point -> append(
                                    numbers,
                                    at(
                                            angular,
                                            point.time() - start,
                                            frame.toTracking(point.position().stream()
                                                    .mapToDouble(value -> value)
                                                    .toArray()))));
                            real.add("{\"id\":" + Markup.json(target) + ",\"points\":[" + numbers + "]}");
                        }));
        int[] fits = new int[10];
        Arrays.stream(Consistency.of(scans, settings, tracks.values()))
                .forEach(probability -> fits[Math.min(9, (int) (10 * probability))]++);
        return "{\"name\":" + Markup.json(name) + ",\"kind\":\"" + frame.kind() + "\",\"origin\":"
                + Arrays.toString(frame.centre()) + ",\"start\":" + start + ",\"cut\":" + cut + ",\"settings\":"
                + SettingsTable.json(settings, given == null ? settings : given, frame, !tracks.isEmpty())
                + ",\"explained\":" + (given != null) + ",\"doubts\":"
                + doubts.stream().map(Markup::json).toList() + ",\"sensors\":"
                + (angular || frame.kind() == Frame.Kind.BOXES ? "[]" : sensors(start)) + ",\"unused\":[" + unused + "]"
                + ",\"fits\":" + Arrays.toString(fits) + ",\"waterfall\":"
                + (waterfall == null ? "null" : waterfall.json(start)) + ",\"scans\":[" + counts + "],\"detections\":["
                + detections + "],\"tracks\":[" + paths + "],\"truth\":[" + real + "]}";
    }

    /** A point cloud's track names only one of its detections, so none of those counts as unused. */
    private Predicate<Detection> taken() {
        Set<Object> taken = new HashSet<>();
        for (List<Track> path : tracks.values()) {
            if (path.get(0).get(Cloud.ATTRIBUTE).isPresent()) {
                return detection -> true;
            }
            path.forEach(track -> track.detection().ifPresent(detection -> taken.add(key(detection))));
        }
        return detection -> taken.contains(key(detection));
    }

    private static Object key(Detection detection) {
        return detection.id() > 0 ? detection.id() : Arrays.toString(detection.values());
    }

    /** Where each sensor that has a place stood, from each time at which it had moved. */
    private String sensors(double start) {
        Map<String, StringBuilder> paths = new LinkedHashMap<>();
        Map<String, double[]> latest = new HashMap<>();
        for (Scan scan : scans) {
            Sensor sensor = scan.sensor();
            double[] place = sensor.model() instanceof Polar polar ? polar.position() : sensor.position();
            if (place.length > 1 && !Arrays.equals(latest.put(sensor.name(), place), place)) {
                append(
                        paths.computeIfAbsent(sensor.name(), unused -> new StringBuilder()),
                        scan.time() - start,
                        place[0],
                        place[1]);
            }
        }
        return paths.entrySet().stream()
                .map(path -> "{\"name\":" + Markup.json(path.getKey()) + ",\"points\":[" + path.getValue() + "]}")
                .toList()
                .toString();
    }

    private static double[] at(boolean angular, double time, double[] place) {
        return angular
                ? new double[] {time, time, Math.toDegrees(Angles.wrap(place[0]))}
                : new double[] {time, place[0], place[1]};
    }

    private static void append(StringBuilder numbers, double... values) {
        for (double value : values) {
            Decimals.append(
                    numbers.append(numbers.length() == 0 ? "" : ","),
                    Double.isFinite(value) ? value : 0,
                    Math.max(2, Math.min(12, Decimals.placesFor(value, 5))));
        }
    }
}
