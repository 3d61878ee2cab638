package org.mtt4j.doa.wideband;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Angles;

/**
 * Some bins of the DFT of real samples whose number is a power of two, from a complex radix-4 transform of half the
 * length. All passes have one shape (Pease, "An adaptation of the fast Fourier transform for parallel processing"), so
 * each is one plain loop. It puts only the wanted bins in order and untangles only those, which a general library
 * cannot know to do. Immutable.
 */
final class RealTransform {
    private final int half;

    /** For each radix-4 pass, but the last, three twiddle factors per butterfly. */
    private final double[][] twiddles;

    /** exp(−2πj k / half), for the radix-2 pass that an odd power needs. */
    private final double[] halving;

    /** For each bin k, where the half transform leaves its values k and −k, and exp(−2πj k / size). */
    private final int[] places;

    private final double[] turns;

    static boolean suits(int size) {
        return size >= 8 && Integer.bitCount(size) == 1;
    }

    RealTransform(int size, int firstBin, int bins) {
        half = size / 2;
        int passes = Integer.numberOfTrailingZeros(half) / 2;
        halving = phasors(half == 1 << (2 * passes) ? 0 : half / 2, k -> k / (double) half);
        twiddles = new double[passes - 1][];
        for (int pass = 0; pass < twiddles.length; pass++) {
            int done = half >> (2 * (passes - pass));
            twiddles[pass] = phasors(3 * half / 4, k -> (k % 3 + 1) * (k / 3 & -done) / (double) half);
        }
        turns = phasors(bins, bin -> (firstBin + bin) / (double) size);
        places = IntStream.range(0, 2 * bins)
                .map(i -> 2 * place(Math.floorMod((i % 2 == 0 ? 1 : -1) * (firstBin + i / 2), half)))
                .toArray();
    }

    private static double[] phasors(int count, IntToDoubleFunction cycles) {
        return IntStream.range(0, 2 * count)
                .mapToDouble(i -> i % 2 == 0
                        ? Math.cos(Angles.TURN * cycles.applyAsDouble(i / 2))
                        : -Math.sin(Angles.TURN * cycles.applyAsDouble(i / 2)))
                .toArray();
    }

    /** The digits of the frequency, reversed. */
    private int place(int frequency) {
        int place = 0;
        int rest = frequency;
        for (int block = half, radix = halving.length > 0 ? 2 : 4; block > 1; radix = 4) {
            block /= radix;
            place += rest % radix * block;
            rest /= radix;
        }
        return place;
    }

    private static void store(double[] z, int at, double re, double im, double cos, double sin) {
        z[at] = re * cos - im * sin;
        z[at + 1] = re * sin + im * cos;
    }

    /** Overwrites the samples, and as many spare values. */
    void transform(double[] samples, double[] spare, double[] re, double[] im) {
        double[] from = samples;
        double[] to = spare;
        for (int pass = halving.length > 0 ? -1 : 0; pass < twiddles.length; pass++) {
            if (pass < 0) {
                halve(from, to);
            } else {
                pass(from, to, twiddles[pass]);
            }
            double[] done = to;
            to = from;
            from = done;
        }
        lastPass(from, to);
        untangle(to, re, im);
    }

    private void halve(double[] x, double[] y) {
        for (int i = 0; i < half; i += 2) {
            y[2 * i] = x[i] + x[i + half];
            y[2 * i + 1] = x[i + 1] + x[i + half + 1];
            store(y, 2 * i + 2, x[i] - x[i + half], x[i + 1] - x[i + half + 1], halving[i], halving[i + 1]);
        }
    }

    private static void pass(double[] x, double[] y, double[] factors) {
        int quarter = factors.length / 3;
        for (int a = 0; a < quarter; a += 2) {
            double aRe = x[a];
            double aIm = x[a + 1];
            double bRe = x[a + quarter];
            double bIm = x[a + quarter + 1];
            double cRe = x[a + 2 * quarter];
            double cIm = x[a + 2 * quarter + 1];
            double dRe = x[a + 3 * quarter];
            double dIm = x[a + 3 * quarter + 1];
            y[4 * a] = (aRe + cRe) + (bRe + dRe);
            y[4 * a + 1] = (aIm + cIm) + (bIm + dIm);
            store(
                    y,
                    4 * a + 2,
                    (aRe - cRe) + (bIm - dIm),
                    (aIm - cIm) - (bRe - dRe),
                    factors[3 * a],
                    factors[3 * a + 1]);
            store(
                    y,
                    4 * a + 4,
                    (aRe + cRe) - (bRe + dRe),
                    (aIm + cIm) - (bIm + dIm),
                    factors[3 * a + 2],
                    factors[3 * a + 3]);
            store(
                    y,
                    4 * a + 6,
                    (aRe - cRe) - (bIm - dIm),
                    (aIm - cIm) + (bRe - dRe),
                    factors[3 * a + 4],
                    factors[3 * a + 5]);
        }
    }

    private void lastPass(double[] x, double[] y) {
        int quarter = half / 2;
        for (int a = 0; a < quarter; a += 2) {
            double aRe = x[a];
            double aIm = x[a + 1];
            double bRe = x[a + quarter];
            double bIm = x[a + quarter + 1];
            double cRe = x[a + 2 * quarter];
            double cIm = x[a + 2 * quarter + 1];
            double dRe = x[a + 3 * quarter];
            double dIm = x[a + 3 * quarter + 1];
            y[4 * a] = (aRe + cRe) + (bRe + dRe);
            y[4 * a + 1] = (aIm + cIm) + (bIm + dIm);
            y[4 * a + 2] = (aRe - cRe) + (bIm - dIm);
            y[4 * a + 3] = (aIm - cIm) - (bRe - dRe);
            y[4 * a + 4] = (aRe + cRe) - (bRe + dRe);
            y[4 * a + 5] = (aIm + cIm) - (bIm + dIm);
            y[4 * a + 6] = (aRe - cRe) - (bIm - dIm);
            y[4 * a + 7] = (aIm - cIm) + (bRe - dRe);
        }
    }

    /** Parts the transforms of the even and the odd samples, and joins them to that of all. */
    private void untangle(double[] z, double[] re, double[] im) {
        for (int bin = 0; bin < re.length; bin++) {
            int at = places[2 * bin];
            int mirror = places[2 * bin + 1];
            double oddRe = z[at + 1] + z[mirror + 1];
            double oddIm = z[mirror] - z[at];
            re[bin] = 0.5 * (z[at] + z[mirror] + oddRe * turns[2 * bin] - oddIm * turns[2 * bin + 1]);
            im[bin] = 0.5 * (z[at + 1] - z[mirror + 1] + oddRe * turns[2 * bin + 1] + oddIm * turns[2 * bin]);
        }
    }
}
