package org.mtt4j.examples.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.trackers.GnnTracker;
import org.mtt4j.assoc.trackers.TrackLogic;
import org.mtt4j.assoc.trellis.Census;
import org.mtt4j.assoc.trellis.CountRule;
import org.mtt4j.assoc.trellis.FixedCountTrellis;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.examples.plot.Plot;

/** Figure 7 of the PDL-DP paper: two targets in clutter, against tracking by 2-D assignment. */
final class PdlClutter {
    private static final double[] VARIANCES = {1, 3, 5, 7};

    private PdlClutter() {}

    static void run(Lab lab) {
        double[][] correct = new double[2][VARIANCES.length];
        for (int level = 0; level < VARIANCES.length; level++) {
            Sensor sensor = BearingScenes.sensor(VARIANCES[level]).withClutterDensity(2.0 / 150);
            double[] shares = lab.means(random -> {
                List<Scan> scans = scans(sensor, 2, 2, random);
                return Stream.concat(
                                Stream.of(census(scans).count()),
                                plainTrackers().map(tracker -> count(tracker, scans)))
                        .mapToDouble(count -> Lab.percent(count == 2))
                        .toArray();
            });
            correct[0][level] = lab.figure("correct@R" + (int) VARIANCES[level], shares[0]);
            correct[1][level] = lab.figure(
                    "assignment@R" + (int) VARIANCES[level],
                    Arrays.stream(shares).skip(1).max().orElseThrow());
        }
        for (int targets : new int[] {0, 2}) {
            double[] shares = lab.means(random -> {
                Census census = census(scans(BearingScenes.sensor(3), targets, 6, random));
                return new double[] {
                    Lab.percent(census.count(CountRule.PENALISED) == targets),
                    Lab.percent(census.count(CountRule.PRINTED) == targets)
                };
            });
            lab.figure("dense-penalised@" + targets, shares[0]);
            lab.figure("dense-printed@" + targets, shares[1]);
        }
        new Plot("Two targets in clutter counted rightly", "variance of a bearing, square degrees", "% of runs")
                .line("PDL-DP", VARIANCES, correct[0])
                .line("2-D assignment", VARIANCES, correct[1])
                .save("pdl-clutter");
    }

    private static List<Scan> scans(Sensor sensor, int targets, double clutter, RandomGenerator random) {
        return IntStream.range(0, 7)
                .mapToObj(time -> BearingScenes.scan(
                        time,
                        sensor,
                        Arrays.copyOf(new double[] {-5 + 0.5 * time, 7 + 0.5 * time}, targets),
                        Math.max(1, Draws.poisson(clutter, random)),
                        random))
                .toList();
    }

    private static Census census(List<Scan> scans) {
        return FixedCountTrellis.using(BearingScenes.FILTER, 150).mostTargets(3).search(scans);
    }

    /** The baseline is the best of these at each variance: the default, and rules of m detections in n scans. */
    private static Stream<Tracker> plainTrackers() {
        return Stream.concat(
                Stream.of(GnnTracker.using(BearingScenes.FILTER).build()),
                IntStream.rangeClosed(4, 7)
                        .boxed()
                        .flatMap(hits -> Stream.of(1, 2, 3)
                                .map(misses -> GnnTracker.using(BearingScenes.FILTER)
                                        .logic(TrackLogic.mOfN(hits, 7, misses))
                                        .build())));
    }

    private static int count(Tracker tracker, List<Scan> scans) {
        scans.forEach(tracker::update);
        return tracker.tracks().size();
    }
}
