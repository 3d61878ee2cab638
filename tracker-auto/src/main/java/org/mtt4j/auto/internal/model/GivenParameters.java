package org.mtt4j.auto.internal.model;

import java.util.List;
import java.util.function.BiFunction;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;

/**
 * What the caller knows.
 *
 * @param model beforehand
 * @param sensorValues of a sensor, once it has scanned
 */
public record GivenParameters(SceneParameters model, BiFunction<String, Sensor, SceneParameters> sensorValues) {
    /** The model with what is known of a sensor, and with the constants that were set on it in its scans. */
    public SceneParameters with(SceneParameters start, String name, List<Scan> own) {
        Sensor first = own.get(0).sensor();
        SceneParameters values = sensorValues.apply(name, first);
        SceneParameters known = start;
        for (Key<?> parameter : Key.all()) {
            SceneParameters.Value value = values.value(name, parameter);
            if (parameter instanceof Key.PerSensor && value != null) {
                known = known.given(name, parameter, value.numbers());
            }
        }
        boolean steady = own.size() > 1
                && own.stream().allMatch(scan -> scan.sensor().detectionProbability() == first.detectionProbability());
        if (first.hasDetectionProbability() && steady && !known.has(name, Key.DETECTION_PROBABILITY)) {
            known = known.given(name, Key.DETECTION_PROBABILITY, first.detectionProbability());
        }
        return first.scans() || known.has(name, Key.REPORT_INTERVAL)
                ? known
                : known.given(name, Key.REPORT_INTERVAL, first.reportInterval().orElseThrow());
    }

    /** All that is known of these scans' sensors. */
    public SceneParameters of(Scans all) {
        List<String> names = all.sources().stream().map(Source::name).toList();
        for (String name : model.sensors()) {
            if (!names.contains(name)) {
                throw new IllegalArgumentException(
                        "the model has values for the sensor '" + name + "', but the scans are from " + names);
            }
        }
        SceneParameters known = model;
        for (Source source : all.sources()) {
            known = with(known, source.name(), all.of(source).all());
        }
        return known;
    }
}
