package org.mtt4j.doa.wideband;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Vectors;
import org.mtt4j.doa.internal.Forms;
import org.mtt4j.doa.internal.QuadraticScan;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Spectrum;

/**
 * Directions of steady wideband sources, from the sum of a spatial spectrum over the bins of a band.
 * Immutable. Unless told how many sources there are, it counts them by MDL in each bin. Cost per block:
 * O(bins · (n² · frames + n³ + directions · baselines)).
 *
 * <pre>{@code
 * Wideband finder = Wideband.of(Wideband.Method.SRP_PHAT, SensorArray.circle(8, 0.1), band);
 * List<Direction> talkers = finder.withSources(2).estimate(block);
 * }</pre>
 */
public final class Wideband implements DoaEstimator {
    private static final int BINS_PER_PIECE = 32;
    private static final int FRAMES_PER_PIECE = 16;
    private static final int MOST_PIECES = 4;

    /** What is summed over the bins. */
    public enum Method {

        /** Delay-and-sum power. */
        BARTLETT,

        /** MVDR power. */
        MVDR,

        /** The MUSIC spectrum, in which the bins with the strongest signal dominate. */
        MUSIC,

        /**
         * The MUSIC spectrum scaled to a peak of 1 in each bin (Salvati, Drioli and Foresti, "Incoherent frequency
         * fusion for broadband steered response power algorithms in noisy environments").
         */
        NORMALISED_MUSIC,

        /**
         * Steered response power with the phase transform (DiBiase, "A high-accuracy, low-latency technique for
         * talker localization in reverberant environments using microphone arrays").
         */
        SRP_PHAT
    }

    private final Method method;
    private final SensorArray array;
    private final Band band;
    private final Grid grid;
    private final int sources;
    private final ShortTimeSpectra transform;
    private final QuadraticScan scan;
    private final Workers workers;

    private Wideband(Method method, SensorArray array, Band band, Grid grid, int sources, Workers workers) {
        this.workers = workers;
        this.method = method;
        this.array = array;
        this.band = band;
        this.grid = grid;
        this.sources = sources;
        transform = new ShortTimeSpectra(band);
        scan = new QuadraticScan(array, band.wavelengths(), grid.size(), grid::direction);
    }

    /** With a grid that covers what the array can tell apart, and the number of sources left to the data. */
    public static Wideband of(Method method, SensorArray array, Band band) {
        return new Wideband(
                method, array, band, Grid.covering(array, band.wavelength(band.bins() - 1)), 0, Workers.ALONE);
    }

    /** With a known number of sources. Default: estimated from each block. */
    public Wideband withSources(int count) {
        return new Wideband(method, array, band, grid, Samples.requireResolvable(count, array.size()), workers);
    }

    /** Searches these directions. Default: {@link Grid#covering}. */
    public Wideband withGrid(Grid directions) {
        return new Wideband(method, array, band, directions, sources, workers);
    }

    /** Shares the frames and the frequencies between threads; the result does not depend on them. Default: 1. */
    public Wideband withThreads(int threads) {
        return new Wideband(method, array, band, grid, sources, new Workers(threads));
    }

    /** The summed spectrum of a block. */
    public Spectrum spectrum(Snapshots block) {
        CrossSpectra plain = new CrossSpectra(array.size(), band.bins());
        accumulate(
                List.of(block),
                transform,
                method == Method.SRP_PHAT ? null : plain,
                method == Method.SRP_PHAT ? plain : null,
                array,
                workers);
        return spectrum(plain, sources > 0 || method == Method.SRP_PHAT ? sources : Math.max(1, plain.countSources()));
    }

    @Override
    public List<Direction> estimate(Snapshots block) {
        return estimateWhole(List.of(block));
    }

