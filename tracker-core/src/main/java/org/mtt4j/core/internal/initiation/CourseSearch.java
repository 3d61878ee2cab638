package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.internal.Angles;

/**
 * Finds straight courses through detections that fix no position alone. Each small set from the last rounds that fixes
 * one is followed through the other scans. Any two lines of sight cross, so the courses then compete for their
 * detections, and the set of the highest total score wins. All numbers are chosen.
 */
public final class CourseSearch {
    /**
     * The rounds before the first search. With fewer, false crossings of lines of sight fit as well as the true ones.
     */
    public static final int LEAST_ROUNDS = 3;

    /** The loss from its best score at which a course is given up. */
    private static final double HOPELESS = 9;

    /** The rounds whose detections are combined. In a single one, a target often lacks those that would fix it. */
    private static final int ANCHOR_ROUNDS = 2;

    /** The most times that one course is fitted. */
    private static final int PASSES = 4;

    /** The fits that are allowed per detection of those rounds, and the other sensors that each is paired with. */
    private static final int FITS_PER_DETECTION = 12;

    private static final int PARTNER_SENSORS = 3;

    /** A scan of up to so many detections has them all tried. Of a larger one, only those that persist are. */
    private static final int FEW = 5;

    /** The rounds over which a detection's persistence is judged. */
    private static final double PERSISTENCE_ROUNDS = 3.5;

    /** The squared distance, in standard deviations, beyond which an earlier detection adds nothing to that. */
    private static final double FAR = 50;

    /** The share of a round by which scan times may jitter. */
    private static final double JITTER = 0.01;

    private final TrackInitiator.Input input;
    private final int axes;

    /** Newest first. */
    private final List<UnusedScan> scans = new ArrayList<>();

    private final int sensors;
    private final Map<Double, double[]> wanders = new HashMap<>();
    private final List<Claim> claims = new ArrayList<>();
    private int fitsLeft;

    private CourseSearch(TrackInitiator.Input input) {
        this.input = input;
        axes = input.motion().axes();
        Map<String, Integer> numbers = new HashMap<>();
        IdentityHashMap<Sensor, Integer> known = new IdentityHashMap<>();
        for (int k = input.scans().size() - 1; k >= 0; k--) {
            Scan scan = input.scans().get(k);
            int number = known.computeIfAbsent(
                    scan.sensor(),
                    sensor -> Initiators.locates(sensor.model())
                            ? -1
                            : numbers.computeIfAbsent(Initiators.key(sensor), unused -> numbers.size()));
            if (number >= 0) {
                scans.add(new UnusedScan(scan, number));
            }
        }
        sensors = numbers.size();
    }

    /** The starts from the sensors that fix no position alone. */
    public static List<TrackInitiator.Start> starts(TrackInitiator.Input input) {
        boolean ready = input.round() > 0
                && input.newest().time() - input.scans().get(0).time() >= (LEAST_ROUNDS - JITTER) * input.round();
        return ready ? new CourseSearch(input).search() : List.of();
    }

    private List<TrackInitiator.Start> search() {
        List<UnusedScan.Candidate> anchors = anchors();

        for (int i = 0; i < anchors.size() && fitsLeft > 0; i++) {
            UnusedScan.Candidate anchor = anchors.get(i);

            if (Initiators.lacksOnlyHeight(anchor.scan.model) && !input.tracks().isEmpty()) {
                fit(List.of(anchor), height());
            } else {
                combine(
                        new ArrayList<>(List.of(anchor)),
                        anchor.scan.constraints,
                        partners(anchor, anchors.subList(i + 1, anchors.size())));
            }
        }
        return SetPacking.best(claims).stream()
                .map(choice -> choice.claim()
                        .course
                        .start(
                                choice.detections().stream()
                                        .sorted(Comparator.comparingInt(one -> -scans.indexOf(one.scan)))
                                        .toList(),
                                choice.score()))
                .toList();
    }

