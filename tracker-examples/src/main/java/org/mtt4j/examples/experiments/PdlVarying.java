package org.mtt4j.examples.experiments;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.trackers.PdlTracker;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.examples.plot.Plot;

/**
 * Figures 5 and 6 of the PDL-DP paper: sources that appear, merge and vanish. A figure is the share of scans with the
 * right back-traced count.
 */
final class PdlVarying {
    private static final int SCANS = 45;

    private PdlVarying() {}

    static void run(Lab lab) {
        double[] three = measure(lab, PdlVarying::three, 1, builder -> builder);
        lab.figure("three", three[0]);
        lab.figure("three-online", three[1]);
        lab.figure("three-births", three[2]);
        lab.figure("merge", measure(lab, PdlVarying::merge, 1, builder -> builder)[0]);
        lab.figure("coasting", measure(lab, PdlVarying::three, 0.9, builder -> builder)[0]);
        lab.figure("empty", measure(lab, time -> new double[0], 1, builder -> builder)[0]);
        lab.figure("three-free-births", measure(lab, PdlVarying::three, 1, builder -> builder.birthPenalty(0))[0]);
        lab.figure("no-coasting", measure(lab, PdlVarying::three, 0.9, builder -> builder.coasts(0))[0]);
        lab.figure("merge-tracks", measure(lab, PdlVarying::merge, 1, builder -> builder)[2]);
        lab.figure(
                "merge-tracks-with-resolution",
                measure(lab, PdlVarying::merge, 1, builder -> builder.resolution(4))[2]);
        List<Scan> scans = scans(PdlVarying::merge, 1, lab.random());
        Tracker tracker = PdlTracker.using(BearingScenes.FILTER)
                .resolution(4)
                .keepHistory()
                .build();
        scans.forEach(tracker::update);
        Plot plot = BearingScenes.plot("Two of four sources merge while they cross", scans);
        tracker.histories()
                .forEach(history -> plot.line(
                        "track " + history.id(),
                        history.hits().stream()
                                .map(hit -> new double[] {
                                    hit.time(), hit.detection().value(0)
                                })
                                .toList()));
        plot.save("pdl-varying");
    }

    private static double[] three(int time) {
        return Stream.of(new double[] {0, 24, -40, 0.5}, new double[] {8, 39, 0, 0.3}, new double[] {16, 32, 40, -0.4})
                .filter(life -> time >= life[0] && time <= life[1])
                .mapToDouble(life -> life[2] + life[3] * (time - life[0]))
                .toArray();
    }

    private static double[] merge(int time) {
        double outer = 45 - 0.2 * time;
        double inner = 11 - 0.5 * time;
        return time >= 19 && time <= 25 ? new double[] {-outer, 0, outer} : new double[] {-outer, -inner, inner, outer};
    }

    private static List<Scan> scans(IntFunction<double[]> truth, double detectionProbability, RandomGenerator random) {
        Sensor sensor = BearingScenes.sensor(1)
                .withDetectionProbability(detectionProbability)
                .withClutterDensity(2.0 / 150);
        return IntStream.range(0, SCANS)
                .mapToObj(time -> BearingScenes.scan(time, sensor, truth.apply(time), Draws.poisson(2, random), random))
                .toList();
    }

    /** The right back-traced and online counts in percent, and the number of tracks. */
    private static double[] measure(
            Lab lab,
            IntFunction<double[]> truth,
            double detectionProbability,
            UnaryOperator<PdlTracker<Gaussian>> variant) {
        return lab.means(random -> {
            Tracker tracker = variant.apply(PdlTracker.using(BearingScenes.FILTER))
                    .keepHistory()
                    .build();
            double online = 0;
            for (Scan scan : scans(truth, detectionProbability, random)) {
                online += Lab.percent(tracker.update(scan).size() == truth.apply((int) scan.time()).length) / SCANS;
            }
            List<TrackHistory> tracks = tracker.histories();
            return new double[] {
                IntStream.range(0, SCANS)
                        .mapToDouble(time -> Lab.percent(tracks.stream()
                                        .filter(track -> track.hits().get(0).time() <= time
                                                && time
                                                        <= track.hits()
                                                                .get(track.hits()
                                                                                .size()
                                                                        - 1)
                                                                .time())
                                        .count()
                                == truth.apply(time).length))
                        .average()
                        .orElseThrow(),
                online,
                tracks.size()
            };
        });
    }
}