    @Override
    public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        CrossSpectra plain = new CrossSpectra(array.size(), band.bins());
        CrossSpectra whitened = method == Method.SRP_PHAT ? new CrossSpectra(array.size(), band.bins()) : null;
        accumulate(parts, transform, plain, whitened, array, workers);
        int count = sources > 0 ? sources : plain.countSources();
        return count == 0
                ? List.of()
                : withPower(spectrum(whitened == null ? plain : whitened, count).peaks(count), plain, scan, array);
    }

    /** The directions by bearing, each with the power of a delay-and-sum beam over the band; none in silence. */
    private static List<Direction> withPower(
            List<Direction> directions, CrossSpectra plain, QuadraticScan scan, SensorArray array) {
        double[][] weights = plain.weights(scan.coarray());
        return directions.stream()
                .map(direction -> direction.withPower(IntStream.range(0, plain.bins())
                                .mapToDouble(bin -> scan.at(
                                        bin, QuadraticScan.column(weights, bin, new double[weights.length]), direction))
                                .sum()
                        / array.size()
                        / array.size()))
                .filter(direction -> direction.power() > 0)
                .sorted(Comparator.comparingDouble(Direction::bearing))
                .toList();
    }

    Spectrum spectrum(CrossSpectra cross, int count) {
        boolean inverted = method != Method.BARTLETT && method != Method.SRP_PHAT;
        int bins = cross.bins();
        int last = scan.coarray().terms();
        double[][] weights = !inverted
                ? cross.weights(scan.coarray())
                : scan.coarray()
                        .weightsOfAll(
                                method == Method.MVDR
                                        ? BinForms.mvdr(cross, workers)
                                        : BinForms.music(cross, count, workers));
        double[] scales = new double[bins];
        for (int bin = 0; bin < bins; bin++) {
            scales[bin] = !inverted ? 1 : method == Method.MVDR ? cross.power(bin) : Math.signum(cross.power(bin));
        }
        double[] sums = (inverted ? Optional.<double[]>empty() : scan.sum(weights))
                .orElseGet(() -> binByBin(weights, scales, inverted));
        return new Spectrum(grid, sums, direction -> {
            double[] leads = array.leads(direction);
            double[] column = new double[weights.length];
            double total = 0;
            for (int bin = 0; bin < bins; bin++) {
                double form = scan.at(bin, QuadraticScan.column(weights, bin, column), leads);
                double value = scales[bin] * (inverted ? Forms.invert(form, weights[last][bin]) : form);
                total += limited(value);
            }
            return total;
        });
    }

    static void accumulate(
            Iterable<Snapshots> parts,
            ShortTimeSpectra transform,
            @Nullable CrossSpectra plain,
            @Nullable CrossSpectra whitened,
            SensorArray array) {
        accumulate(parts, transform, plain, whitened, array, Workers.ALONE);
    }

    static void accumulate(
            Iterable<Snapshots> parts,
            ShortTimeSpectra transform,
            @Nullable CrossSpectra plain,
            @Nullable CrossSpectra whitened,
            SensorArray array,
            Workers workers) {
        for (Snapshots part : parts) {
            Samples.requireChannels(part.channels(), array);
            int frames = transform.frames(part);
            int size = Math.max(FRAMES_PER_PIECE, (frames - 1) / MOST_PIECES + 1);
            int bins = transform.band().bins();
            // The first piece adds to the totals, and each other to sums of its own.
            List<List<@Nullable CrossSpectra>> sums = workers.map((frames - 1) / size + 1, 1, piece -> {
                CrossSpectra ownPlain = piece == 0 || plain == null ? plain : new CrossSpectra(array.size(), bins);
                CrossSpectra ownWhitened =
                        piece == 0 || whitened == null ? whitened : new CrossSpectra(array.size(), bins);
                ComplexMatrix spectra = new ComplexMatrix(array.size(), bins);
                double[][] buffers = transform.buffers();
                for (int frame = piece * size; frame < Math.min(frames, (piece + 1) * size); frame++) {
                    transform.frame(part, frame, buffers, spectra);
                    if (ownPlain != null) {
                        ownPlain.add(spectra);
                    }
                    if (ownWhitened != null) {
                        CrossSpectra.whiten(spectra);
                        ownWhitened.add(spectra);
                    }
                }
                return Arrays.asList(ownPlain, ownWhitened);
            });
            for (List<@Nullable CrossSpectra> own : sums.subList(1, sums.size())) {
                if (plain != null) {
                    plain.pool(Objects.requireNonNull(own.get(0)));
                }
                if (whitened != null) {
                    whitened.pool(Objects.requireNonNull(own.get(1)));
                }
            }
        }
    }

    /** Between the grid's points a normalised bin's own spike could rise without bound and draw the peak to itself. */
    private double limited(double value) {
        return method == Method.NORMALISED_MUSIC ? Math.min(1, value) : value;
    }

    /** For normalised MUSIC this also divides each scale by its bin's peak. */
    private double[] binByBin(double[][] weights, double[] scales, boolean inverted) {
        double[][] sums = new double[(scales.length - 1) / BINS_PER_PIECE + 1][];
        workers.run(scales.length, BINS_PER_PIECE, (from, to) -> {
            double[] sum = new double[grid.size()];
            double[] values = new double[grid.size()];
            double[] column = new double[weights.length];
            for (int bin = from; bin < to; bin++) {
                scan.evaluate(bin, QuadraticScan.column(weights, bin, column), values);
                if (!inverted) {
                    Vectors.add(sum, scales[bin], values, sum.length);
                    continue;
                }
                double trace = column[column.length - 1];
                if (method == Method.NORMALISED_MUSIC) {
                    scales[bin] /= Forms.invert(Vectors.leastSize(values), trace);
                }
                Forms.addInverses(sum, scales[bin], values, trace);
            }
            sums[from / BINS_PER_PIECE] = sum;
        });
        for (int piece = 1; piece < sums.length; piece++) {
            Matrices.addScaled(sums[0], 1, sums[piece]);
        }
        return sums[0];
    }
}
