package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;

/**
 * Finds the best start for a fit. Whatever a model does not expect ends a track or becomes clutter, so a fit
 * to its own tracks only confirms itself. Starts that err in opposite ways therefore compete, under each timing that
 * the scans allow.
 */
final class StartSearch {
    /** Chosen: more detections than these show by themselves that targets last. */
    static final int FEW = 300;

    /**
     * Chosen: offline, starts compete on one detection in so many, but on at least 400 for each sensor and at most
     * 1,200 for all. Reports of a lone sensor get the most.
     */
    private static final int PARTS = 10;

    private static final int LEAST_SAMPLE = 400;
    private static final int MOST_SAMPLE = 1200;

    /** Chosen: the log prior odds that a scene has targets. */
    private static final double PRICE_OF_NO_TARGETS = 10;

    private final Scans scans;
    private final FitRun.Setup setup;
    /** The sensor whose timings are tried: that of the last scan. Any other gets its plainest. */
    private final Source lead;

    private final boolean alone;
    private final int size;

    /** The present model's tracks, which tell the starts that are worth their time. */
    private final @Nullable HardEm present;

    private final Competition plain;
    private @Nullable Competition asReports;

    /** The rival of the reports: the timings of scans, on the reports' sample. */
    private Competition asScans;

    /** For the scans of some of a scene's sensors, whose number is given. */
    StartSearch(Scans scans, FitRun.Setup setup, int sensors, @Nullable HardEm present) {
        this.scans = scans;
        this.setup = setup;
        alone = sensors == 1;
        this.present = present;
        lead = scans.lastSource();
        size = Math.max(
                LEAST_SAMPLE,
                (setup.plan().live() ? Integer.MAX_VALUE : Math.min(MOST_SAMPLE, scans.count() / PARTS)) / sensors);
        List<TimingHypothesis> timings = TimingHypothesis.ofScansOrGiven(scans.of(lead), setup.given());
        Scans sample = scans.sample(size, timings.get(timings.size() - 1).period());
        plain = new Competition(
                sample,
                sample.equals(scans) || lead.reports(setup.given())
                        ? timings
                        : TimingHypothesis.ofScansOrGiven(sample, setup.given()));
        asScans = plain;
    }

    /** Each stage gives the candidates that must be finished before the next. */
    List<Supplier<List<Candidate>>> stages() {
        return List.of(
                plain::first,
                plain::second,
                this::tryReports,
                () -> asReports == null ? List.of() : asReports.second(),
                this::tryScansOnReportsSample,
                () -> asScans.second());
    }

    private List<Candidate> tryReports() {
        boolean settled = lead.reports(setup.given())
                || (present != null ? present : plain.best().em()).linksScanToScan();
        asReports = (settled
                        ? Optional.<TimingHypothesis>empty()
                        : TimingHypothesis.possibleReports(scans.of(lead), setup.given()))
                .map(reports -> new Competition(
                        scans.sample(alone ? Math.max(size, MOST_SAMPLE) : size, reports.period()), List.of(reports)))
                .orElse(null);
        return asReports == null ? List.of() : asReports.first();
    }

    private List<Candidate> tryScansOnReportsSample() {
        if (asReports == null || asReports.sample.count() == plain.sample.count()) {
            return List.of();
        }
        asScans = new Competition(asReports.sample, TimingHypothesis.ofScans(asReports.sample));
        asScans.rival = asReports.best().score();
        return asScans.first();
    }

    /** The best of the starts that are finished, if any is. */
    @Nullable
    Candidate leader() {
        Candidate reports = asReports == null || !asReports.hasResult() ? null : asReports.best();
        return reports != null
                        // In clutter the first guess of the interval is chance, and only the tracks tell it.
                        && TimingHypothesis.skipsStamps(
                                scans.of(lead), lead.reportInterval(reports.em().model()))
                        && reports.em().gainOverClutter() > 0
                        && (setup.plan().live() || reports.em().foundTracks())
                        && reports.score() > asScans.best().score()
                ? reports
                : plain.hasResult() ? plain.best() : null;
    }

