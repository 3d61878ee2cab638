package org.mtt4j.toolkit.internal.tracks;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.Scene;
import org.mtt4j.toolkit.internal.KeptCells;
import org.mtt4j.toolkit.internal.text.Cells;
import org.mtt4j.toolkit.internal.text.Output;

/** Tracks as a table. Its parts are public for writers of rows elsewhere. */
public final class CsvTracks implements TrackWriter {
    /** Chosen: the rows that one thread formats at a time, and those that are held before they are written. */
    private static final int PIECE = 2048;

    private static final int BATCH = 32 * PIECE;

    private final Output output;
    private final boolean scenes;
    private final StringBuilder row = new StringBuilder();
    private String lastScene = "";
    private String lastTime = "";
    private String start = "";

    CsvTracks(Output output, Frame frame, boolean scenes) {
        this.output = output;
        this.scenes = scenes;
        output.write(header(frame, scenes));
    }

    /** The first line, with its end. */
    public static String header(Frame frame, boolean scenes) {
        return (scenes ? "scene," : "") + frame.timeColumn() + ",track," + String.join(",", Columns.ofState(frame))
                + ",detection"
                + Columns.ofNumbers(frame).stream()
                        .map(column -> "," + column.name())
                        .collect(Collectors.joining())
                + Columns.ofTexts(frame).keySet().stream()
                        .map(name -> "," + name)
                        .collect(Collectors.joining())
                + Columns.ofKept(frame).stream()
                        .map(name -> "," + Cells.escape(name))
                        .collect(Collectors.joining()) + "\n";
    }

    /** A row up to its track's id. */
    public static String beforeId(@Nullable String scene, String time) {
        return (scene == null ? "" : Cells.escape(scene) + ",") + Cells.escape(time) + ",";
    }

    /** Appends the rest of the row, with its end. */
    public static StringBuilder afterId(StringBuilder text, Frame frame, Track track) {
        Columns.state(frame, track, index -> text.append(','));
        text.append(',');
        if (track.detection().isPresent() && track.detection().get().id() > 0) {
            text.append(track.detection().get().id());
        }
        for (Columns.Extra column : Columns.ofNumbers(frame)) {
            text.append(',').append(column.cell().apply(track).orElse(""));
        }
        for (Attribute<String> attribute : Columns.ofTexts(frame).values()) {
            text.append(',').append(Cells.escape(track.get(attribute).orElse("")));
        }
        for (String column : frame.keptColumns()) {
            text.append(',').append(Cells.escape(KeptCells.of(track, column)));
        }
        return text.append('\n');
    }

    @Override
    public void write(String scene, Frame frame, String time, Track track) {
        if (!time.equals(lastTime) || !scene.equals(lastScene)) {
            start = beforeId(scenes ? scene : null, time);
            lastTime = time;
            lastScene = scene;
        }
        row.setLength(0);
        output.write(afterId(row.append(start).append(track.id()), frame, track));
    }

    @Override
    public void write(Scene scene, List<Trajectory> trajectories, Workers workers) {
        List<Track> points = TrackWriter.byTime(trajectories);
        for (int from = 0; from < points.size(); from += BATCH) {
            List<Track> batch = points.subList(from, Math.min(points.size(), from + BATCH));
            workers.map(
                            (batch.size() + PIECE - 1) / PIECE,
                            1,
                            i -> rows(scene, batch.subList(i * PIECE, Math.min(batch.size(), (i + 1) * PIECE))))
                    .forEach(output::write);
        }
    }

    private StringBuilder rows(Scene scene, List<Track> points) {
        StringBuilder text = new StringBuilder();
        double time = Double.NaN;
        String before = "";
        for (Track track : points) {
            if (track.time() != time) {
                time = track.time();
                before = beforeId(scenes ? scene.name() : null, scene.timeText(time));
            }
            afterId(text.append(before).append(track.id()), scene.frame(), track);
        }
        return text;
    }
}
