package org.mtt4j.bench.accuracy;

import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;

/**
 * A change of a video that should not matter to a tracker. One wrong link across an occlusion moves a video's HOTA by
 * several points, so a change of the tracker is judged by the mean over such copies.
 */
enum Alteration {
    MIRRORED,
    REVERSED,
    THINNED;

    /** The share of the detections that a thinned copy lacks. */
    private static final double DROPPED = 0.02;

    /** The columns of a MOTChallenge file. */
    private static final int FRAME = 0;

    private static final int LEFT = 2;
    private static final int WIDTH = 4;

    /** The lines of a video's detections and of its truth. */
    record Video(List<String> detections, List<String> truth) {}

    Video of(Video video) {
        List<String[]> boxes =
                video.detections.stream().map(line -> line.split(",")).toList();
        double side = boxes.stream()
                .mapToDouble(cells -> number(cells, LEFT) + number(cells, WIDTH))
                .max()
                .orElse(0);
        double frames = Math.max(lastFrame(video.detections), lastFrame(video.truth));
        UnaryOperator<List<String>> change = lines -> lines.stream()
                .map(line -> changed(line.split(",", -1), side, frames))
                .sorted(Comparator.comparingDouble(cells -> number(cells, FRAME)))
                .map(cells -> String.join(",", cells))
                .toList();
        Random random = new Random(1);
        return new Video(
                change.apply(video.detections).stream()
                        .filter(line -> this != THINNED || random.nextDouble() >= DROPPED)
                        .toList(),
                change.apply(video.truth));
    }

    private String[] changed(String[] cells, double side, double frames) {
        if (this == MIRRORED) {
            cells[LEFT] = String.valueOf(side - number(cells, LEFT) - number(cells, WIDTH));
        } else if (this == REVERSED) {
            cells[FRAME] = String.valueOf(Math.round(frames + 1 - number(cells, FRAME)));
        }
        return cells;
    }

    private static double lastFrame(List<String> lines) {
        return lines.stream()
                .mapToDouble(line -> number(line.split(",", 2), FRAME))
                .max()
                .orElse(0);
    }

    private static double number(String[] cells, int column) {
        return Double.parseDouble(cells[column]);
    }
}
