package org.mtt4j.core.internal.tracking;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * How far a tracker has come. Each detection gets a mark that rises with time: its tick in the high 32 bits, and its
 * place within the tick. A tick is one scan time, or one report interval.
 *
 * @param time of the last scan
 * @param sweepTime of the last scan by a sensor that scans
 * @param backlog the targets that were there before the first scan and are not yet seen, in scans' worth of births
 * @param tickTime when the current tick began
 * @param nextMark the mark of the next detection in this tick
 */
public record Clock(double time, double sweepTime, double backlog, double tickTime, long nextMark) {
    public static final Clock START =
            new Clock(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 10, Double.NEGATIVE_INFINITY, 0);

    public Clock after(Scan scan) {
        Sensor sensor = scan.sensor();
        return new Clock(
                scan.time(),
                sensor.scans() ? scan.time() : sweepTime,
                !sensor.scans() ? backlog : backlog < 1e-15 ? 0 : backlog * (1 - sensor.detectionProbability()),
                ticks(scan) ? scan.time() : tickTime,
                firstMark(scan) + scan.detections().size());
    }

    boolean ticks(Scan scan) {
        return scan.time() > tickTime + scan.sensor().reportInterval().orElse(0);
    }

    long firstMark(Scan scan) {
        return ticks(scan) ? ((nextMark >> 32) + 1) << 32 : nextMark;
    }

    /** The density of first detections of targets at this detection. */
    double birthDensity(Sensor sensor, Detection detection) {
        return sensor.birthDensity(detection) * (sensor.scans() ? 1 + backlog : 1);
    }

    /**
     * The chance that a target lasts until this scan, given that per scan or per report interval and the seconds since
     * its state.
     */
    double survival(double perScan, Scan scan, double dt) {
        Sensor sensor = scan.sensor();
        return sensor.scans()
                ? (scan.time() > sweepTime ? perScan : 1)
                : Math.pow(perScan, dt / sensor.reportInterval().orElseThrow());
    }

    void write(StateWriter out) {
        out.number(time).number(sweepTime).number(backlog).number(tickTime).whole(nextMark);
    }

    static Clock read(StateReader in) {
        return new Clock(in.number(), in.number(), in.number(), in.number(), in.whole());
    }
}
