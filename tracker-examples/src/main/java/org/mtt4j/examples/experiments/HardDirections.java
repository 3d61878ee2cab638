package org.mtt4j.examples.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.AlternatingProjection;
import org.mtt4j.doa.CoarrayMusic;
import org.mtt4j.doa.Narrowband;
import org.mtt4j.doa.SparseBayes;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.CramerRao;

/** Scenes that subspace methods cannot resolve, at 10 dB: the RMS error in degrees, beside the Cramér-Rao bound. */
final class HardDirections {
    private static final double NOISE = 0.1;
    private static final SensorArray LINE = SensorArray.line(8, 0.5);
    private static final List<Direction> PAIR = directions(5, 30);

    private HardDirections() {}

    private static List<Direction> directions(double... degrees) {
        return Arrays.stream(degrees)
                .mapToObj(bearing -> Direction.ofBearing(Math.toRadians(bearing)))
                .toList();
    }

    static void run(Lab lab) {
        pair(lab, "coherent", 100);
        pair(lab, "one-snapshot", 1);
        SensorArray nested = SensorArray.nested(3, 3, 0.5);
        List<Direction> eight = directions(-55, -38, -22, -7, 7, 22, 38, 55);
        ArraySimulator simulator = ArraySimulator.narrowband(nested, 1, 1)
                .withNoise(NOISE)
                .with(eight.stream().map(Source::still).toArray(Source[]::new));
        CoarrayMusic music = CoarrayMusic.of(nested, 1, eight.size());
        figure(
                lab,
                "nested-coarray-music",
                lab.means(random ->
                        new double[] {DoaRmse.meanSquare(music.estimate(simulator.block(0, 500, random)), eight)})[0]);
        figure(
                lab,
                "nested-bound",
                CommonOps_DDRM.trace(CramerRao.uncorrelated(nested, 1, eight, NOISE, 500)) / eight.size());
    }

    /** Both sources send one signal of constant size, a quarter turn apart, so that every block has the same bound. */
    private static void pair(Lab lab, String scene, int snapshots) {
        ZMatrixRMaj steering = LINE.steering(1, PAIR);
        List<DoaEstimator> estimators = List.of(
                AlternatingProjection.of(LINE, 1, 2),
                SparseBayes.of(LINE, 1, 2),
                Narrowband.of(Narrowband.Method.ROOT_MUSIC, LINE, 1)
                        .withSmoothing(6)
                        .withSources(2));
        double[] squares = lab.means(random -> {
            double[][] re = new double[LINE.size()][];
            double[][] im = new double[LINE.size()][];
            for (int i = 0; i < re.length; i++) {
                double real = steering.getReal(i, 0) - steering.getImag(i, 1);
                double imaginary = steering.getImag(i, 0) + steering.getReal(i, 1);
                re[i] = DoubleStream.generate(() -> random.nextGaussian(real, Math.sqrt(NOISE / 2)))
                        .limit(snapshots)
                        .toArray();
                im[i] = DoubleStream.generate(() -> random.nextGaussian(imaginary, Math.sqrt(NOISE / 2)))
                        .limit(snapshots)
                        .toArray();
            }
            return estimators.stream()
                    .mapToDouble(
                            estimator -> DoaRmse.meanSquare(estimator.estimate(Snapshots.complex(1, re, im)), PAIR))
                    .toArray();
        });
        figure(lab, scene + "-alternating-projection", squares[0]);
        figure(lab, scene + "-sparse-bayes", squares[1]);
        figure(lab, scene + "-smoothed-root-music", squares[2]);
        figure(
                lab,
                scene + "-bound",
                CommonOps_DDRM.trace(CramerRao.deterministic(
                                LINE,
                                1,
                                PAIR,
                                new ZMatrixRMaj(new double[][] {{1, 0, 0, -1}, {0, 1, 1, 0}}),
                                NOISE,
                                snapshots))
                        / 2);
    }

    private static void figure(Lab lab, String name, double meanSquare) {
        lab.figure(name, Math.toDegrees(Math.sqrt(meanSquare)));
    }
}
