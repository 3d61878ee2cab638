package org.mtt4j.examples.experiments;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.doa.Narrowband;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.CramerRao;
import org.mtt4j.examples.plot.Plot;

/** Two sources 60° and 75° from the axis of eight sensors, 100 snapshots: the RMS error in degrees. */
final class DoaRmse {
    private static final double[] SNRS = {0, 10, 20};
    private static final List<Narrowband.Method> METHODS = List.of(
            Narrowband.Method.ROOT_MUSIC,
            Narrowband.Method.PESS,
            Narrowband.Method.PESS_TABLE,
            Narrowband.Method.ESPRIT_TLS,
            Narrowband.Method.MUSIC);

    private DoaRmse() {}

    static void run(Lab lab) {
        SensorArray array = SensorArray.line(8, 0.5);
        List<Direction> truth =
                List.of(Direction.ofBearing(Math.toRadians(15)), Direction.ofBearing(Math.toRadians(30)));
        List<Narrowband> estimators = METHODS.stream()
                .map(method -> Narrowband.of(method, array, 1).withSources(2))
                .toList();
        double[][] errors = new double[METHODS.size()][SNRS.length];
        double[] bounds = new double[SNRS.length];
        for (int level = 0; level < SNRS.length; level++) {
            double noise = Math.pow(10, -SNRS[level] / 10);
            ArraySimulator simulator = ArraySimulator.narrowband(array, 1, 1)
                    .withNoise(noise)
                    .with(Source.still(truth.get(0)), Source.still(truth.get(1)));
            double[] squares = lab.means(random -> {
                Covariance covariance = Covariance.sample(simulator.block(0, 100, random));
                return estimators.stream()
                        .mapToDouble(estimator -> meanSquare(estimator.estimate(covariance), truth))
                        .toArray();
            });
            for (int m = 0; m < METHODS.size(); m++) {
                errors[m][level] =
                        lab.figure(name(m) + Lab.at(SNRS[level]) + "dB", Math.toDegrees(Math.sqrt(squares[m])));
            }
            bounds[level] = lab.figure(
                    "bound" + Lab.at(SNRS[level]) + "dB",
                    Math.toDegrees(Math.sqrt(CommonOps_DDRM.trace(CramerRao.stochastic(
                                    array,
                                    1,
                                    truth,
                                    new ZMatrixRMaj(new double[][] {{1, 0, 0, 0}, {0, 0, 1, 0}}),
                                    noise,
                                    100))
                            / 2)));
        }
        Plot plot = new Plot("Two sources 15° apart on eight sensors", "SNR, dB", "RMS error, degrees")
                .logarithmic()
                .line("Cramér-Rao bound", SNRS, bounds);
        for (int m = 0; m < METHODS.size(); m++) {
            plot.line(name(m), SNRS, errors[m]);
        }
        plot.save("doa-rmse");
        HardDirections.run(lab);
    }

    private static String name(int method) {
        return DoaMethod.valueOf(METHODS.get(method).name()).key();
    }

    static double meanSquare(List<Direction> found, List<Direction> truth) {
        return IntStream.range(0, truth.size())
                        .mapToDouble(k -> Math.pow(
                                found.get(Math.min(k, found.size() - 1)).bearing()
                                        - truth.get(k).bearing(),
                                2))
                        .sum()
                / truth.size();
    }
}
