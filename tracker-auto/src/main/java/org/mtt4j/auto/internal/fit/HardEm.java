package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.auto.internal.lineage.DivisionFit;
import org.mtt4j.auto.internal.lineage.FeatureFit;
import org.mtt4j.auto.internal.model.Extent;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.registration.Registration;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.models.Coverage;

/**
 * Hard expectation-maximisation from one start: by turns, the likeliest tracks under the model, and the likeliest model
 * under the tracks. Not thread-safe.
 */
final class HardEm {

    /** Chance gives many tracks of a small score, so each must pass this before it counts as evidence. */
    private static final double CHANCE_SCORE = 4;

    /** Chosen: the sum of all tracks' scores beyond that, which clutter alone does not reach. */
    private static final double BEYOND_CHANCE = 10;

    /** Chosen: the noise levels on which clutter can be linked, and the share of the detections that raises a doubt. */
    private static final int WIDE_LEVELS = 2;

    private static final double DOUBTFUL_SHARE = 0.05;

    /** Chosen: a link is clear if it is this much likelier than chance, as a logarithm. */
    private static final double CLEAR_LINK = 1;

    private static final double STRONG_LINK = 10;

    /** Chosen: clear tracks hold at least this share of the detections. */
    private static final double MOSTLY = 0.75;

    /** Chosen: a sensor has a part in a track if it gives this share of an even part of its detections. */
    private static final double LEAST_PART = 0.5;

    /** Chosen: the places at which the looks of a changing coverage are counted. */
    private static final int PLACES = 20;

    /** Chosen: the law of the gaps between reports counts as this many parameters. */
    private static final double GAP_PARAMETERS = 5;

    private final Scans scans;
    final FitRun.Setup setup;
    private final List<Source> sources;
    private final List<List<Detection>> detections = new ArrayList<>();
    private final List<Extent> extents = new ArrayList<>();
    private final Map<Source, Double> looksPerPlace = new HashMap<>();
    private final SceneParameters guess;
    private final Partition partition;
    final MotionRounds motion;
    private SceneParameters model;
    private double expected;

    /** The false detections that a given density expects beyond those that there are. */
    private double unmet;

    private final double priorShare;

    /**
     * Its partition is yet to be linked.
     *
     * @param guess sets the limits of the search
     * @param priorShare the sample's share of all that the model has seen, and so of the priors on rare events
     */
    HardEm(Scans scans, SceneParameters start, SceneParameters guess, FitRun.Setup setup, double priorShare) {
        this.scans = scans;
        this.setup = setup;
        this.priorShare = priorShare;
        this.guess = guess;
        model = start;
        sources = scans.sources();
        for (Source source : sources) {
            List<Detection> own = scans.of(source).detections();
            detections.add(own);
            extents.add(Extent.of(own, source));
        }
        motion = new MotionRounds(setup, sources, detections, guess);
        partition = new Partition(scans.layers(model), SceneModels.of(model, setup.family(), sources));
    }

    /** From a model of the usual ladder, whose tracks give the first numbers of the family that the caller chose. */
    static HardEm fromUsualLadder(
            Scans scans, SceneParameters start, SceneParameters guess, FitRun.Setup setup, double priorShare) {
        if (setup.family().isUsualLadder(setup.given())) {
            return new HardEm(scans, start, guess, setup, priorShare);
        }
        HardEm usual = new HardEm(scans, start, guess, setup.forStarts(), 1);
        usual.partition.linked().revise();
        SceneParameters model = setup.family().adapted(start, setup.given());
        SceneParameters limits = model;
        for (Source source : scans.sources()) {
            limits = limits.withSensorOf(guess, source.name());
        }
        model = new MotionRounds(setup, usual.sources, usual.detections, limits).adapted(model, usual.tracks());
        return new HardEm(scans, model, limits, setup, priorShare);
    }

    SceneParameters model() {
        return model;
    }

    boolean hasSensor(String name) {
        return sources.stream().anyMatch(source -> source.name().equals(name));
    }

    SceneParameters guess() {
        return guess;
    }

    Partition partition() {
        return partition;
    }

    /** The objective: the log likelihood of all detections, with the Poisson terms of clutter and births. */
    private double logLikelihood() {
        return partition.logLikelihood() - expected;
    }

    /**
     * The log likelihood on a scale that all timings share. Scans are scored given their times, and reports by a
     * density in time. That density becomes the chance of falling on one of the stamps, which no bin of gaps can
     * resolve more finely than they lie apart.
     */
    double score() {
        double sum = logLikelihood() - unmet;
        SceneModel scene = partition.scores().model();
        for (Source source : sources) {
            if (source.reports(model)) {
                Scans own = scans.of(source);
                double apart = own.meanInterval().orElse(scene.period());
                sum += own.count() * Math.log(apart / scene.period()) - GAP_PARAMETERS * SceneModel.PENALTY;
                for (List<Node> track : tracks()) {
                    for (int i = 1; i < track.size(); i++) {
                        int bin = scene.gaps()
                                .bin(track.get(i).time() - track.get(i - 1).time());
                        sum += track.get(i).layer.slot == source.slot()
                                ? Math.min(0, Math.log(scene.gaps().width(bin) / apart))
                                : 0;
                    }
                }
            }
        }
        boolean loneScanner = sources.size() == 1 && !sources.get(0).reports(model);
        // Without tracks, a steady count may as well be that of targets at rest.
        sum += loneScanner && foundTracks() ? SteadyClutter.gain(partition.layers(), tracks()) : 0;
        return sum + TimingHypothesis.logTimes(scans, model);
    }

