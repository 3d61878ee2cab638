package org.mtt4j.doa.cyclic;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.HermitianEigen;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.internal.QuadraticScan;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Spectrum;

/**
 * Averaged cyclic MUSIC: the directions of the wideband signals that have one cycle frequency, whatever else is on the
 * air (Yan and Fan, "An algorithm for tracking multiple wideband cyclostationary sources"). Takes complex samples.
 * Immutable. Cost per block: O(samples · sensors²).
 */
public final class CyclicMusic implements DoaEstimator {
    /** Chosen: a symbol correlates over one cycle to each side, and further lags add only noise. */
    private static final int CYCLES = 1;

    /** Chosen: the most of a source's steering vector that lies outside the signals' space. */
    private static final double MOST_OUTSIDE = 0.4;

    final SensorArray array;
    final double cycleFrequency;
    final int sources;
    private final double carrier;
    private final double waveSpeed;
    private final int subarray;
    private final Grid grid;
    private final QuadraticScan scan;

    private CyclicMusic(
            SensorArray array, double carrier, double waveSpeed, double cycleFrequency, int sources, int subarray) {
        this.array = array;
        this.carrier = Checks.positive("carrier", carrier);
        this.waveSpeed = Checks.positive("wave speed", waveSpeed);
        this.cycleFrequency = Checks.positive("cycle frequency", cycleFrequency);
        this.sources = sources;
        this.subarray = subarray;
        if (cycleFrequency >= 2 * carrier) {
            throw new IllegalArgumentException(
                    "the cycle frequency must be below twice the carrier, but is " + cycleFrequency + " Hz");
        }
        if (sources > 0) {
            Samples.requireResolvable(sources, subarray);
        }
        grid = Grid.covering(array, wavelength(1));
        scan = new QuadraticScan(
                array.select(IntStream.range(0, subarray).toArray()),
                new double[] {wavelength(1)},
                grid.size(),
                grid::direction);
    }

    /**
     * Frequencies in Hz and the speed in m/s. Sources are counted in each block. A uniform line of four or more sensors
     * is smoothed for two coherent sources.
     */
    public static CyclicMusic of(SensorArray array, double carrier, double waveSpeed, double cycleFrequency) {
        return new CyclicMusic(
                array,
                carrier,
                waveSpeed,
                cycleFrequency,
                0,
                array.size() - (array.isUniformLine() && array.size() > 3 ? 1 : 0));
    }

    /** With this number of sources. */
    public CyclicMusic withSources(int count) {
        return new CyclicMusic(
                array,
                carrier,
                waveSpeed,
                cycleFrequency,
                Checks.atLeast("number of sources", count, 1),
                count == array.size() - 1 ? array.size() : subarray);
    }

    /** Smooths over subarrays of this size. Each sensor that is given up separates one more coherent source. */
    public CyclicMusic withSmoothing(int sensors) {
        Samples.requireUniformLine(array, "spatial smoothing");
        return new CyclicMusic(
                array,
                carrier,
                waveSpeed,
                cycleFrequency,
                sources,
                Checks.between("subarray size", sensors, 2, array.size()));
    }

    /** Half the cycle frequency above (1) or below (-1) the carrier. */
    double wavelength(int side) {
        return waveSpeed / (carrier + side * cycleFrequency / 2);
    }

    /** Whether the block holds more of this cycle frequency than chance would give. */
    public boolean hears(Snapshots block) {
        return correlate(block, CYCLES).holdsSignal();
    }

    /** Over lags of so many cycles to each side, and the delay across the array. */
    CyclicCorrelation correlate(Snapshots block, int cycles) {
        Samples.requireChannels(block.channels(), array);
        if (!block.isComplex()) {
            throw new IllegalArgumentException("the cyclic methods need complex samples");
        }
        if (cycleFrequency >= block.rate()) {
            throw new IllegalArgumentException("the cycle frequency must be below the sample rate of " + block.rate()
                    + " Hz, but is " + cycleFrequency);
        }

        return CyclicCorrelation.of(block, cycleFrequency, (int)
                Math.min(1e8, Math.ceil(block.rate() * (cycles / cycleFrequency + array.aperture() / waveSpeed))));
    }

    /**
     * None if the block holds no signal of this cycle frequency. A direction's power is its share of the block's cyclic
     * correlation.
     */
    @Override
    public List<Direction> estimate(Snapshots block) {
        return estimate(correlate(block, CYCLES));
    }

    List<Direction> estimate(CyclicCorrelation correlation) {
        CyclicCorrelation.Subspace signal = correlation.smoothed(subarray).subspace();
        if (signal.count() == 0) {
            return List.of();
        }
        int count = sources > 0 ? sources : signal.count();
        ComplexMatrix spanning = signal.vectors().block(0, subarray, 0, count);
        ComplexMatrix form = Forms.noiseProjector(new HermitianEigen(spanning.gram()).vectors(0, count));

        double[] weights = scan.coarray().weights(form);
        double[] values = new double[grid.size()];
        scan.evaluate(0, weights, values);
        Forms.invert(values, form.trace());
        List<Direction> peaks = new Spectrum(
                        grid, values, direction -> Forms.invert(scan.at(0, weights, direction), form.trace()))
                .peaks(count).stream()
                        // Where two sources make one peak, the next highest is a sidelobe.
                        .filter(peak -> sources > 0 || scan.at(0, weights, peak) < MOST_OUTSIDE * subarray)
                        .sorted(Comparator.comparingDouble(Direction::bearing))
                        .toList();
        if (peaks.isEmpty()) {
            return peaks;
        }
        ComplexMatrix between = sourceCorrelation(correlation, peaks);
        double total = IntStream.range(0, peaks.size())
                .mapToDouble(i -> between.get(i, i).abs())
                .sum();
        return IntStream.range(0, peaks.size())
                .mapToObj(i -> peaks.get(i).withPower(between.get(i, i).abs() / total))
                .toList();
    }

    /** Rs = A₊⁺ Rc (A₋ᴴ)⁺. */
    ComplexMatrix sourceCorrelation(CyclicCorrelation correlation, List<Direction> directions) {
        return steering(-1, directions)
                .leastSquares(steering(1, directions)
                        .leastSquares(correlation.matrix())
                        .adjoint())
                .adjoint();
    }

    /** With phase 0 at the first sensor. */
    ComplexMatrix steering(int side, List<Direction> directions) {
        ComplexMatrix rows =
                Samples.steering(array, wavelength(side), directions).adjoint();
        for (int i = 0; i < rows.rows; i++) {
            rows.scaleRow(i, rows.get(i, 0).conjugate());
        }
        return rows.adjoint();
    }

    /** In Hz. */
    public double cycleFrequency() {
        return cycleFrequency;
    }
}
