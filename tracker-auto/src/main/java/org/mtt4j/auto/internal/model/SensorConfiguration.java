package org.mtt4j.auto.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Misaligned;
import org.mtt4j.core.measurement.Mounted;
import org.mtt4j.core.measurement.Polar;

/** Puts one sensor's values of a model on a {@link Sensor}. What the caller set on the sensor beats an estimate. */
public final class SensorConfiguration implements UnaryOperator<Sensor> {
    private final SceneParameters model;
    private final String name;
    private final ToDoubleFunction<Detection> clutter;
    private final ToDoubleFunction<Detection> births;
    private final double[] amplitudeBirths;
    private final double[] amplitudeNoise;
    private final double coverNoise;
    private final double[] sides;

    SensorConfiguration(SceneParameters model, String name) {
        this.model = model;
        this.name = name;
        ToDoubleFunction<Detection> even = density(Key.CLUTTER_DENSITY, Key.CLUTTER_MAP);
        double[] falseBoxes = model.get(name, Key.FALSE_BOXES);
        double[] ratios = model.get(name, Key.AMPLITUDE_RATIOS);
        // A sensor divides its clutter by the amplitude ratio, which the false boxes have in their own form.
        clutter = falseBoxes.length == 0
                ? even
                : box -> even.applyAsDouble(box) + factor(ratios, box) * Boxes.falseDensity(falseBoxes, box);
        ToDoubleFunction<Detection> everywhere = density(Key.BIRTH_DENSITY, Key.BIRTH_MAP);
        amplitudeBirths = model.get(name, Key.AMPLITUDE_BIRTHS);
        sides = model.get(name, Key.IMAGE_SIDES);
        births = detection -> Boxes.birthFactor(sides, detection)
                * everywhere.applyAsDouble(detection)
                * birthsByAmplitude(detection);
        amplitudeNoise = model.get(name, Key.AMPLITUDE_NOISE);
        coverNoise = model.get(name, Key.COVER_NOISE);
    }

    private ToDoubleFunction<Detection> density(Key<Double> typical, Key<double[]> map) {
        double density = model.get(name, typical);
        double[] cells = model.get(name, map);
        return detection -> density * DensityMap.factor(cells, detection);
    }

    /** A survival that the caller gave holds everywhere. */
    double mortality(Detection detection) {
        return sides.length == 0 || model.isGiven(Key.SURVIVAL) ? 1 : Boxes.mortality(sides, detection);
    }

    double birthsByAmplitude(Detection detection) {
        return factor(amplitudeBirths, detection);
    }

    private boolean applies(Key<?> parameter, boolean sensorHasIt) {
        return sensorHasIt ? model.isGiven(name, parameter) : model.has(name, parameter);
    }

    @Override
    public Sensor apply(Sensor given) {
        Sensor sensor = given;
        if (model.has(name, Key.NOISE)) {
            double[] sigmas = model.each(name, Key.NOISE, given.model().dimension());
            sensor = sensor.withModel(given.model().withNoise(Matrices.variances("noise", sigmas)));
        }
        double[] offsets = offsets(model, name);
        if (Arrays.stream(offsets).anyMatch(offset -> offset != 0)) {
            double[] centre = centre(given);
            Misaligned turned =
                    Misaligned.of(sensor.model(), centre[0], centre[1]).turned(offsets[0]);
            sensor = sensor.withModel(turned.shifted(offsets[1], offsets[2]).late(offsets[3]));
        }
        if (applies(Key.DETECTION_PROBABILITY, given.hasDetectionProbability())) {
            sensor = sensor.withDetectionProbability(model.get(name, Key.DETECTION_PROBABILITY));
        }
        if (applies(Key.CLUTTER_DENSITY, given.hasClutter())) {
            sensor = sensor.withClutterMap(clutter);
        }
        if (applies(Key.BIRTH_DENSITY, given.hasBirths())) {
            sensor = sensor.withBirthMap(births);
        }
        if (applies(Key.COVERAGE, !given.seesEverywhere())) {
            sensor = sensor.withCoverage(rings(given));
        }
        if (applies(Key.AMPLITUDE_RATIOS, given.hasAmplitudeRatio())) {
            double[] pairs = model.get(name, Key.AMPLITUDE_RATIOS);
            sensor = sensor.withAmplitudeRatio(amplitude -> pairs[2 * bin(pairs, amplitude) + 1]);
        }
        double interval = model.get(name, Key.REPORT_INTERVAL);
        return interval > 0 && applies(Key.REPORT_INTERVAL, !given.scans())
                ? sensor.withReportInterval(interval)
                : sensor;
    }

    private ToDoubleFunction<double[]> rings(Sensor sensor) {
        double[] rings = model.get(name, Key.COVERAGE);
        double[] centre = sensor.position().length > 0 ? sensor.position() : model.get(name, Key.SENSOR_POSITION);
        if (centre.length < 2 || sensor.model().axes() < 2) {
            throw new IllegalArgumentException(
                    "coverage needs targets in a plane, and sensor_x and sensor_y or sensor-position");
        }
        return state -> {
            double east = state[0] - centre[0];
            double north = state[1] - centre[1];
            double share = Math.sqrt(east * east + north * north) / rings[0];
            if (!(share < 1)) {
                return 0;
            }
            return rings.length == 1 ? 1 : Math.min(1, rings[1 + (int) (share * (rings.length - 1))]);
        };
    }

    /** The model of one detection of a configured sensor. Its noise follows its amplitude, and what hides it. */
    MeasurementModel noise(Sensor configured, Node node) {
        if (node.piece) {
            return Boxes.pieceNoise(node.detection);
        }
        double factor = factor(amplitudeNoise, node.detection) * Math.pow(coverNoise, Boxes.hiddenShare(sides, node));
        return SensorKind.of(configured.model()).noise(model, configured, node.detection, factor);
    }

    /** The index of the pair that holds this amplitude, among pairs of a least amplitude and a factor. */
    public static int bin(double[] pairs, double amplitude) {
        int bin = 0;
        while (2 * bin + 2 < pairs.length && amplitude >= pairs[2 * bin + 2]) {
            bin++;
        }
        return bin;
    }

    private static double factor(double[] pairs, Detection detection) {
        return pairs.length == 0 || detection.amplitude().isEmpty()
                ? 1
                : pairs[2 * bin(pairs, detection.amplitude().orElseThrow()) + 1];
    }

    /** Where a sensor stands, or else the origin. */
    public static double[] centre(Sensor sensor) {
        List<double[]> own = sensor.model() instanceof Polar || sensor.model() instanceof Mounted
                ? sensor.model().sensorPositions()
                : List.of();
        return Arrays.copyOf(own.isEmpty() ? sensor.position() : own.get(0), 2);
    }

    /** The offsets that a model has for a sensor: its bearing, its x and y, and its clock. */
    public static double[] offsets(SceneParameters model, String name) {
        return Numbers.joined(
                model.each(name, Key.BEARING_OFFSET, 1),
                model.each(name, Key.POSITION_OFFSET, 2),
                model.each(name, Key.CLOCK_OFFSET, 1));
    }
}
