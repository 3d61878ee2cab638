package org.mtt4j.auto.internal.observer;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.SensorConfiguration;
import org.mtt4j.auto.internal.smoothing.BatchSmoother;
import org.mtt4j.auto.internal.smoothing.TrackSmoother.Observation;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.tracking.DetectionKey;
import org.mtt4j.core.measurement.Polar;

/**
 * Target motion analysis: one target's course from an observer's bearings of it. The range shows only once the observer
 * has turned, so the course is smoothed from each of several ranges, and those are mixed by their likelihoods (Peach,
 * "Bearings-only tracking using a set of range-parameterised extended Kalman filters"). Immutable.
 */
public final class MotionAnalysis {
    /** Chosen: the ranges that are tried, from this share of the observer's way and growing by a factor. */
    private static final double NEAREST = 0.25;

    private static final double RANGE_STEP = 1.7;
    private static final int RANGES = 12;

    /**
     * The standard deviation of each such range, as a share of it. Were it larger, the course would sink toward the
     * sensor, where small moves explain the noise.
     */
    private static final double RANGE_SIGMA = 0.12;

    /**
     * Chosen: a target may be twice as fast as the observer, and changes its velocity by this share of that in a
     * period.
     */
    private static final double FASTER = 2;

    private static final double CHANGE = 1 / 30.0;

    private final List<BatchSmoother> courses = new ArrayList<>();
    private final double[] weights;

    /** From scans of one detection each, in time order. The model is one of {@link #withMotion}. */
    MotionAnalysis(List<NamedScan> sightings, double way, SceneParameters model) {
        Map<String, SensorConfiguration> configurations = new HashMap<>();
        List<Hit> hits = new Scans(sightings).hits();
        List<Observation> seen = new ArrayList<>();
        for (NamedScan one : sightings) {
            Detection detection = one.scan().detections().get(0);
            seen.add(new Observation(
                    one.time(),
                    detection,
                    configurations
                            .computeIfAbsent(one.name(), model::configuration)
                            .apply(one.scan().sensor())
                            .model(detection)));
        }
        for (int k = 0; k < RANGES; k++) {
            double range = way * NEAREST * Math.pow(RANGE_STEP, k);
            List<double[]> places = hits.stream()
                    .map(hit -> Geometry.place(((Polar) hit.sensor().model()).assumingRange(range), hit.detection())
                            .orElseThrow())
                    .toList();
            int axes = places.get(0).length;
            double[] sigmas = Numbers.joined(Numbers.filled(axes, RANGE_SIGMA * range), model.each(Key.SPEED, axes));
            courses.add(BatchSmoother.of(
                    seen,
                    Gaussian.independent(Arrays.copyOf(places.get(0), 2 * axes), sigmas),
                    model.processNoise(),
                    places));
        }
        weights = courses.stream().mapToDouble(BatchSmoother::logLikelihood).toArray();
        Numbers.normaliseLogs(weights);
    }

    /**
     * The model of the directions, with the motion in metres: as it is given, or guessed from the observer's way in so
     * many seconds.
     */
    static SceneParameters withMotion(SceneParameters directions, SceneParameters given, double way, double seconds) {
        double speed = FASTER * way / Math.max(seconds, directions.period()) + Float.MIN_NORMAL;
        SceneParameters model = Observer.forDirections(directions);
        for (Key.Scene<double[]> key : List.of(Key.SPEED, Key.PROCESS_NOISE)) {
            model = given.has(key) ? model.given("", key, given.get(key)) : model;
        }
        return model.assuming(Key.SPEED, speed)
                .assuming(Key.PROCESS_NOISE, Math.pow(CHANGE * speed, 2) / directions.period());
    }

    /** The model with the process noise under which these targets' likeliest courses are likeliest. */
    static SceneParameters refined(SceneParameters model, List<MotionAnalysis> targets) {
        List<BatchSmoother> best = targets.stream()
                .map(target -> target.courses.get(Numbers.argMax(target.weights)))
                .toList();
        return best.isEmpty()
                ? model
                : model.estimated(Key.PROCESS_NOISE, BatchSmoother.likeliestDensity(best, model.processNoise()));
    }

    /** A row with the mean and covariance over all courses at its time, which is wide where they disagree. */
    Track placed(Track row, long id) {
        Gaussian state = Gaussian.merge(
                courses.stream().map(course -> course.at(row.time())).toList(), weights);
        return new Track(
                id, row.time(), state.withAttributes(row.state().attributes()), row.existence(), row.detection());
    }

    /**
     * Tracks in metres, and their model.
     *
     * @param model with the motion in metres
     */
    public record Result(List<Trajectory> trajectories, SceneParameters model) {}

    /** Gives ranges to the tracks that were found among the directions of these scans, under that model. */
    public static Result of(List<Trajectory> directions, Scans scans, SceneParameters fitted, SceneParameters given) {
        Map<DetectionKey, NamedScan> sightings = new HashMap<>();
        scans.named()
                .forEach(one -> one.scan()
                        .detections()
                        .forEach(seen -> sightings.put(
                                new DetectionKey(one.time(), seen),
                                new NamedScan(
                                        one.name(),
                                        Scan.of(one.time(), one.scan().sensor(), seen)))));
        double way = Observer.extent(scans.all().stream().map(Scan::sensor).toList());
        Function<SceneParameters, List<MotionAnalysis>> analyse =
                model -> directions.stream()
                        .map(track -> new MotionAnalysis(
                                track.points().stream()
                                        .flatMap(row -> row
                                                .detection()
                                                .map(seen -> sightings.get(new DetectionKey(row.time(), seen)))
                                                .stream())
                                        .toList(),
                                way,
                                model))
                        .toList();
        SceneParameters guess = withMotion(fitted, given, way, scans.span());
        SceneParameters model =
                Estimates.rounded(guess.isGiven(Key.PROCESS_NOISE) ? guess : refined(guess, analyse.apply(guess)));
        List<MotionAnalysis> targets = analyse.apply(model);
        return new Result(
                IntStream.range(0, targets.size())
                        .mapToObj(i -> new Trajectory(
                                i + 1L,
                                directions.get(i).points().stream()
                                        .map(row -> targets.get(i).placed(row, i + 1L))
                                        .toList()))
                        .toList(),
                model);
    }
}
