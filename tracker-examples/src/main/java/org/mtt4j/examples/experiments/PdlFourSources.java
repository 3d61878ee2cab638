package org.mtt4j.examples.experiments;

import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.mtt4j.assoc.trellis.Census;
import org.mtt4j.assoc.trellis.FixedCountTrellis;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.wideband.Band;
import org.mtt4j.doa.wideband.Wideband;
import org.mtt4j.filters.KalmanFilter;

/**
 * Figures 2 to 4 of the PDL-DP paper: four wideband sources at −10 dB on 18 hydrophones, from samples to tracks. The
 * paper gives no courses, so these are ours.
 */
final class PdlFourSources {
    private static final double[] STARTS = {-40, -15, 10, 35};
    private static final double[] RATES = {0.1, -0.05, 0.05, -0.1};
    private static final double RATE = 2560;
    private static final double SOUND = 1500;
    private static final int BLOCK = 4 * 2560;
    private static final SensorArray ARRAY = SensorArray.line(18, 3.75);
    private static final Sensor SENSOR = BearingScenes.sensor(1);

    private PdlFourSources() {}

    static void run(Lab lab) {
        Wideband beams = Wideband.of(Wideband.Method.MVDR, ARRAY, new Band(100, 200, RATE, 0, SOUND, 256))
                .withGrid(Grid.sector(Math.toRadians(-75), Math.toRadians(75), 601))
                .withSources(1);
        double[][] sampled = lab.trials(random -> judge(census(fromSamples(beams, random))));
        lab.figure("correct", Lab.mean(sampled[0]));
        lab.figure("median-error", Lab.median(sampled[1]));
        double[][] drawn = lab.trials(random -> judge(census(IntStream.range(0, 12)
                .mapToObj(k -> BearingScenes.scan(4.0 * k, SENSOR, truth(4.0 * k), 3, random))
                .toList())));
        lab.figure("correct-on-bearings", Lab.mean(drawn[0]));
        lab.figure("median-error-on-bearings", Lab.median(drawn[1]));
        List<Scan> scans = fromSamples(beams, lab.random());
        BearingScenes.plot(
                        "Four wideband sources at -10 dB", scans, census(scans).tracks())
                .save("pdl-four-sources");
    }

    private static double[] truth(double time) {
        return IntStream.range(0, 4)
                .mapToDouble(i -> STARTS[i] + RATES[i] * time)
                .toArray();
    }

    private static List<Scan> fromSamples(Wideband beams, RandomGenerator random) {
        // White noise with ten times a source's power inside the band.
        ArraySimulator simulator = ArraySimulator.wideband(ARRAY, RATE, 0, SOUND)
                .withNoise(10 * RATE / 2 / 100)
                .with(IntStream.range(0, 4)
                        .mapToObj(i -> Source.moving(time -> Direction.ofBearing(Math.toRadians(truth(time)[i])))
                                .sending(Waveform.noise(100 / RATE, 200 / RATE)))
                        .toArray(Source[]::new));
        return IntStream.range(0, 12)
                .mapToObj(k ->
                        BearingScenes.peaks(4.0 * k, SENSOR, beams.spectrum(simulator.block(4.0 * k, BLOCK, random))))
                .toList();
    }

    private static Census census(List<Scan> scans) {
        return FixedCountTrellis.using(new KalmanFilter(new BearingScenes.StepAcceleration(0.001, 0.25, 0.002)), 150)
                .search(scans);
    }

    private static double[] judge(Census census) {
        List<Trajectory> tracks = census.paths(4).get(0).tracks().stream()
                .sorted(Comparator.comparingDouble(
                        track -> track.points().get(0).state().mean(0)))
                .toList();
        return new double[] {
            Lab.percent(census.count() == 4),
            Math.sqrt(IntStream.range(0, 4)
                    .boxed()
                    .flatMapToDouble(i -> tracks.get(i).points().stream()
                            .mapToDouble(point -> Math.pow(point.state().mean(0) - truth(point.time())[i], 2)))
                    .average()
                    .orElseThrow())
        };
    }
}
