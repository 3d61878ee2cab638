package org.mtt4j.examples.superres;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Shows super-resolution beside interpolation. With no argument it makes its own frames; otherwise it reads the PNG
 * files that are named.
 */
public final class SuperResolution {
    private static final int SIZE = 64;

    private SuperResolution() {}

    /** A disc, a box and two gratings that every frame aliases. */
    public static Image scene() {
        return new Image(
                        SIZE,
                        SIZE,
                        (x, y) -> 60
                                + (Math.pow(x - 22, 2) + Math.pow(y - 24, 2) < 150 ? 90 : 0)
                                + (Math.abs(x - 46) < 9 && Math.abs(y - 42) < 13 ? 70 : 0)
                                + 30 * Math.cos(2 * Math.PI * (20 * x + 6 * y) / SIZE)
                                + 20 * Math.cos(2 * Math.PI * (5 * x - 23 * y) / SIZE))
                .filtered((m, n) -> Math.min(m, n) == -SIZE / 2 ? Complex.ZERO : Complex.ONE);
    }

    /** Every second pixel of the shifted scene, with white noise. */
    public static Image frame(Image scene, Shift shift, double noise, RandomGenerator random) {
        Image moved = scene.filtered((m, n) -> shift.phase(2.0 * m / scene.width(), 2.0 * n / scene.height()));
        return new Image(
                scene.width() / 2,
                scene.height() / 2,
                (x, y) -> moved.at(2 * x, 2 * y) + noise * random.nextGaussian());
    }

    /** Random shifts within one pixel, after a first of zero. */
    public static List<Shift> shifts(int count, RandomGenerator random) {
        return IntStream.range(0, count)
                .mapToObj(i -> i == 0 ? new Shift(0, 0) : new Shift(random.nextDouble(), random.nextDouble()))
                .toList();
    }

    /** Images of one size in a row, each enlarged to at least 256 pixels. */
    public static Image sideBySide(List<Image> images) {
        int width = images.get(0).width();
        int zoom = Math.max(1, 256 / width);
        int panel = zoom * width + 8;
        return new Image(
                images.size() * panel - 8,
                zoom * images.get(0).height(),
                (x, y) -> x % panel >= zoom * width
                        ? 255
                        : images.get((int) x / panel).at(x % panel / zoom, y / zoom));
    }

    public static void main(String[] args) {
        Random random = new Random(1);
        Path folder = Path.of("target", "experiments");
        List<Shift> shifts = shifts(16, random);
        List<Path> files = args.length > 0
                ? Arrays.stream(args).map(Path::of).toList()
                : IntStream.range(0, 16)
                        .mapToObj(i ->
                                frame(scene(), shifts.get(i), 3, random).write(folder.resolve("frames/" + i + ".png")))
                        .toList();
        try {
            List<Image> frames = files.stream().map(Image::read).toList();
            Image result = new Reconstruction(frames).leastSquares();
            Image interpolated = frames.get(0).interpolated();
            result.write(folder.resolve("super-resolved.png"));
            if (args.length == 0) {
                System.out.printf(
                        Locale.ROOT,
                        "PSNR: interpolation %.1f dB, super-resolution %.1f dB%n",
                        interpolated.psnr(scene()),
                        result.psnr(scene()));
            }
            System.out.println("interpolation and super-resolution: "
                    + sideBySide(List.of(interpolated, result)).write(folder.resolve("super-resolution-demo.png")));
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage());
            System.exit(2);
        }
    }
}
