package org.mtt4j.toolkit.internal.tracks;

import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.KeptCells;
import org.mtt4j.toolkit.internal.text.Markup;
import org.mtt4j.toolkit.internal.text.Output;

/** Tracks as one JSON object per line, with the columns of the table as its keys. */
public final class JsonLinesTracks implements TrackWriter {
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d+)?");
    private final Output output;
    private final boolean scenes;

    JsonLinesTracks(Output output, boolean scenes) {
        this.output = output;
        this.scenes = scenes;
    }

    /** A number where the file wrote one, and text otherwise. */
    static String time(String text) {
        return NUMBER.matcher(text).matches() ? text : Markup.json(text);
    }

    static String object(@Nullable String scene, Frame frame, String time, Track track) {
        return beforeId(scene, frame, time) + track.id() + afterId(frame, track);
    }

    /** A row up to its track's id. */
    public static String beforeId(@Nullable String scene, Frame frame, String time) {
        return (scene == null ? "{" : "{\"scene\":" + Markup.json(scene) + ",") + Markup.json(frame.timeColumn()) + ":"
                + time(time) + ",\"track\":";
    }

    /** The rest of the row, without its end. */
    public static String afterId(Frame frame, Track track) {
        StringBuilder row = new StringBuilder();
        List<String> columns = Columns.ofState(frame);
        Columns.state(
                frame, track, i -> row.append(",\"").append(columns.get(i)).append("\":"));
        for (Columns.Extra column : Columns.ofNumbers(frame)) {
            row.append(",\"")
                    .append(column.name())
                    .append("\":")
                    .append(column.cell().apply(track).orElse("null"));
        }
        for (Map.Entry<String, Attribute<String>> text : Columns.ofTexts(frame).entrySet()) {
            row.append(",\"")
                    .append(text.getKey())
                    .append("\":")
                    .append(track.get(text.getValue()).map(Markup::json).orElse("null"));
        }
        List<String> kept = frame.keptColumns().isEmpty() ? List.of() : Columns.ofKept(frame);
        for (int i = 0; i < kept.size(); i++) {
            row.append(',')
                    .append(Markup.json(kept.get(i)))
                    .append(':')
                    .append(Markup.json(KeptCells.of(track, frame.keptColumns().get(i))));
        }
        return row.append(",\"detection\":")
                .append(track.detection()
                        .map(detection -> String.valueOf(detection.id()))
                        .orElse("null"))
                .append('}')
                .toString();
    }

    @Override
    public void write(String scene, Frame frame, String time, Track track) {
        output.write(object(scenes ? scene : null, frame, time, track) + "\n");
    }
}
