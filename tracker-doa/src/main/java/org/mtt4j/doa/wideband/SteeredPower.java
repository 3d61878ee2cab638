package org.mtt4j.doa.wideband;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Sector;

/**
 * Directions of wideband sources on an array of any size, by the power of a beam whose frequencies are weighted by how
 * coherent the channels are there (after Knapp and Carter, "The generalized correlation method for estimation of time
 * delay"). Sources are found one at a time, each after the last ones are projected out. It takes real samples.
 * Immutable.
 *
 * <p>Cost per block: O(pairs · (bins · frames + sources · bins · log bins)), whatever the aperture.
 */
public final class SteeredPower implements DoaEstimator {
    /** Measured: the standard deviations by which a peak must pass the highest that noise gives as a rule. */
    private static final double CHANCE = 2.5;

    /** Chosen: the same for the highest that the background of echoes and other sources gives. */
    private static final double ABOVE_BACKGROUND = 1;

    /** Chosen: the search ends after so many peaks in a row that do not stand out. */
    private static final int PATIENCE = 2;

    private final SensorArray array;
    private final Band band;
    private final int sources;
    private final Sector sector;
    private final ShortTimeSpectra transform;
    private final DelaySearch search;

    private SteeredPower(SensorArray array, Band band, int sources, Sector sector) {
        if (band.carrier() > 0) {
            throw new IllegalArgumentException("steered-power needs real samples");
        }
        this.array = array;
        this.band = band;
        this.sources = sources;
        this.sector = sector;
        transform = new ShortTimeSpectra(band);
        search = new DelaySearch(array, band, sector);
    }

    /**
     * Counts the sources itself: the peaks that stand out from noise, and from the sum in other directions.
     * {@link #bandFor} gives a band.
     */
    public static SteeredPower of(SensorArray array, Band band) {
        return new SteeredPower(array, band, 0, Sector.ALL);
    }

    /** Finds this many in every block. */
    public SteeredPower withSources(int count) {
        return new SteeredPower(
                array,
                band,
                array.size() == 2
                        ? Checks.atLeast("number of sources", count, 1)
                        : Samples.requireResolvable(count, array.size()),
                sector);
    }

    /** Searches these bearings alone. Default: all. */
    public SteeredPower withSector(Sector bearings) {
        return new SteeredPower(array, band, sources, bearings);
    }

    /**
     * From where the aperture is half a wavelength to four times where the array starts to alias, since aliases differ
     * from one frequency to the next. Two or three sensors get all frequencies above. A frame is at least four times
     * the delay across the array.
     *
     * @param rate of real samples, in Hz
     * @param waveSpeed in m/s
     */
    public static Band bandFor(SensorArray array, double rate, double waveSpeed) {
        double high = Math.min(0.45 * rate, array.size() > 3 ? 2 * waveSpeed / array.spacing() : rate);
        double frame = Math.max(4 * array.aperture() / waveSpeed * rate, Math.max(32, Math.min(2048, 0.023 * rate)));
        return new Band(
                Math.min(high / 4, waveSpeed / array.aperture() / 2),
                high,
                rate,
                0,
                waveSpeed,
                2 * Integer.highestOneBit((int) Math.min(1 << 19, frame)));
    }

    @Override
    public List<Direction> estimate(Snapshots block) {
        return estimateWhole(List.of(block));
    }

