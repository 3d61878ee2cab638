package org.mtt4j.doa;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Beamformer;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.SourceCount;
import org.mtt4j.doa.spectral.Spectrum;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.doa.subspace.ShiftMethod;

/**
 * Directions from complex samples at one wavelength. Immutable. Unless told how many sources there are, it counts them
 * by MDL, less what errors of the array explain. The methods that search a grid then give one direction for two sources
 * that they do not resolve. Cost per block: O(n² · snapshots + n³), plus the scan of that grid.
 *
 * <pre>{@code
 * List<Direction> sources = Narrowband.of(Narrowband.Method.MUSIC, SensorArray.line(8, 0.5), 1).estimate(block);
 * }</pre>
 */
public final class Narrowband extends CovarianceEstimator {

    /** The first four search a grid and suit any array; the others need a level, uniform line. */
    public enum Method {
        /** The delay-and-sum beamformer: robust, with the resolution of the aperture. */
        BARTLETT,
        /** Capon's minimum-variance beamformer. */
        MVDR,
        /** Multiple signal classification: the directions most nearly orthogonal to the noise subspace. */
        MUSIC,
        /** The minimum-norm vector of the noise subspace. */
        MIN_NORM,
        /** MUSIC by the roots of a polynomial, for a uniform line. */
        ROOT_MUSIC,
        /** Least-squares ESPRIT, for a uniform line. */
        ESPRIT,
        /** Total-least-squares ESPRIT, for a uniform line. */
        ESPRIT_TLS,
        /** The invariant form of PESS, for a uniform line. */
        PESS,
        /** PESS as Bose prints it, for a uniform line. */
        PESS_TABLE;

        /** Whether the method searches a grid. */
        boolean scans() {
            return compareTo(MIN_NORM) <= 0;
        }
    }

    /** Chosen: errors of the array are taken to leak at most this share of a source, which is −13 dB. */
    private static final double MOST_LEAK = 0.05;

    private final Method method;
    private final SensorArray array;
    private final double wavelength;
    private final Grid grid;
    private final int sources;
    private final int subarray;
    private final SourceCount criterion;
    private volatile @Nullable SpectrumScanner scanner;

    private Narrowband(
            Method method,
            SensorArray array,
            double wavelength,
            Grid grid,
            int sources,
            SourceCount criterion,
            int subarray) {
        this.method = method;
        this.array = array;
        this.wavelength = wavelength;
        this.grid = grid;
        this.sources = sources;
        this.criterion = criterion;
        this.subarray = subarray;
        if (sources > 0) {
            Samples.requireResolvable(sources, subarray > 0 ? subarray : array.size());
        }
    }

    /** The wavelength is in metres. */
    public static Narrowband of(Method method, SensorArray array, double wavelength) {
        if (!method.scans()) {
            Samples.requireUniformLine(
                    array, method.name().toLowerCase(Locale.ROOT).replace('_', '-'));
        }
        return new Narrowband(method, array, wavelength, Grid.covering(array, wavelength), 0, SourceCount.MDL, 0);
    }

    /** With a known number of sources. Default: estimated from each block. */
    public Narrowband withSources(int count) {
        return new Narrowband(
                method, array, wavelength, grid, Checks.atLeast("number of sources", count, 1), criterion, subarray);
    }

    /** Counts the sources of each block by this criterion. */
    public Narrowband withCriterion(SourceCount counting) {
        return new Narrowband(method, array, wavelength, grid, 0, counting, subarray);
    }

    /** Searches these directions. Default: {@link Grid#covering}. */
    public Narrowband withGrid(Grid directions) {
        return new Narrowband(method, array, wavelength, directions, sources, criterion, subarray);
    }