    /** The detections of the last rounds that are worth a fit, the most persistent first. */
    private List<UnusedScan.Candidate> anchors() {
        List<UnusedScan.Candidate> chosen = new ArrayList<>();
        List<UnusedScan> round = scans.stream()
                .filter(scan -> input.newest().time() - scan.time() < (ANCHOR_ROUNDS - JITTER) * input.round())
                .toList();
        List<double[]> sites = round.stream()
                .flatMap(scan -> scan.model.sensorPositions().stream())
                .toList();
        double[] somewhere = PositionFix.around(sites, axes).get(0);

        for (UnusedScan scan : round) {
            if (!scan.detections.isEmpty()) {
                fitsLeft += FITS_PER_DETECTION * scan.detections.size();
                weighPersistence(scan, somewhere);
                scan.detections.stream()
                        .filter(one -> scan.detections.size() <= FEW || one.persistence > 0)
                        .forEach(chosen::add);
            }
        }
        chosen.sort(Comparator.comparingDouble(one -> -one.persistence));
        return chosen;
    }

    /** A target's values change no faster than its speed allows at a usual place, while clutter falls anywhere. */
    private void weighPersistence(UnusedScan scan, double[] somewhere) {
        int m = scan.model.dimension();
        DMatrixRMaj slopes = scan.model.jacobian(somewhere);
        for (UnusedScan earlier : scans) {
            double dt = scan.time() - earlier.time();
            if (earlier.sensor != scan.sensor || dt <= 0 || dt > PERSISTENCE_ROUNDS * input.round()) {
                continue;
            }
            double[] variances = new double[m];
            double logPeak = 0;
            for (int row = 0; row < m; row++) {
                variances[row] = 2 * scan.noise[row * m + row];
                for (int axis = 0; axis < axes; axis++) {
                    variances[row] += Math.pow(input.speeds().get(axis), 2)
                            * (Math.pow(dt * slopes.get(row, axis), 2) + Math.pow(slopes.get(row, axes + axis), 2));
                }
                logPeak -= Math.log(Angles.TURN * variances[row]) / 2;
            }
            for (UnusedScan.Candidate one : scan.detections) {
                double ratio = Math.exp(earlier.logMiss);
                for (UnusedScan.Candidate other : earlier.near(one.detection.value(0), variances[0], FAR)) {
                    double squares = 0;
                    for (int row = 0; row < m; row++) {
                        double change = scan.model.residual(row, one.detection.value(row), other.detection.value(row));
                        squares += change * change / variances[row];
                    }
                    ratio += squares < FAR ? Math.exp(other.logOdds + logPeak - squares / 2) : 0;
                }
                one.persistence += Math.log(ratio);
            }
        }
    }

    /** The later anchors of a few other sensors. */
    private List<UnusedScan.Candidate> partners(UnusedScan.Candidate anchor, List<UnusedScan.Candidate> later) {
        Set<Integer> chosen = new HashSet<>();
        List<UnusedScan.Candidate> partners = new ArrayList<>();
        for (UnusedScan.Candidate one : later) {
            int sensor = one.scan.sensor;
            if (sensor != anchor.scan.sensor
                    && (chosen.contains(sensor) || (chosen.size() < PARTNER_SENSORS && chosen.add(sensor)))) {
                partners.add(one);
            }
        }
        return partners;
    }

    /**
     * Adds partners of further sensors until the set has as many constraints as there are axes, and fits each such set.
     */
    private void combine(List<UnusedScan.Candidate> set, int constraints, List<UnusedScan.Candidate> partners) {
        if (constraints >= axes) {
            fit(set, null);
            return;
        }
        for (int i = 0; i < partners.size() && fitsLeft > 0; i++) {
            UnusedScan.Candidate next = partners.get(i);
            if (set.stream().noneMatch(one -> one.scan.sensor == next.scan.sensor)) {
                set.add(next);
                combine(set, constraints + next.scan.constraints, partners.subList(i + 1, partners.size()));
                set.remove(set.size() - 1);
            }
        }
    }

