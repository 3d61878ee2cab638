package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Workers;

/**
 * Fits a {@link TrackingModel} to scans by one objective, the likelihood of the whole scene. Each sensor is first fitted
 * alone on a small sample, under each reading of its times and from both little and much clutter. The likeliest results
 * are then joined and refined.
 */
final class ModelFit {
    /** Chosen: the detections on which the starts compete, and those on which the winner is refined. */
    private static final int START_SAMPLE = 1200;

    private static final int LEAST_START_SAMPLE = 400;
    private static final int SAMPLE = 10_000;

    private static final int START_ROUNDS = 3;
    private static final int MOST_ROUNDS = 6;

    /** Chosen: rounds end when one adds less than this to the log likelihood of a detection. */
    private static final double CONVERGED = 0.01;

    /** Reports must beat scans by this, the price of the numbers in their law of gaps. */
    private static final double PRICE_OF_REPORTS = 15;

    /** Chosen: what a richer model must add to the log likelihood of each detection, and to that of the scene. */
    private static final double WORTH_ITS_TIME = 0.003;

    private static final double PRICE_OF_A_NUMBER = 2;

    /** The share of outliers and the flow that are tried first. */
    private static final double FIRST_OUTLIERS = 0.02;

    private static final double FIRST_FLOW = 0.4;

    private final MotionFamily family;
    private final Workers workers;

    ModelFit(MotionFamily family, Workers workers) {
        this.family = family;
        this.workers = workers;
    }

    /**
     * A fitted model.
     *
     * @param model with nothing open that tracking needs
     * @param foundTracks false if the scans look like clutter alone
     * @param topShare the share of the detections that the widest rung made
     */
    record Result(TrackingModel model, boolean foundTracks, double topShare) {}

    /** At least one scan. All sensors must fix a position. */
    Result fit(Scans scans, TrackingModel given) {
        List<Source> sources = scans.sources();
        List<Start> starts = sources.stream()
                .map(source -> bestStart(scans.of(source::equals), given, sources.size()))
                .toList();
        Start leader = Collections.max(starts, Comparator.comparingDouble(start -> start.run.gainOverClutter()));
        TrackingModel model = leader.run.model();
        TrackingModel guess = leader.run.guess();
        for (Source source : sources) {
            Alternation own = starts.get(source.slot()).run;
            model = model.withSensorOf(own.model(), source.name());
            guess = guess.withSensorOf(own.guess(), source.name());
        }
        if (sources.size() > 1) {
            double period = starts.stream()
                    .mapToDouble(start -> start.run.model().number(null, Parameter.PERIOD, 1))
                    .max()
                    .orElseThrow();
            model = SensorReach.amongSeveral(model.estimated(null, Parameter.PERIOD, period), scans);
        }
        Scans sample = scans.sample(SAMPLE, model.number(null, Parameter.PERIOD, 1));
        Alternation run = new Alternation(sample, model, guess, MotionFamily.usual(), workers);
        if (!family.equals(MotionFamily.usual()) || !family.hasLadder(given)) {
            run = inFamily(run, sample, given);
        }
        boolean found = refine(run);
        double division = found ? new Divisions(run.partition()).likeliestRate() : 0;
        TrackingModel fitted = division > 0 ? run.model().estimated(null, Parameter.DIVISION, division) : run.model();
        double[] occupancy = run.occupancy();
        return new Result(
                Estimates.finished(fitted, occupancy, found, sources),
                found,
                occupancy.length == 0 ? 0 : occupancy[occupancy.length / 2 - 1] + occupancy[occupancy.length - 1]);
    }

    /**
     * One start after its rounds.
     *
     * @param logLikelihood on a scale that all readings share
     *
     */
    private record Start(Alternation run, double logLikelihood) {}

