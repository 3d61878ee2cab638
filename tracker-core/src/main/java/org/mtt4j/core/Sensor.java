package org.mtt4j.core;

import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;

/**
 * Who looks, and how well. Immutable; for a sensor that moves, give each scan {@code sensor.withModel(...)}
 * at the new pose.
 *
 * <p>Densities count detections per scan and unit of measurement space, in the model's units (m², or metre
 * radians for range and bearing).
 *
 * <pre>{@code
 * Sensor radar = Sensor.of(Polar.from(0, 0).range(10).bearing(0.005)).withName("north");
 * }</pre>
 */
public final class Sensor {
    private static final double BIRTHS_PER_FALSE_DETECTION = 0.005;
    private static final double BIRTHS_PER_NOISE_CELL = 1e-9;

    /**
     * A clutter that gives less than this share of those births counts as none, which keeps likelihood ratios finite.
     */
    private static final double NEGLIGIBLE = 1e-30;

    /** In radians: a sector this narrow is a whole circle whose sides differ by rounding. */
    private static final double FULL_CIRCLE = 1e-12;

    private String name = "";
    private MeasurementModel model;
    private double detectionProbability = 0.9;
    private ToDoubleFunction<Detection> clutter = detection -> 0;
    private @Nullable ToDoubleFunction<Detection> births;
    private @Nullable ToDoubleFunction<double[]> coverage;
    private double reportInterval;
    private double birthsWithoutClutter;
    private @Nullable DoubleUnaryOperator amplitudeRatio;
    private double[] position = {};
    private double[] sector = {};
    private boolean hasDetectionProbability;
    private boolean hasClutter;

    private Sensor(MeasurementModel model, double birthsWithoutClutter) {
        this.model = model;
        this.birthsWithoutClutter = birthsWithoutClutter;
    }

    /**
     * A sensor that scans everywhere. The self-tuned tracker estimates what no {@code with…} call has set; the others
     * take a detection probability of 0.9 and no clutter.
     */
    public static Sensor of(MeasurementModel model) {
        return new Sensor(model, birthsWithoutClutter(model));
    }

    /** With a name that tells it from other sensors; each name gets settings of its own. Default: empty. */
    public Sensor withName(String newName) {
        Sensor copy = copy();
        copy.name = Objects.requireNonNull(newName);
        return copy;
    }

    /** With another model, as when the sensor has moved. All else stays. */
    public Sensor withModel(MeasurementModel newModel) {
        Sensor copy = copy();
        copy.birthsWithoutClutter = birthsWithoutClutter(newModel);
        copy.model = newModel;
        if (sector.length > 0) {
            copy.bearingIndex();
        }
        return copy;
    }

    /** The chance, in (0, 1], that a scan detects a target in view. */
    public Sensor withDetectionProbability(double probability) {
        Sensor copy = copy();
        copy.detectionProbability = Checks.probability("detection probability", probability);
        copy.hasDetectionProbability = true;
        return copy;
    }

    /** False detections per scan and unit of measurement space; zero is allowed. */
    public Sensor withClutterDensity(double density) {
        Checks.nonNegative("clutter density", density);
        return withClutterMap(detection -> density);
    }

    /** A clutter density that depends on the detection. */
    public Sensor withClutterMap(ToDoubleFunction<Detection> density) {
        Sensor copy = copy();
        copy.clutter = Objects.requireNonNull(density);
        copy.hasClutter = true;
        return copy;
    }

    /**
     * First detections of new targets per scan and unit of measurement space. Default: 1/200 of the clutter
     * density, or next to nothing without clutter.
     */
    public Sensor withBirthDensity(double density) {
        Checks.positive("birth density", density);
        return withBirthMap(detection -> density);
    }

    /** A birth density that depends on the detection. */
    public Sensor withBirthMap(ToDoubleFunction<Detection> density) {
        Sensor copy = copy();
        copy.births = Objects.requireNonNull(density);
        return copy;
    }

