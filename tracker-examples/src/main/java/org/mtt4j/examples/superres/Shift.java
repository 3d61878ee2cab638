package org.mtt4j.examples.superres;

import java.util.Comparator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Where a frame's pixels lie in the scene, in that frame's own pixels.
 *
 * @param x to the right
 * @param y down
 */
public record Shift(double x, double y) {
    /** The factor that it gives a frequency of so many cycles per pixel. */
    public Complex phase(double alongX, double alongY) {
        double angle = 2 * Math.PI * (x * alongX + y * alongY);
        return new Complex(Math.cos(angle), Math.sin(angle));
    }

    /**
     * The shift of a frame against the first: the peak of their cross-correlation at the low frequencies, which
     * aliasing spoils least (Vandewalle, Süsstrunk and Vetterli, "A frequency domain approach to registration of
     * aliased images with application to super-resolution").
     */
    public static Shift between(Image first, Image frame) {
        Image.Transform a = first.transform();
        Image.Transform b = frame.transform();
        int width = first.width();
        int height = first.height();
        int reach = Math.max(1, Math.min(32, Math.min(width, height) / 8));
        Image.Transform cross = (m, n) -> Math.max(Math.abs(m), Math.abs(n)) > reach || (m == 0 && n == 0)
                ? Complex.ZERO
                : a.at(m, n).multiply(b.at(m, n).conjugate()).multiply(Math.hypot(m, n));
        Image coarse = Image.of(width, height, cross);
        int peak = IntStream.range(0, width * height)
                .boxed()
                .max(Comparator.comparingDouble(i -> coarse.at(i % width, Math.floorDiv(i, width))))
                .orElseThrow();
        Shift best = new Shift(
                (peak % width + width / 2) % width - Math.floorDiv(width, 2),
                (peak / width + height / 2) % height - Math.floorDiv(height, 2));
        ToDoubleFunction<Shift> correlation = shift -> IntStream.rangeClosed(-reach, reach)
                .mapToDouble(m -> IntStream.rangeClosed(0, reach)
                        .mapToDouble(n -> (n == 0 ? 0.5 : 1)
                                * cross.at(m, n)
                                        .multiply(shift.phase(m / (double) width, n / (double) height))
                                        .getReal())
                        .sum())
                .sum();
        for (double step = 0.5; step > 1e-4; step *= 0.6) {
            Shift centre = best;
            double size = step;
            best = IntStream.range(0, 9)
                    .mapToObj(i ->
                            new Shift(centre.x + size * (i % 3 - 1), centre.y + size * (Math.floorDiv(i, 3) - 1)))
                    .max(Comparator.comparingDouble(correlation))
                    .orElseThrow();
        }
        return best;
    }
}
