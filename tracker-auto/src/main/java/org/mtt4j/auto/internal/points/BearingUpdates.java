package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.auto.internal.model.Extent;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.smoothing.TrackSmoother.Observation;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.SparseCosts;
import org.mtt4j.core.motion.Still;
import org.mtt4j.filters.ExtendedKalmanFilter;

/**
 * The detections of sensors that fix no position, such as a camera's bearings. They start no track. They are fitted to
 * the other sensors' trajectories, and then refine them.
 */
final class BearingUpdates {
    private static final int ITERATIONS = 30;
    private static final int MOST_LOOKS = 4000;

    /** Assumed where there is nothing to fit to: a degree of noise, or a metre. */
    private static final double USUAL_ANGLE = Math.toRadians(1);

    private static final double USUAL_DETECTION_PROBABILITY = 0.8;

    /** Assumed false detections per scan and unit of the noise, and births per false detection. */
    private static final double USUAL_CLUTTER = 1e-3;

    private static final double BIRTHS_PER_CLUTTER = 0.005;

    /** The fit starts from this many times the assumed noise. */
    private static final double WIDE_START = 3;

    private final List<Trajectory> trajectories;

    BearingUpdates(List<Trajectory> trajectories) {
        this.trajectories = trajectories;
    }

    /** The state of each trajectory that spans this time, by its index. The mean is interpolated between two points. */
    private Map<Integer, Gaussian> at(double time) {
        Map<Integer, Gaussian> states = new TreeMap<>();
        for (int t = 0; t < trajectories.size(); t++) {
            List<Track> points = trajectories.get(t).points();
            if (time > points.get(0).time() && time < trajectories.get(t).last().time()) {
                int after = Numbers.firstWhere(points.size(), k -> points.get(k).time() > time);
                Track earlier = points.get(after - 1);
                double share = (time - earlier.time()) / (points.get(after).time() - earlier.time());
                double[] mean = Numbers.scaled(earlier.state().mean(), 1 - share);
                Matrices.addScaled(mean, share, points.get(after).state().mean());
                states.put(t, Gaussian.adopt(mean, earlier.state().covariance().data));
            }
        }
        return states;
    }

    /** The model with assumptions for what it leaves open of this sensor. */
    static SceneParameters assumed(SceneParameters model, Source source) {
        double[] noise = new double[source.model().dimension()];
        Arrays.setAll(noise, i -> source.model().isAngle(i) ? USUAL_ANGLE : 1);
        double clutter = USUAL_CLUTTER / Arrays.stream(noise).reduce(1, (a, b) -> a * b);
        return model.assuming(source.name(), Key.NOISE, noise)
                .assuming(source.name(), Key.DETECTION_PROBABILITY, USUAL_DETECTION_PROBABILITY)
                .assuming(source.name(), Key.CLUTTER_DENSITY, clutter)
                .assuming(source.name(), Key.BIRTH_DENSITY, BIRTHS_PER_CLUTTER * clutter)
                .assuming(source.name(), Key.REPORT_INTERVAL, source.reportInterval(model));
    }

