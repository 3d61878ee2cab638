package org.mtt4j.examples.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mtt4j.assoc.trellis.Census;
import org.mtt4j.assoc.trellis.CountRule;
import org.mtt4j.assoc.trellis.FixedCountTrellis;
import org.mtt4j.assoc.trellis.NoiseSearch;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.filters.KalmanFilter;

/** Table I of the PDL-DP paper: counting two weak sources from the peaks of a Capon spectrum. */
final class PdlTable1 {
    private static final double[] SNRS = {-12.5, -10, -7.5, -5};
    private static final double[] VARIANCES = {2, 1.75, 1.5, 1};
    private static final double[] PAPER = {49, 91, 98, 99};
    private static final SensorArray ARRAY = SensorArray.line(8, 0.5);
    private static final SpectrumScanner SCANNER =
            new SpectrumScanner(ARRAY, 1, Grid.sector(-Math.PI / 4, Math.PI / 4, 361));

    private PdlTable1() {}

    static void run(Lab lab) {
        double[][] correct = new double[4][SNRS.length];
        List<String> names = List.of("correct", "printed", "penalised", "searched");
        for (int level = 0; level < SNRS.length; level++) {
            double power = Math.pow(10, SNRS[level] / 10);
            double variance = VARIANCES[level];
            double[] shares = lab.means(random -> {
                List<Scan> scans = scans(power, variance, random);
                Census census = trellis(0.01).search(scans);
                int searched = searched(scans);
                return IntStream.of(
                                census.count(),
                                census.count(CountRule.PRINTED),
                                census.count(CountRule.PENALISED),
                                searched)
                        .mapToDouble(count -> Lab.percent(count == 2))
                        .toArray();
            });
            for (int k = 0; k < shares.length; k++) {
                correct[k][level] = lab.figure(
                        names.get(k) + Lab.at(SNRS[level]) + "dB", shares[k], k == 0 ? PAPER[level] : Double.NaN);
            }
        }
        double[] alarms = lab.means(random -> {
            List<Scan> scans = scans(0, 2, random);
            Census census = trellis(0.01).search(scans);
            return new double[] {
                Lab.percent(census.count() > 0),
                Lab.percent(census.count(CountRule.PRINTED) > 0),
                Lab.percent(searched(scans) > 0)
            };
        });
        lab.figure("noise-only", alarms[0]);
        lab.figure("noise-only-printed", alarms[1]);
        lab.figure("noise-only-searched", alarms[2]);
        new Plot("Two weak sources counted rightly", "SNR, dB", "% of runs")
                .line("paper", SNRS, PAPER)
                .line("gated rule", SNRS, correct[0])
                .line("printed rule", SNRS, correct[1])
                .line("penalised rule", SNRS, correct[2])
                .save("pdl-table1");
    }

    private static int searched(List<Scan> scans) {
        return NoiseSearch.over(PdlTable1::trellis, new double[] {0.001, 0.01, 0.1}, new double[] {0.5, 1, 2}, scans)
                .census()
                .count();
    }

    private static FixedCountTrellis<Gaussian> trellis(double step) {
        return FixedCountTrellis.using(new KalmanFilter(new BearingScenes.StepAcceleration(step, 1, 0.02)), 90)
                .mostTargets(3);
    }

    private static List<Scan> scans(double power, double variance, RandomGenerator random) {
        ArraySimulator simulator = ArraySimulator.narrowband(ARRAY, 1, 20).withNoise(1);
        for (double start : new double[] {-16, 8}) {
            simulator = simulator.with(Source.moving(time ->
                    Direction.ofBearing(Math.toRadians(start + 0.5 * time)).withPower(power)));
        }
        Covariance covariance = Covariance.sample(Snapshots.complex(20, new double[8][1], new double[8][1]));
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < 9; time++) {
            covariance = covariance.updated(simulator.block(time, 20, random), 0.95);
            scans.add(BearingScenes.peaks(time, BearingScenes.sensor(variance), SCANNER.mvdr(covariance)));
        }
        return scans;
    }
}
