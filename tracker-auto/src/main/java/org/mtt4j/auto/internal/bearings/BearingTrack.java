package org.mtt4j.auto.internal.bearings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.auto.internal.smoothing.BatchSmoother;
import org.mtt4j.auto.internal.smoothing.TrackSmoother;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Numbers;

/** A target that is known by its bearings, with its smoothed course. Not thread-safe. */
final class BearingTrack {
    /** Chosen: a range is not known if its standard deviation passes this share of it. */
    private static final double UNKNOWN_RANGE = 0.3;

    /**
     * One of its detections.
     *
     * @param look the scan
     * @param index in it
     */
    record Sight(BearingScan look, int index) {
        double time() {
            return look.time();
        }

        TrackSmoother.Observation observation() {
            return new TrackSmoother.Observation(
                    time(), look.detection(index), look.sensor.model(look.detection(index)));
        }
    }

    /** In time order. */
    final List<Sight> sights;

    /** One course; or where the range is in doubt, one for each of several ranges, the likeliest first. */
    List<BatchSmoother> courses = List.of();

    /** The log likelihood ratio against clutter. */
    double score;

    /** 0 until it is first reported. */
    long id;

    BearingTrack(Stream<Sight> sights) {
        this.sights = sights.sorted(Comparator.comparingDouble(Sight::time).thenComparing(sight -> sight.look.name))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    double start() {
        return sights.get(0).time();
    }

    double end() {
        return sights.get(sights.size() - 1).time();
    }

    BatchSmoother course() {
        return courses.get(0);
    }

    /** Its detection's index in a look, or -1. */
    int indexIn(BearingScan look) {
        return Arrays.asList(look.owners).indexOf(this);
    }

    void claim() {
        sights.forEach(sight -> sight.look.owners[sight.index] = this);
    }

    void release() {
        sights.forEach(sight -> sight.look.owners[sight.index] = null);
    }

    /** The mean and covariance over all its courses, which is wide where they disagree. */
    Gaussian at(double time) {
        double[] weights =
                courses.stream().mapToDouble(BatchSmoother::logLikelihood).toArray();
        Numbers.normaliseLogs(weights);
        return Gaussian.merge(courses.stream().map(course -> course.at(time)).toList(), weights);
    }

    /** The number of its detections by each sensor, the most first. */
    long[] counts() {
        return sights.stream()
                .collect(Collectors.groupingBy(sight -> sight.look.name, Collectors.counting()))
                .values()
                .stream()
                .sorted(Comparator.reverseOrder())
                .mapToLong(count -> count)
                .toArray();
    }

    /** Whether its range is open at each of nine times along its course. */
    boolean lacksRange() {
        return IntStream.rangeClosed(0, 8)
                .mapToObj(k -> sights.get(k * (sights.size() - 1) / 8))
                .allMatch(this::lacksRange);
    }

    private boolean lacksRange(Sight sight) {
        Gaussian state = at(sight.time());
        double[] from = sight.look.position();
        double range = Math.hypot(state.mean(0) - from[0], state.mean(1) - from[1]);
        return Math.hypot(state.sigma(0), state.sigma(1)) > UNKNOWN_RANGE * range;
    }
}
