package org.mtt4j.core.internal.tracking;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * How far a tracker has come. Each detection gets a mark that rises with time: its tick in the high 32 bits, and its
 * place within the tick. A tick is one scan time, one report interval, or one round of scans that each cover a part of
 * the scene.
 *
 * @param time of the last scan
 * @param sweepTime of the last scan by a sensor that scans
 * @param earlierSweepTime the latest time before that of such a scan
 * @param backlog the targets that were there before the first scan and are not yet seen, in scans' worth of births
 * @param tickTime when the current tick began
 * @param nextMark the mark of the next detection in this tick
 * @param revisits of places by scans that cover a part of the scene
 */
public record Clock(
        double time,
        double sweepTime,
        double earlierSweepTime,
        double backlog,
        double tickTime,
        long nextMark,
        Revisits revisits) {
    /** Chosen: the first scan holds ten scans' worth of births. */
    private static final double FIRST_BACKLOG = 10;

    /**
     * Chosen: a tick takes this share of a round, so that two looks at one place fall into two ticks despite jitter.
     */
    private static final double TICK = 0.99;

    public static final Clock START = new Clock(
            Double.NEGATIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            FIRST_BACKLOG,
            Double.NEGATIVE_INFINITY,
            0,
            Revisits.NONE);

    /** The clock while it takes one scan. */
    final class Step {
        private final Scan scan;
        private final Revisits seen;

        /** See {@link Revisits#round}. */
        final double round;

        private Step(Scan scan, int dimension) {
            this.scan = scan;
            seen = scan.sensor().scans()
                    ? revisits.after(scan, scan.time() > sweepTime ? sweepTime : earlierSweepTime, dimension)
                    : revisits;
            round = seen.round(
                    scan.time() > sweepTime && !scan.sensor().scans() ? sweepTime : scan.time(),
                    scan.sensor().name());
        }

        Clock after() {
            Sensor sensor = scan.sensor();
            boolean sweeps = sensor.scans() && scan.time() > sweepTime;
            double left = backlog() < 1e-15
                    ? 0
                    : backlog() * Math.pow(1 - sensor.detectionProbability(), round == 0 ? 1 : rounds());
            return new Clock(
                    scan.time(),
                    sweeps ? scan.time() : sweepTime,
                    sweeps ? sweepTime : earlierSweepTime,
                    sensor.scans() ? left : backlog,
                    ticks() ? scan.time() : tickTime,
                    firstMark() + scan.detections().size(),
                    seen);
        }

        /** No target has had its look while the first round goes on. */
        private double backlog() {
            return round == Double.POSITIVE_INFINITY && nextMark >> 32 <= 1 ? FIRST_BACKLOG : backlog;
        }

        /** The share of a round since the last scan. */
        private double rounds() {
            return scan.time() <= sweepTime ? 0 : round == 0 ? 1 : Math.min(1, (scan.time() - sweepTime) / round);
        }

        boolean ticks() {
            return scan.time()
                    > tickTime + Math.max(scan.sensor().reportInterval().orElse(0), TICK * round);
        }

        long firstMark() {
            return ticks() ? ((nextMark >> 32) + 1) << 32 : nextMark;
        }

        /** The density of first detections of targets at this detection. */
        double birthDensity(Detection detection) {
            return scan.sensor().birthDensity(detection) * (scan.sensor().scans() ? 1 + backlog() : 1);
        }

        /**
         * The chance that a target lasts until this scan, given that per round or per report interval, and the seconds
         * since its state.
         */
        double survival(double perRound, double dt) {
            if (!scan.sensor().scans()) {
                return Math.pow(perRound, dt / scan.sensor().reportInterval().orElseThrow());
            }
            return rounds() == 1 ? perRound : Math.pow(perRound, rounds());
        }
    }

    /** For a scan of states with so many entries. */
    Step step(Scan scan, int dimension) {
        return new Step(scan, dimension);
    }

    /** After a track that was seeded at this time has taken the next mark. */
    Clock seeded(double at) {
        return new Clock(at, sweepTime, earlierSweepTime, backlog, tickTime, nextMark + 1, revisits);
    }

    void write(StateWriter out) {
        out.number(time)
                .number(sweepTime)
                .number(backlog)
                .number(tickTime)
                .whole(nextMark)
                .number(earlierSweepTime);
        revisits.write(out);
    }

    static Clock read(StateReader in) {
        double[] old = {in.number(), in.number(), in.number(), in.number()};
        long nextMark = in.whole();
        return new Clock(
                old[0],
                old[1],
                in.version() > 2 ? in.number() : old[1],
                old[2],
                old[3],
                nextMark,
                in.version() > 2 ? Revisits.read(in) : Revisits.NONE);
    }
}
