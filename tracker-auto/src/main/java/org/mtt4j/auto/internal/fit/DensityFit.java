package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.auto.internal.model.DensityMap;
import org.mtt4j.auto.internal.model.Extent;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.SensorConfiguration;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * Fits one sensor's Poisson densities to expected counts: clutter, births, the targets of the first scan, and what an
 * amplitude says. Each chain counts as a track by its probability, and as clutter by the rest.
 */
final class DensityFit {
    /** Chosen: amplitudes are divided into this many bins of equal counts. */
    private static final int AMPLITUDE_BINS = 8;

    /** A weight that adds nothing to a map but time. */
    private static final double NEGLIGIBLE = 1e-4;

    /**
     * Chosen: false chains persist if at least so many weak tracks are this many times shorter than the strong ones.
     */
    private static final int LEAST_WEAK = 8;

    private static final double SHORTER = 2.5;

    /** Chosen: the mean log ratio against its detections from which a track without a mother is a sign of them too. */
    private static final double CLEARLY_WEAK = 1;

    private final Source source;
    private final List<DensityMap.Point> clutter = new ArrayList<>();
    private final List<DensityMap.Point> births = new ArrayList<>();
    private final List<DensityMap.Point> starts = new ArrayList<>();
    private final List<DensityMap.Point> targets = new ArrayList<>();

    private double initial;
    private int shots = 1;
    private double expected;

    DensityFit(Source source, List<Partition.Chain> chains) {
        this.source = source;
        for (Partition.Chain chain : chains) {
            double probability = chain.probability();

            for (Node node : chain.nodes()) {
                if (node.layer.slot == source.slot()) {
                    add(clutter, node, 1 - probability);
                    add(targets, node, probability);
                }
            }
            Node first = chain.first();
            shots = Math.max(shots, first.layer.shot.number + 1);
            if (first.layer.slot == source.slot() && first.origin == null) {
                add(starts, first, probability);
                add(births, first, probability * (1 - first.prior.initialShare()));
                initial += probability * first.prior.initialShare();
            }
        }
    }

    private static void add(List<DensityMap.Point> points, Node node, double weight) {
        if (weight > NEGLIGIBLE) {
            points.add(new DensityMap.Point(node.detection, weight));
        }
    }

    /**
     * The model with the densities.
     *
     * @param looks the number that the sensor took
     * @param detailed whether densities may vary over the scene
     * @param live whether the sample is one of many. Its births are then too few for a map, which follows all tracks'
     *     starts instead, and their density is the mean one, so that it can be averaged over time
     * @param priorShare the share of the prior on births that these chains have
     */
    SceneParameters fitted(
            SceneParameters model, Extent extent, double looks, boolean detailed, boolean live, double priorShare) {
        String name = source.name();
        boolean ownClutter = !source.knowsClutter(model);
        boolean ownBirths = !source.sensor().hasBirths() && !model.isGiven(name, Key.BIRTH_DENSITY);
        DensityMap clutterMap =
                new DensityMap(clutter, extent, detailed && ownClutter, DensityMap.PRIOR_COUNT * shareOfView());
        boolean mapsBirths = detailed && ownBirths && source.kind().isMetric();
        // A target is first seen within a period's travel of where it came. A finer map would be drawn by the pieces of
        // a broken track at rest, and would keep it broken.
        Extent coarse = source.measuresPosition() && model.has(Key.SPEED)
                ? extent.noFinerThan(model.get(Key.SPEED)[0] * model.period())
                : extent;
        DensityMap birthMap = new DensityMap(
                births, coarse, mapsBirths && !live, priorShare * DensityMap.PRIOR_COUNT * shareOfView());
        DensityMap shape = live ? new DensityMap(starts, coarse, mapsBirths, DensityMap.PRIOR_COUNT) : birthMap;
        expected = clutterMap.total() + birthMap.total() + initial;
        return model.estimated(name, Key.CLUTTER_DENSITY, clutterMap.typical() / looks)
                .estimated(name, Key.CLUTTER_MAP, clutterMap.cells(clutterMap.typical()))
                .estimated(name, Key.BIRTH_DENSITY, birthMap.typical() / looks)
                .estimated(name, Key.BIRTH_MAP, shape.cells(live ? shape.total() / extent.volume(0) : shape.typical()))
                .estimated(name, Key.INITIAL_DENSITY, (initial + DensityMap.PRIOR_COUNT) / shots / extent.volume(0));
    }

