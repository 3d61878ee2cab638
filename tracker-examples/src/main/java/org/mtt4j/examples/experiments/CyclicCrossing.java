package org.mtt4j.examples.experiments;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.core.Track;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.cyclic.CyclicMusic;
import org.mtt4j.doa.cyclic.CyclicTracker;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.examples.plot.Plot;

/** Yan and Fan's experiment: two coherent BPSK sources cross while an interferer at another symbol rate passes. */
final class CyclicCrossing {
    private static final double LIGHT = 299_792_458;
    private static final int FRAMES = 41;
    private static final SensorArray ARRAY = SensorArray.line(7, LIGHT / 220e6);
    private static final CyclicMusic MUSIC =
            CyclicMusic.of(ARRAY, 100e6, LIGHT, 20e6).withSmoothing(6).withSources(2);

    private CyclicCrossing() {}

    static void run(Lab lab) {
        for (double snr : new double[] {5, 10, 15}) {
            double[][] errors = lab.trials(random -> {
                List<Snapshots> frames = frames(snr, random);
                double[][] repaired = follow(CyclicTracker.using(MUSIC).build(), frames);
                return new double[] {
                    meanSquare(repaired, 1),
                    Math.sqrt(meanSquare(repaired, FRAMES)),
                    Math.sqrt(meanSquare(
                            follow(CyclicTracker.using(MUSIC).asPrinted().build(), frames), FRAMES))
                };
            });
            String at = Lab.at(snr) + "dB";
            lab.figure("initial" + at, Math.sqrt(Lab.mean(errors[0])));
            lab.figure("median" + at, Lab.median(errors[1]));
            lab.figure("held" + at, held(errors[1]));
            lab.figure("printed-held" + at, held(errors[2]));
        }
        List<Snapshots> frames = frames(10, lab.random());
        double[] times = IntStream.range(0, FRAMES).mapToDouble(k -> 0.5 * k).toArray();
        double[][] repaired = follow(CyclicTracker.using(MUSIC).build(), frames);
        double[][] printed = follow(CyclicTracker.using(MUSIC).asPrinted().build(), frames);
        new Plot("Two coherent sources cross, at 10 dB", "time, s", "bearing, degrees")
                .background(
                        "truth",
                        Arrays.stream(times)
                                .boxed()
                                .flatMap(time -> Stream.of(
                                        new double[] {time, 2 * time - 20}, new double[] {time, 20 - 2 * time}))
                                .toList())
                .line("repaired", times, repaired[0])
                .line("repaired", times, repaired[1])
                .line("as printed", times, printed[0])
                .line("as printed", times, printed[1])
                .line(
                        "interferer",
                        times,
                        Arrays.stream(times).map(time -> 40 - 2 * time).toArray())
                .save("cyclic-crossing");
    }

    private static double held(double[] errors) {
        return Arrays.stream(errors)
                .map(error -> Lab.percent(error < 2))
                .average()
                .orElseThrow();
    }

    private static Source source(double start, double rate, double decibels) {
        return Source.moving(time ->
                Direction.ofBearing(Math.toRadians(start + rate * time)).withPower(Math.pow(10, decibels / 10)));
    }

    private static List<Snapshots> frames(double snr, RandomGenerator random) {
        Source first = source(-20, 2, 0).sending(Waveform.bpsk(20 / 160.0, 0.5, 0));
        ArraySimulator simulator = ArraySimulator.wideband(ARRAY, 160e6, 100e6, LIGHT)
                .withNoise(Math.pow(10, -snr / 10))
                .with(
                        first,
                        source(20, -2, -1).coherentWith(first, random.nextDouble(2 * Math.PI)),
                        source(40, -2, -5).sending(Waveform.bpsk(6 / 160.0, 0.5, -20 / 160.0)));
        return IntStream.range(0, FRAMES)
                .mapToObj(k -> simulator.block(0.5 * k, 3200, random))
                .toList();
    }

    /** The bearings of tracks 1 and 2 in degrees; 90° where one is lost. */
    private static double[][] follow(SnapshotTracker tracker, List<Snapshots> frames) {
        double[][] bearings = new double[2][FRAMES];
        for (int k = 0; k < FRAMES; k++) {
            bearings[0][k] = 90;
            bearings[1][k] = 90;
            for (Track track : tracker.update(frames.get(k))) {
                if (track.id() <= 2) {
                    bearings[(int) track.id() - 1][k] =
                            Math.toDegrees(track.state().mean(0));
                }
            }
        }
        return bearings;
    }

    private static double meanSquare(double[][] bearings, int frames) {
        return IntStream.range(0, frames)
                        .mapToDouble(
                                k -> Math.pow(bearings[0][k] - (k - 20), 2) + Math.pow(bearings[1][k] - (20 - k), 2))
                        .sum()
                / (2 * frames);
    }
}
