package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mtt4j.assoc.internal.batch.MissModel;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.auto.internal.model.DensityMap;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneModels;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;

/**
 * Fits when targets are detected and when they end, from expected counts: each chain counts as a track by its
 * probability.
 */
final class DetectionFit {
    /** Chains that are less probable add nothing to these counts but time. */
    private static final double LEAST_PROBABILITY = 0.02;

    private static final int ITERATIONS = 3;

    /** A weak prior on the detection probability: two looks, four fifths of which detect. */
    private static final double PRIOR_HITS = 1.6;

    private static final double PRIOR_MISSES = 0.4;

    /** Chosen: the prior's half a death comes in this many periods, so that a few scans cannot make all lives short. */
    private static final double PRIOR_LIFE = 20;

    /** Chosen: the broad law of the gaps counts as this many reports. */
    private static final double PRIOR_GAPS = 20;

    /** The first class of visibility that counts as hidden, not faint. */
    private static final int HIDDEN = 2;

    /** Chosen: rarer hiding is no commoner than chance and the prior make it. */
    private static final double LEAST_HIDING = 0.003;

    private final List<Partition.Chain> chains;
    private final TrackScore<?> scores;
    private final ScanNodes horizon;
    private final double priorShare;

    /** The share scales the prior on deaths, for chains that are only a part of all that the model has seen. */
    DetectionFit(List<Partition.Chain> chains, TrackScore<?> scores, ScanNodes horizon, double priorShare) {
        this.priorShare = priorShare;
        this.chains = chains.stream()
                .filter(chain -> chain.probability() > LEAST_PROBABILITY)
                .toList();
        this.scores = scores;
        this.horizon = horizon;
    }

    SceneParameters fitted(SceneParameters start, List<Source> sources) {
        SceneParameters model = start;
        for (Source source : sources) {
            model = source.reports(model) ? model : visibility(model, source, sources.size());
        }
        return survival(sources.stream().anyMatch(source -> source.reports(start)) ? gaps(model, sources) : model);
    }

    /** The survival is 1 − deaths / time lived, with Jeffreys' prior of half a death. */
    private SceneParameters survival(SceneParameters model) {
        double period = model.period();
        double deaths = priorShare * DensityMap.PRIOR_COUNT;
        double lived = 1 + priorShare * PRIOR_LIFE;
        for (Partition.Chain chain : chains) {
            MissModel.Silence silence = scores.misses().withinShot(chain.last().visibility, chain.last(), horizon);
            boolean divides = chain.last().division != null;
            double dead = divides ? 0 : silence.dead() / (silence.total() + Double.MIN_NORMAL);
            double unseen = (divides ? 0 : 1 - dead)
                    * Math.max(
                            0, Math.min(horizon.time, chain.last().lastLayer.shot.end) - chain.last().lastLayer.time);
            deaths += chain.probability() * dead;
            double exposure = chain.last().mortality
                    * ((chain.last().lastLayer.time - chain.last().time() + unseen) / period + dead);
            for (Node node : chain.nodes()) {
                exposure += node.after == null ? 0 : node.mortality * (node.after.time() - node.time()) / period;
            }
            lived += chain.probability() * exposure;
        }
        return model.estimated(Key.SURVIVAL, Math.max(Float.MIN_NORMAL, 1 - deaths / lived));
    }