    /**
     * The tracks' heights and rates of climb. Few tracks tell the spread of the heights badly, so it grows by a share
     * of the mean.
     */
    private Gaussian height() {
        int count = input.tracks().size();
        double mean = input.tracks().stream()
                .mapToDouble(track -> track.mean(2))
                .average()
                .orElseThrow();
        double squares = mean * mean / 4;
        double climbs = 0;
        for (Gaussian track : input.tracks()) {
            squares += Math.pow(track.mean(2) - mean, 2) + track.covariance(2, 2);
            climbs += track.dimension() > 5 ? Math.pow(track.mean(5), 2) + track.covariance(5, 5) : 0;
        }
        return Gaussian.independent(
                new double[] {mean, 0},
                Math.sqrt(squares / count),
                Math.min(input.speeds().get(2), Math.sqrt(climbs / count)));
    }

    private void fit(List<UnusedScan.Candidate> set, @Nullable Gaussian height) {
        if (set.get(0).courses.stream().anyMatch(known -> known.detections.containsAll(set))) {
            return;
        }
        fitsLeft--;
        for (Gaussian fix : PositionFix.of(set, height)) {
            Predicate<UnusedScan.Candidate> allowed = any -> true;
            Claim best = null;
            for (int pass = 0; pass < PASSES; pass++) {
                Course course = new Course(input, input.newest().time(), fix, height);
                if (!course.fixBy(set, this::wander) || !follow(course, allowed)) {
                    break;
                }
                best = new Claim(course, scans, sensors, input.round(), height == null ? axes : axes - 1, this::wander);
                Set<UnusedScan.Candidate> own = new HashSet<>();
                best.score(own);
                // Among single reports a course also takes those of its neighbours, so it is fitted again to its share
                // alone.
                if (course.detections.stream()
                        .allMatch(one -> one.scan.isWhole() || own.contains(one) || set.contains(one))) {
                    break;
                }
                allowed = own::contains;
            }
            if (best != null) {
                claims.add(best);
                for (UnusedScan.Candidate one : best.course.detections) {
                    one.courses.add(best.course);
                }
            }
        }
    }

    private double[] wander(UnusedScan scan) {
        return wanders.computeIfAbsent(input.newest().time() - scan.time(), dt -> {
            DMatrixRMaj noise = input.motion().noise(dt);
            return IntStream.range(0, axes)
                    .mapToDouble(axis -> noise.get(axis, axis))
                    .toArray();
        });
    }

    /** Follows a course back through the scans. Returns whether it is promising. */
    private boolean follow(Course course, Predicate<UnusedScan.Candidate> allowed) {
        int[] hits = new int[sensors];
        int[] missesInRow = new int[sensors];
        double[] missed = new double[sensors];
        List<UnusedScan> fixing =
                course.detections.stream().map(one -> one.scan).toList();
        fixing.forEach(scan -> hits[scan.sensor]++);
        double best = 0;
        double score = 0;
        for (int k = 0; k < scans.size() && score > best - HOPELESS; k++) {
            UnusedScan scan = scans.get(k);

            double logMiss = scan.logMiss / (missesInRow[scan.sensor] + 1);
            if (fixing.contains(scan)) {
                continue;
            }
            if ((scan.isWhole() || scan.detections.stream().anyMatch(allowed))
                    && course.follow(scan, wander(scan), logMiss)) {
                missesInRow[scan.sensor] = 0;
                hits[scan.sensor]++;
            } else {
                missesInRow[scan.sensor]++;
                missed[scan.sensor] += logMiss;
            }
            score = course.score + Claim.misses(hits, missed);
            best = Math.max(best, score);
        }
        return score > SetPacking.PROMISING;
    }
}
