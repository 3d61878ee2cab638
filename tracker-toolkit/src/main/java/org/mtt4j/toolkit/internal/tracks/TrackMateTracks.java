package org.mtt4j.toolkit.internal.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.measurement.Stacked;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.KeptCells;
import org.mtt4j.toolkit.internal.text.Output;

/**
 * A session that TrackMate loads. Each detection is a spot at its own position, with the numbers among its kept cells
 * as features. One of TrackMate's tracks is a whole family, since a division is a spot with two edges.
 */
final class TrackMateTracks extends WholeSceneWriter {
    private static final String NUMBER = "[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?";

    /** The features that each spot has, as name, dimension and whether it is whole. */
    private static final List<String> SPOT = List.of(
            "QUALITY QUALITY false",
            "POSITION_X POSITION false",
            "POSITION_Y POSITION false",
            "POSITION_Z POSITION false",
            "POSITION_T TIME false",
            "FRAME NONE true",
            "RADIUS LENGTH false",
            "VISIBILITY NONE true");

    private static final List<String> EDGE =
            List.of("SPOT_SOURCE_ID NONE true", "SPOT_TARGET_ID NONE true", "LINK_COST COST false");
    private static final List<String> TRACK =
            List.of("TRACK_INDEX NONE true", "TRACK_ID NONE true", "NUMBER_SPOTS NONE true");

    /** The names that a kept column cannot have. */
    private static final Set<String> RESERVED = Set.of(
            "ID",
            "NAME",
            "POSITION_X",
            "POSITION_Y",
            "POSITION_Z",
            "POSITION_T",
            "FRAME",
            "VISIBILITY",
            "ROI_N_POINTS",
            "TRACK_ID");

    private final Output output;

    /** A detection's id is its row, which one that a program has made may lack. */
    private final IdentityHashMap<Detection, Integer> ids = new IdentityHashMap<>();

    TrackMateTracks(Output output, Frame frame, boolean scenes) {
        super("TrackMate's XML", scenes);
        if (frame.kind() != Frame.Kind.CARTESIAN) {
            throw new IllegalArgumentException("TrackMate's XML needs positions as x,y");
        }
        this.output = output;
    }

