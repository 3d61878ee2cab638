package org.mtt4j.doa.internal;

import java.util.Arrays;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.Vectors;

/**
 * The sum over many wavelengths of aᴴ C a. One baseline's share of it is a smooth function of the delay along that
 * baseline, so it is found at a few Chebyshev points and interpolated, exactly to rounding. Cost: O(baselines · points
 * · (wavelengths + directions)).
 */
final class DelayScan {
    /** For each point above zero, the cosine and the sine at every wavelength. */
    private final double[][] cosines;

    private final double[][] sines;

    /**
     * For each baseline and point, that point's Lagrange polynomial in every direction. Points come in pairs, + then −.
     */
    private final double[][] lagrange;

    DelayScan(Coarray coarray, double aperture, double[] wavenumbers, double[][] leads) {
        int count = points(aperture, wavenumbers);
        double[] delays = new double[count];
        double[] barycentric = new double[count];
        cosines = new double[count / 2][];
        sines = new double[count / 2][];
        for (int m = 0; m < count / 2; m++) {
            double angle = Math.PI * (m + 0.5) / count;
            double delay = aperture * Math.cos(angle);
            delays[2 * m] = delay;
            delays[2 * m + 1] = -delay;
            barycentric[2 * m] = (m % 2 == 0 ? 1 : -1) * Math.sin(angle);
            barycentric[2 * m + 1] = -barycentric[2 * m];
            cosines[m] =
                    Arrays.stream(wavenumbers).map(k -> Math.cos(k * delay)).toArray();
            sines[m] = Arrays.stream(wavenumbers).map(k -> Math.sin(k * delay)).toArray();
        }
        lagrange = new double[coarray.terms() / 2 * count][leads.length];
        double[] shares = new double[count];
        for (int b = 0; b < coarray.terms() / 2; b++) {
            for (int index = 0; index < leads.length; index++) {
                double delay = coarray.delay(b, leads[index]);
                for (int m = 0; m < count; m++) {
                    shares[m] = barycentric[m] / (delay == delays[m] ? 1e-100 : (delay - delays[m]) / aperture);
                }
                double total = Numbers.sum(shares);
                for (int m = 0; m < count; m++) {
                    lagrange[b * count + m][index] = shares[m] / total;
                }
            }
        }
    }

    /** The even number of points past which the Bessel terms of the fastest wave are below 1e-14. */
    static int points(double aperture, double[] wavenumbers) {
        double phase = aperture * wavenumbers[Numbers.argMax(wavenumbers)];
        return 2 * (int) Math.min(1e8, Math.ceil((phase + 10 * Math.cbrt(phase) + 4) / 2));
    }

    /** Takes each term's weight at every wavelength, without the trace. */
    void add(double[][] weights, double[] values) {
        double[] atPoints = new double[lagrange.length];
        for (int at = 0; at < atPoints.length; at += 2) {
            int m = at / 2 % cosines.length;
            double[] ofCosine = weights[at / 2 / cosines.length * 2];
            double[] ofSine = weights[at / 2 / cosines.length * 2 + 1];
            double[] cosine = cosines[m];
            double[] sine = sines[m];
            double even = 0;
            double odd = 0;
            for (int bin = 0; bin < cosine.length; bin++) {
                even += ofCosine[bin] * cosine[bin];
                odd += ofSine[bin] * sine[bin];
            }
            atPoints[at] = even + odd;
            atPoints[at + 1] = even - odd;
        }
        Vectors.addRows(values, atPoints, lagrange);
    }
}
