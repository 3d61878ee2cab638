package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.auto.internal.model.Extent;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.Hit;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.models.NamedScan;

/**
 * One hypothesis of what the times of a sensor's scans mean, with the steps that targets would then take between two
 * looks.
 *
 * @param kind what a time says
 * @param period the seconds between two looks at a target
 * @param logTimes the log probability of the times, where this hypothesis leaves them to chance
 * @param steps the distances from some detections back to the nearest one a look earlier
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record TimingHypothesis(Kind kind, double period, double logTimes, double[] steps) {
    enum Kind {
        /** The sensor looks at regular times, and saw nothing where there is no scan. */
        REGULAR_SCANS,
        /** It looked only when it has detections: frames were skipped, or it looks at uneven times. */
        SKIPPED_SCANS,
        /** Each detection has its own time, and an absent target has not been missed. */
        REPORTS
    }

    /** Chosen: the detections whose steps are measured. */
    private static final int PROBES = 300;

    /** The earlier reports among which a report's own predecessor is looked for. */
    private static final int MEMORY = 8000;

    /** Chosen: up to this share of empty scans may be reports that have lost their position. */
    private static final double LOST_REPORTS = 0.1;

    /** Chosen: skipped frames are considered where this share of the regular looks is empty. */
    private static final double SOME_EMPTY = 0.05;

    /**
     * Chosen: the share of the extent, times the reports between, within which a value is hardly near another by
     * chance.
     */
    private static final double UNLIKELY = 0.1;

    /** Chosen: the time stamps that pass between two reports of a target, at least. */
    private static final double LEAST_STAMPS = 1.5;

    /**
     * Chosen: the intervals over which a value's nearest is sought, and the factor on a small such distance within
     * which values are one target's.
     */
    private static final double INTERVALS = 4;

    private static final double ALIKE_VALUES = 15;

    /** The hypotheses that one sensor's scans are regular, and, if many are empty or absent, that some were skipped. */
    static List<TimingHypothesis> ofScans(Scans scans) {
        double[] filled = Numbers.rises(scans.named().stream()
                .filter(scan -> scan.size() > 0)
                .mapToDouble(NamedScan::time)
                .toArray());
        double period = scans.interval();
        boolean inParts = scans.revisit().isPresent();
        double[] steps = stepsBetweenScans(scans, inParts ? period : 0);
        TimingHypothesis regular = new TimingHypothesis(Kind.REGULAR_SCANS, period, 0, steps);
        if (inParts) {
            return List.of(regular);
        }
        Map<Long, Integer> lengths = new TreeMap<>();
        double looks = 0;
        for (double interval : filled) {
            lengths.merge(Math.max(1, Math.round(interval / period)), 1, Integer::sum);
            looks += Math.max(1, Math.round(interval / period));
        }
        if (filled.length >= (1 - SOME_EMPTY) * looks) {
            return List.of(regular);
        }
        // The entropy of the lengths of the skips, and the price of naming each length.
        double logTimes = 0;
        for (Map.Entry<Long, Integer> length : lengths.entrySet()) {
            logTimes += length.getValue() * Math.log(length.getValue() / (double) filled.length)
                    - 2 * Math.log(1.0 + length.getKey());
        }
        return List.of(regular, new TimingHypothesis(Kind.SKIPPED_SCANS, Numbers.median(filled), logTimes, steps));
    }

    /** The detections as points, with their times. A point is found when it is first needed. */
    private static final class Places {
        private final Geometry geometry;
        private final List<Hit> hits;
        private final double[][] points;

        Places(Scans scans) {
            geometry = Geometry.of(scans.source(0).model());
            hits = scans.hits();
            points = new double[hits.size()][];
            Source source = scans.source(0);
            if (!source.locates()) {
                // Without places, the values stand in for them, each as a share of its extent.
                Extent extent = Extent.unwrapped(scans.detections(), source);
                Arrays.setAll(
                        points,
                        j -> IntStream.range(0, source.model().dimension())
                                .mapToDouble(
                                        i -> hits.get(j).detection().value(i) / (extent.side(i) + Double.MIN_NORMAL))
                                .toArray());
            }
        }

        double square(int one, int other) {
            return Numbers.squaredDistance(point(one), point(other));
        }

        private double[] point(int index) {
            if (points[index] == null) {
                points[index] = geometry.point(
                        Geometry.place(hits.get(index)).orElse(Numbers.filled(geometry.axes(), Double.NaN)));
            }
            return points[index];
        }

        double time(int index) {
            return hits.get(index).time();
        }

        /** The last detection with an earlier time, or -1. */
        int before(int index) {
            return Numbers.firstWhere(index, other -> time(other) == time(index)) - 1;
        }

        /** The detections of so many seconds before this one, the latest first. */
        IntStream recent(int index, double seconds) {
            return IntStream.iterate(
                    before(index), other -> other >= 0 && time(index) - time(other) < seconds, other -> other - 1);
        }

        IntStream probes() {
            int count = Math.min(PROBES, hits.size());
            return IntStream.range(0, count).map(i -> (int) ((long) i * hits.size() / count));
        }
    }

    /** Back to the scan before, or, with a positive round, to the scans of a round before. */
    private static double[] stepsBetweenScans(Scans scans, double round) {
        Places places = new Places(scans);
        return places.probes()
                .mapToDouble(probe -> {
                    double least = Double.POSITIVE_INFINITY;
                    int last = round > 0
                            ? Numbers.firstWhere(probe, other -> places.time(probe) - places.time(other) < round / 2)
                                    - 1
                            : places.before(probe);
                    double earliest = round > 0 ? places.time(probe) - 1.5 * round : places.time(Math.max(0, last));
                    for (int other = last; other >= 0 && places.time(other) >= earliest; other--) {
                        double square = places.square(probe, other);
                        least = square < least ? square : least;
                    }
                    return Math.sqrt(least);
                })
                .filter(Double::isFinite)
                .toArray();
    }

    /**
     * One sensor's scans as reports, with a known interval or 0. A report's predecessor is taken to be the earlier one
     * that chance is least likely to have put so near: the least product of the squared distance and the number of
     * reports between them. The clearer half of those give the interval.
     */
    static TimingHypothesis ofReports(Scans scans, double interval) {
        Places places = new Places(scans);
        Source source = scans.source(0);
        List<double[]> found = new ArrayList<>();
        places.probes().forEach(probe -> {
            double[] best = {Double.POSITIVE_INFINITY, 0, 0};
            for (int other = places.before(probe); other >= Math.max(0, probe - MEMORY); other--) {
                double square = places.square(probe, other);
                if (!source.locates()) {
                    // Values may change by less than their noise, so the nearest is not the last. The last that is near
                    // is.
                    if (Math.pow(square, source.model().dimension() / 2.0) * (probe - other) < UNLIKELY) {
                        best = new double[] {0, places.time(probe) - places.time(other), 0};
                        break;
                    }
                } else if (square > 0 && square * (probe - other) < best[0]) {
                    best = new double[] {
                        square * (probe - other), places.time(probe) - places.time(other), Math.sqrt(square)
                    };
                }
            }
            if (best[1] > 0) {
                found.add(best);
            }
        });
        found.sort(Comparator.comparingDouble(best -> best[0]));
        double usual = Numbers.median(found.stream()
                .limit((found.size() + 1) / 2)
                .mapToDouble(best -> best[1])
                .toArray());
        return new TimingHypothesis(
                Kind.REPORTS,
                interval > 0 ? interval : found.isEmpty() ? 1 : source.locates() ? usual : amongClosest(places, usual),
                0,
                found.stream().mapToDouble(best -> best[2]).toArray());
    }

    /**
     * One sensor's timings as far as the caller has left them open, the plainest first; reports only if they are given.
     */
    static List<TimingHypothesis> ofScansOrGiven(Scans scans, SceneParameters given) {
        Source source = scans.source(0);
        if (source.reports(given)) {
            return List.of(ofReports(scans, source.reportInterval(given)));
        }
        if (!source.locates()) {
            // Such a sensor has no tracks of its own that could decide, so detections that come one by one are taken
            // for reports.
            boolean single =
                    scans.count() < LEAST_STAMPS * scans.all().size() && !source.knowsDetectionProbability(given);
            return List.of((single ? possibleReports(scans, given) : Optional.<TimingHypothesis>empty())
                    .orElseGet(() -> ofScans(scans).get(0)));
        }
        return source.knowsDetectionProbability(given) ? ofScans(scans).subList(0, 1) : ofScans(scans);
    }

    /**
     * The hypothesis of reports, unless the sensor often says that it saw nothing, or targets return at every time
     * stamp as they do in scans.
     */
    static Optional<TimingHypothesis> possibleReports(Scans scans, SceneParameters given) {
        if (given.isGiven(scans.source(0).name(), Key.REPORT_INTERVAL)
                || scans.revisit().isPresent()
                || scans.all().stream()
                                .filter(scan -> scan.detections().isEmpty())
                                .count()
                        > LOST_REPORTS * scans.all().size()) {
            return Optional.empty();
        }
        return Optional.of(ofReports(scans, 0)).filter(reports -> skipsStamps(scans, reports.period));
    }

    /** Whether a target that reports at this interval lets time stamps of the scans pass. */
    static boolean skipsStamps(Scans scans, double interval) {
        // The stamps of two targets lie apart by a short and a long time in turn, and the median may be the long one.
        return interval
                > LEAST_STAMPS * Math.min(scans.interval(), scans.meanInterval().orElse(0));
    }

    /** The log probability of the scans' times, as the model reads them. */
    static double logTimes(Scans scans, SceneParameters model) {
        return scans.sources().stream()
                .filter(source -> model.get(source.name(), Key.SCAN_INTERVAL) == 0)
                .flatMap(source -> ofScans(scans.of(source)).stream())
                .mapToDouble(TimingHypothesis::logTimes)
                .sum();
    }

    /** Whether two models make the same layers of the same scans. */
    public static boolean isSame(SceneParameters one, SceneParameters other) {
        return one.sensors().stream()
                .allMatch(name -> one.get(name, Key.REPEATS).equals(other.get(name, Key.REPEATS))
                        && (one.get(name, Key.REPORT_INTERVAL) > 0) == (other.get(name, Key.REPORT_INTERVAL) > 0));
    }

    /** The model with this timing of the sensor. */
    SceneParameters applied(SceneParameters model, Source source) {
        double[] scanInterval =
                kind == Kind.REPORTS ? new double[0] : new double[] {kind == Kind.REGULAR_SCANS ? period : 0};
        return model.estimated(source.name(), Key.REPORT_INTERVAL, kind == Kind.REPORTS ? period : 0)
                .estimated(source.name(), Key.SCAN_INTERVAL, scanInterval)
                .estimated(Key.PERIOD, period);
    }

    /**
     * In clutter a value is often near another by chance, which shortens a rough interval. So it is measured again,
     * between values about as close as those of one target are.
     */
    private static double amongClosest(Places places, double rough) {
        double interval = rough;
        for (int pass = 0; pass < 2; pass++) {
            double window = INTERVALS * interval;
            double[] nearest = places.probes()
                    .mapToDouble(probe -> places.recent(probe, window)
                            .mapToDouble(other -> places.square(probe, other))
                            .min()
                            .orElse(0))
                    .filter(square -> square > 0)
                    .toArray();
            double limit = nearest.length == 0 ? 0 : ALIKE_VALUES * ALIKE_VALUES * Numbers.quantile(nearest, 0.25);
            double[] gaps = places.probes()
                    .boxed()
                    .flatMapToDouble(probe -> places.recent(probe, window)
                            .filter(other -> places.square(probe, other) <= limit)
                            .limit(1)
                            .mapToDouble(other -> places.time(probe) - places.time(other)))
                    .toArray();
            interval = gaps.length == 0 ? interval : Numbers.median(gaps);
        }
        return interval;
    }
}
