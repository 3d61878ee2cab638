package org.mtt4j.examples.experiments;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.doa.subspace.PairingRule;
import org.mtt4j.doa.subspace.Pess2d;
import org.mtt4j.examples.plot.Plot;

/**
 * Three tones in 20 × 20 samples at 20 dB: the RMS error in cycles per sample. A figure is named for its set
 * and window; without a prefix it is the direct variant's.
 */
final class Pess2dTones {
    private static final int SIZE = 20;
    private static final List<String> VARIANTS =
            List.of("", "axes-", "axes-distance-", "axes-randomised-", "pairing-", "memp-");
    private static final Map<String, List<double[]>> SETS = Map.of(
            "A", List.of(new double[] {0.26, 0.24}, new double[] {0.24, 0.24}, new double[] {0.24, 0.26}),
            "B", List.of(new double[] {0.26, 0.24}, new double[] {0.24, 0.24}, new double[] {0.25, 0.26}),
            "C", List.of(new double[] {0.10, 0.31}, new double[] {0.22, -0.15}, new double[] {-0.30, 0.05}));

    private Pess2dTones() {}

    static void run(Lab lab) {
        for (String name : List.of("A4", "A5", "B5", "C4")) {
            List<double[]> truth = Objects.requireNonNull(SETS.get(name.substring(0, 1)));
            int window = Integer.parseInt(name.substring(1));
            double[] squares = lab.means(random -> {
                Pess2d pess = Pess2d.of(samples(truth, random), 3, window, window);
                return Stream.of(
                                pess.direct(random),
                                pess.fromAxes(random),
                                pess.withRule(PairingRule.DISTANCE, 2).fromAxes(random),
                                pess.withRule(PairingRule.RANDOMISED_DISTANCE, 2)
                                        .fromAxes(random),
                                pess.pair(rough(truth, 0, random), rough(truth, 1, random), random),
                                pess.memp())
                        .mapToDouble(tones ->
                                Gospa.between(truth, cycles(tones), 10, 2).localisation() / 6)
                        .toArray();
            });
            for (int variant = 0; variant < squares.length; variant++) {
                lab.figure(VARIANTS.get(variant) + name, Math.sqrt(squares[variant]));
            }
        }
        RandomGenerator random = lab.random();
        List<double[]> truth = Objects.requireNonNull(SETS.get("B"));
        new Plot("Direct 2-D PESS, set B, 100 runs", "first frequency, cycles per sample", "second frequency")
                .background(
                        "estimates",
                        IntStream.range(0, 100)
                                .boxed()
                                .flatMap(run ->
                                        cycles(Pess2d.of(samples(truth, random), 3, 5, 5)
                                                        .direct(random))
                                                .stream())
                                .toList())
                .dots("truth", truth)
                .save("pess-2d");
    }

    private static ZMatrixRMaj samples(List<double[]> tones, RandomGenerator random) {
        ZMatrixRMaj samples = new ZMatrixRMaj(SIZE, SIZE);
        for (int i = 0; i < SIZE; i++) {
            for (int j = 0; j < SIZE; j++) {
                double re = Math.sqrt(0.005) * random.nextGaussian();
                double im = Math.sqrt(0.005) * random.nextGaussian();
                for (double[] tone : tones) {
                    double phase = 2 * Math.PI * (tone[0] * i + tone[1] * j);
                    re += Math.cos(phase);
                    im += Math.sin(phase);
                }
                samples.set(i, j, re, im);
            }
        }
        return samples;
    }

    /** What a one-dimensional method might give: each distinct frequency of an axis, with an error. */
    private static double[] rough(List<double[]> tones, int axis, RandomGenerator random) {
        return tones.stream()
                .mapToDouble(tone -> tone[axis])
                .distinct()
                .map(frequency -> 2 * Math.PI * (frequency + 0.003 * random.nextGaussian()))
                .toArray();
    }

    private static List<double[]> cycles(List<Pess2d.Tone> tones) {
        return tones.stream()
                .map(tone -> new double[] {tone.first() / (2 * Math.PI), tone.second() / (2 * Math.PI)})
                .toList();
    }
}
