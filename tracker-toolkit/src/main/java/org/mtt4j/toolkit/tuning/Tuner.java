package org.mtt4j.toolkit.tuning;

import java.util.List;
import org.mtt4j.auto.AutoTracker;
import org.mtt4j.auto.Parameter;
import org.mtt4j.auto.TrackingModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.internal.Translation;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Estimates a tracker's settings from the detections alone, by the fit of {@link AutoTracker}. Nothing depends on units
 * or origin. A long input is sampled, so the cost is bounded.
 *
 * <pre>{@code
 * Settings settings = Tuner.estimate(earlierScans, Settings.none()).settings();
 * Tracker tracker = Tracking.online(settings);
 * }</pre>
 */
public final class Tuner {
    private Tuner() {}

    /**
     * Settings with what they rest on.
     *
     * @param settings complete
     * @param foundTracks false if the input looks like clutter alone, so that the targets' settings are guesses
     */
    public record Estimate(Settings settings, boolean foundTracks) {}

    /**
     * The given settings, and estimates of the rest, from at least one scan. What a {@code with…} call has
     * set on a sensor is used too.
     */
    public static Estimate estimate(List<Scan> scans, Settings given) {
        Checks.atLeast("number of scans", scans.size(), 1);
        Translation translation = new Translation(scans);
        TrackingModel model = translation.tracker(given).fit(scans);
        boolean guessed = translation.locates()
                && model.get(Parameter.PERIOD).stream()
                        .anyMatch(value -> value.origin() == TrackingModel.Origin.ASSUMED);
        return new Estimate(translation.settings(model, given), !guessed);
    }
}
