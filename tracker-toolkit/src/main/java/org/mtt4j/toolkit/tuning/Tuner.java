package org.mtt4j.toolkit.tuning;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.mtt4j.core.Scan;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Fills in the settings that are not given. */
public final class Tuner {
    private Tuner() {}

    /** The given settings, with defaults for the rest. */
    public static Settings complete(List<Scan> scans, Settings given) {
        Settings found = Settings.none().with(Setting.PROCESS_NOISE, 1);
        for (Map.Entry<String, List<Scan>> sensor : scans.stream()
                .collect(Collectors.groupingBy(scan -> scan.sensor().name()))
                .entrySet()) {
            double interval = given.forSensor(sensor.getKey())
                    .number(Setting.REPORT_INTERVAL, Reporting.interval(sensor.getValue()));
            found = found.withSensor(
                    sensor.getKey(),
                    Settings.none()
                            .with(Setting.REPORT_INTERVAL, interval)
                            .with(Setting.CLUTTER_DENSITY, interval > 0 ? 0 : 1e-6));
        }
        return given.orElse(found);
    }
}