    /** Few targets fill little of the view, and only that share of a prior count falls among them. */
    private double shareOfView() {
        return Math.pow(
                Extent.shareOfSide(
                        starts.stream().mapToDouble(DensityMap.Point::weight).sum()),
                2);
    }

    /** The number of false and first detections that the fitted densities expect. */
    double expected() {
        return expected;
    }

    /** The false detections that a given density expects in this volume times looks, beyond those that there are. */
    double unmet(SceneParameters model, double exposure) {
        if (clutter.isEmpty() || !source.knowsClutter(model)) {
            return 0;
        }
        Sensor sensor = model.configuration(source.name()).apply(source.sensor());
        return exposure
                        * Numbers.median(clutter.stream()
                                .mapToDouble(point -> sensor.clutterDensity(point.detection()))
                                .toArray())
                - clutter.stream().mapToDouble(DensityMap.Point::weight).sum();
    }

    /** The model with what amplitudes say, if the detections have any. */
    SceneParameters withAmplitudes(SceneParameters model, List<Detection> detections) {
        String name = source.name();
        double[] amplitudes = detections.stream()
                .flatMapToDouble(detection -> detection.amplitude().stream())
                .sorted()
                .toArray();
        double[] edges = IntStream.range(0, amplitudes.length == 0 ? 0 : AMPLITUDE_BINS)
                .mapToDouble(bin -> amplitudes[bin * bin * amplitudes.length / (AMPLITUDE_BINS * AMPLITUDE_BINS)])
                .distinct()
                .toArray();
        if (edges.length < 2) {
            return model;
        }

        double[] pairs = new double[2 * edges.length];
        Arrays.setAll(pairs, i -> i % 2 == 0 ? edges[i / 2] : 1);
        double[] usual = shares(pairs, targets, Numbers.filled(edges.length, 1.0 / edges.length));
        return model.estimated(name, Key.AMPLITUDE_RATIOS, ratios(pairs, usual, shares(pairs, clutter, usual)))
                .estimated(name, Key.AMPLITUDE_BIRTHS, ratios(pairs, shares(pairs, starts, usual), usual))
                .assuming(name, Key.AMPLITUDE_NOISE, pairs);
    }

    /** The share of the points in each bin, with a prior that counts as one point per bin. */
    private static double[] shares(double[] pairs, List<DensityMap.Point> points, double[] prior) {
        double[] shares = new double[prior.length];
        Matrices.addScaled(shares, prior.length, prior);
        for (DensityMap.Point point : points) {
            point.detection()
                    .amplitude()
                    .ifPresent(amplitude -> shares[SensorConfiguration.bin(pairs, amplitude)] += point.weight());
        }
        double total = Numbers.sum(shares);
        return Arrays.stream(shares).map(share -> share / total).toArray();
    }

    private static double[] ratios(double[] pairs, double[] above, double[] below) {
        double[] ratios = pairs.clone();
        for (int bin = 0; bin < above.length; bin++) {
            ratios[2 * bin + 1] = above[bin] / below[bin];
        }
        return ratios;
    }

    /**
     * The model with the mean length of the chains of false detections, if there are any. They show themselves by their
     * weak amplitudes, and by ending far sooner than the strong tracks, or by having no mothers where targets divide. A
     * faint target is as weak, but lasts.
     */
    static SceneParameters withFalseChains(SceneParameters model, List<List<Node>> tracks) {
        IntSummaryStatistics weak = new IntSummaryStatistics();
        IntSummaryStatistics strong = new IntSummaryStatistics();
        boolean divides = model.has(Key.DAUGHTERS);
        long unrelated = 0;
        for (List<Node> track : tracks) {
            double logRatios = track.stream()
                    .mapToDouble(node -> node.prior.logAmplitudeRatio())
                    .sum();
            (logRatios < 0 ? weak : strong).accept(track.size());
            unrelated += divides && logRatios < -CLEARLY_WEAK * track.size() && track.get(0).origin == null ? 1 : 0;
        }
        return weak.getCount() >= LEAST_WEAK
                        && (SHORTER * weak.getAverage() < strong.getAverage() || unrelated > weak.getCount() / 2)
                ? model.estimated(Key.FALSE_CHAINS, weak.getAverage())
                : model;
    }
}