    /** How much likelier the detections are than as even clutter alone, as a logarithm. */
    double gainOverClutter() {
        double gain = logLikelihood();
        for (Source source : sources) {
            double count = detections.get(source.slot()).size();
            double density = count / looks(source, model) / extent(source).volume(0);
            gain -= count == 0 ? 0 : count * (Math.log(density) - 1);
        }
        return gain;
    }

    private Extent extent(Source source) {
        return extents.get(source.slot()).blurredBy(scatter(source));
    }

    /**
     * The least error with which a detection is predicted: its noise, and the random step of the lowest noise level.
     */
    private double[] scatter(Source source) {
        double[] sigmas = model.each(source.name(), Key.NOISE, source.model().dimension());
        if (source.measuresPosition()
                && model.has(Key.SCALES)
                && !setup.family().isScaled()) {
            double[] densities = model.each(Key.PROCESS_NOISE, sigmas.length);
            double change = model.get(Key.SCALES)[0] * Math.pow(model.period(), 3);
            Arrays.setAll(sigmas, i -> Math.hypot(sigmas[i], Math.sqrt(change * densities[i])));
        }
        return sigmas;
    }

    /**
     * The log likelihood of one sensor's scans as even clutter, given that none is empty. A file leaves empty scans
     * out, and the steady count that remains would pass for a target that is as wide as the scene.
     */
    double logLikelihoodAsClutter() {
        Source source = sources.get(0);
        double count = scans.count();
        long filled = scans.all().stream()
                .filter(scan -> !scan.detections().isEmpty())
                .count();
        double rate = count / filled;
        for (int step = 0; step < 50; step++) {
            rate = -Math.expm1(-rate) * count / filled;
        }
        double[] halved = Arrays.stream(scatter(source)).map(sigma -> sigma / 2).toArray();
        return count * Math.log(rate / extents.get(0).blurredBy(halved).volume(0))
                - filled * (rate + Math.log(-Math.expm1(-rate)));
    }

    /** The log likelihood ratio of each later detection's link against even clutter; 0 for one without a link. */
    private double[] links() {
        double even = (logLikelihood() - gainOverClutter()) / partition.size() + 1;
        List<ScanNodes> layers = partition.layers();
        // A recording may begin within a scan, so most of the second scan would lack a link too.
        boolean partial = layers.size() > 2
                && 2 * layers.get(0).nodes.size() < layers.get(1).nodes.size();
        return layers.stream()
                .skip(partial ? 2 : 1)
                .flatMap(layer -> layer.nodes.stream())
                .mapToDouble(node ->
                        node.before == null && node.origin == null ? 0 : node.step + node.prior.logClutter() - even)
                .toArray();
    }

    /** The share of the later detections whose link is no better than chance, and far worse than the usual one. */
    double shareUnexplained() {
        double[] links = links();
        double bound = Math.min(0, Numbers.median(links) - CHANCE_SCORE);
        return Arrays.stream(links).map(link -> link > bound ? 0 : 1).average().orElse(0);
    }

    /**
     * Whether the tracks keep off the widest noise levels, and no more detections go unused than this model expects.
     */
    boolean isUsualFor(SceneParameters before) {
        return motion.shareOfTopLevels(WIDE_LEVELS) < DOUBTFUL_SHARE
                && sources.stream()
                        .allMatch(source -> model.get(source.name(), Key.CLUTTER_DENSITY)
                                <= 2 * before.get(source.name(), Key.CLUTTER_DENSITY));
    }

    /**
     * Whether most detections are in tracks, and not in the way of clutter that the widest noise levels have
     * linked.
     */
    boolean isClear() {
        return motion.shareOfTopLevels(WIDE_LEVELS) < DOUBTFUL_SHARE
                && Numbers.median(links()) > CLEAR_LINK
                && tracked() > MOSTLY * partition.size();
    }

    /** Whether the tracks are more than chance would find in clutter. */
    boolean foundTracks() {
        return partition.chains().stream()
                        .filter(chain -> chain.nodes().size() > 1)
                        .mapToDouble(chain -> Math.max(0, chain.score() - CHANCE_SCORE))
                        .sum()
                >= BEYOND_CHANCE;
    }

    /** Whether there are tracks, and each sensor has a part in most of them. */
    boolean hasEvenSensors() {
        List<List<Node>> tracks = tracks();
        int uneven = 0;
        for (List<Node> track : tracks) {
            int[] hits = new int[sources.size()];
            track.forEach(node -> hits[node.layer.slot]++);
            uneven += Arrays.stream(hits).anyMatch(own -> own * hits.length < LEAST_PART * track.size())
                    ? track.size()
                    : 0;
        }
        return !tracks.isEmpty() && uneven < (1 - MOSTLY) * tracked();
    }

