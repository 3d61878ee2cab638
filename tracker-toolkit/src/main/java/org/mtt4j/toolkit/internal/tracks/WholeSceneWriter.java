package org.mtt4j.toolkit.internal.tracks;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.KeptCells;

/** A format that holds the tracks of one whole movie, by the numbers of its frames. */
abstract class WholeSceneWriter implements TrackWriter {
    /** As a share of a frame's time: how far a time may lie from a whole number of frames. */
    private static final double JITTER = 0.25;

    /** Larger whole times are a clock's seconds. */
    private static final double MOST_FRAMES = 1e6;

    private final String format;

    WholeSceneWriter(String format, boolean scenes) {
        if (scenes) {
            throw new IllegalArgumentException(format + " holds one movie, and the input has a column of scenes");
        }
        this.format = format;
    }

    @Override
    public final void write(String scene, Frame frame, String time, Track track) {
        throw new IllegalArgumentException(format + " is written as a whole; leave out --online");
    }

    /**
     * The frame of each time that has a detection: that of a kept column {@code FRAME}, or else its own
     * number if the times are whole and one apart, or else counted
     * from 0 at the first time. Uneven times are numbered one by one.
     */
    static NavigableMap<Double, Long> frames(Scene scene, List<Trajectory> tracks) {
        String column = scene.frame().keptColumns().stream()
                .filter("frame"::equalsIgnoreCase)
                .findFirst()
                .orElse("frame");
        NavigableMap<Double, String> stated = new TreeMap<>();
        scene.scans()
                .forEach(scan -> stated.merge(
                        scan.time(),
                        scan.detections().stream()
                                .findFirst()
                                .map(seen -> KeptCells.of(seen, column))
                                .orElse("0"),
                        (one, other) -> one));
        tracks.forEach(track -> track.points().forEach(row -> stated.putIfAbsent(row.time(), "")));
        double[] times = stated.keySet().stream().mapToDouble(time -> time).toArray();
        double step = times.length < 2 ? 1 : Numbers.median(Numbers.rises(times));
        boolean given =
                scene.scans().stream().anyMatch(scan -> !scan.detections().isEmpty())
                        && stated.values().stream().allMatch(cell -> cell.matches("\\d{1,9}(\\.0*)?"));
        boolean even = Arrays.stream(Numbers.rises(times))
                .allMatch(rise -> rise > step / 2 && Math.abs(Math.IEEEremainder(rise / step, 1)) < JITTER);
        NavigableMap<Double, Long> frames = new TreeMap<>();
        boolean timesAreFrames = step == 1
                && Arrays.stream(times).allMatch(time -> time == Math.rint(time) && time >= 0 && time < MOST_FRAMES);
        long frame = timesAreFrames && times.length > 0 ? (long) times[0] : 0;
        for (int k = 0; k < times.length; k++) {
            frame += k == 0 ? 0 : even ? Math.round((times[k] - times[k - 1]) / step) : 1;
            frames.put(times[k], given ? (long) Double.parseDouble(stated.getOrDefault(times[k], "0")) : frame);
        }
        return frames;
    }
}
