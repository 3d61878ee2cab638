package org.mtt4j.examples;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.assoc.trackers.PdlTracker;
import org.mtt4j.core.Filter;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.array.ArrayChain;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.doa.Narrowband;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.filters.KalmanFilter;
import org.mtt4j.filters.ParticleFilter;

/**
 * The papers' own chain, of chosen parts: PESS finds the directions, PDL-DP associates them, and a particle filter
 * follows each.
 */
public final class ArrayParts {
    private ArrayParts() {}

    public static void main(String[] args) {
        double wavelength = 0.3;
        SensorArray line = SensorArray.line(8, wavelength / 2);
        MotionModel motion = ConstantVelocity.onLine(1e-6);

        DoaEstimator estimator = Narrowband.of(Narrowband.Method.PESS, line, wavelength);
        Filter<?> filter = ParticleFilter.guided(motion, 500, new Random(1));
        Tracker tracker = PdlTracker.using(filter).initialSpeed(0.05).build();
        SnapshotTracker chain =
                ArrayChain.using(estimator, tracker).noise(Math.toRadians(0.5)).build();
        follow(chain, line, wavelength);

        // Each part can be swapped in its own line.
        estimator = Narrowband.of(Narrowband.Method.ROOT_MUSIC, line, wavelength);
        filter = new KalmanFilter(motion);
        tracker = JpdaTracker.using(filter).initialSpeed(0.05).build();
        follow(ArrayChain.using(estimator, tracker).noise(Math.toRadians(0.5)).build(), line, wavelength);
    }

    /** Two sources cross at 15 s. A block is 200 snapshots, which take a second. */
    private static void follow(SnapshotTracker chain, SensorArray line, double wavelength) {
        ArraySimulator air = ArraySimulator.narrowband(line, wavelength, 200)
                .withNoise(1)
                .with(
                        Source.moving(time -> Direction.ofBearing(0.02 * time - 0.3)),
                        Source.moving(time -> Direction.ofBearing(0.3 - 0.02 * time)));
        Random random = new Random(1);
        List<Track> tracks = List.of();
        for (int second = 0; second < 30; second++) {
            tracks = chain.update(air.block(second, 200, random));
        }
        for (Track track : tracks) {
            System.out.printf(
                    Locale.ROOT,
                    "source %d ends at %.0f degrees%n",
                    track.id(),
                    Math.toDegrees(track.state().mean(0)));
        }
    }
}