    /** Expectation-maximisation of one Gaussian around each track over even clutter, on one sensor's first value. */
    SceneParameters fitted(SceneParameters given, Scans own) {
        Source source = own.source(0);
        SceneParameters model = assumed(given, source);
        List<double[]> looks = new ArrayList<>();
        for (Scan scan : own.all()) {
            MeasurementModel measured = scan.sensor().model();
            for (Gaussian state : looks.size() < MOST_LOOKS ? at(scan.time()).values() : List.<Gaussian>of()) {
                double expected = measured.measure(state.mean())[0];
                looks.add(scan.detections().stream()
                        .mapToDouble(detection -> measured.residual(0, detection.value(0), expected))
                        .toArray());
            }
        }
        if (looks.isEmpty() || own.count() == 0) {
            return model;
        }
        double[] noise = model.each(source.name(), Key.NOISE, source.model().dimension());
        Extent extent = Extent.of(own.detections(), noise.length).blurredBy(noise);
        double perScan = own.count() / (double) own.all().size();
        double sigma = WIDE_START * noise[0];
        double seen = 0.5;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double weight = 1;
            double squares = sigma * sigma;
            double peak = seen / (Math.sqrt(Angles.TURN) * sigma * perScan / extent.side(0));
            for (double[] offsets : looks) {
                double total = 1 - seen;
                double spread = 0;
                for (double offset : offsets) {
                    double term = peak * Math.exp(-0.5 * offset * offset / (sigma * sigma));
                    total += term;
                    spread += term * offset * offset;
                }
                weight += 1 - (1 - seen) / total;
                squares += spread / total;
            }
            sigma = Math.sqrt(squares / weight);
            seen = weight / (looks.size() + 2);
        }
        double factor = sigma / noise[0];
        double clutter = perScan / extent.volume(0);
        return model.estimated(source.name(), Key.NOISE, Numbers.scaled(noise, factor))
                .estimated(source.name(), Key.DETECTION_PROBABILITY, seen)
                .estimated(source.name(), Key.CLUTTER_DENSITY, clutter)
                .estimated(source.name(), Key.BIRTH_DENSITY, BIRTHS_PER_CLUTTER * clutter);
    }

    /** Adds each scan's detections to the trajectories' tracks, by the best assignment. */
    void addTo(List<List<Observation>> tracks, Scans scans, SceneParameters model) {
        for (int k = 0; k < scans.all().size(); k++) {
            Scan scan = scans.all().get(k);
            Sensor sensor = model.configuration(scans.source(k).name()).apply(scan.sensor());
            List<Map.Entry<Integer, Gaussian>> states =
                    List.copyOf(at(scan.time()).entrySet());
            int[] chosen = assign(states.stream().map(Map.Entry::getValue).toList(), sensor, scan.detections());
            for (int row = 0; row < chosen.length; row++) {
                if (chosen[row] >= 0) {
                    Detection detection = scan.detections().get(chosen[row]);
                    tracks.get(states.get(row).getKey())
                            .add(new Observation(scan.time(), detection, sensor.model(detection)));
                }
            }
        }
        tracks.forEach(track -> track.sort(Comparator.comparingDouble(Observation::time)));
    }

    /** Live tracks at the time of one such scan, each improved by the detection that it gets. */
    static List<Track> refined(List<Track> tracks, Scan scan, Sensor sensor) {
        int[] chosen = assign(tracks.stream().map(Track::state).toList(), sensor, scan.detections());
        List<Track> refined = new ArrayList<>(tracks);
        for (int row = 0; row < chosen.length; row++) {
            if (chosen[row] >= 0) {
                Track track = tracks.get(row);
                Detection seen = scan.detections().get(chosen[row]);
                Gaussian state = expect(track.state(), sensor.model(seen)).update(seen);
                refined.set(row, new Track(track.id(), track.time(), state, track.existence(), Optional.of(seen)));
            }
        }
        return refined;
    }

    private static Expectation<Gaussian> expect(Gaussian state, MeasurementModel model) {
        return new ExtendedKalmanFilter(Still.of(new double[model.axes()])).expect(state.head(2 * model.axes()), model);
    }

    /** The index of each state's detection in the likeliest assignment, or -1. */
    private static int[] assign(List<Gaussian> states, Sensor sensor, List<Detection> detections) {
        SparseCosts costs = new SparseCosts(states.size(), detections.size());
        for (int row = 0; row < states.size(); row++) {
            Expectation<Gaussian> expectation = expect(states.get(row), sensor.model());
            double seen = Math.min(
                    Visibility.MOST_DETECTION_PROBABILITY,
                    sensor.detectionProbability(states.get(row).mean()));
            for (int j = 0; j < detections.size(); j++) {
                Detection detection = detections.get(j);
                double others = sensor.clutterDensity(detection) + sensor.birthDensity(detection);
                costs.add(row, j, Math.log((1 - seen) / seen * others) - expectation.logLikelihood(detection));
            }
        }
        return costs.solve();
    }
}