    /**
     * Separates coherent sources on a uniform line, by forward-backward smoothing over runs of this many
     * sensors.
     */
    public Narrowband withSmoothing(int sensors) {
        Samples.requireUniformLine(array, "spatial smoothing");
        return new Narrowband(
                method,
                array,
                wavelength,
                grid,
                sources,
                criterion,
                Checks.between("subarray size", sensors, 2, array.size()));
    }

    /** The directions for a covariance of the whole array. Their power is that of a delay-and-sum beam. */
    @Override
    public List<Direction> estimate(Covariance covariance) {
        Samples.requireChannels(covariance.size(), array);
        Covariance used = subarray > 0 ? covariance.smoothed(subarray).forwardBackward() : covariance;
        int count = sources > 0 ? sources : plausible(used, criterion.count(used));
        if (count == 0 || covariance.power() == 0) {
            return List.of();
        }
        List<Direction> found = method.scans() ? spectrum(used, count).peaks(count) : solve(used, count);
        if (method.scans() && sources == 0 && found.size() > 1) {
            found = new Sidelobes(sensorsOf(used), wavelength, used, count).removedFrom(found, grid.elevations() > 1);
        }
        return withPowers(found, array, wavelength, covariance);
    }

    /** By their bearings, each with the power of a delay-and-sum beam. */
    static List<Direction> withPowers(
            List<Direction> directions, SensorArray array, double wavelength, Covariance covariance) {
        return directions.stream()
                .map(direction -> direction.withPower(
                        Beamformer.delayAndSum(array, wavelength, direction).power(covariance)))
                .sorted(Comparator.comparingDouble(Direction::bearing))
                .toList();
    }

    /**
     * On a real array, errors of gain, phase and position leak a share of each source into further eigenvalues. That
     * share shows in how badly plane waves fit the strongest sources, and an eigenvalue below it is no source.
     */
    private int plausible(Covariance covariance, int counted) {
        double[] values = covariance.eigenvalues();
        for (int count = 1; count < counted; count++) {
            double next = (values[count] - values[values.length - 1]) / values[0];
            if (next < MOST_LEAK && next < misfit(covariance, count)) {
                return count;
            }
        }
        return counted;
    }

    /** The mean share of the best steering vectors that lies outside the space of so many sources. */
    private double misfit(Covariance covariance, int count) {
        Spectrum spectrum = scanner(covariance).music(covariance, count);
        ComplexMatrix steering = Samples.steering(sensorsOf(covariance), wavelength, spectrum.peaks(count));
        return 1
                - ComplexMatrix.of(covariance.eigenvectors(count))
                                .adjoint()
                                .times(steering)
                                .squares()
                        / steering.squares();
    }

    /** A smoothed covariance is that of the first few. */
    private SensorArray sensorsOf(Covariance covariance) {
        return array.select(IntStream.range(0, covariance.size()).toArray());
    }

    private SpectrumScanner scanner(Covariance covariance) {
        SpectrumScanner ready = scanner;
        if (ready == null) {
            ready = new SpectrumScanner(sensorsOf(covariance), wavelength, grid);
            scanner = ready;
        }
        return ready;
    }

    private Spectrum spectrum(Covariance covariance, int count) {
        SpectrumScanner ready = scanner(covariance);
        return switch (method) {
            case BARTLETT -> ready.bartlett(covariance);
            case MVDR ->
                ready.mvdr(covariance.snapshots() < 2.0 * covariance.size() ? covariance.loaded(0.01) : covariance);
            case MUSIC -> ready.music(covariance, count);
            default -> ready.minNorm(covariance, count);
        };
    }

    private List<Direction> solve(Covariance covariance, int count) {
        ShiftMethod shift = ShiftMethod.valueOf(method.name());
        double perSine = Angles.TURN * Samples.step(array) / wavelength;
        return shift.roots(covariance, count).stream()
                .map(root -> Direction.ofBearing(array.broadside()
                        + Math.asin(Math.max(-1, Math.min(1, Math.atan2(root.imaginary, root.real) / perSine)))))
                .toList();
    }
}
