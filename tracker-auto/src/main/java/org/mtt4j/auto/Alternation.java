package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Partition;
import org.mtt4j.core.Detection;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.measurement.ImageBox;

/**
 * Raises the likelihood of some scans from one start, by turns: the likeliest tracks under the model, and the likeliest
 * model under the tracks. Not thread-safe.
 */
final class Alternation {
    /** Chosen: the detections that the search along the motion's numbers filters at each try. */
    private static final int SEARCHED = 1200;

    /** Chosen: those from which the switching between modes is counted. */
    private static final int COUNTED = 6000;

    /** Chance gives many tracks of a small score, so each must pass this before it counts as evidence. */
    private static final double CHANCE_SCORE = 4;

    /** The tracks together must pass that by this much to be more than the best that clutter gives. */
    private static final double BEYOND_CHANCE = 10;

    /** Chosen: the rungs on which clutter can be linked, and the share of the detections that raises a doubt. */
    private static final int WIDE_RUNGS = 2;

    private static final double DOUBTFUL_SHARE = 0.05;

    private final Scans scans;
    private final MotionFamily family;
    private final Workers workers;
    private final List<Source> sources;
    private final List<List<Detection>> detections = new ArrayList<>();
    private final List<Extent> extents = new ArrayList<>();
    private final List<double[]> leastNoise = new ArrayList<>();
    private final TrackingModel guess;
    private final Partition partition;
    private TrackingModel model;
    private double expected;
    private double[] occupancy = {};

    /** The coordinates that did not move when they were last searched, and so rest for a round. */
    private final Set<String> resting = new HashSet<>();

    /** The guess sets the limits of the search. */
    Alternation(Scans scans, TrackingModel start, TrackingModel guess, MotionFamily family, Workers workers) {
        this.scans = scans;
        this.family = family;
        this.workers = workers;
        this.guess = guess;
        model = start;
        sources = scans.sources();
        for (Source source : sources) {
            List<Detection> own = scans.of(source::equals).detections();
            detections.add(own);
            extents.add(Extent.of(own, source.model().dimension()));
            leastNoise.add(Rounding.leastNoise(own, source));
        }
        partition = new Partition(scans.layers(model), SceneModels.of(model, family, sources)).linked();
    }

    TrackingModel model() {
        return model;
    }

    TrackingModel guess() {
        return guess;
    }

    Partition partition() {
        return partition;
    }

    /** The share of the tracks' detections that each mode of the ladder made. */
    double[] occupancy() {
        return occupancy;
    }

    /** The objective: the log likelihood of all detections, with the Poisson terms of clutter and births. */
    double logLikelihood() {
        return partition.logLikelihood() - expected;
    }

    /** How much likelier the detections are than as even clutter alone, as a logarithm. */
    double gainOverClutter() {
        double gain = logLikelihood();
        for (Source source : sources) {
            double count = detections.get(source.slot()).size();
            gain -= count == 0
                    ? 0
                    : count
                            * (Math.log(count
                                            / looks(source, model)
                                            / extent(source).volume(0))
                                    - 1);
        }
        return gain;
    }

    private Extent extent(Source source) {
        return extents.get(source.slot())
                .blurredBy(model.each(
                        source.name(), Parameter.NOISE, source.model().dimension()));
    }

    /** Whether nearly all detections are in tracks, and not in the way of clutter that the widest rungs have linked. */
    boolean isClear() {
        int rungs = occupancy.length / 2;
        double wide = 0;
        for (int k = Math.max(0, rungs - WIDE_RUNGS); k < rungs; k++) {
            wide += occupancy[k] + occupancy[rungs + k];
        }
        return wide < DOUBTFUL_SHARE
                && tracks().stream().mapToInt(List::size).sum() > (1 - DOUBTFUL_SHARE) * partition.size();
    }

    /** Whether the tracks are more than chance would find in clutter. */
    boolean foundTracks() {
        return partition.chains().stream()
                        .filter(chain -> chain.nodes().size() > 1)
                        .mapToDouble(chain -> Math.max(0, chain.score() - CHANCE_SCORE))
                        .sum()
                >= BEYOND_CHANCE;
    }

    List<List<Node>> tracks() {
        return partition.chains().stream()
                .filter(chain -> chain.score() > 0 && chain.nodes().size() > 1)
                .map(Partition.Chain::nodes)
                .toList();
    }

    /**
     * One turn of each.
     *
     * @param detailed whether amplitudes count, and all numbers of the motion are searched
     */
    void round(boolean detailed) {
        partition.revise();
        List<Partition.Chain> chains = partition.chains();
        TrackingModel next = new DetectionFit(chains, partition.scores(), partition.horizon()).fitted(model, sources);
        expected = 0;
        for (Source source : sources) {
            DensityFit fit = new DensityFit(source, chains);
            next = fit.fitted(next, extent(source), looks(source, next), !scans.isCropped());
            next = detailed ? fit.withAmplitudes(next, detections.get(source.slot())) : next;
            next = detailed && source.model() instanceof ImageBox ? BoxScene.fitted(next, source, chains) : next;
            expected += fit.expected();
        }
        use(motion(next, family, guess, detailed));
    }

    private double looks(Source source, TrackingModel current) {
        double interval = source.reportInterval(current);
        return Math.max(
                1, interval > 0 ? scans.span() / interval : partition.horizon().looks(source.slot()));
    }

    /** One step of the fit of any family's motion to the present tracks; of the noise and the speed alone unless detailed. */
    TrackingModel motion(TrackingModel start, MotionFamily fitted, TrackingModel first, boolean detailed) {
        List<List<Node>> tracks = tracks();
        MotionFit search = new MotionFit(tracks, detailed ? SEARCHED : SEARCHED / 2, fitted, sources, workers);
        if (search.isEmpty()) {
            return start;
        }
        TrackingModel next = start;
        if (next.has(null, Parameter.SCALES) && !next.isGiven(null, Parameter.SWITCHING)) {
            MotionFit.Switching switching = new MotionFit(tracks, COUNTED, fitted, sources, workers).switching(next);
            next = switching.model();
            occupancy = switching.occupancy();
        }
        List<MotionFit.Coordinate> due = new Coordinates(next, first, fitted, sources, leastNoise)
                .all().stream()
                        .filter(one ->
                                detailed || one.parameter() == Parameter.NOISE || one.parameter() == Parameter.SPEED)
                        .filter(one -> !resting.remove(one.name()) || !detailed)
                        .toList();
        return search.search(next, due, unmoved -> resting.add(unmoved.name()));
    }

    /** Keeps the links, under another model. */
    void use(TrackingModel next) {
        model = next;
        partition.rescored(SceneModels.of(model, family, sources));
    }
}
