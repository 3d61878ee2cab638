package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.lineage.FeatureLaw;
import org.mtt4j.assoc.internal.lineage.Features;
import org.mtt4j.assoc.internal.sensors.ChangingCoverage;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.measurement.Misaligned;

/** Counts the sensors' looks, and gives each detection its noise and its densities, layer by layer. */
public final class DetectionPriors {
    /**
     * What holds for a detection whatever its links.
     *
     * @param model with its own noise
     * @param logClutter ln λ, the density of false detections here
     * @param birth ln(β / λ), the score of a track that starts here
     * @param initialShare of the targets that are first seen here, the share that was there before the first scan
     * @param birthAtCut the same score if all targets are new in this scan
     * @param logAmplitudeRatio the logarithm of how much likelier its amplitude and its features are from a target than
     *     from clutter
     * @param hazards for each sensor, the {@link Visibility#hazard} of a target at this place
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Prior(
            MeasurementModel model,
            double logClutter,
            double birth,
            double initialShare,
            double birthAtCut,
            double logAmplitudeRatio,
            double[] hazards) {
        /** The same in the first scan of a shot, where all targets are new. */
        public Prior atCut() {
            double sum = birth + Numbers.softplus(birthAtCut - birth);
            double share = 1 - (1 - initialShare) * Math.exp(birth - sum);
            return new Prior(model, logClutter, sum, share, birthAtCut, logAmplitudeRatio, hazards);
        }
    }

    /** Without clutter, a detection is still this likely to be false against being new, so that scores stay finite. */
    private static final double LEAST_CLUTTER_PER_BIRTH = 1e-3;

    /** Chosen: the evidence for a target in one repeat of a detection, which clutter does not give. */
    private static final double REPEAT_SCORE = 5;

    /**
     * Chosen: so many detections hardly all fail at once and come back at once. A time without scans between them is a
     * pause of the sensor, in which it has missed nothing.
     */
    private static final int PAUSED = 3;

    /** The score of a track that starts at a piece of a box: so low that only a track from before can take it. */
    private static final double PIECE_BIRTH = -200;

    /** A sensor that has detected a target was not blind to it. */
    private static final double LEAST_DETECTION_PROBABILITY = 0.02;

    private final double start;
    private ConfiguredSensors sensors;
    private TrackScore<?> scores;

    /** By sensor, its latest layer. */
    public final Map<Integer, ScanNodes> latest = new TreeMap<>();

    public double[] looks = Node.NONE;
    public final ChangingCoverage coverage = new ChangingCoverage();

    /** The start is the time of the scene's first scan. */
    public DetectionPriors(TrackScore<?> scores, double start) {
        this.scores = scores;
        sensors = new ConfiguredSensors(scores.model());
        this.start = start;
    }

    public void use(TrackScore<?> other) {
        scores = other;
        sensors = new ConfiguredSensors(other.model());
    }

    private List<SensorModel> models() {
        return scores.model().sensors();
    }

    /**
     * Gives a detection the noise, the features and the mortality of the present model, and keeps the rest of its
     * prior.
     */
    public void renewNoise(Node node) {
        Prior old = node.prior;
        node.mortality = models().get(node.layer.slot).mortality().applyAsDouble(node.detection);
        node.features = scores.model().features().values(node.detection.attributes());
        node.prior = new Prior(
                sensors.noise(node),
                old.logClutter,
                old.birth,
                old.initialShare,
                old.birthAtCut,
                old.logAmplitudeRatio,
                old.hazards);
    }

    public void weigh(ScanNodes layer) {
        SensorModel model = models().get(layer.slot);
        ScanNodes before = latest.put(layer.slot, layer);
        Sensor sensor = sensors.of(layer);
        boolean changes = !layer.reports
                && coverage.add(
                        layer.index,
                        layer.slot,
                        layer.given,
                        before == null ? layer.given : before.given,
                        () -> layer.nodes.stream()
                                .flatMap(node -> layer.locates
                                        ? Stream.of(node.atRest())
                                        : Initiators.somePlace(
                                                layer.given.model(), node.detection, node.atRest().length)
                                                .stream()));
        layer.coverage = coverage.isEmpty() ? null : coverage;
        if (!layer.reports && !changes && !(layer.empty && model.skipsEmpty())) {
            looks = Arrays.copyOf(looks, models().size());
            looks[layer.slot] +=
                    before == null || model.period() == 0 || Math.min(before.nodes.size(), layer.nodes.size()) >= PAUSED
                            ? 1
                            : Math.max(1, Math.rint((layer.time - before.time) / model.period()));
        }
        layer.looks = looks;
        layer.cut = false;
        boolean even = true;
        Sensor[] standing = new Sensor[models().size()];
        Arrays.fill(standing, sensor);
        for (ScanNodes own : latest.values()) {
            standing[own.slot] = sensors.of(own);
            even &= standing[own.slot].seesEverywhere() || coverage.changes(own.slot);
        }
        double[] hazards = Node.NONE;
        double firstSeen = 0;
        for (Node node : layer.nodes) {
            if (hazards.length == 0 || !even) {
                hazards = hazards(node, standing);
                firstSeen = scores.misses().firstSeenSince(start, layer, hazards);
            }
            node.mortality = model.mortality().applyAsDouble(node.detection);
            MeasurementModel noise = model.noise().apply(sensor, node);
            if (noise instanceof Misaligned) {
                Geometry.place(noise, node.detection)
                        .ifPresent(place -> System.arraycopy(place, 0, node.place, 0, place.length));
            }
            double present = model.initialDensity().applyAsDouble(sensor, node.detection);
            double initial = firstSeen * present;
            Features features = scores.model().features();
            node.features = features.values(node.detection.attributes());
            double asClutter = features.under(FeatureLaw::clutter, node.features);
            double births =
                    sensor.birthDensity(node.detection) * Math.exp(features.under(FeatureLaw::births, node.features))
                            + initial;
            double clutter = Math.max(
                    sensor.clutterDensity(node.detection) * Math.exp(asClutter), LEAST_CLUTTER_PER_BIRTH * births);
            double logClutter = Math.log(clutter) - REPEAT_SCORE * node.repeats.size();
            node.prior = new Prior(
                    noise,
                    logClutter,
                    node.piece ? PIECE_BIRTH : Math.log(births) - logClutter,
                    initial / births,
                    node.piece ? PIECE_BIRTH : Math.log(present) - logClutter,
                    Math.log(sensor.amplitudeRatio(node.detection)) - asClutter,
                    Cover.hazards(hazards, node));
        }
    }

    /**
     * Each sensor's hazard at a node, as the sensor stood at its latest scan. One that has not scanned yet counts as
     * the node's own.
     */
    private double[] hazards(Node node, Sensor[] standing) {
        double[] state =
                Arrays.copyOf(node.place, scores.model().filter().motion().dimension());
        double[] hazards = new double[standing.length];
        for (int s = 0; s < hazards.length; s++) {
            Sensor sensor = standing[s];
            double least = s == node.layer.slot ? LEAST_DETECTION_PROBABILITY * sensor.detectionProbability() : 0;
            // Where the coverage changes, it decides the number of looks instead. A detection without a place lies in
            // its own sensor's.
            boolean inView =
                    coverage.changes(s) || sensor.seesEverywhere() || (!node.layer.locates && s == node.layer.slot);
            hazards[s] = Visibility.hazard(
                    inView
                            ? sensor.detectionProbability()
                            : node.layer.locates ? Math.max(least, sensor.detectionProbability(state)) : 0);
        }
        return hazards;
    }
}
