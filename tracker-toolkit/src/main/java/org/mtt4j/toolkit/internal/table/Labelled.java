package org.mtt4j.toolkit.internal.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.text.Cells;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A table of tracks or of truth: who was where and when, and who has which detection.
 *
 * @param kind what its positions mean; empty if it has none
 * @param points the rows that have a time and a position, in the file's terms
 * @param detections for each scene and name, the detections that it has; empty without a detection column
 * @param parents for each scene and name that has one, its parent's; empty without a parent column
 * @param skipped a line for the summary if rows were skipped or MOT20's rules applied, and else empty
 */
public record Labelled(
        Optional<Frame.Kind> kind,
        List<Point> points,
        Optional<Map<List<String>, List<Long>>> detections,
        Optional<Map<List<String>, List<String>>> parents,
        String skipped) {

    /**
     * One row.
     *
     * @param scene empty without a scene column
     * @param time in seconds
     * @param name of the track or target
     * @param position x, y and z; latitude, longitude and altitude; bearing and elevation; or left, top, width and
     *     height
     * @param velocity on the same axes, in m/s; empty if the row has none
     * @param sigmas the standard deviations of the position, in metres; empty if the row has none
     * @param counts false for a box that its file flags with 0, or whose class is not that of a pedestrian
     * @param distracts whether its class is one that a result may have without penalty
     */
    public record Point(
            String scene,
            double time,
            String name,
            List<Double> position,
            List<Double> velocity,
            List<Double> sigmas,
            boolean counts,
            boolean distracts) {}

    /** The classes of MOT16 and later: a person on a vehicle, a static person, a distractor and a reflection. */
    private static final Set<String> DISTRACTORS = Set.of("2", "7", "8", "12");

    /** A vehicle without a motor, which MOT20 adds to them. */
    private static final String MOT20_DISTRACTOR = "6";

    /** The files of all years look alike, so without the setting the path tells. */
    private static boolean isMot20(Path path, Settings settings) {
        String benchmark = settings.text(Setting.BENCHMARK, "").toLowerCase(Locale.ROOT);
        if (!benchmark.matches("|mot(15|16|17|20)")) {
            throw new IllegalArgumentException("benchmark must be mot15, mot16, mot17 or mot20");
        }
        // The last year in the path counts, since a folder may be named for several.
        return benchmark.isEmpty()
                ? path.toAbsolutePath().toString().matches("(?is).*mot[-_]?20(?!\\d)(?!.*mot[-_]?1[567]).*")
                : benchmark.equals("mot20");
    }

    /** Reads a file with a track or target column. Range and bearing become x and y. */
    public static Labelled read(Path path, Settings settings) {
        Predicate<Header> placed =
                header -> Layout.isTimed(header) && Layout.of(header).isPresent();
        try (Table table = Table.open(
                path,
                settings,
                header -> (header.has(Role.TRACK) || header.has(Role.TARGET))
                        && (placed.test(header) || header.has(Role.DETECTION)),
                "track or target, with detection or with time and " + Layout.NEEDS)) {
            Optional<Layout> layout = Layout.of(table.header()).filter(unused -> placed.test(table.header()));
            layout.ifPresent(found -> table.trust(found.roles()));
            List<Point> points = new ArrayList<>();
            boolean mot20 = isMot20(path, settings);
            boolean hasVehicles = false;
            Map<List<String>, List<Long>> detections = new LinkedHashMap<>();
            Map<List<String>, List<String>> parents = new LinkedHashMap<>();
            while (table.next()) {
                String scene = Cells.unescape(table.text(Role.SCENE));
                String name = table.text(table.has(Role.TRACK) ? Role.TRACK : Role.TARGET);
                if (!name.isEmpty() && !table.isBlank(Role.DETECTION)) {
                    detections
                            .computeIfAbsent(List.of(scene, name), unused -> new ArrayList<>())
                            .add(index(table, Role.DETECTION));
                }
                if (!table.isBlank(Role.PARENT)) {
                    parents.put(List.of(scene, name), List.of(scene, table.text(Role.PARENT)));
                }
                double[] values = layout.isPresent() ? layout.get().read(table) : new double[0];
                // MOT15 has ten cells, the last three of which are world coordinates.
                String kind = table.isBlank(Role.BOX_Z) ? table.text(Role.BOX_CLASS) : "";
                hasVehicles |= kind.equals(MOT20_DISTRACTOR);
                if (values.length > 0) {
                    points.add(new Point(
                            scene,
                            table.time(),
                            name,
                            position(layout.orElseThrow(), values),
                            numbers(table, Role.VX, Role.VY, Role.VZ),
                            numbers(table, Role.SIGMA_X, Role.SIGMA_Y, Role.SIGMA_Z),
                            !kind.matches("[2-9]|1[0-3]")
                                    && (!table.has(Role.LEFT)
                                            || table.isBlank(Role.AMPLITUDE)
                                            || table.number(Role.AMPLITUDE) != 0),
                            DISTRACTORS.contains(kind) || (mot20 && kind.equals(MOT20_DISTRACTOR))));
                }
            }
            String remarks = table.summary.skipped()
                    + (!hasVehicles
                            ? ""
                            : mot20
                                    ? "; class 6 is a distractor, as in MOT20"
                                    : "; class 6 is no distractor, unless you give --benchmark mot20");
            return new Labelled(
                    layout.map(Labelled::kind),
                    points,
                    table.has(Role.DETECTION) ? Optional.of(detections) : Optional.empty(),
                    table.has(Role.PARENT) ? Optional.of(parents) : Optional.empty(),
                    remarks.isEmpty() ? "" : "read " + table.name() + remarks);
        }
    }

    /** Reads a table {@code parent,daughter} as {@link #parents}. */
    public static Map<List<String>, List<String>> readDivisions(Path path, Settings settings) {
        Map<List<String>, List<String>> parents = new LinkedHashMap<>();
        try (Table table = Table.open(
                path,
                settings.without(Setting.COLUMN),
                header -> header.hasAll(Role.PARENT, Role.DAUGHTER),
                "parent,daughter")) {
            while (table.next()) {
                String scene = Cells.unescape(table.text(Role.SCENE));
                List<String> parent = List.of(scene, table.text(Role.PARENT));
                if (table.text(Role.PARENT).isEmpty()
                        || table.text(Role.DAUGHTER).isEmpty()) {
                    throw table.error("a division needs a parent and a daughter");
                }
                if (!parent.equals(
                        parents.computeIfAbsent(List.of(scene, table.text(Role.DAUGHTER)), unused -> parent))) {
                    throw table.error("this daughter has had another parent");
                }
            }
        }
        return parents;
    }

    /** The cells of these columns, up to the first that holds no number. */
    private static List<Double> numbers(Table table, Role... roles) {
        return Arrays.stream(roles)
                .takeWhile(role -> !table.isBlank(role) && table.text(role).matches("[-+.\\d,eE]*\\d[.]?"))
                .map(table::number)
                .toList();
    }

    /** The number of a row of the detections. */
    static long index(Table table, Role role) {
        double index = table.number(role);
        if (index < 1 || index != Math.rint(index)) {
            throw table.error(role.key() + " must be a row number from 1, but is " + table.text(role));
        }
        return (long) index;
    }

    private static Frame.Kind kind(Layout layout) {
        return switch (layout.kind()) {
            case GEOGRAPHIC -> Frame.Kind.GEOGRAPHIC;
            case BEARINGS -> Frame.Kind.ANGULAR;
            case BOXES -> Frame.Kind.BOXES;
            default -> Frame.Kind.CARTESIAN;
        };
    }

    private static List<Double> position(Layout layout, double[] values) {
        List<Double> known = Arrays.stream(values, 0, layout.axes())
                .filter(value -> !Double.isNaN(value))
                .boxed()
                .toList();
        if (layout.kind() != Layout.Kind.POLAR) {
            return known;
        }
        double bearing = Math.toRadians(values[1]);
        double elevation = known.size() > 2 ? Math.toRadians(values[2]) : 0;
        double ground = values[0] * Math.cos(elevation);
        return List.of(ground * Math.sin(bearing), ground * Math.cos(bearing), values[0] * Math.sin(elevation))
                .subList(0, known.size());
    }
}
