package org.mtt4j.toolkit.internal.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.internal.text.Output;

/** Tracks as a GeoJSON feature collection (RFC 7946): a line per trajectory, or online a point per row. */
final class GeoJsonTracks implements TrackWriter {
    private final Output output;
    private boolean empty = true;

    GeoJsonTracks(Output output) {
        this.output = output;
        output.write("{\"type\":\"FeatureCollection\",\"features\":[");
    }

    /** Longitude, latitude and any altitude. */
    static double[] place(Frame frame, Track track) {
        double[] values = frame.describe(track.state());
        return Arrays.copyOf(new double[] {values[1], values[0], values[2]}, frame.axes());
    }

    static String numbers(double[] place) {
        return IntStream.range(0, place.length)
                .mapToObj(i -> Decimals.fixed(place[i], i < 2 ? 7 : 2))
                .collect(Collectors.joining(","));
    }

    private void feature(String type, String coordinates, String properties) {
        output.write((empty ? "" : ",") + "\n{\"type\":\"Feature\",\"geometry\":{\"type\":\"" + type
                + "\",\"coordinates\":" + coordinates + "},\"properties\":" + properties + "}");
        empty = false;
    }

    @Override
    public void write(String scene, Frame frame, String time, Track track) {
        feature(
                "Point",
                "[" + numbers(place(frame, track)) + "]",
                JsonLinesTracks.object(scene.isEmpty() ? null : scene, frame, time, track));
    }

    @Override
    public void write(Scene scene, List<Trajectory> trajectories) {
        for (Trajectory trajectory : trajectories) {
            List<double[]> places = trajectory.points().stream()
                    .map(track -> place(scene.frame(), track))
                    .toList();
            List<String> lines = cutAtTheAntimeridian(places).stream()
                    .map(line -> line.stream()
                            .map(place -> "[" + numbers(place) + "]")
                            .collect(Collectors.joining(",", "[", "]")))
                    .toList();
            String properties = "{" + (scene.name().isEmpty() ? "" : "\"scene\":" + Markup.json(scene.name()) + ",")
                    + "\"track\":" + trajectory.id() + ",\"times\":"
                    + trajectory.points().stream()
                            .map(track -> JsonLinesTracks.time(scene.timeText(track.time())))
                            .collect(Collectors.joining(",", "[", "]"))
                    + "}";
            if (places.size() == 1) {
                feature("Point", "[" + numbers(places.get(0)) + "]", properties);
            } else {
                feature(
                        lines.size() == 1 ? "LineString" : "MultiLineString",
                        lines.size() == 1 ? lines.get(0) : "[" + String.join(",", lines) + "]",
                        properties);
            }
        }
    }

    /** GeoJSON lines are straight in longitude, so one across ±180° would circle the globe. */
    private static List<List<double[]>> cutAtTheAntimeridian(List<double[]> places) {
        List<List<double[]>> lines = new ArrayList<>();
        lines.add(new ArrayList<>(places.subList(0, 1)));
        for (int i = 1; i < places.size(); i++) {
            double[] from = places.get(i - 1);
            double[] to = places.get(i);
            if (Math.abs(to[0] - from[0]) > 180) {
                double edge = Math.copySign(180, from[0]);
                double share = (edge - from[0]) / (to[0] + 2 * edge - from[0] + Double.MIN_NORMAL);
                double[] cut = IntStream.range(0, to.length)
                        .mapToDouble(axis -> axis == 0 ? edge : from[axis] + share * (to[axis] - from[axis]))
                        .toArray();
                double[] beyond = cut.clone();
                beyond[0] = -edge;
                lines.get(lines.size() - 1).add(cut);
                lines.add(new ArrayList<>(List.of(beyond)));
            }
            lines.get(lines.size() - 1).add(to);
        }
        return lines;
    }

    @Override
    public void finish() {
        output.write("\n]}\n");
    }
}