    /** After the last stage. */
    HardEm winner() {
        return Objects.requireNonNull(leader()).em();
    }

    /** Starts on one sample, whose scores can be compared. */
    private final class Competition {
        final Scans sample;
        private final List<TimingHypothesis> timings;
        private final Map<Candidate, FirstGuess.Start> entered = new LinkedHashMap<>();
        private final int leadDetections;
        double rival = Double.NEGATIVE_INFINITY;

        Competition(Scans sample, List<TimingHypothesis> timings) {
            this.sample = sample;
            this.timings = timings;
            leadDetections = sample.of(sample.lastSource()).count();
        }

        /** A present model that is unclear suggests clutter, and a start that expects it is then the quickest. */
        List<Candidate> first() {
            boolean lasting = leadDetections < FEW;
            return enter(start -> start == FirstGuess.Start.CLUTTERED
                    ? present != null && !present.isClear()
                    : start == FirstGuess.Start.OPEN || lasting);
        }

        /** Without a present model, the other starts follow where none has found clear tracks. */
        List<Candidate> second() {
            boolean unclear = present == null
                    && entered.keySet().stream().noneMatch(one -> one.em().isClear());
            return enter(start -> unclear
                    && !entered.containsValue(start)
                    && (start != FirstGuess.Start.CLUTTERED || !lead.knowsClutter(setup.given())));
        }

        private List<Candidate> enter(Predicate<FirstGuess.Start> wanted) {
            List<Candidate> added = new ArrayList<>();
            List<FirstGuess.Start> starts =
                    Stream.of(FirstGuess.Start.values()).filter(wanted).toList();
            for (TimingHypothesis timing : timings) {
                for (FirstGuess.Start start : starts) {
                    Candidate candidate = new Candidate(sample, () -> {
                        SceneParameters guess = FirstGuess.of(sample, timing, setup.given(), start);
                        return new HardEm(sample, guess, guess, setup.forStarts(), priorShare());
                    });
                    // Live, an early model is worth more than a fair contest. Only a start that expects clutter,
                    // and so finds few tracks at first, keeps its second round.
                    added.add(candidate.asStart(
                            rival, setup.plan().live() && start != FirstGuess.Start.CLUTTERED ? 1 : 2));
                    entered.put(candidate, start);
                }
            }
            return added;
        }

        /** The winner is refined on more detections, which bring the rest of the priors on rare events. */
        private double priorShare() {
            return Math.min(1, (sample.count() + 1.0) / (Math.min(scans.count(), setup.plan().sample) + 1));
        }

        boolean hasResult() {
            return entered.keySet().stream().anyMatch(Candidate::isDone);
        }

        /** Where clutter alone is far likelier than any start, only those that expect clutter count. */
        Candidate best() {
            Candidate best = best(start -> true).orElseThrow();
            // One detection in every scan of a lone sensor is a target at rest, however it scatters.
            boolean atRest = alone
                    && sample.all().stream().allMatch(scan -> scan.detections().size() < 2);
            TimingHypothesis last = timings.get(timings.size() - 1);
            boolean onlyClutter = !atRest
                    && sample.sources().size() == 1
                    && last.kind() != TimingHypothesis.Kind.REPORTS
                    && best.em().logLikelihoodAsClutter() + last.logTimes() > best.score() + PRICE_OF_NO_TARGETS;
            return onlyClutter ? best(FirstGuess.Start.CLUTTERED::equals).orElse(best) : best;
        }

        private Optional<Candidate> best(Predicate<FirstGuess.Start> among) {
            return entered.keySet().stream()
                    .filter(one -> one.isDone() && among.test(entered.get(one)))
                    .max(Comparator.comparingDouble(Candidate::score));
        }
    }
}
