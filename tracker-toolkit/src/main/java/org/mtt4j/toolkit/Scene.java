package org.mtt4j.toolkit;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.mtt4j.core.Scan;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * The scans of one scene of a file, with what it takes to write its tracks in the file's terms.
 *
 * @param name the value of the scene column; empty if there is none
 * @param frame the coordinates of the scans
 * @param scans in time order; a detection's id is its 1-based place among the data rows
 * @param timeTexts each scan time as the file wrote it
 */
public record Scene(String name, Frame frame, List<Scan> scans, Map<Double, String> timeTexts) {
    /** Copies what it is given. */
    public Scene {
        scans = List.copyOf(scans);
        timeTexts = Collections.unmodifiableMap(timeTexts);
    }

    /** The time as the file wrote it, or in seconds if the file does not have it. */
    public String timeText(double time) {
        String text = timeTexts.get(time);
        return text != null ? text : Decimals.fixed(time, 6);
    }
}
