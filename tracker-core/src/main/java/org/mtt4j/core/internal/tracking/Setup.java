package org.mtt4j.core.internal.tracking;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.measurement.ImageBox;

/**
 * What every tracker is given, with the steps that follow from it alone.
 *
 * @param filter the single-target filter
 * @param gate the gate
 * @param births the prior of new targets
 * @param dropAfter seconds without a detection that end a track; NaN for the default
 * @param survival the chance that a target lasts from one scan, or report interval, to the next
 * @param workers the threads for large scans
 * @param keepHistory whether tracks remember their detections
 * @param <S> the filter's state
 */
public record Setup<S>(
        Filter<S> filter,
        Gate gate,
        Births births,
        double dropAfter,
        double survival,
        Workers workers,
        boolean keepHistory) {
    private static final double SILENT_REPORT_INTERVALS = 40;

    /** Rejects a scan that runs backward or does not fit the motion model. */
    public void check(Scan scan, double lastTime) {
        Checks.forward("scan", scan.time(), lastTime);
        if (scan.sensor().model() instanceof ImageBox && scan.sensor().position().length > 0) {
            throw new IllegalArgumentException("only the self-tuned tracker uses a camera's position");
        }
        int axes = scan.sensor().model().axes();
        if (axes != filter.motion().axes()) {
            throw new IllegalArgumentException(scan.sensor() + " reads positions of dimension " + axes
                    + ", but the motion model has " + filter.motion().axes());
        }
    }

    /** The chance that the scan holds a detection of a target in this state. */
    public double detectionProbability(Sensor sensor, S state) {
        return sensor.seesEverywhere()
                ? sensor.detectionProbability()
                : sensor.detectionProbability(filter.estimate(state).mean());
    }

    /** The state of a target first seen in this detection, if the sensor can place it. */
    public Optional<S> start(Sensor sensor, Detection detection) {
        return births.prior(sensor, detection)
                .map(prior -> filter.start(
                        filter instanceof AttributeFilter ? prior : prior.withAttributes(Attributes.NONE)));
    }

    /** The time at which a track ends that took a detection of this scan and no later one. */
    public double deadline(Scan scan) {
        return scan.time()
                + (!Double.isNaN(dropAfter)
                        ? dropAfter
                        : scan.sensor().scans()
                                ? Double.POSITIVE_INFINITY
                                : SILENT_REPORT_INTERVALS
                                        * scan.sensor().reportInterval().orElseThrow());
    }

    public Trail extend(Trail trail, Scan scan, Detection detection) {
        return keepHistory ? trail.then(new Hit(scan.time(), scan.sensor(), detection)) : trail;
    }

    /** The histories in the order of their ids. */
    public List<TrackHistory> histories(Stream<TrackHistory> all) {
        if (!keepHistory) {
            throw new IllegalStateException("this tracker keeps no history: build it with keepHistory()");
        }
        return all.sorted(Comparator.comparingLong(TrackHistory::id)).toList();
    }
}
