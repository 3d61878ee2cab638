package org.mtt4j.toolkit.tuning;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.internal.Repeats;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Timing;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Estimates a tracker's settings from the detections alone. It starts from the data's own scales, and then in turn
 * finds the likeliest tracks and the settings that make them likeliest. Nothing depends on units or origin. A long
 * input is sampled, so the cost is bounded.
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
     * The given settings, and estimates of the rest, from at least one scan. Of the scans' sensors only the names, the
     * geometry and any report interval are used.
     */
    public static Estimate estimate(List<Scan> scans, Settings given) {
        Timing.requireOrder(scans);
        Checks.atLeast("number of scans", scans.size(), 1);
        Map<String, List<Scan>> sensors = Timing.bySensor(scans);
        if (sensors.keySet().stream().allMatch(name -> SettingValues.areComplete(given, name))) {
            return new Estimate(given, true);
        }
        Settings habits = Settings.none();
        Map<String, Double> periods = new TreeMap<>();
        for (Map.Entry<String, List<Scan>> sensor : sensors.entrySet()) {
            List<Scan> own = sensor.getValue();
            Settings known = given.forSensor(sensor.getKey());
            Reporting reporting =
                    known.has(Setting.REPORT_INTERVAL) || !own.get(0).sensor().scans()
                            ? new Reporting(
                                    known.number(
                                            Setting.REPORT_INTERVAL,
                                            own.get(0).sensor().reportInterval().orElse(0)),
                                    false)
                            : Reporting.of(own);
            if (reporting.turning() && Timing.locates(own.get(0).sensor())) {
                periods.put(sensor.getKey(), reporting.interval());
            }
            double interval = reporting.turning() ? 0 : reporting.interval();
            Settings found = Estimates.with(Settings.none(), Setting.REPORT_INTERVAL, interval);
            habits = habits.withSensor(
                    sensor.getKey(),
                    reporting.interval() == 0 && !known.has(Setting.NOISE) && Repeats.areCommon(own)
                            ? found.with(Setting.REPEATS, "true")
                            : found);
        }
        return periods.isEmpty() ? fromHabits(scans, given, habits) : byTurns(sensors, given, habits, periods);
    }

    private static Estimate byTurns(
            Map<String, List<Scan>> sensors, Settings given, Settings habits, Map<String, Double> periods) {
        Map<String, List<Scan>> turns = new TreeMap<>(sensors);
        periods.forEach(
                (name, period) -> turns.computeIfPresent(name, (unused, plots) -> Rotation.scans(plots, period)));
        Estimate found = fromHabits(
                turns.values().stream()
                        .flatMap(List::stream)
                        .sorted(Comparator.comparingDouble(Scan::time))
                        .toList(),
                given,
                habits);
        Settings settings = found.settings();
        double patience = 0;
        for (Map.Entry<String, Double> sensor : periods.entrySet()) {
            String name = sensor.getKey();
            Settings own = settings.forSensor(name);
            settings = settings.withSensor(
                    name, Estimates.with(settings.ownOfSensor(name), Setting.REPORT_INTERVAL, sensor.getValue()));
            patience = Math.max(
                    patience, Rotation.patience(own.number(Setting.DETECTION_PROBABILITY, 1), sensor.getValue()));
        }
        return new Estimate(
                settings.orElse(Estimates.with(Settings.none(), Setting.DROP_AFTER, patience)), found.foundTracks());
    }

    private static Estimate fromHabits(List<Scan> scans, Settings given, Settings habits) {
        Settings fixed = given.orElse(habits);
        if (habits.sensors().stream().allMatch(name -> SettingValues.areComplete(fixed, name))) {
            return new Estimate(fixed, true);
        }
        List<Scan> paced = SensorSettings.applied(habits, scans);
        List<Scan> locating =
                paced.stream().filter(scan -> Timing.locates(scan.sensor())).toList();
        if (locating.isEmpty()) {
            return new Estimate(fixed.orElse(Sightlines.usual(paced)), true);
        }
        Rounds.Outcome found = Rounds.on(locating, fixed);
        Settings settings = found.settings();
        return new Estimate(
                locating.size() == paced.size()
                        ? settings
                        : settings.orElse(Sightlines.estimate(paced, found.sample(), settings)),
                found.foundTracks());
    }
}
