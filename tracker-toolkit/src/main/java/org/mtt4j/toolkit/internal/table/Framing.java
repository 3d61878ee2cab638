package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Chooses the frame in which a scene's rows are tracked. */
final class Framing {
    /** The flags that add columns to the tracks. */
    private static final Map<Setting, Frame.Term> ASKED = new EnumMap<>(Map.of(
            Setting.EXTENDED,
            Frame.Term.EXTENT,
            Setting.LINEAGE,
            Frame.Term.PARENT,
            Setting.MEASURED,
            Frame.Term.MEASURED,
            Setting.DRIFT,
            Frame.Term.DRIFT,
            Setting.CONFIDENCE,
            Frame.Term.CONFIDENCE));

    private Framing() {}

    /**
     * The frame for these layouts. A map is centred on the median of the sample, which a stray position cannot
     * move.
     */
    static Frame frame(List<Layout> layouts, List<Row> sample, Settings settings) {
        return withTerms(coordinates(layouts, sample, settings), layouts, settings);
    }

    static Frame withTerms(Frame frame, List<Layout> layouts, Settings settings) {
        Set<Frame.Term> terms = layouts.stream().flatMap(Layout::terms).collect(Collectors.toCollection(HashSet::new));
        boolean positions = layouts.stream()
                .allMatch(layout -> layout.kind() == Layout.Kind.CARTESIAN || layout.kind() == Layout.Kind.GEOGRAPHIC);
        ASKED.forEach((setting, term) -> {
            if (settings.flag(setting)) {
                if (!positions && term != Frame.Term.EXTENT && term != Frame.Term.CONFIDENCE) {
                    throw new IllegalArgumentException(setting.key() + " needs a table of x,y or lat,lon");
                }
                terms.add(term);
            }
        });
        return frame.withTimeUnit(Layout.timeUnit(layouts)).withTerms(terms);
    }

    private static Frame coordinates(List<Layout> layouts, List<Row> sample, Settings settings) {
        if (layouts.stream().anyMatch(layout -> layout.kind() == Layout.Kind.BOXES)) {
            if (layouts.size() > 1) {
                throw new IllegalArgumentException("a file of boxes is tracked on its own");
            }
            return Frame.boxes();
        }
        List<Layout> placing = layouts.stream().filter(Layout::fixesPosition).toList();
        if (placing.isEmpty() && layouts.stream().anyMatch(layout -> layout.kind() == Layout.Kind.RANGES)) {
            // Anchors under a ceiling measure slant ranges, so any height puts the scene in space.
            boolean raised = sample.stream().anyMatch(Framing::isRaisedAnchor);
            return Frame.cartesian(
                    raised || layouts.stream().anyMatch(layout -> layout.roles().contains(Role.ELEVATION)) ? 3 : 2);
        }

        List<Layout> deciding = placing.isEmpty() ? layouts : placing;
        int axes = deciding.get(0).axes();
        if (deciding.stream().anyMatch(layout -> layout.axes() != axes)) {
            throw new IllegalArgumentException(
                    "the input files must all have a height (z, alt or elevation), or none of them");
        }
        if (placing.isEmpty()) {
            return baseline(sample, settings) > 0 ? Frame.cartesian(axes + 1) : Frame.angular(axes);
        }
        if (layouts.stream().noneMatch(Framing::isOnGlobe)) {
            return Frame.cartesian(axes);
        }
        if (!layouts.stream().allMatch(Framing::isOnGlobe)) {
            throw new IllegalArgumentException(
                    "files with lat,lon cannot be tracked together with files in metres or bearings");
        }
        if (settings.has(Setting.ORIGIN)) {
            double[] origin = SettingValues.each(settings, Setting.ORIGIN, 2, "coordinates");
            if (Math.abs(origin[0]) > 90) {
                throw new IllegalArgumentException("origin must be a latitude and a longitude");
            }
            return Frame.geographic(axes, origin[0], origin[1]);
        }
        List<double[]> placed = sample.stream()
                .map(report -> report.layout.isSited() ? report.sensorPosition : report.values)
                .filter(place -> place.length > 0)
                .toList();
        if (placed.isEmpty()) {
            return Frame.geographic(axes, 0, 0);
        }
        double[] centre = new double[3];
        Arrays.setAll(
                centre,
                axis -> Numbers.median(placed.stream()
                        .mapToDouble(place -> onSphere(place, axis))
                        .toArray()));
        return Frame.geographic(
                axes,
                Math.toDegrees(Math.atan2(centre[2], Math.hypot(centre[0], centre[1]))),
                Math.toDegrees(Math.atan2(centre[1], centre[0])));
    }

    static boolean isOnGlobe(Layout layout) {
        return layout.kind() == Layout.Kind.GEOGRAPHIC || layout.isSited();
    }

    private static double onSphere(double[] place, int axis) {
        double lat = Math.toRadians(place[0]);
        double lon = Math.toRadians(place[1]);
        return axis == 2 ? Math.sin(lat) : Math.cos(lat) * (axis == 0 ? Math.cos(lon) : Math.sin(lon));
    }

    /**
     * For bearings alone: the distance between sensors that stand further apart than they move, and so can
     * triangulate; or the way of those that move, which only the method auto can use; otherwise 0.
     */
    private static double baseline(List<Row> sample, Settings settings) {
        Map<String, double[]> first = new HashMap<>();
        double moved = 0;
        double apart = 0;
        for (Row report : sample) {
            if (report.layout.kind() != Layout.Kind.BEARINGS) {
                return 0;
            }
            if (report.sensorPosition.length > 0) {
                moved = Math.max(
                        moved,
                        distance(
                                first.computeIfAbsent(report.sensor, unused -> report.sensorPosition),
                                report.sensorPosition));
            }
        }
        for (double[] one : first.values()) {
            for (double[] other : first.values()) {
                apart = Math.max(apart, distance(one, other));
            }
        }
        return apart > moved ? apart : usesOwnMoves(settings) ? moved : 0;
    }

    static double distance(double[] one, double[] other) {
        return Math.hypot(one[0] - other[0], one[1] - other[1]);
    }

    /**
     * Whether the settings leave the motion to the self-tuned tracker, which can then find ranges from one sensor's
     * moves.
     */
    private static boolean usesOwnMoves(Settings settings) {
        return settings.text(Setting.METHOD, "auto").equalsIgnoreCase("auto")
                && Stream.of(
                                Setting.FILTER,
                                Setting.SCALES,
                                Setting.DAMPING,
                                Setting.DIFFUSION,
                                Setting.OUTLIERS,
                                Setting.MODES,
                                Setting.STILL,
                                Setting.MODE_NOISE,
                                Setting.MODE_SHARES,
                                Setting.MODE_TIME)
                        .noneMatch(settings::has);
    }

    static boolean isRaisedAnchor(Row row) {
        return row.layout.kind() == Layout.Kind.RANGES && row.sensorPosition.length > 0 && row.sensorPosition[2] != 0;
    }
}
