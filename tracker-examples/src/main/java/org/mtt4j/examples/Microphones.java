package org.mtt4j.examples;

import java.util.Random;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.toolkit.presets.Tracking;
import org.mtt4j.toolkit.settings.Settings;

/** Blocks from a ring of microphones to labelled bearings. */
public final class Microphones {
    private Microphones() {}

    public static void main(String[] args) {
        SensorArray ring = SensorArray.circle(6, 0.05);
        Random random = new Random(1);
        ArraySimulator room = ArraySimulator.wideband(ring, 16_000, 0, 343)
                .withNoise(0.3)
                .with(Source.moving(time -> Direction.ofBearing(0.1 * time)), Source.still(Direction.ofBearing(-2)));

        SnapshotTracker tracker = Tracking.online(ring, room.block(0, 16_000, random), Settings.none());
        for (int second = 0; second < 8; second++) {
            for (Track track : tracker.update(room.block(second, 16_000, random))) {
                System.out.printf(
                        "%d s: source %d at %.0f degrees%n",
                        second, track.id(), Math.toDegrees(track.state().mean(0)));
            }
        }
    }
}
