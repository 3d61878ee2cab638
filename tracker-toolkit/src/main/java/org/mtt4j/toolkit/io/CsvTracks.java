package org.mtt4j.toolkit.io;

import org.mtt4j.core.Track;

/** Tracks as a table. */
final class CsvTracks implements TrackWriter {
    private final Output output;
    private final boolean scenes;
    private final StringBuilder row = new StringBuilder();

    CsvTracks(Output output, Frame frame, boolean scenes) {
        this.output = output;
        this.scenes = scenes;
        output.write((scenes ? "scene," : "") + "time,track," + String.join(",", frame.columns()) + ",detection\n");
    }

    @Override
    public void write(String scene, Frame frame, String time, Track track) {
        row.setLength(0);
        if (scenes) {
            row.append(Cells.escape(scene)).append(',');
        }
        row.append(Cells.escape(time)).append(',').append(track.id());
        double[] values = frame.describe(track.state());
        for (int i = 0; i < values.length; i++) {
            Decimals.append(row.append(','), values[i], frame.places(values, i));
        }
        row.append(',');
        if (track.detection().isPresent() && track.detection().get().id() > 0) {
            row.append(track.detection().get().id());
        }
        output.write(row.append('\n'));
    }
}
