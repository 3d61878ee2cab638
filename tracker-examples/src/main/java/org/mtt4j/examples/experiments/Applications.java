package org.mtt4j.examples.experiments;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.examples.blind.BlindDetection;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.examples.qam.Constellation;
import org.mtt4j.examples.qam.QamClassification;
import org.mtt4j.examples.superres.Image;
import org.mtt4j.examples.superres.Reconstruction;
import org.mtt4j.examples.superres.Shift;
import org.mtt4j.examples.superres.SuperResolution;

/** The experiments on the papers' systems outside tracking. */
final class Applications {
    private Applications() {}

    static void blindDetection(Lab lab) {
        double[] snrs = {0, 4, 7, 10};
        List<String> prefixes = List.of("", "unknown-length-", "viterbi-", "lms-");
        double[][] failed = new double[prefixes.size()][snrs.length];
        for (int level = 0; level <= snrs.length; level++) {
            boolean good = level < snrs.length;
            double snr = good ? snrs[level] : 7;
            double[][] errors = lab.trials(random -> BlindDetection.trial(snr, good, random));
            for (int d = 0; d < errors.length; d++) {
                double share = lab.figure(
                        prefixes.get(d) + (good ? "good" : "fading") + Lab.at(snr) + "dB",
                        Arrays.stream(errors[d])
                                .map(count -> Lab.percent(count > 0))
                                .average()
                                .orElseThrow());
                if (good) {
                    failed[d][level] = share;
                }
            }
        }
        Plot plot = new Plot("Blocks with an error", "SNR, dB", "% of blocks");
        IntStream.range(0, failed.length).forEach(d -> plot.line(BlindDetection.DECODERS.get(d), snrs, failed[d]));
        plot.save("blind-detection");
    }

    static void qamClassifier(Lab lab) {
        double[] snrs = {5, 10, 20};
        double[] correct = Arrays.stream(snrs)
                .map(snr -> lab.figure(
                        "correct" + Lab.at(snr) + "dB",
                        Lab.mean(lab.means(random -> Arrays.stream(Constellation.values())
                                .mapToDouble(sent -> Lab.percent(QamClassification.trial(sent, snr, random)))
                                .toArray())),
                        snr == 20 ? 100 : Double.NaN))
                .toArray();
        new Plot("BPSK, 4QAM and 16QAM classified rightly", "SNR, dB", "% of blocks")
                .line("M-algorithm", snrs, correct)
                .save("qam-classifier");
    }

    static void superResolution(Lab lab) {
        Image scene = SuperResolution.scene();
        List<String> names = List.of("interpolation", "ls", "tls", "recursive-tls", "ls-estimated-shifts");
        double[] ratios = lab.means(random -> images(scene, random).stream()
                .mapToDouble(image -> image.psnr(scene))
                .toArray());
        IntStream.range(0, ratios.length).forEach(i -> lab.figure(names.get(i), ratios[i]));
        // A centred blur over six pixels along x.
        Image.Transform blur = (m, n) -> new Complex(
                m == 0 ? 1 : Math.sin(6 * Math.PI * m / scene.width()) / (6 * Math.sin(Math.PI * m / scene.width())));
        double[] blurred = lab.means(random -> {
            Image result = reconstruction(scene.filtered(blur), 30, random).leastSquares();
            return new double[] {
                result.psnr(scene), result.deblurred(blur, 0.01).psnr(scene)
            };
        });
        lab.figure("blurred", blurred[0]);
        lab.figure("deblurred", blurred[1]);
        SuperResolution.sideBySide(Stream.concat(Stream.of(scene), images(scene, lab.random()).stream())
                        .toList())
                .write(Path.of("target", "experiments", "super-resolution.png"));
    }

    private static double noise(Image scene, double decibels) {
        return SuperResolution.frame(scene, new Shift(0, 0), 0, new Random(0)).deviation()
                * Math.pow(10, -decibels / 20);
    }

    private static List<Image> frames(Image scene, List<Shift> shifts, double decibels, RandomGenerator random) {
        double noise = noise(scene, decibels);
        return shifts.stream()
                .map(shift -> SuperResolution.frame(scene, shift, noise, random))
                .toList();
    }

    /** All but the first are off by up to an eighth of a pixel. */
    private static List<Shift> misjudged(List<Shift> shifts, RandomGenerator random) {
        return Stream.concat(
                        Stream.of(shifts.get(0)),
                        shifts.stream()
                                .skip(1)
                                .map(shift -> new Shift(
                                        shift.x() + random.nextDouble(-0.125, 0.125),
                                        shift.y() + random.nextDouble(-0.125, 0.125))))
                .toList();
    }

    private static Reconstruction reconstruction(Image scene, double decibels, RandomGenerator random) {
        List<Shift> shifts = SuperResolution.shifts(16, random);
        return new Reconstruction(frames(scene, shifts, decibels, random), misjudged(shifts, random));
    }

    private static List<Image> images(Image scene, RandomGenerator random) {
        List<Shift> shifts = SuperResolution.shifts(16, random);
        List<Image> frames = frames(scene, shifts, 20, random);
        Reconstruction given = new Reconstruction(frames, misjudged(shifts, random));
        double shiftError = 0.125 / Math.sqrt(3);
        double noise = noise(scene, 20);
        return List.of(
                frames.get(0).interpolated(),
                given.leastSquares(),
                given.totalLeastSquares(shiftError, noise),
                given.recursiveTotalLeastSquares(shiftError, noise),
                new Reconstruction(frames).leastSquares());
    }
}
