package org.mtt4j.filters.array;

import java.util.random.RandomGenerator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.internal.Checks;

/**
 * Builds trackers of extended sources on the complex snapshots of a line array, with the likelihood of Saucan,
 * Chonavel, Sintes and Le Caillec, "Traitement d'antenne par filtrage PHD pour la poursuite de cibles étendues". A
 * block may be a single snapshot. Angles are in radians. Cost per block: O(grid · sensors²), and O(particles). Not
 * thread-safe.
 */
public final class ArrayPhdTracker {
    private final SensorArray array;
    private final double wavelength;
    private double spread = Math.toRadians(1);
    private double acceleration = Math.toRadians(0.3);
    private double birthRate;
    private double rateSpread = Math.toRadians(2);
    private double survival = 0.95;
    private int particles = 1000;
    private double cap = 10;
    private double noisePower = Double.NaN;
    private double sourcePower = Double.NaN;

    private final long seed;
    private boolean printed;

    private ArrayPhdTracker(SensorArray array, double wavelength, long seed) {
        this.seed = seed;
        this.array = array;
        this.wavelength = Checks.positive("wavelength", wavelength);
    }

    /**
     * A multi-Bernoulli filter, which resolves sources about a beam apart. The wavelength is in metres. One number is
     * taken from the generator.
     */
    public static ArrayPhdTracker using(SensorArray line, double wavelength, RandomGenerator random) {
        return new ArrayPhdTracker(line, wavelength, random.nextLong());
    }

    /** The standard deviation of a source's scatter in bearing, at broadside. Default: 1°. */
    public ArrayPhdTracker spread(double radians) {
        spread = Checks.nonNegative("spread", radians);
        return this;
    }

    /** The standard deviation of the acceleration over one block, per s². Default: 0.3°. */
    public ArrayPhdTracker acceleration(double sigma) {
        acceleration = Checks.nonNegative("acceleration", sigma);
        return this;
    }

    /** The mean and standard deviation of a new source's rate, per second. Default: 0 ± 2°. */
    public ArrayPhdTracker initialRate(double mean, double sigma) {
        Checks.finite("initial rate", mean);
        rateSpread = Checks.nonNegative("spread of the initial rate", sigma);
        birthRate = mean;
        return this;
    }

    /** The chance, in (0, 1), that a source lasts from one block to the next. Default: 0.95. */
    public ArrayPhdTracker survival(double probability) {
        survival = Checks.fraction("survival probability", probability);
        return this;
    }

    /** Per source. Default: 1000. */
    public ArrayPhdTracker particles(int count) {
        particles = Checks.atLeast("number of particles", count, 10);
        return this;
    }

    /** Per sensor. Default: estimated from the samples. */
    public ArrayPhdTracker noisePower(double power) {
        noisePower = Checks.positive("noise power", power);
        return this;
    }

    /** Per sensor. Default: estimated from the samples. */
    public ArrayPhdTracker sourcePower(double power) {
        sourcePower = Checks.positive("source power", power);
        return this;
    }

    /**
     * For {@link #asPrinted}: the most that one block multiplies a weight by. The paper has no cap, and
     * diverges. Default: 10.
     */
    public ArrayPhdTracker cap(double ratio) {
        cap = Checks.positive("cap", ratio);
        return this;
    }

    /** The paper's PHD filter in place of the multi-Bernoulli one. It merges sources under three beams apart. */
    public ArrayPhdTracker asPrinted() {
        printed = true;
        return this;
    }

    /** A new tracker with no tracks. */
    public SnapshotTracker build() {
        SourceGrid grid = new SourceGrid(array, wavelength, spread);
        return printed
                ? new PaperPhd(array, grid, model(), seed)
                : new MultiBernoulli(array, grid, model(), seed, wavelength / array.aperture());
    }

    private ArrayModel model() {
        return new ArrayModel(acceleration, birthRate, rateSpread, survival, particles, cap, noisePower, sourcePower);
    }
}