    @Override
    public void write(Scene scene, List<Trajectory> trajectories) {
        NavigableMap<Double, Long> frames = frames(scene, trajectories);
        SortedMap<Long, List<Map<String, String>>> spots = new TreeMap<>();
        BiConsumer<Double, Detection> add = (time, seen) -> {
            if (ids.putIfAbsent(seen, ids.size()) == null) {
                long frame = frames.getOrDefault(time, 0L);
                spots.computeIfAbsent(frame, unused -> new ArrayList<>()).add(spot(seen, time, frame, scene.frame()));
            }
        };
        for (Scan scan : scene.scans()) {
            if (!(scan.sensor().model() instanceof Position || scan.sensor().model() instanceof Stacked)) {
                throw new IllegalArgumentException("TrackMate's XML needs positions as x,y");
            }
            scan.detections().forEach(seen -> add.accept(scan.time(), seen));
        }
        trajectories.forEach(track ->
                track.points().forEach(row -> row.detection().ifPresent(seen -> add.accept(row.time(), seen))));
        List<Map<String, String>> all =
                spots.values().stream().flatMap(List::stream).toList();
        output.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<TrackMate version=\"7.0.0\">\n "
                + " <Log>Linked by mtt4j.</Log>\n");
        output.write("  <Model spatialunits=\"units\"" + " timeunits=\""
                + (scene.frame().timeColumn().equals("time") ? "units" : "sec") + "\">\n    <FeatureDeclarations>\n");
        declare(
                "Spot",
                Stream.concat(
                                SPOT.stream(),
                                all.stream()
                                        .flatMap(spot -> spot.keySet().stream())
                                        .distinct()
                                        .filter(name -> !name.equals("name")
                                                && !name.equals("ID")
                                                && SPOT.stream().noneMatch(own -> own.startsWith(name + " ")))
                                        .map(name -> name + " NONE false"))
                        .toList());
        declare("Edge", EDGE);
        declare("Track", TRACK);
        output.write("    </FeatureDeclarations>\n    <AllSpots nspots=\"" + all.size() + "\">\n");
        spots.forEach((frame, own) -> {
            output.write("      <SpotsInFrame frame=\"" + frame + "\">\n");
            own.forEach(spot -> output.write(spot.entrySet().stream()
                    .map(one -> one.getKey() + "=\"" + one.getValue() + "\"")
                    .collect(Collectors.joining(" ", "        <Spot ", " />\n"))));
            output.write("      </SpotsInFrame>\n");
        });
        output.write("    </AllSpots>\n");
        writeFamilies(trajectories);
        writeSettings(all, frames);
    }

    /** All of its names and values are plain words and numbers, so none needs escaping. */
    private Map<String, String> spot(Detection seen, double time, long number, Frame frame) {
        Map<String, String> spot = new LinkedHashMap<>();
        spot.put("ID", String.valueOf(ids.get(seen)));
        spot.put("name", "row" + seen.id());
        spot.put("FRAME", String.valueOf(number));
        spot.put("POSITION_T", Columns.exact(time));
        double[] place = Arrays.copyOf(Columns.measured(frame, seen), 3);
        IntStream.range(0, 3).forEach(axis -> spot.put("POSITION_" + "XYZ".charAt(axis), Columns.exact(place[axis])));
        spot.put("VISIBILITY", "1");
        for (String column : frame.keptColumns()) {
            String name = column.toUpperCase(Locale.ROOT)
                    .replaceAll("[^A-Z0-9]", "_")
                    .replaceFirst("^(?![A-Z])|^(?=XML)", "F_");
            if (!RESERVED.contains(name) && KeptCells.of(seen, column).matches(NUMBER)) {
                spot.putIfAbsent(name, KeptCells.of(seen, column));
            }
        }
        spot.putIfAbsent("QUALITY", Columns.exact(seen.amplitude().orElse(1)));
        spot.putIfAbsent("RADIUS", Columns.exact(Double.parseDouble(spot.getOrDefault("DIAMETER", "2")) / 2));
        return spot;
    }

    private void declare(String kind, List<String> features) {
        output.write("      <" + kind + "Features>\n");
        for (String feature : features) {
            output.write(feature.replaceFirst(
                    "(\\S+) (\\S+) (\\S+)",
                    "        <Feature feature=\"$1\" name=\"$1\" shortname=\"$1\" dimension=\"$2\" isint=\"$3\" />\n"));
        }
        output.write("      </" + kind + "Features>\n");
    }

    /** A family has the id of its first track. Mothers come before their daughters. */
    private void writeFamilies(List<Trajectory> tracks) {
        Map<Long, Long> roots = new HashMap<>();
        Map<Long, Integer> lastSpots = new HashMap<>();
        Map<Long, List<String>> edges = new TreeMap<>();
        for (Trajectory track : tracks) {
            long root = roots.getOrDefault(track.parent().orElse(0), track.id());
            roots.put(track.id(), root);
            Integer last = lastSpots.get(track.parent().orElse(0));
            for (Detection seen : track.points().stream()
                    .flatMap(row -> row.detection().stream())
                    .toList()) {
                if (last != null) {
                    edges.computeIfAbsent(root, unused -> new ArrayList<>())
                            .add("        <Edge SPOT_SOURCE_ID=\"" + last + "\" SPOT_TARGET_ID=\"" + ids.get(seen)
                                    + "\" LINK_COST=\"-1\" />\n");
                }
                last = ids.getOrDefault(seen, 0);
                lastSpots.put(track.id(), last);
            }
        }
        output.write("    <AllTracks>\n");
        int index = 0;
        for (Map.Entry<Long, List<String>> family : edges.entrySet()) {
            output.write("      <Track name=\"Track_" + family.getKey() + "\" TRACK_ID=\"" + family.getKey()
                    + "\" TRACK_INDEX=\"" + index++ + "\" NUMBER_SPOTS=\""
                    + (family.getValue().size() + 1) + "\">\n");
            family.getValue().forEach(output::write);
            output.write("      </Track>\n");
        }
        output.write("    </AllTracks>\n    <FilteredTracks>\n");
        edges.keySet().forEach(id -> output.write("      <TrackID TRACK_ID=\"" + id + "\" />\n"));
        output.write("    </FilteredTracks>\n  </Model>\n");
    }

    /** No image is named, so TrackMate shows the spots on an empty one of this size. */
    private void writeSettings(List<Map<String, String>> spots, NavigableMap<Double, Long> frames) {
        long[] sides = "XYZ"
                .chars()
                .mapToLong(axis -> 1
                        + (long) Math.max(
                                0,
                                spots.stream()
                                        .mapToDouble(spot ->
                                                Double.parseDouble(spot.getOrDefault("POSITION_" + (char) axis, "0")))
                                        .max()
                                        .orElse(0)))
                .toArray();
        long count =
                1 + frames.values().stream().mapToLong(frame -> frame).max().orElse(0);
        output.write(String.format(
                Locale.ROOT,
                """
                  <Settings>
                    <ImageData filename="" folder="" width="%d" height="%d" nslices="%d" nframes="%d" \
                pixelwidth="1" pixelheight="1" voxeldepth="1" timeinterval="1" />
                    <BasicSettings xstart="0" xend="%d" ystart="0" yend="%d" zstart="0" zend="%d" \
                tstart="0" tend="%d" />
                    <DetectorSettings DETECTOR_NAME="MANUAL_DETECTOR" RADIUS="1" />
                    <InitialSpotFilter feature="QUALITY" value="0" isabove="true" />
                    <SpotFilterCollection />
                    <TrackerSettings TRACKER_NAME="MANUAL_TRACKER" />
                    <TrackFilterCollection />
                    <AnalyzerCollection>
                      <SpotAnalyzers />
                      <EdgeAnalyzers><Analyzer key="Edge target" /></EdgeAnalyzers>
                      <TrackAnalyzers><Analyzer key="Track index" /></TrackAnalyzers>
                    </AnalyzerCollection>
                  </Settings>
                  <GUIState state="ConfigureViews" />
                </TrackMate>
                """,
                sides[0],
                sides[1],
                sides[2],
                count,
                sides[0] - 1,
                sides[1] - 1,
                sides[2] - 1,
                count - 1));
    }
}
