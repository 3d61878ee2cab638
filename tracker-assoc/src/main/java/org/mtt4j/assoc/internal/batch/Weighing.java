package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Sensor;

/** Counts the sensors' looks, and gives each detection its noise and its densities, layer by layer. */
final class Weighing {
    /** Without clutter, a detection is still this likely to be false against being new, so that scores stay finite. */
    private static final double LEAST_CLUTTER_PER_BIRTH = 1e-3;

    /** Chosen: the evidence for a target in one repeat of a detection, which clutter does not give. */
    private static final double REPEAT_SCORE = 5;

    /** A sensor that has detected a target was not blind to it. */
    private static final double LEAST_DETECTION_PROBABILITY = 0.02;

    private final TrackScore<?> scores;
    private final List<SensorModel> models;
    private final double start;
    private final @Nullable Layer[] latest;
    private final @Nullable Sensor[] configured;
    private double[] looks;

    /** With the time of the scene's first scan. */
    Weighing(TrackScore<?> scores, double start) {
        this.scores = scores;
        this.start = start;
        models = scores.model().sensors();
        latest = new Layer[models.size()];
        configured = new Sensor[models.size()];
        looks = new double[models.size()];
    }

    void weigh(Layer layer) {
        SensorModel model = models.get(layer.slot);
        Layer before = latest[layer.slot];
        Sensor known = configured[layer.slot];
        Sensor sensor = known != null && before != null && before.given.equals(layer.given)
                ? known
                : model.configure().apply(layer.given);
        configured[layer.slot] = sensor;
        latest[layer.slot] = layer;
        if (!layer.reports && !(layer.empty && model.skipsEmpty())) {
            looks = looks.clone();
            looks[layer.slot] += before == null || model.period() == 0
                    ? 1
                    : Math.max(1, Math.rint((layer.time - before.time) / model.period()));
        }
        layer.looks = looks;
        boolean even = Arrays.stream(configured).allMatch(one -> one == null || one.seesEverywhere());
        double[] hazards = Node.NONE;
        double unseen = 0;
        for (Node node : layer.nodes) {
            if (hazards.length == 0 || !even) {
                hazards = hazards(node);
                unseen = scores.misses().unseenSince(start, layer, hazards);
            }
            node.hazards = hazards;
            node.model = model.noise().apply(sensor, node.detection);
            double initial = unseen * model.initialDensity().applyAsDouble(sensor, node.detection);
            double births = sensor.birthDensity(node.detection) + initial;
            double clutter = Math.max(sensor.clutterDensity(node.detection), LEAST_CLUTTER_PER_BIRTH * births);
            node.initialShare = initial / births;
            node.logClutter = Math.log(clutter) - REPEAT_SCORE * node.repeats.size();
            node.birth = Math.log(births) - node.logClutter;
        }
    }

    /** Each sensor counts as it stood at its latest scan. One that has not scanned yet counts as this one. */
    private double[] hazards(Node node) {
        double[] state =
                Arrays.copyOf(node.place, scores.model().filter().motion().dimension());
        double[] hazards = new double[models.size()];
        for (int s = 0; s < hazards.length; s++) {
            Sensor sensor = Objects.requireNonNull(configured[configured[s] == null ? node.layer.slot : s]);
            double least = s == node.layer.slot ? LEAST_DETECTION_PROBABILITY * sensor.detectionProbability() : 0;
            hazards[s] = Visibility.hazard(Math.max(least, sensor.detectionProbability(state)));
        }
        return hazards;
    }
}
