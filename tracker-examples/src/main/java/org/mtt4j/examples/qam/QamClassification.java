package org.mtt4j.examples.qam;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.examples.channel.Channel;
import org.mtt4j.examples.plot.Plot;

/** Sends 100 symbols of each constellation over a random channel of three taps, and classifies them. */
public final class QamClassification {
    private QamClassification() {}

    /** Whether one random block is classified rightly. */
    public static boolean trial(Constellation sent, double snrDecibels, RandomGenerator random) {
        List<Complex> points = sent.points();
        double noise = Math.pow(10, -snrDecibels / 10);
        return new QamClassifier(noise, 3, 64)
                        .classify(Channel.random(3, random)
                                .send(
                                        random.ints(100, 0, points.size())
                                                .mapToObj(points::get)
                                                .toList(),
                                        noise,
                                        random))
                == sent;
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        double[] snrs = {0, 5, 10, 20};
        int blocks = 5;
        Plot plot = new Plot("Blocks classified rightly", "SNR, dB", "% of blocks");
        for (Constellation sent : Constellation.values()) {
            double[] right = Arrays.stream(snrs)
                    .map(snr -> IntStream.range(0, blocks)
                            .mapToDouble(block -> trial(sent, snr, random) ? 100.0 / blocks : 0)
                            .sum())
                    .toArray();
            plot.line(sent.name(), snrs, right);
            System.out.printf(Locale.ROOT, "%s: %.0f %% right at 20 dB%n", sent, right[3]);
        }
        System.out.println("see " + plot.save("qam-classification"));
    }
}
