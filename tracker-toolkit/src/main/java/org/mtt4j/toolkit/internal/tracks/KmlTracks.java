package org.mtt4j.toolkit.internal.tracks;

import java.util.List;
import java.util.stream.Collectors;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.internal.text.Output;

/**
 * Tracks as KML 2.2: a line per trajectory, or online a point per row. Users' text goes only into names and data, since
 * viewers show descriptions as HTML.
 */
final class KmlTracks implements TrackWriter {
    private final Output output;

    KmlTracks(Output output) {
        this.output = output;
        output.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<kml"
                + " xmlns=\"http://www.opengis.net/kml/2.2\"><Document>\n");
    }

    private void placemark(String scene, Frame frame, List<Track> points, String begin, String end) {
        String shape = points.size() == 1 ? "Point" : "LineString";
        output.write("<Placemark><name>"
                + Markup.xml((scene + " track " + points.get(0).id() + " "
                                + points.get(0).get(Attribute.IDENTITY).orElse(""))
                        .strip())
                + "</name><ExtendedData><Data name=\"begin\"><value>" + Markup.xml(begin)
                + "</value></Data><Data name=\"end\"><value>" + Markup.xml(end) + "</value></Data></ExtendedData><"
                + shape + ">" + (frame.axes() > 2 ? "<altitudeMode>absolute</altitudeMode>" : "") + "<coordinates>"
                + points.stream()
                        .map(track -> GeoJsonTracks.numbers(GeoJsonTracks.place(frame, track)))
                        .collect(Collectors.joining(" "))
                + "</coordinates></" + shape + "></Placemark>\n");
    }

    @Override
    public void write(String scene, Frame frame, String time, Track track) {
        placemark(scene, frame, List.of(track), time, time);
    }

    @Override
    public void write(Scene scene, List<Trajectory> trajectories) {
        for (Trajectory trajectory : trajectories) {
            List<Track> points = trajectory.points();
            placemark(
                    scene.name(),
                    scene.frame(),
                    points,
                    scene.timeText(points.get(0).time()),
                    scene.timeText(points.get(points.size() - 1).time()));
        }
    }

    @Override
    public void finish() {
        output.write("</Document></kml>\n");
    }
}
