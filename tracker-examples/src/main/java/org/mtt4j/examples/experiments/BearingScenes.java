package org.mtt4j.examples.experiments;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.doa.spectral.Spectrum;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.filters.KalmanFilter;

/** What the PDL-DP experiments share. They work in degrees, as the paper does; no bearing comes near ±180°. */
final class BearingScenes {
    private BearingScenes() {}

    /**
     * The paper's motion: an acceleration that changes by a random step at each scan.
     *
     * @param step its standard deviation
     * @param speed that of a new target's rate
     * @param acceleration that of a new target's acceleration
     */
    record StepAcceleration(double step, double speed, double acceleration) implements MotionModel {
        @Override
        public int axes() {
            return 1;
        }

        @Override
        public int dimension() {
            return 3;
        }

        @Override
        public boolean isLinear() {
            return true;
        }

        @Override
        public double[] propagate(double[] state, double dt) {
            return new double[] {state[0] + dt * state[1] + dt * dt / 2 * state[2], state[1] + dt * state[2], state[2]};
        }

        @Override
        public DMatrixRMaj jacobian(double[] state, double dt) {
            return DMatrixRMaj.wrap(3, 3, new double[] {1, dt, dt * dt / 2, 0, 1, dt, 0, 0, 1});
        }

        @Override
        public DMatrixRMaj noise(double dt) {
            DMatrixRMaj gain = new DMatrixRMaj(new double[] {step * dt * dt / 2, step * dt, step});
            return CommonOps_DDRM.multTransB(gain, gain, null);
        }

        @Override
        public double initialSigma(int index) {
            return index == 1 ? speed : acceleration;
        }
    }

    static final KalmanFilter FILTER = new KalmanFilter(new StepAcceleration(0.01, 1, 0.02));

    static Sensor sensor(double variance) {
        return Sensor.of(Position.of(Math.sqrt(variance))).withDetectionProbability(1);
    }

    /** Noisy bearings of the targets, and clutter over 150° that keeps 4° from every other point. */
    static Scan scan(double time, Sensor sensor, double[] targets, int clutter, RandomGenerator random) {
        List<Detection> points = new ArrayList<>();
        for (double target : targets) {
            if (random.nextDouble() < sensor.detectionProbability()) {
                points.add(Draws.detection(sensor.model(), new double[] {target, 0}, random));
            }
        }
        for (int wanted = points.size() + clutter; points.size() < wanted; ) {
            double bearing = random.nextDouble(-75, 75);
            if (points.stream().allMatch(point -> Math.abs(point.value(0) - bearing) >= 4)) {
                points.add(Detection.of(bearing));
            }
        }
        points.sort(Comparator.comparingDouble(point -> point.value(0)));
        return new Scan(time, sensor, points);
    }

    /** Every local maximum inside the spectrum's sector. */
    static Scan peaks(double time, Sensor sensor, Spectrum spectrum) {
        return new Scan(
                time,
                sensor,
                Arrays.stream(spectrum.gridPeaks())
                        .filter(index -> index > 0 && index < spectrum.grid().size() - 1)
                        .mapToObj(index -> Detection.of(
                                Math.toDegrees(spectrum.grid().direction(index).bearing())))
                        .toList());
    }

    static Plot plot(String title, List<Scan> scans) {
        return new Plot(title, "time, s", "bearing, degrees")
                .background(
                        "detections",
                        scans.stream()
                                .flatMap(scan -> scan.detections().stream()
                                        .map(detection -> new double[] {scan.time(), detection.value(0)}))
                                .toList());
    }

    static Plot plot(String title, List<Scan> scans, List<Trajectory> tracks) {
        Plot plot = plot(title, scans);
        tracks.forEach(track -> plot.line(
                "track " + track.id(),
                track.points().stream()
                        .map(point -> new double[] {point.time(), point.state().mean(0)})
                        .toList()));
        return plot;
    }
}
