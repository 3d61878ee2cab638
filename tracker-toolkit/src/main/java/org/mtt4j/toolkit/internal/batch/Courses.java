package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.SparseCosts;
import org.mtt4j.core.motion.Still;
import org.mtt4j.filters.ExtendedKalmanFilter;

/** Where the targets of smoothed trajectories are at any time. */
public final class Courses {
    private final List<Trajectory> trajectories;
    private final List<double[]> times;

    public Courses(List<Trajectory> trajectories) {
        this.trajectories = trajectories;
        times = trajectories.stream()
                .map(trajectory ->
                        trajectory.points().stream().mapToDouble(Track::time).toArray())
                .toList();
    }

    /**
     * By the place of each trajectory that spans this time: its mean on a line between the nearest two points, with the
     * earlier one's covariance.
     */
    public Map<Integer, Gaussian> at(double time) {
        Map<Integer, Gaussian> states = new TreeMap<>();
        for (int t = 0; t < times.size(); t++) {
            double[] own = times.get(t);
            if (time <= own[0] || time >= own[own.length - 1]) {
                continue;
            }
            int at = Arrays.binarySearch(own, time);
            int before = at >= 0 ? at : -at - 2;
            Gaussian earlier = trajectories.get(t).points().get(before).state();
            double share = at >= 0 ? 0 : (time - own[before]) / (own[before + 1] - own[before]);
            double[] mean = earlier.mean();
            Matrices.addScaled(mean, -share, earlier.mean());
            Matrices.addScaled(
                    mean,
                    share,
                    trajectories.get(t).points().get(before + 1).state().mean());
            states.put(t, Gaussian.adopt(mean, earlier.covariance().data));
        }
        return states;
    }

    /**
     * The chains of these trajectories with the detections of sensors that fix no position added, by the best
     * assignment in each scan.
     */
    public List<Partition.Chain> withSightings(List<Partition.Chain> chains, List<Scan> scans) {
        List<List<Hit>> added =
                chains.stream().<List<Hit>>map(chain -> new ArrayList<>()).toList();
        for (Scan scan : scans) {
            Sensor sensor = scan.sensor();
            List<Map.Entry<Integer, Gaussian>> states =
                    List.copyOf(at(scan.time()).entrySet());
            SparseCosts costs = new SparseCosts(states.size(), scan.detections().size());
            Filter<Gaussian> filter =
                    new ExtendedKalmanFilter(Still.of(new double[sensor.model().axes()]));
            for (int row = 0; row < states.size(); row++) {
                Gaussian state = states.get(row).getValue();
                Expectation<Gaussian> expectation = filter.expect(state, sensor.model());
                double seen = Math.min(0.99, sensor.detectionProbability(state.mean()));
                for (int j = 0; j < scan.detections().size(); j++) {
                    Detection detection = scan.detections().get(j);
                    costs.add(
                            row,
                            j,
                            Math.log((1 - seen)
                                            / seen
                                            * (sensor.clutterDensity(detection) + sensor.birthDensity(detection)))
                                    - expectation.logLikelihood(detection));
                }
            }
            int[] chosen = costs.solve();
            for (int row = 0; row < chosen.length; row++) {
                if (chosen[row] >= 0) {
                    added.get(states.get(row).getKey())
                            .add(new Hit(scan.time(), sensor, scan.detections().get(chosen[row])));
                }
            }
        }
        BiFunction<List<Hit>, Integer, List<Hit>> joined =
                (hits, t) -> Stream.concat(hits.stream(), added.get(t).stream())
                        .sorted(Comparator.comparingDouble(Hit::time))
                        .toList();
        return IntStream.range(0, chains.size())
                .mapToObj(t -> new Partition.Chain(
                        joined.apply(chains.get(t).hits(), t),
                        joined.apply(chains.get(t).measured(), t),
                        chains.get(t).score()))
                .toList();
    }
}