    private SceneParameters visibility(SceneParameters model, Source source, int sensors) {
        String name = source.name();
        Sensor sensor = model.configuration(name).apply(source.sensor());
        boolean fixed = source.knowsDetectionProbability(model);
        boolean learns = !model.isGiven(Key.HIDING) && !model.isGiven(name, Key.VISIBILITY);
        double usual = Visibility.hazard(sensor.detectionProbability());
        double hazard = usual;
        StickyChain chain = SceneModels.visibility(model, source, sensors);
        List<Looks> seen = chains.stream()
                .map(track -> Looks.of(track, source.slot(), usual))
                .toList();
        double[][] counts = new double[0][];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            ChainFit fit = new ChainFit(chain);
            counts = new double[2][Visibility.CLASSES];
            for (Looks track : seen) {
                track.count(hazard, fit, counts);
            }
            chain = learns ? fit.fitted(sensors > 1 ? Visibility.AMONG_SEVERAL : Visibility.USUAL) : chain;
            hazard = fixed ? hazard : likeliestHazard(counts[0], counts[1]);
        }
        SceneParameters fitted = model.estimated(name, Key.DETECTION_PROBABILITY, -Math.expm1(-hazard));
        fitted = learns ? fitted.estimated(name, Key.VISIBILITY, chain.numbers()) : fitted;
        return learns && sensors == 1 ? fitted.estimated(Key.HIDING, hiding(counts[0], counts[1])) : fitted;
    }

    /**
     * One sensor's looks at a track: at its first detection, and in each later gap in which the sensor looked.
     *
     * @param misses the total hazard of the looks that missed, as a multiple of the sensor's usual one
     * @param hits the same for the look that ended the gap; infinite if another sensor ended it
     * @param weight the probability of the track
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Looks(double[] misses, double[] hits, double weight) {
        static Looks of(Partition.Chain track, int slot, double usual) {
            double[] misses = new double[track.nodes().size()];
            double[] hits = new double[misses.length];
            int count = 0;
            for (Node node : track.nodes()) {
                misses[count] = node.before == null ? 0 : MissModel.missedHazard(slot, node.before, node) / usual;
                hits[count] = node.layer.slot == slot ? node.hazard(slot) / usual : Double.POSITIVE_INFINITY;
                count += count == 0 || misses[count] > 0 || node.layer.slot == slot ? 1 : 0;
            }
            return new Looks(Arrays.copyOf(misses, count), hits, track.probability());
        }

        /** Adds the expected hits and misses by class of visibility, were this the usual hazard. */
        void count(double hazard, ChainFit fit, double[][] counts) {
            int size = Visibility.CLASSES;
            double[] likelihoods = Numbers.filled(size * misses.length, 1);
            for (int i = 0; i < misses.length; i++) {
                Visibility.weigh(likelihoods, size * i, misses[i] * hazard, hits[i] * hazard);
            }
            double[] classes = fit.add(likelihoods, Numbers.filled(misses.length, 1), weight);
            for (int i = 1; i < misses.length; i++) {
                for (int k = 0; k < size; k++) {
                    counts[0][k] += hits[i] < Double.POSITIVE_INFINITY ? weight * classes[size * i + k] : 0;
                    counts[1][k] += weight * misses[i] * classes[size * i + k];
                }
            }
        }
    }

    /** Maximises Σ hits ln(1 − e^(−γh)) − misses γ h, which is concave, by bisection on its slope. */
    private static double likeliestHazard(double[] hits, double[] misses) {
        double low = 0;
        double high = Visibility.hazard(1);
        for (int step = 0; step < 30; step++) {
            double hazard = (low + high) / 2;
            double slope = PRIOR_HITS / (Math.exp(hazard) - 1) - PRIOR_MISSES;
            for (int k = 0; k < hits.length; k++) {
                double exponent = Visibility.exponent(k);
                slope += exponent * (hits[k] / (Math.exp(exponent * hazard) - 1) - misses[k]);
            }
            low = slope > 0 ? hazard : low;
            high = slope > 0 ? high : hazard;
        }
        return high;
    }

    /** The hidden classes as one chance and one length, for trackers that know only those; none if they are rare. */
    private static double[] hiding(double[] hits, double[] misses) {
        double hidings = Numbers.sum(Arrays.copyOfRange(hits, HIDDEN, hits.length));
        double looks = Numbers.sum(Arrays.copyOfRange(misses, HIDDEN, hits.length));
        double chance = hidings / (Numbers.sum(hits) + 1);
        return chance < LEAST_HIDING || looks < hidings ? new double[0] : new double[] {chance, looks / hidings};
    }

    /**
     * The median gap becomes the interval, and the histogram of the gaps takes one step of expectation-maximisation.
     */
    private SceneParameters gaps(SceneParameters start, List<Source> sources) {
        List<double[]> pairs = new ArrayList<>();
        for (Partition.Chain chain : chains) {
            double earlier = Double.NaN;
            Node last = null;
            for (Node node : chain.nodes()) {
                if (node.layer.reports && last != null && chain.score() > 0) {
                    pairs.add(new double[] {earlier, node.time() - last.time()});
                    earlier = node.time() - last.time();
                }
                last = node.layer.reports ? node : last;
            }
        }
        SceneParameters model = start;
        double median =
                Numbers.median(pairs.stream().mapToDouble(pair -> pair[1]).toArray());
        if (sources.size() == 1 && median > 0 && sources.get(0).sensor().scans()) {
            model = model.estimated(sources.get(0).name(), Key.REPORT_INTERVAL, median);
            model = model.estimated(Key.PERIOD, sources.get(0).reportInterval(model));
        }
        double period = model.period();
        ReportGaps law = ReportGaps.broad(period);
        double[] numbers = new double[0];
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            numbers = histogram(pairs, law, ReportGaps.broad(period));
            law = new ReportGaps(period, numbers);
        }
        return model.estimated(Key.REPORT_GAPS, numbers);
    }

    private static double[] histogram(List<double[]> pairs, ReportGaps law, ReportGaps prior) {
        int bins = ReportGaps.BINS;
        double[] numbers = new double[2 * bins];
        double[] visits = new double[bins];
        for (double[] pair : pairs) {
            int last = Double.isNaN(pair[0]) ? -1 : law.bin(pair[0]);
            int bin = law.bin(pair[1]);
            double repeat = last == bin ? law.stay(last) / law.probability(last, bin) : 0;
            numbers[bin] += 1 - repeat;
            if (last >= 0) {
                numbers[bins + last] += repeat;
                visits[last]++;
            }
        }
        double total = Numbers.sum(Arrays.copyOf(numbers, bins)) + PRIOR_GAPS;
        for (int bin = 0; bin < bins; bin++) {
            numbers[bin] = (numbers[bin] + PRIOR_GAPS * prior.share(bin)) / total;
            numbers[bins + bin] = (numbers[bins + bin] + 2 * prior.stay(bin)) / (visits[bin] + 2);
        }
        return numbers;
    }
}
