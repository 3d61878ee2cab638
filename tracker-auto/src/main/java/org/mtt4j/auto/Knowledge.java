package org.mtt4j.auto;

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
record Knowledge(TrackingModel model, BiFunction<String, Sensor, TrackingModel> sensorValues) {
    /** A model with what is known of this sensor as given, and with the constants that were set on it. */
    TrackingModel with(TrackingModel start, Source source, List<Scan> own) {
        String name = source.name();
        Sensor first = source.sensor();
        TrackingModel values = sensorValues.apply(name, first);
        TrackingModel known = start;
        for (Parameter parameter : Parameter.values()) {
            if (parameter.perSensor() && values.has(name, parameter)) {
                known = known.with(name, parameter, values.numbers(name, parameter));
            }
        }
        boolean steady = own.size() > 1
                && own.stream().allMatch(scan -> scan.sensor().detectionProbability() == first.detectionProbability());
        if (first.hasDetectionProbability() && steady && !known.has(name, Parameter.DETECTION_PROBABILITY)) {
            known = known.with(name, Parameter.DETECTION_PROBABILITY, first.detectionProbability());
        }
        return first.scans() || known.has(name, Parameter.REPORT_INTERVAL)
                ? known
                : known.with(
                        name, Parameter.REPORT_INTERVAL, first.reportInterval().orElseThrow());
    }

    /** All that is known of these scans' sensors. */
    TrackingModel of(Scans all) {
        List<String> names = all.sources().stream().map(Source::name).toList();
        for (String name : model.sensors()) {
            if (!names.contains(name)) {
                throw new IllegalArgumentException(
                        "the model has values for the sensor '" + name + "', but the scans are from " + names);
            }
        }
        TrackingModel known = model;
        for (Source source : all.sources()) {
            known = with(known, source, all.of(source::equals).all());
        }
        return known;
    }
}
