package org.mtt4j.core.internal.tracking;

import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;

/**
 * How far a tracker has come.
 *
 * @param time of the last scan
 * @param sweepTime of the last scan by a sensor that scans
 * @param backlog the targets that were there before the first scan and are not yet seen, in scans' worth of
 *     births
 */
public record Clock(double time, double sweepTime, double backlog) {
    public static final Clock START = new Clock(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, 10);

    public Clock after(Scan scan) {
        if (!scan.sensor().scans()) {
            return new Clock(scan.time(), sweepTime, backlog);
        }
        return new Clock(
                scan.time(),
                scan.time(),
                backlog < 1e-15 ? 0 : backlog * (1 - scan.sensor().detectionProbability()));
    }

    /** The density of first detections of targets at this detection. */
    public double birthDensity(Sensor sensor, Detection detection) {
        return sensor.birthDensity(detection) * (sensor.scans() ? 1 + backlog : 1);
    }

    /**
     * The chance that a target lasts until this scan, given that per scan or per report interval and the seconds
     * since its state.
     */
    public double survival(double perScan, Scan scan, double dt) {
        Sensor sensor = scan.sensor();
        return sensor.scans()
                ? (scan.time() > sweepTime ? perScan : 1)
                : Math.pow(perScan, dt / sensor.reportInterval().orElseThrow());
    }
}
