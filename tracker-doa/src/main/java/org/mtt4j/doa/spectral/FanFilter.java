package org.mtt4j.doa.spectral;

import org.jtransforms.fft.DoubleFFT_2D;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * The velocity (fan) filter for a uniform line: keeps the waves that sweep along it at least as fast as a
 * given speed, by masking the two-dimensional DFT over time and sensor (Bose, "Multiple Target Tracking", on
 * velocity filters). The block is taken as periodic, the hard edge rings, and slow waves alias into the fan
 * above speed / (2 spacing) Hz. Cost: O(n log n).
 */
public final class FanFilter {
    private FanFilter() {}

    /** The spacing is in metres and the speed in m/s. */
    public static Snapshots keepFasterThan(double speed, double spacing, Snapshots block) {
        Checks.positive("speed", speed);
        Checks.positive("spacing", spacing);
        int sensors = Checks.atLeast("number of channels", block.channels(), 2);
        int length = Checks.atLeast("number of samples", block.length(), 2);
        double[][] data = new double[sensors][2 * length];
        for (int i = 0; i < sensors; i++) {
            for (int n = 0; n < length; n++) {
                data[i][2 * n] = block.real(i, n);
                data[i][2 * n + 1] = block.imaginary(i, n);
            }
        }
        DoubleFFT_2D transform = new DoubleFFT_2D(sensors, length);
        transform.complexForward(data);
        for (int i = 0; i < sensors; i++) {
            for (int n = 0; n < length; n++) {
                if (Math.min(i, sensors - i) / (sensors * spacing)
                        > Math.min(n, length - n) * block.rate() / (length * speed)) {
                    data[i][2 * n] = 0;
                    data[i][2 * n + 1] = 0;
                }
            }
        }
        transform.complexInverse(data, true);
        ComplexMatrix kept = new ComplexMatrix(sensors, length);
        for (int i = 0; i < sensors; i++) {
            for (int n = 0; n < length; n++) {
                kept.set(i, n, data[i][2 * n], data[i][2 * n + 1]);
            }
        }
        return (block.isComplex()
                        ? Snapshots.complex(block.rate(), kept.re, kept.im)
                        : Snapshots.real(block.rate(), kept.re))
                .startingAt(block.start());
    }
}
