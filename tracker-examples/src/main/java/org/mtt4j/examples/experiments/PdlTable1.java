package org.mtt4j.examples.experiments;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
import org.mtt4j.doa.spectral.SourceCount;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.filters.KalmanFilter;

/** Table I of the PDL-DP paper: counting two weak sources from the peaks of a Capon spectrum. */
final class PdlTable1 {
    private static final double[] SNRS = {-12.5, -10, -7.5, -5};
    private static final double[] VARIANCES = {2, 1.75, 1.5, 1};
    private static final double[] PAPER = {49, 91, 98, 99};
    private static final double[] PAPER_MDL = {0, 10, 48, 93};
    private static final double[] PAPER_AIC = {13, 40, 71, 80};
    private static final SensorArray ARRAY = SensorArray.line(8, 0.5);
    private static final SpectrumScanner SCANNER =
            new SpectrumScanner(ARRAY, 1, Grid.sector(-Math.PI / 4, Math.PI / 4, 361));

    private PdlTable1() {}

    static void run(Lab lab) {
        double[][] correct = new double[6][SNRS.length];
        List<String> names = List.of("correct", "printed", "penalised", "searched", "mdl", "aic");
        for (int level = 0; level < SNRS.length; level++) {
            double power = Math.pow(10, SNRS[level] / 10);
            double variance = VARIANCES[level];
            double[] shares = lab.means(random -> {
                List<Covariance> smoothed = covariances(power, random);
                List<Scan> scans = scans(smoothed, variance);
                Covariance last = smoothed.get(smoothed.size() - 1);
                Census census = trellis(0.01).search(scans);
                int searched = searched(scans);
                return IntStream.of(
                                census.count(),
                                census.count(CountRule.PRINTED),
                                census.count(CountRule.PENALISED),
                                searched,
                                count(SourceCount.MDL, last),
                                count(SourceCount.AIC, last))
                        .mapToDouble(count -> Lab.percent(count == 2))
                        .toArray();
            });
            for (int k = 0; k < shares.length; k++) {
                correct[k][level] = lab.figure(
                        names.get(k) + Lab.at(SNRS[level]) + "dB",
                        shares[k],
                        k == 0 ? PAPER[level] : k == 4 ? PAPER_MDL[level] : k == 5 ? PAPER_AIC[level] : Double.NaN);
            }
        }
        double[] alarms = lab.means(random -> {
            List<Scan> scans = scans(covariances(0, random), 2);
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
                .line("MDL", SNRS, correct[4])
                .line("AIC", SNRS, correct[5])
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

    /** From one to three sources, as in the table. */
    private static int count(SourceCount rule, Covariance covariance) {
        double[] criterion = rule.criterion(covariance);
        return Stream.of(1, 2, 3)
                .min(Comparator.comparingDouble(count -> criterion[count]))
                .orElseThrow();
    }

    private static List<Scan> scans(List<Covariance> covariances, double variance) {
        return IntStream.range(0, covariances.size())
                .mapToObj(time ->
                        BearingScenes.peaks(time, BearingScenes.sensor(variance), SCANNER.mvdr(covariances.get(time))))
                .toList();
    }

    /** Those of nine scans, each smoothed with the ones before. */
    private static List<Covariance> covariances(double power, RandomGenerator random) {
        ArraySimulator simulator = ArraySimulator.narrowband(ARRAY, 1, 20).withNoise(1);
        for (double start : new double[] {-16, 8}) {
            simulator = simulator.with(Source.moving(time ->
                    Direction.ofBearing(Math.toRadians(start + 0.5 * time)).withPower(power)));
        }
        Covariance covariance = Covariance.sample(Snapshots.complex(20, new double[8][1], new double[8][1]));
        List<Covariance> all = new ArrayList<>();
        for (int time = 0; time < 9; time++) {
            covariance = covariance.updated(simulator.block(time, 20, random), 0.95);
            all.add(covariance);
        }
        return all;
    }
}