    /**
     * The field of view: for a target's state, a factor on the detection probability from 0 (out of view) to 1. It may
     * change from scan to scan; a target is missed only by the scans that cover it. */
    public Sensor withCoverage(ToDoubleFunction<double[]> visibility) {
        Sensor copy = copy();
        copy.coverage = Objects.requireNonNull(visibility);
        return copy;
    }

    /**
     * For a scan that covers only the bearings from one angle clockwise up to another, in radians as the model measures
     * its first angle. Equal angles mean the whole circle. It applies besides any {@link #withCoverage coverage}, and
     * unlike that function it is part of saved states.
     */
    public Sensor withSector(double from, double to) {
        bearingIndex();
        if (Math.abs(to - from) > Angles.TURN + FULL_CIRCLE) {
            throw new IllegalArgumentException(
                    "a sector from " + from + " to " + to + " spans more than a turn; give radians");
        }
        Sensor copy = copy();
        copy.sector = Checks.finite("the side of a sector", new double[] {from, to});
        return copy;
    }

    private int bearingIndex() {
        for (int i = 0; i < model.dimension(); i++) {
            if (model.isAngle(i)) {
                return i;
            }
        }
        throw new IllegalArgumentException("a sector needs a model that measures an angle; use withCoverage");
    }

    private boolean isInSector(double[] state) {
        double width = clockwise(sector[1] - sector[0]);
        return width < FULL_CIRCLE || clockwise(model.measure(state)[bearingIndex()] - sector[0]) < width;
    }

    private static double clockwise(double angle) {
        return angle - Angles.TURN * Math.floor(angle / Angles.TURN);
    }

    /** A copy of the two sides of its sector; empty if it has none. */
    public double[] sector() {
        return sector.clone();
    }

    /** Whether a {@link #withCoverage coverage} was set. */
    public boolean hasCoverage() {
        return coverage != null;
    }

    /**
     * Makes this a receiver of targets that report themselves, as with AIS: a target absent from a scan has not
     * been missed, and densities count per interval.
     *
     * @param interval the usual time between two reports of one target, in seconds
     */
    public Sensor withReportInterval(double interval) {
        Sensor copy = copy();
        copy.reportInterval = Checks.positive("report interval", interval);
        return copy;
    }

    /** Empty unless it was given one. */
    public String name() {
        return name;
    }

    /** What it measures, and with what noise. */
    public MeasurementModel model() {
        return model;
    }

    /** The sensor's model, with the detection's extra noise added if it has any. */
    public MeasurementModel model(Detection detection) {
        Optional<DMatrixRMaj> extra = detection.extraNoise();
        return extra.isPresent() ? model.withNoise(CommonOps_DDRM.add(model.noise(), extra.get(), null)) : model;
    }

    /** The detection probability of a target in full view. */
    public double detectionProbability() {
        return detectionProbability;
    }

    /** The detection probability of a target in this state. */
    public double detectionProbability(double[] state) {
        if (sector.length > 0 && !isInSector(state)) {
            return 0;
        }
        if (coverage == null) {
            return detectionProbability;
        }
        double visibility = coverage.applyAsDouble(state);
        return visibility == 0 ? 0 : detectionProbability * Checks.probability("coverage", visibility);
    }

    /** True unless it was given a coverage or a sector. */
    public boolean seesEverywhere() {
        return coverage == null && sector.length == 0;
    }

    /** The density of false detections here, divided by the amplitude ratio if there is one. */
    public double clutterDensity(Detection detection) {
        return Checks.nonNegative("clutter density", clutter.applyAsDouble(detection)) / amplitudeRatio(detection);
    }

    /** Always positive, so that a detection that no track explains has a source even without clutter. */
    public double birthDensity(Detection detection) {
        if (births != null) {
            return Checks.positive("birth density", births.applyAsDouble(detection));
        }
        double usual = BIRTHS_PER_FALSE_DETECTION * clutter.applyAsDouble(detection);
        return usual > NEGLIGIBLE * birthsWithoutClutter ? usual : birthsWithoutClutter;
    }

