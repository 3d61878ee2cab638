package org.mtt4j.auto.internal.bearings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.NamedScan;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.smoothing.BatchSmoother;
import org.mtt4j.auto.internal.smoothing.TrackSmoother;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;

/** The looks of some bearing sensors under a model: it smooths a target's course, and scores it against clutter. */
final class BearingScene {
    /** Chosen, in baselines: the standard deviation of a new target's position. */
    private static final double REACH = 30;

    /** For one moving sensor, the ranges that are tried: from this share of its way, growing by a factor. */
    private static final double NEAREST = 0.25;

    private static final double RANGE_STEP = 1.7;
    private static final int RANGES = 12;

    /**
     * The standard deviation of each such range, as a share of it. Were it larger, the course would sink toward the
     * sensor, where small moves explain the noise.
     */
    private static final double RANGE_SIGMA = 0.12;

    /** Chosen: sensors that are apart by less than this share of their way are one. */
    private static final double TOGETHER = 0.05;

    /** Chosen: a second sensor must give so many detections, and this share of the first's, or it saw clutter. */
    private static final int LEAST_SUPPORT = 3;

    private static final double LEAST_SHARE = 0.2;

    /** Chosen: the log prior odds against a new target, and the periods for which one may be silent by default. */
    private static final double BIRTH = 3;

    private static final double LONGEST_GAP = 30;

    /** In time order. */
    final List<BearingScan> looks;

    /**
     * The sensors in the order of their first looks, which may be long gone. The first is the reference of the offsets.
     */
    final Set<String> order = new LinkedHashSet<>();

    private SceneParameters model = SceneParameters.OPEN;

    /** The farthest that any look was from the first, and the farthest that any sensor's first look was from it. */
    double baseline;

    double apart;

    BearingScene(List<BearingScan> looks, Collection<String> earlier) {
        this.looks = looks;
        order.addAll(earlier);
        measure();
    }

    /** A copy with the same scans and model, in which every detection is free. */
    BearingScene copy() {
        BearingScene copy = new BearingScene(
                looks.stream()
                        .map(look -> new BearingScan(new NamedScan(look.name, look.scan)))
                        .collect(Collectors.toCollection(ArrayList::new)),
                order);
        copy.use(model);
        return copy;
    }

    /** Measures the baselines again, after the looks have changed. */
    void measure() {
        Set<String> names = new HashSet<>();
        baseline = 0;
        apart = 0;
        for (BearingScan look : looks) {
            double[] origin = looks.get(0).position();
            double distance = Math.hypot(look.position()[0] - origin[0], look.position()[1] - origin[1]);
            baseline = Math.max(baseline, distance);
            apart = names.add(look.name) ? Math.max(apart, distance) : apart;
            order.add(look.name);
        }
    }

    /** Whether only a sensor's own motion can give a range. */
    boolean isMonocular() {
        return apart <= TOGETHER * baseline;
    }

    List<String> names() {
        return order.stream()
                .filter(name -> looks.stream().anyMatch(look -> look.name.equals(name)))
                .toList();
    }

    SceneParameters model() {
        return model;
    }

    void use(SceneParameters next) {
        model = next;
        Map<String, UnaryOperator<Sensor>> configurations = new HashMap<>();
        looks.forEach(look -> look.sensor =
                configurations.computeIfAbsent(look.name, next::configuration).apply(look.scan.sensor()));
    }

    double period() {
        return model.period();
    }

    double longestGap() {
        return model.longestGap(LONGEST_GAP);
    }

    double density() {
        return model.processNoise();
    }

    /** The index of the first look at or after this time. */
    int from(double time) {
        return Numbers.firstWhere(looks.size(), k -> looks.get(k).time() >= time);
    }

    List<BearingScan> between(double start, double end) {
        return looks.subList(from(start), from(Math.nextUp(end)));
    }

    /** A prior at this place with the given standard deviation, and at rest with that of the usual speed. */
    Gaussian prior(double[] place, double sigma) {
        double[] sigmas = Numbers.joined(Numbers.filled(place.length, sigma), model.each(Key.SPEED, place.length));
        return Gaussian.independent(Arrays.copyOf(place, sigmas.length), sigmas);
    }

    /** The course is a function of the detections alone, so that it is the same after a restore. */
    BearingTrack fit(BearingTrack target) {
        List<TrackSmoother.Observation> seen =
                target.sights.stream().map(BearingTrack.Sight::observation).toList();
        BearingTrack.Sight first = target.sights.get(0);
        List<BatchSmoother> courses = new ArrayList<>();
        for (int k = 0; k < (isMonocular() ? RANGES : 1); k++) {
            double range = isMonocular() ? baseline * NEAREST * Math.pow(RANGE_STEP, k) : baseline;
            Gaussian prior = isMonocular()
                    ? prior(first.look().along(first.index(), range), range * RANGE_SIGMA)
                    : prior(first.look().position(), REACH * baseline);
            courses.add(BatchSmoother.of(
                    seen,
                    prior,
                    density(),
                    target.sights.stream()
                            .map(sight -> sight.look().along(sight.index(), range))
                            .toList()));
        }
        courses.sort(Comparator.comparingDouble(course -> -course.logLikelihood()));
        target.courses = courses;
        target.score = target.course().logLikelihood() + logOdds(target) - BIRTH;
        return target;
    }

    private double logOdds(BearingTrack target) {
        Map<String, Integer> misses = new HashMap<>();
        Map<BearingScan, Integer> own = new HashMap<>();
        target.sights.forEach(sight -> own.put(sight.look(), sight.index()));
        double sum = 0;
        for (BearingScan look : between(target.start(), target.end())) {
            Integer index = own.get(look);
            sum += index == null ? look.logMiss(misses.merge(look.name, 1, Integer::sum)) : look.logOdds(index);
            misses.remove(index == null ? null : look.name);
        }
        return sum;
    }

    /** Whether there are enough detections to place it. */
    boolean isSupported(BearingTrack target) {
        long[] counts = target.counts();
        return isMonocular()
                ? counts.length > 0 && counts[0] >= LEAST_SUPPORT
                : counts.length > 1 && counts[1] >= Math.max(LEAST_SUPPORT, LEAST_SHARE * (double) counts[0]);
    }
}
