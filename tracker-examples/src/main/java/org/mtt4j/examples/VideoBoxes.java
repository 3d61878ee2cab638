package org.mtt4j.examples;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.ImageBox;

/** A detector's boxes go in frame by frame. Boxes with lasting ids and a steady class come out. */
public final class VideoBoxes {
    private VideoBoxes() {}

    /** A walker who is behind a pillar in frames 30 to 39, and a cyclist whom every fifth frame takes for a walker. */
    private static List<Detection> detect(int frame, Random random) {
        List<Detection> boxes = new ArrayList<>();
        if (frame < 30 || frame >= 40) {
            double left = 100 + 3 * frame + random.nextGaussian();
            boxes.add(ImageBox.detection(left, 200, 40, 110, 0.9).with(Attribute.CLASS, "walker"));
        }
        boxes.add(ImageBox.detection(900 - 7 * frame + random.nextGaussian(), 420 + random.nextGaussian(), 90, 140, 0.8)
                .with(Attribute.CLASS, frame % 5 == 4 ? "walker" : "cyclist"));
        return boxes;
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        Sensor camera = Sensor.of(ImageBox.of(2));
        Tracker tracker = AutoTracker.builder()
                .listener((event, time, track) ->
                        System.out.println("frame " + (int) time + ": " + track.id() + " " + event))
                .live();
        for (int frame = 0; frame < 60; frame++) {
            tracker.update(new Scan(frame, camera, detect(frame, random)));
        }
        for (Track track : tracker.predict(70)) {
            double[] box = ImageBox.bounds(track);
            String kind = track.get(Attribute.CLASS).orElseThrow();
            System.out.printf("in frame 70, %s %d will be %.0f pixels from the left%n", kind, track.id(), box[0]);
        }
    }
}
