package org.mtt4j.toolkit.internal.tracks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Attribute;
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

    /** A point of a line, with its time as JSON. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Vertex(double[] place, String time) {}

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
            List<List<Vertex>> lines = cutAtTheAntimeridian(trajectory.points().stream()
                    .map(track ->
                            new Vertex(place(scene.frame(), track), JsonLinesTracks.time(scene.timeText(track.time()))))
                    .toList());
            String properties = "{" + (scene.name().isEmpty() ? "" : "\"scene\":" + Markup.json(scene.name()) + ",")
                    + "\"track\":" + trajectory.id()
                    + trajectory
                            .last()
                            .get(Attribute.IDENTITY)
                            .map(name -> ",\"identity\":" + Markup.json(name))
                            .orElse("")
                    + ",\"times\":"
                    + list(lines.stream().flatMap(List::stream).map(Vertex::time)) + "}";
            List<String> coordinates = lines.stream()
                    .map(line -> list(line.stream().map(vertex -> "[" + numbers(vertex.place) + "]")))
                    .toList();
            if (trajectory.points().size() == 1) {
                feature("Point", "[" + numbers(lines.get(0).get(0).place) + "]", properties);
            } else if (lines.size() == 1) {
                feature("LineString", coordinates.get(0), properties);
            } else {
                feature("MultiLineString", list(coordinates.stream()), properties);
            }
        }
    }

    private static String list(Stream<String> items) {
        return items.collect(Collectors.joining(",", "[", "]"));
    }

    /**
     * GeoJSON lines are straight in longitude, so one across ±180° would circle the globe. The two points of a cut have
     * the times of their neighbours.
     */
    private static List<List<Vertex>> cutAtTheAntimeridian(List<Vertex> vertices) {
        List<List<Vertex>> lines = new ArrayList<>();
        lines.add(new ArrayList<>(vertices.subList(0, 1)));
        for (int i = 1; i < vertices.size(); i++) {
            double[] from = vertices.get(i - 1).place;
            double[] to = vertices.get(i).place;
            if (Math.abs(to[0] - from[0]) > 180) {
                double edge = Math.copySign(180, from[0]);
                double share = (edge - from[0]) / (to[0] + 2 * edge - from[0] + Double.MIN_NORMAL);
                double[] cut = IntStream.range(0, to.length)
                        .mapToDouble(axis -> axis == 0 ? edge : from[axis] + share * (to[axis] - from[axis]))
                        .toArray();
                double[] beyond = cut.clone();
                beyond[0] = -edge;
                lines.get(lines.size() - 1).add(new Vertex(cut, vertices.get(i - 1).time));
                lines.add(new ArrayList<>(List.of(new Vertex(beyond, vertices.get(i).time))));
            }
            lines.get(lines.size() - 1).add(vertices.get(i));
        }
        return lines;
    }

    @Override
    public void finish() {
        output.write("\n]}\n");
    }
}