    private Start bestStart(Scans own, TrackingModel given, int sensors) {
        Source source = own.source(0);
        int size = Math.max(LEAST_START_SAMPLE, START_SAMPLE / sensors);
        double interval = source.reportInterval(given);
        if (interval > 0) {
            Reading reports = Reading.ofReports(own, interval);
            return bestOf(own.sample(size, interval), List.of(reports), given);
        }
        List<Reading> readings = Reading.ofScans(own);
        boolean looksAreKnown = source.sensor().hasDetectionProbability()
                || given.isGiven(source.name(), Parameter.DETECTION_PROBABILITY);
        Scans sample = own.sample(size, readings.get(readings.size() - 1).period());
        List<Reading> sampled = sample.equals(own) ? readings : Reading.ofScans(sample);
        Start best = bestOf(sample, looksAreKnown ? sampled.subList(0, 1) : sampled, given);
        if (given.isGiven(source.name(), Parameter.REPORT_INTERVAL) || !mayBeReports(own, best.run)) {
            return withRepeats(best, sample, given);
        }
        Reading reports = Reading.ofReports(own, 0);
        Scans longer = own.sample(size, reports.period());
        Start asScans = longer.count() == sample.count() ? best : bestOf(longer, Reading.ofScans(longer), given);
        Start asReports = bestOf(longer, List.of(reports), given);
        return asReports.run.foundTracks() && asReports.logLikelihood > asScans.logLikelihood + PRICE_OF_REPORTS
                ? asReports
                : withRepeats(best, sample, given);
    }

    /** Not where a sensor says that it saw nothing, nor where several links go from each scan to the next. */
    private static boolean mayBeReports(Scans own, Alternation asScans) {
        long direct = asScans.tracks().stream()
                .flatMap(List::stream)
                .filter(node -> node.after != null && node.after.layer.index == node.lastLayer.index + 1)
                .count();
        return own.all().stream().noneMatch(scan -> scan.detections().isEmpty())
                && (direct < 2L * asScans.partition().layers().size()
                        || 5 * direct < asScans.partition().size());
    }

    private Start bestOf(Scans sample, List<Reading> readings, TrackingModel given) {
        Source source = sample.source(0);
        List<Start> starts =
                new ArrayList<>(starts(sample, readings, given, FirstGuess.Start.OPEN, FirstGuess.Start.CLOSED));
        boolean knowsClutter = source.sensor().hasClutter() || given.isGiven(source.name(), Parameter.CLUTTER_DENSITY);
        if (!knowsClutter && starts.stream().noneMatch(start -> start.run.isClear())) {
            starts.addAll(starts(sample, readings, given, FirstGuess.Start.CLUTTERED));
        }
        return Collections.max(starts, Comparator.comparingDouble(Start::logLikelihood));
    }

    private List<Start> starts(Scans sample, List<Reading> readings, TrackingModel given, FirstGuess.Start... kinds) {
        return workers.map(kinds.length * readings.size(), 1, i -> {
            Reading reading = readings.get(i / kinds.length);
            TrackingModel guess = new FirstGuess(sample, reading).model(given, kinds[i % kinds.length]);
            return start(sample, guess, guess, reading.logTimes());
        });
    }

    private static Start start(Scans sample, TrackingModel model, TrackingModel guess, double logTimes) {
        Alternation run = new Alternation(sample, model, guess, MotionFamily.usual(), Workers.ALONE);
        for (int round = 0; round < START_ROUNDS; round++) {

            run.round(false);
        }

        return new Start(run, run.logLikelihood() + logTimes + perStamp(sample, run));
    }

