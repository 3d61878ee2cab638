package org.mtt4j.core.internal.array;

import java.util.List;
import java.util.random.RandomGenerator;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/** Array values as complex matrices. */
public final class Samples {
    private Samples() {}

    /** One row per channel. */
    public static ComplexMatrix matrix(Snapshots block) {
        double[][] re = new double[block.channels()][];
        double[][] im = new double[block.channels()][];
        for (int channel = 0; channel < re.length; channel++) {
            re[channel] = block.real(channel);
            im[channel] = block.imaginary(channel);
        }
        return new ComplexMatrix(re, im);
    }

    public static ComplexMatrix steering(SensorArray array, double wavelength, List<Direction> directions) {
        return ComplexMatrix.of(array.steering(wavelength, directions));
    }

    public static void requireChannels(int channels, SensorArray array) {
        if (channels != array.size()) {
            throw new IllegalArgumentException(
                    "the samples have " + channels + " channels, but the array has " + array.size() + " sensors");
        }
    }

    /** Rejects more sources than a subspace method can resolve with this many sensors. */
    public static int requireResolvable(int sources, int sensors) {
        if (Checks.atLeast("number of sources", sources, 1) >= sensors) {
            throw new IllegalArgumentException(sensors + " sensors can resolve at most " + (sensors - 1)
                    + " sources with this method, but " + sources + " were asked for");
        }
        return sources;
    }

    /** Rejects an array that is not a level line of evenly spaced sensors in channel order. */
    public static void requireUniformLine(SensorArray array, String method) {
        if (!array.isUniformLine() || !array.isLevel()) {
            throw new IllegalArgumentException(
                    method + " needs a level line of evenly spaced sensors; music works on any array");
        }
    }

    /**
     * The signed step from one sensor of a uniform line to the next, such that the phase step is 2π step
     * sin(bearing − broadside) / λ.
     */
    public static double step(SensorArray line) {
        double[] leads = line.leads(Direction.ofBearing(line.broadside() + Math.PI / 2));
        return (leads[leads.length - 1] - leads[0]) / (leads.length - 1);
    }

    /** A complex Gaussian draw of the given power for every entry. */
    public static ComplexMatrix noise(int rows, int columns, double power, RandomGenerator random) {
        ComplexMatrix noise = new ComplexMatrix(rows, columns);
        double sigma = Math.sqrt(power / 2);
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                noise.set(i, j, sigma * random.nextGaussian(), sigma * random.nextGaussian());
            }
        }
        return noise;
    }
}
