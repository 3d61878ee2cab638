package org.mtt4j.core.internal.tracking;

import org.mtt4j.core.Expectation;

/**
 * One state carried to a scan and gated against it.
 *
 * @param state at the time of the scan
 * @param expectation what the sensor should see
 * @param survival the chance that the target has lasted
 * @param detectable the chance that the scan holds a detection of it, were it in view where it is detected
 * @param looked whether the scan covers the place where it is expected
 * @param missChance the chance that it leaves no detection in its gate
 * @param gated the detections in its gate, ascending
 * @param density for each of those, the detection probability times its likelihood
 * @param <S> the filter's state
 */
@SuppressWarnings("ArrayRecordComponent") // Made for every track and scan, and never compared.
public record Forecast<S>(
        S state,
        Expectation<S> expectation,
        double survival,
        double detectable,
        boolean looked,
        double missChance,
        int[] gated,
        double[] density) {}
