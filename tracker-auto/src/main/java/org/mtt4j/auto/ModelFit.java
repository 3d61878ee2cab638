package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.mtt4j.core.internal.Workers;

/**
 * Fits a {@link SceneParameters} to scans by one objective, the likelihood of the whole scene. Each sensor is first
 * fitted alone on a small sample, under each reading of its times and from both little and much clutter. The likeliest
 * results are then joined and refined.
 */
final class ModelFit {
    /** Chosen: the detections on which the starts compete, and those on which the winner is refined. */
    private static final int START_SAMPLE = 1200;

    private static final int LEAST_START_SAMPLE = 400;
    private static final int SAMPLE = 6000;

    private static final int START_ROUNDS = 3;
    private static final int MOST_ROUNDS = 5;

    /** Chosen: rounds end when one adds less than this to the log likelihood of a detection. */
    private static final double CONVERGED = 0.01;

    /** Chosen, per detection too: the same for a start, and a lead that no further round makes up for. */
    private static final double START_CONVERGED = 0.03;

    private static final double HOPELESS = 4;
    private static final double NO_RIVAL = Double.NEGATIVE_INFINITY;

    /** Chosen: the log prior odds that a scene has targets. */
    private static final double PRICE_OF_NO_TARGETS = 10;

    private final FilterFamily family;
    private final Workers workers;