    @Override
    public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        CrossSpectra cross = new CrossSpectra(array.size(), band.bins());
        double[][] energies = new double[2][band.bins()];
        ComplexMatrix spectra = new ComplexMatrix(array.size(), band.bins());
        double[][] buffers = transform.buffers();
        for (Snapshots part : parts) {
            Samples.requireChannels(part.channels(), array);
            for (int frame = 0; frame < transform.frames(part); frame++) {
                transform.frame(part, frame, buffers, spectra);
                compress(spectra, energies);
                cross.add(spectra);
            }
        }
        ComplexMatrix[] weighted = new ComplexMatrix[band.bins()];
        double[] weights = new double[weighted.length];
        double variance = 0;
        for (int bin = 0; bin < weighted.length; bin++) {
            // The mean squared coherence of noise is one over the frames that count.
            double chance = energies[1][bin] / (energies[0][bin] * energies[0][bin] + Double.MIN_NORMAL);
            ComplexMatrix coherence = coherence(cross.covariance(bin));
            weights[bin] = Math.max(0, (coherence.squares() - coherence.trace()) / (2 * pairs()));
            weighted[bin] = coherence.times(weights[bin]);
            variance += weights[bin] * weights[bin] * chance * pairs();
        }
        return Numbers.sum(weights) == 0
                ? List.of()
                : peaks(
                        weighted,
                        weights,
                        Math.sqrt(variance),
                        Numbers.sum(energies[1]) / (double) cross.frames() / (Numbers.sum(weights) * pairs()));
    }

    private double pairs() {
        return array.size() * (array.size() - 1) / 2.0;
    }

    /**
     * Takes the root of each bin's level, so that neither the loudest frames nor the silent ones decide. It sums the
     * levels and their squares.
     */
    private static void compress(ComplexMatrix spectra, double[][] energies) {
        for (int bin = 0; bin < spectra.columns; bin++) {
            double power = 0;
            for (int i = 0; i < spectra.rows; i++) {
                power += (spectra.re[i][bin] * spectra.re[i][bin] + spectra.im[i][bin] * spectra.im[i][bin])
                        / spectra.rows;
            }
            double scale = 1 / Math.sqrt(Math.sqrt(power) + Double.MIN_NORMAL);
            for (int i = 0; i < spectra.rows; i++) {
                spectra.set(i, bin, scale * spectra.re[i][bin], scale * spectra.im[i][bin]);
            }
            energies[0][bin] += Math.sqrt(power);
            energies[1][bin] += power;
        }
    }

    private static ComplexMatrix coherence(ComplexMatrix covariance) {
        double[] scales = IntStream.range(0, covariance.rows)
                .mapToDouble(i -> 1 / Math.sqrt(covariance.re[i][i] + Double.MIN_NORMAL))
                .toArray();
        for (int i = 0; i < scales.length; i++) {
            for (int k = 0; k < scales.length; k++) {
                covariance.set(
                        i, k, covariance.re[i][k] * scales[i] * scales[k], covariance.im[i][k] * scales[i] * scales[k]);
            }
        }
        return covariance;
    }

    /** A peak is judged against the background that is left without it, since a wide beam is most of its own. */
    private List<Direction> peaks(ComplexMatrix[] weighted, double[] weights, double sigma, double powerPerHeight) {
        List<Direction> found = new ArrayList<>();
        double usual = Math.sqrt(2 * Math.log(search.resolved()));
        int most = sources > 0 ? sources : array.size() == 2 ? weighted.length : array.size() - 1;
        int count = 0;
        DelaySearch.Peak peak = search.highest(weighted).orElse(null);
        while (peak != null
                && found.size() < Math.min(most, count + PATIENCE)
                && (sources > 0 || peak.direction().power() > sigma * (usual + CHANCE))) {
            double height = peak.direction().power();
            found.add(peak.direction().withPower(Math.max(0, height) * powerPerHeight));
            if (found.size() < sources || sources == 0) {
                remove(peak, weighted, weights);
                peak = search.highest(weighted).orElse(null);
            }
            boolean standsOut = sources > 0
                    || peak == null
                    || height > peak.background().level() + peak.background().sigma() * (usual + ABOVE_BACKGROUND);
            count = standsOut ? found.size() : count;
        }
        return found.stream()
                .limit(count)
                .sorted(Comparator.comparingDouble(Direction::bearing))
                .toList();
    }

    /** Projecting a source out would leave a pair nothing, so there its mean share of each bin is subtracted. */
    private void remove(DelaySearch.Peak peak, ComplexMatrix[] weighted, double[] weights) {
        double length = Math.sqrt(SlownessSpace.dot(peak.slowness(), peak.slowness()));
        double share = peak.direction().power() / Numbers.sum(weights);
        for (int bin = 0; bin < weighted.length; bin++) {
            ComplexMatrix steering =
                    Samples.steering(array, band.wavelength(bin) / length, List.of(Direction.toward(peak.slowness())));
            if (array.size() == 2) {
                weighted[bin].add(-share * weights[bin], 0, steering.gram());
            } else {
                project(weighted[bin], steering.times(1 / Math.sqrt(array.size())));
            }
        }
    }

    /** C ← P C P in place, for P = I − a aᴴ. With b = C a − (aᴴ C a / 2) a, that is C − a bᴴ − b aᴴ. */
    private static void project(ComplexMatrix matrix, ComplexMatrix a) {

        ComplexMatrix b = matrix.times(a);
        b.add(-a.adjoint().times(b).trace() / 2, 0, a);
        matrix.add(-1, 0, a.times(b.adjoint())).add(-1, 0, b.times(a.adjoint()));
    }
}
