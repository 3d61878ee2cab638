package org.mtt4j.toolkit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;

/**
 * Targets of constant velocity with white acceleration, and the scans that sensors make of them. Times must not fall.
 */
final class Simulation {
    final List<Scan> scans = new ArrayList<>();

    /** At each scan's time, the targets' states by their numbers. */
    final NavigableMap<Double, Map<Integer, double[]>> truth = new TreeMap<>();

    final Random random;
    final int axes;
    final double processNoise;
    private final List<double[]> states = new ArrayList<>();
    private double now;

    Simulation(long seed, int axes, double processNoise) {
        this.random = new Random(seed);
        this.axes = axes;
        this.processNoise = processNoise;
    }

    /** Adds targets on a circle, a kilometre up per 20 km of radius if in space, with random headings. */
    Simulation ring(int count, double x, double y, double radius, double speed) {
        for (int k = 0; k < count; k++) {
            double angle = 2 * Math.PI * (k + 0.5 * random.nextDouble()) / count;
            double heading = 2 * Math.PI * random.nextDouble();
            double[] state = new double[2 * axes];
            state[0] = x + radius * Math.sin(angle);
            state[1] = y + radius * Math.cos(angle);
            state[2] = axes == 3 ? radius / 20 * (2 + 2 * random.nextDouble()) : 0;
            state[axes] = speed * Math.sin(heading);
            state[axes + 1] = speed * Math.cos(heading);
            states.add(state);
        }
        return this;
    }

    int targets() {
        return states.size();
    }

    private void advance(double time) {
        double dt = time - now;
        Map<Integer, double[]> all = new TreeMap<>();
        for (double[] state : states) {
            for (int axis = 0; axis < axes; axis++) {
                double kick = Math.sqrt(processNoise * dt) * random.nextGaussian();
                state[axis] += dt * (state[axes + axis] + kick / 2)
                        + Math.sqrt(processNoise * dt * dt * dt / 12) * random.nextGaussian();
                state[axes + axis] += kick;
            }
            all.put(all.size(), state.clone());
        }
        now = time;
        truth.put(time, all);
    }

    /** A scan of all targets in view, and of these false detections. */
    void scan(double time, Sensor sensor, List<Detection> clutter) {
        advance(time);
        List<Detection> seen = new ArrayList<>(clutter);
        states.stream()
                .filter(state -> random.nextDouble() < sensor.detectionProbability(state))
                .forEach(state -> seen.add(detection(sensor.model(), state)));
        Collections.shuffle(seen, random);
        scans.add(new Scan(time, sensor, seen));
    }

    void scan(double time, Sensor sensor) {
        scan(time, sensor, List.of());
    }

    /**
     * Within the second from this time on, each sensor reports each of the first targets once, at a time of its own.
     */
    void reports(double from, List<Sensor> sensors, int targets) {
        List<Integer> order = new ArrayList<>(
                IntStream.range(0, sensors.size() * targets).boxed().toList());
        Collections.shuffle(order, random);
        double[] times = random.doubles(order.size(), from, from + 1).sorted().toArray();
        for (int k = 0; k < times.length; k++) {
            advance(times[k]);
            Sensor sensor = sensors.get(order.get(k) / targets);
            scans.add(Scan.of(times[k], sensor, detection(sensor.model(), states.get(order.get(k) % targets))));
        }
    }

    private Detection detection(MeasurementModel model, double[] state) {
        double[] values = model.measure(state);
        DMatrixRMaj lower = model.noise();
        new CholeskyDecompositionInner_DDRM(true).decompose(lower);
        for (int column = 0; column < values.length; column++) {
            double draw = random.nextGaussian();
            for (int row = column; row < values.length; row++) {
                values[row] += lower.get(row, column) * draw;
            }
        }
        return Detection.of(values);
    }

    /** A Poisson number of detections, each value uniform between a pair of the bounds. */
    List<Detection> clutter(double mean, double... bounds) {
        List<Detection> all = new ArrayList<>();
        for (double sum = random.nextExponential(); sum < mean; sum += random.nextExponential()) {
            all.add(Detection.of(IntStream.range(0, bounds.length / 2)
                    .mapToDouble(i -> random.nextDouble(bounds[2 * i], bounds[2 * i + 1]))
                    .toArray()));
        }
        return all;
    }
}