    /** The number of detections in tracks. */
    int tracked() {
        return tracks().stream().mapToInt(List::size).sum();
    }

    List<List<Node>> tracks() {
        return partition.chains().stream()
                .filter(chain -> chain.score() > 0 && chain.nodes().size() > 1)
                .map(Partition.Chain::nodes)
                .toList();
    }

    /**
     * Fits all that is counted; if detailed, also what amplitudes say. The tracks keep their scores until their {@link
     * #rescoring}.
     */
    void fitCounts(boolean detailed) {

        List<Partition.Chain> chains = partition.chains();
        SceneParameters next =
                new DetectionFit(chains, partition.scores(), partition.horizon(), priorShare).fitted(model, sources);
        next = AttributeFit.fitted(next, tracks());
        next = DivisionFit.refined(next, partition);
        next = detailed ? FeatureFit.fitted(next, setup.family().features(), chains, partition.divisions()) : next;
        next = detailed ? DensityFit.withFalseChains(next, tracks()) : next;
        next = detailed && sources.stream().noneMatch(Source::locates)
                ? Registration.ofSharedTracks(next, tracks(), sources, setup.reference())
                : next;
        expected = 0;
        unmet = 0;
        for (Source source : sources) {
            DensityFit fit = new DensityFit(source, chains);
            next = fit.fitted(
                    next,
                    extent(source),
                    looks(source, next),
                    !scans.isCropped(),
                    setup.plan().live(),
                    priorShare);
            next = detailed ? fit.withAmplitudes(next, detections.get(source.slot())) : next;
            next = detailed ? source.kind().fitted(next, source, chains) : next;
            expected += fit.expected();
            unmet += fit.unmet(next, extent(source).volume(0) * looks(source, next));
        }
        model = next;
    }

    /** Puts one round of the fit of the motion first on the agenda. */
    void fitMotion(boolean detailed, Agenda agenda) {
        agenda.next(motion.round(
                model,
                tracks(),
                detailed ? MotionRounds.Depth.RICHER : MotionRounds.Depth.PLAIN,
                agenda,
                fitted -> model = fitted));
    }

    private double looks(Source source, SceneParameters current) {
        double interval = source.reportInterval(current);
        if (interval == 0 && partition.horizon().changesCoverage(source.slot())) {
            return Math.max(1, looksPerPlace.computeIfAbsent(source, this::meanLooks));
        }
        return Math.max(
                1, interval > 0 ? scans.span() / interval : partition.horizon().looks(source.slot()));
    }

    /** How often a sensor whose coverage changes has looked at the place of a usual detection. */
    private double meanLooks(Source source) {
        Scans own = scans.of(source);
        List<Hit> hits = own.hits();
        int count = Math.min(PLACES, hits.size());
        return IntStream.range(0, count)
                .mapToObj(k -> Geometry.place(hits.get(k * hits.size() / count)))
                .flatMap(Optional::stream)
                .map(Coverage::atRest)
                .mapToDouble(state -> own.all().stream()
                        .mapToDouble(scan -> Coverage.visibility(scan.sensor(), state))
                        .sum())
                .average()
                .orElse(scans.span() / model.period());
    }

    /** The steps that keep the links, and score them under the present model. */
    List<Runnable> rescoring() {
        return partition.rescoring(SceneModels.of(model, setup.family(), sources));
    }

    /** The same scans, linked anew as if nothing divided, and scored with the births that this takes. */
    Partition undivided() {
        HardEm plain = new HardEm(scans, model.estimated(Key.DIVISION, 0), guess, setup, 1);
        plain.partition.linked().revise();
        plain.fitCounts(false);
        plain.rescoring().forEach(Runnable::run);
        return plain.partition;
    }

    SceneParameters modelWithoutIdleFlow() {
        return model.get(Key.FLOW) < Coordinates.LEAST_FLOW ? model.without(Key.FLOW) : model;
    }

    /** Whether several links go from each scan to the next, as they do not where targets report themselves. */
    boolean linksScanToScan() {
        long direct = tracks().stream()
                .flatMap(List::stream)
                .filter(node -> node.after != null && node.after.layer.index == node.lastLayer.index + 1)
                .count();
        return direct >= 2L * (partition.layers().size() - 1) && 5 * direct >= partition.size();
    }

    /** Whether tracks are likelier than clutter alone: that of the caller, or else even clutter of any density. */
    boolean showsTargets() {
        return gainOverClutter() > SceneModel.PENALTY
                || (sources.stream().allMatch(source -> source.knowsClutter(model)) && foundTracks());
    }

    /**
     * Whether several sensors bear its tracks out. Links of this strength are no chance, however much clutter there is
     * besides.
     */
    boolean isClearToSeveralSensors() {
        return sources.size() > 1
                && (isClear()
                        || (motion.shareOfTopLevels(WIDE_LEVELS) < DOUBTFUL_SHARE
                                && Numbers.median(links()) > STRONG_LINK));
    }
}