    ModelFit(FilterFamily family, Workers workers) {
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
    record Result(SceneParameters model, boolean foundTracks, double topShare) {}

    /** At least one scan. All sensors must fix a position. */
    Result fit(Scans scans, SceneParameters given) {
        List<Source> sources = scans.sources();
        List<Start> starts = sources.stream()
                .map(source -> bestStart(scans.of(source::equals), given, sources.size()))
                .toList();
        Start leader = Collections.max(starts, Comparator.comparingDouble(start -> start.run.gainOverClutter()));
        SceneParameters model = leader.run.model();
        SceneParameters guess = leader.run.guess();
        for (Source source : sources) {
            HardEm own = starts.get(source.slot()).run;
            model = model.withSensorOf(own.model(), source.name());
            guess = guess.withSensorOf(own.guess(), source.name());
        }
        if (sources.size() > 1) {
            double period = starts.stream()
                    .mapToDouble(start -> start.run.model().period())
                    .max()
                    .orElseThrow();
            model = Registration.fitted(
                    model.estimated(Key.PERIOD, period),
                    scans.sample(Registration.SAMPLE, period),
                    family.asUsual(),
                    sources.get(0).name());
            model = SensorReach.amongSeveral(model, scans);
        }
        Scans sample = scans.sample(SAMPLE, model.period());
        HardEm run = new HardEm(sample, model, guess, family.asUsual(), workers);
        if (!family.isUsualLadder(given)) {
            run = inFamily(run, sample, given);
        }
        boolean found = refine(run);
        double division = found ? Divisions.of(run.partition()).likeliestRate() : 0;
        SceneParameters fitted = division > 0 ? run.model().estimated(Key.DIVISION, division) : run.model();
        double[] occupancy = run.occupancy();
        return new Result(
                found ? run.inPlainUnits(fitted) : Estimates.withoutEvidence(fitted),
                found,
                occupancy.length == 0 ? 0 : occupancy[occupancy.length / 2 - 1] + occupancy[occupancy.length - 1]);
    }

    /** One start after its rounds, with its log likelihood on a scale that all readings share. */
    private record Start(HardEm run, double logLikelihood) {}

    private Start bestStart(Scans own, SceneParameters given, int sensors) {
        Source source = own.source(0);
        int size = Math.max(LEAST_START_SAMPLE, START_SAMPLE / sensors);
        double interval = source.reportInterval(given);
        if (interval > 0) {
            TimingHypothesis reports = TimingHypothesis.ofReports(own, interval);
            return bestOf(own.sample(size, interval), List.of(reports), given, sensors, NO_RIVAL);
        }
        List<TimingHypothesis> readings = TimingHypothesis.ofScans(own);

        Scans sample = own.sample(size, readings.get(readings.size() - 1).period());
        List<TimingHypothesis> sampled = sample.equals(own) ? readings : TimingHypothesis.ofScans(sample);
        Start best = bestOf(
                sample,
                source.knowsDetectionProbability(given) ? sampled.subList(0, 1) : sampled,
                given,
                sensors,
                NO_RIVAL);
        TimingHypothesis reports = best.run.linksScanToScan()
                ? null
                : TimingHypothesis.possibleReports(own, given).orElse(null);
        if (reports == null) {
            return withRepeats(best, own, sample, given);
        }
        Scans longer = own.sample(size, reports.period());
        Start asReports = bestOf(longer, List.of(reports), given, sensors, NO_RIVAL);
        Start asScans = longer.count() == sample.count()
                ? best
                : bestOf(longer, TimingHypothesis.ofScans(longer), given, sensors, asReports.logLikelihood);
        return asReports.run.foundTracks()
                        && asReports.run.gainOverClutter() > 0
                        && asReports.logLikelihood > asScans.logLikelihood
                ? asReports
                : withRepeats(best, own, sample, given);
    }

    /** A start that is far behind the rival's log likelihood is given up.  */
    private Start bestOf(
            Scans sample, List<TimingHypothesis> readings, SceneParameters given, int sensors, double rival) {
        Source source = sample.source(0);
        List<Start> starts =
                new ArrayList<>(starts(sample, readings, given, rival, FirstGuess.Start.OPEN, FirstGuess.Start.CLOSED));
        boolean knowsClutter = source.knowsClutter(given);
        if (!knowsClutter && starts.stream().noneMatch(start -> start.run.isClear())) {
            List<Start> cluttered = starts(sample, readings, given, rival, FirstGuess.Start.CLUTTERED);
            starts.addAll(cluttered);
            Start best = Collections.max(starts, Comparator.comparingDouble(Start::logLikelihood));
            // One detection in every scan of a lone sensor is a target at rest, however it scatters.
            boolean atRest = sensors == 1
                    && sample.all().stream().allMatch(scan -> scan.detections().size() < 2);
            double asClutter = best.run.logLikelihoodAsClutter()
                    + readings.get(readings.size() - 1).logTimes();
            if (!atRest
                    && readings.get(0).kind() != TimingHypothesis.Kind.REPORTS
                    && asClutter > best.logLikelihood + PRICE_OF_NO_TARGETS) {
                starts = cluttered;
            }
        }

        return Collections.max(starts, Comparator.comparingDouble(Start::logLikelihood));
    }

    private List<Start> starts(
            Scans sample,
            List<TimingHypothesis> readings,
            SceneParameters given,
            double rival,
            FirstGuess.Start... kinds) {
        return workers.map(kinds.length * readings.size(), 1, i -> {
            TimingHypothesis reading = readings.get(i / kinds.length);
            SceneParameters guess = new FirstGuess(sample, reading).model(given, kinds[i % kinds.length]);
            return start(sample, guess, guess, reading.logTimes(), rival);
        });
    }

    private Start start(Scans sample, SceneParameters model, SceneParameters guess, double logTimes, double rival) {
        HardEm run = new HardEm(sample, model, guess, family.asUsual(), Workers.ALONE);
        double score = Double.NEGATIVE_INFINITY;
        for (int round = 0; round < START_ROUNDS; round++) {
            run.round(false);
            double before = score;
            score = run.logLikelihoodOfStamps() + logTimes;
            if (score - before < START_CONVERGED * sample.count() || score < rival - HOPELESS * sample.count()) {
                break;
            }
        }

        return new Start(run, score);
    }

    /** The start again, with exact repeats read as stale, if the targets then make up for them. */
    private Start withRepeats(Start start, Scans own, Scans sample, SceneParameters given) {
        String name = sample.source(0).name();
        if (given.isGiven(name, Key.REPEATS) || !StalePositions.areCommon(start.run.tracks())) {
            return start;
        }
        SceneParameters guess = start.run.guess().estimated(name, Key.REPEATS, 1);
        Start stale = start(sample, guess, guess, 0, NO_RIVAL);
        Scans longer = own.sample(SAMPLE, guess.period());
        HardEm all = new HardEm(longer, stale.run.model(), guess, family.asUsual(), Workers.ALONE);
        return StalePositions.areMadeUp(all.tracks()) ? stale : start;
    }

    /** The tracks that the usual ladder found give the first numbers of the family that the caller chose. */
    private HardEm inFamily(HardEm usual, Scans sample, SceneParameters given) {
        SceneParameters model = family.adapted(usual.model(), given);
        SceneParameters guess = model;
        for (Source source : sample.sources()) {
            guess = guess.withSensorOf(usual.guess(), source.name());
        }
        usual.partition().revise();
        for (int round = 0; round < START_ROUNDS; round++) {
            model = usual.motion(model, family, guess, true, 0, 1);
        }
        return new HardEm(sample, model, guess, family, workers);
    }

    /** Returns whether there are tracks. */
    private static boolean refine(HardEm run) {
        double before = Double.NEGATIVE_INFINITY;
        run.partition().retryWeakLinks();
        for (int round = 0; round < MOST_ROUNDS; round++) {
            run.round(true);
            if (!run.foundTracks()) {
                return false;
            }
            if (round == 0) {
                run.tryRicher();
            }
            double now = run.logLikelihood();
            if (round > 1 && now - before < CONVERGED * run.partition().size()) {
                break;
            }
            before = now;
        }
        run.dropIdleFlow();
        return true;
    }
}