    /**
     * Scans are scored given their times, and reports by a density in time. This turns that density into the chance of
     * falling on one of the stamps, which no bin of gaps can resolve more finely than they lie apart.
     */
    private static double perStamp(Scans sample, Alternation run) {
        if (!run.partition().horizon().reports) {
            return 0;
        }
        long stamps = sample.all().stream().mapToDouble(Scan::time).distinct().count();
        SceneModel scene = run.partition().scores().model();
        double apart = stamps > 1 ? sample.span() / (double) (stamps - 1) : scene.period();
        double sum = sample.count() * Math.log(apart / scene.period());
        for (List<Node> track : run.tracks()) {
            for (int i = 1; i < track.size(); i++) {
                int bin =
                        scene.gaps().bin(track.get(i).time() - track.get(i - 1).time());
                sum += Math.min(0, Math.log(scene.gaps().width(bin) / apart));
            }
        }
        return sum;
    }

    /** The start again, with exact repeats read as stale, if the other detections are likelier so. */
    private static Start withRepeats(Start start, Scans sample, TrackingModel given) {
        String name = sample.source(0).name();
        if (given.isGiven(name, Parameter.REPEATS) || !StalePositions.areLikely(start.run, sample)) {
            return start;
        }
        TrackingModel guess = start.run.guess().estimated(name, Parameter.REPEATS, 1);
        return start(sample, guess, guess, 0);
    }

    /** The tracks that the usual ladder found give the first numbers of the family that the caller chose. */
    private Alternation inFamily(Alternation usual, Scans sample, TrackingModel given) {
        TrackingModel model = usual.model();
        double unit = family.unitProcessNoise(model.number(null, Parameter.PERIOD, 1))
                * model.number(null, Parameter.PERIOD, 1);
        double[] densities = usual.guess().numbers(null, Parameter.PROCESS_NOISE);
        model = given.isGiven(null, Parameter.PROCESS_NOISE)
                ? model.with(Parameter.PROCESS_NOISE, given.numbers(null, Parameter.PROCESS_NOISE))
                : model.estimated(
                        null,
                        Parameter.PROCESS_NOISE,
                        family.isScaled() ? new double[] {densities[0] * unit} : densities);
        model = model.estimated(null, Parameter.DAMPING).estimated(null, Parameter.DIFFUSION);
        if (!family.hasLadder(given)) {
            model = model.estimated(null, Parameter.SCALES).estimated(null, Parameter.SWITCHING);
        }
        TrackingModel guess = model;
        for (Source source : sample.sources()) {
            guess = guess.withSensorOf(usual.guess(), source.name());
        }
        usual.partition().revise();
        for (int round = 0; round < START_ROUNDS; round++) {
            model = usual.motion(model, family, guess, true);
        }
        return new Alternation(sample, model, guess, family, workers);
    }

    /** Returns whether there are tracks. */
    private static boolean refine(Alternation run) {
        double before = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < MOST_ROUNDS; round++) {
            run.round(true);
            if (!run.foundTracks()) {
                return false;
            }
            if (round == 0) {
                tryRicher(run);
            }
            double now = run.logLikelihood();
            if (round > 1 && now - before < CONVERGED * run.partition().size()) {
                break;
            }
            before = now;
        }
        if (run.model().number(null, Parameter.FLOW, 1) < Coordinates.LEAST_FLOW) {
            run.use(run.model().estimated(null, Parameter.FLOW));
        }
        return true;
    }

    /** The flow and the outliers cost time, so each must earn its place. */
    private static void tryRicher(Alternation run) {
        if (run.model().has(null, Parameter.SCALES)) {
            if (!run.partition().horizon().reports) {
                tryWith(run, Parameter.FLOW, FIRST_FLOW);
            }
            tryWith(run, Parameter.OUTLIERS, FIRST_OUTLIERS, MotionFamily.USUAL_OUTLIER);
        }
    }

    private static void tryWith(Alternation run, Parameter parameter, double... numbers) {
        TrackingModel without = run.model();
        if (!without.has(null, parameter)) {
            double before = run.logLikelihood();
            run.use(without.estimated(null, parameter, numbers));
            if (run.logLikelihood() < before + WORTH_ITS_TIME * run.partition().size() + PRICE_OF_A_NUMBER) {
                run.use(without);
            }
        }
    }
}