    /** False if the targets report themselves. */
    public boolean scans() {
        return reportInterval == 0;
    }

    /** Seconds between two reports of one target; empty for a sensor that scans. */
    public OptionalDouble reportInterval() {
        return scans() ? OptionalDouble.empty() : OptionalDouble.of(reportInterval);
    }

    @Override
    public String toString() {
        return name.isEmpty() ? "sensor" : "sensor " + name;
    }

    private static double birthsWithoutClutter(MeasurementModel model) {
        int dimension = Checks.atLeast("dimension of a measurement model", model.dimension(), 1);
        double[] noise = Checks.covariance("measurement noise", model.noise(), dimension);
        double cell = 1;
        for (int i = 0; i < dimension; i++) {
            cell *= noise[i * dimension + i] > 0 ? Math.sqrt(Angles.TURN * noise[i * dimension + i]) : 1;
        }
        return BIRTHS_PER_NOISE_CELL / cell;
    }

    private Sensor copy() {
        Sensor copy = new Sensor(model, birthsWithoutClutter);
        copy.name = name;
        copy.detectionProbability = detectionProbability;
        copy.clutter = clutter;
        copy.births = births;
        copy.coverage = coverage;
        copy.position = position;
        copy.sector = sector;
        copy.amplitudeRatio = amplitudeRatio;
        copy.reportInterval = reportInterval;
        copy.hasDetectionProbability = hasDetectionProbability;
        copy.hasClutter = hasClutter;
        return copy;
    }

    /**
     * Weighs detections that have an amplitude: the function gives its density among targets divided by that among
     * clutter.
     */
    public Sensor withAmplitudeRatio(DoubleUnaryOperator ratio) {
        Sensor copy = copy();
        copy.amplitudeRatio = Objects.requireNonNull(ratio);
        return copy;
    }

    /**
     * The amplitude ratio for Rayleigh clutter of unit mean power and a Swerling I target, both above a threshold
     * (Lerro and Bar-Shalom, "Automated tracking with target amplitude information").
     *
     * @param snr the target's mean power over the clutter's, not in dB
     * @param threshold the least amplitude that is detected
     */
    public Sensor withRayleighAmplitudes(double snr, double threshold) {
        Checks.positive("signal-to-noise ratio", snr);
        Checks.nonNegative("amplitude threshold", threshold);
        return withAmplitudeRatio(amplitude ->
                Math.exp(Math.min(200, (amplitude * amplitude - threshold * threshold) * snr / (1 + snr))) / (1 + snr));
    }

    /**
     * Where the sensor stands, for a coverage that is learnt by range. Models have their own position. For an {@link
     * org.mtt4j.core.measurement.ImageBox}, it is how far the camera has panned right and down since some first frame,
     * in pixels; the self-tuned tracker estimates that otherwise.
     */
    public Sensor withPosition(double... place) {
        Sensor copy = copy();
        copy.position = Checks.finite("sensor position", place);
        return copy;
    }

    /** A copy of where the sensor stands; empty if that was not given. */
    public double[] position() {
        return position.clone();
    }

    /** Whether the detection probability was set. The self-tuned tracker estimates it otherwise. */
    public boolean hasDetectionProbability() {
        return hasDetectionProbability;
    }

    /** Whether a clutter density or map was set. */
    public boolean hasClutter() {
        return hasClutter;
    }

    /** Whether a birth density or map was set. */
    public boolean hasBirths() {
        return births != null;
    }

    /** How much likelier a detection's amplitude is from a target than from clutter; 1 if either is not known. */
    public double amplitudeRatio(Detection detection) {
        return amplitudeRatio == null || detection.amplitude().isEmpty()
                ? 1
                : Checks.positive(
                        "amplitude ratio",
                        amplitudeRatio.applyAsDouble(detection.amplitude().orElseThrow()));
    }

    /** Whether an amplitude ratio was set. */
    public boolean hasAmplitudeRatio() {
        return amplitudeRatio != null;
    }
}
