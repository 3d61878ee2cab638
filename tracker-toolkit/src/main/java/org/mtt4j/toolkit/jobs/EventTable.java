package org.mtt4j.toolkit.jobs;

import java.util.Locale;
import org.mtt4j.core.TrackListener;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.text.Output;
import org.mtt4j.toolkit.internal.tracks.CsvTracks;

/** The table of {@code --events}. */
final class EventTable {
    private final Output output;
    private boolean scenes;

    EventTable(Output output) {
        this.output = output;
    }

    Output output() {
        return output;
    }

    /** Writes the header. */
    void start(boolean withScenes, Frame frame) {
        scenes = withScenes;
        output.write((scenes ? "scene," : "") + frame.timeColumn() + ",track,event\n");
    }

    void write(String scene, String time, long track, TrackListener.Event event) {
        output.write(CsvTracks.beforeId(scenes ? scene : null, time) + track + ","
                + event.name().toLowerCase(Locale.ROOT) + "\n");
    }

    void flush() {
        output.flush();
    }
}
