package org.mtt4j.doa.wideband;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.doa.internal.Coarray;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.Sector;

/**
 * Detects steady sources, broadband or tones, at a stated rate of false alarms. Capon's adaptive beams keep a loud
 * source from masking a weak one. A peak of theirs is a source if white noise, diffuse noise and the other sources do
 * not explain it, in the whole band or in some of its bins. Immutable.
 *
 * <pre>{@code
 * AdaptiveBeams beams = AdaptiveBeams.of(hydrophones, AdaptiveBeams.bandFor(hydrophones, 1000, 0, 1500));
 * List<Emitter> ships = beams.withFalseAlarms(0.001).emitters(List.of(block));
 * }</pre>
 *
 * <p>Cost per block: O(bins · (n² · frames + n³ + directions · baselines)) for n sensors.
 */
public final class AdaptiveBeams implements DoaEstimator {
    /** The default for {@link #withFalseAlarms}. */
    public static final double USUAL_FALSE_ALARMS = 0.01;

    /** Derived: frames that overlap by half under a Hann window count as this share of independent ones. */
    private static final double INDEPENDENT_FRAMES = 0.95;

    /** Chosen: the grid is this many times coarser than the usual one, since peaks are refined. */
    private static final double COARSER = 2.5;

    /** Chosen: the same for a line, whose usual grid has a least size. */
    private static final double STEPS_PER_BEAM = 8;

    /** Chosen: the most levels of one block, and the most terms that are summed for them. */
    private static final double MOST_LEVELS = 4e6;

    private static final double MOST_TERMS = 2e8;

    private static final int BINS_PER_PIECE = 8;

    /** Chosen: the factor by which a bin must pass what leaks into it. */
    private static final double ABOVE_LEAK = 10;

    /** Derived: rounding a tone to 16 bits makes other tones, below this share of its power. */
    private static final double ROUNDING = 1e-9;

    private final Setup setup;
    private final double falseAlarms;
    private final int sources;
    private final Sector sector;
    private final Workers workers;

    /**
     * What follows from the array and the band.
     *
     * @param baselines the distinct ones, in the coordinates of the space
     * @param diffuse that of each bin
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Setup(
            SensorArray array,
            Band band,
            ShortTimeSpectra transform,
            BandScan scan,
            SlownessSpace space,
            double[][] baselines,
            List<DiffuseNoise> diffuse) {
        /** In Hz, at a place among the bins. */
        double frequency(double bin) {
            return band.frequency(0) + bin * band.rate() / band.frame();
        }

        /** In radians per metre. */
        double wavenumber(double bin) {
            return Angles.TURN * frequency(bin) / band.waveSpeed();
        }
    }

    private AdaptiveBeams(Setup setup, double falseAlarms, int sources, Sector sector, Workers workers) {
        this.setup = setup;
        this.falseAlarms = falseAlarms;
        this.sources = sources;
        this.sector = sector;
        this.workers = workers;
    }

    /**
     * Counts the sources itself.
     *
     * @throws IllegalArgumentException unless it {@link #suits} the array and the band
     */
    public static AdaptiveBeams of(SensorArray array, Band band) {
        if (!suits(array, band)) {
            throw new IllegalArgumentException(
                    array.size() < 3
                            ? "adaptive beams need three sensors or more"
                            : "the array has too many directions and frequencies for adaptive beams;"
                                    + " narrow the band, or use steered-power");
        }
        BandScan scan = new BandScan(array, band, grid(array, band));
        SlownessSpace space = new SlownessSpace(array);
        double[][] baselines = new double[scan.coarray.terms() / 2][space.axes()];
        for (int axis = 0; axis < space.axes(); axis++) {
            double[] unit = new double[space.axes()];
            unit[axis] = 1;
            double[] leads = space.leads(unit);
            for (int baseline = 0; baseline < baselines.length; baseline++) {
                baselines[baseline][axis] = scan.coarray.delay(baseline, leads);
            }
        }
        List<DiffuseNoise> diffuse = Arrays.stream(band.wavelengths())
                .mapToObj(wavelength -> new DiffuseNoise(array, wavelength))
                .toList();
        return new AdaptiveBeams(
                new Setup(array, band, new ShortTimeSpectra(band), scan, space, baselines, diffuse),
                USUAL_FALSE_ALARMS,
                0,
                Sector.ALL,
                Workers.ALONE);
    }

    /**
     * Whether the array has three sensors, and is small enough that every direction can be tried in every bin. Past
     * that, use {@link SteeredPower}.
     */
    public static boolean suits(SensorArray array, Band band) {
        double levels = (double) grid(array, band).size() * band.bins();
        return array.size() > 2
                && Math.max(levels, (double) array.size() * array.size() * band.bins()) <= MOST_LEVELS
                && levels * new Coarray(array).terms() <= MOST_TERMS;
    }

    private static Grid grid(SensorArray array, Band band) {
        double wavelength = band.wavelength(band.bins() - 1);
        return array.isLine() && array.isLevel()
                ? Grid.sector(
                        array.broadside() - Math.PI / 2,
                        array.broadside() + Math.PI / 2,
                        (int) Numbers.clamp(STEPS_PER_BEAM * Math.PI * array.aperture() / wavelength, 90, 20_000) + 1)
                : Grid.covering(array, COARSER * wavelength);
    }

    /**
     * The frequencies of {@link Band#suiting}, in frames as short as the array allows, so that a block has many. The
     * carrier is 0 for real samples.
     */
    public static Band bandFor(SensorArray array, double rate, double carrier, double waveSpeed) {
        Band usual = Band.suiting(array, rate, carrier, waveSpeed);
        return carrier > 0
                ? usual
                : usual.withFrame(Math.min(
                                usual.frame(),
                                SteeredPower.bandFor(array, rate, waveSpeed).frame()))
                        .between(usual.low(), usual.high());
    }

    /** The mean number of directions that a block of noise alone may give, below 1. Default: 0.01. */
    public AdaptiveBeams withFalseAlarms(double perBlock) {
        return new AdaptiveBeams(setup, Checks.fraction("rate of false alarms", perBlock), sources, sector, workers);
    }

    /** Finds this many in every block. Default: as many as stand out. */
    public AdaptiveBeams withSources(int count) {
        return new AdaptiveBeams(
                setup, falseAlarms, Samples.requireResolvable(count, setup.array.size()), sector, workers);
    }

    /** Gives only the sources at these bearings. The others are still kept out of the beams. Default: all. */
    public AdaptiveBeams withSector(Sector bearings) {
        return new AdaptiveBeams(setup, falseAlarms, sources, Objects.requireNonNull(bearings), workers);
    }

    /** Shares the frames and the frequencies between threads; the result does not depend on them. Default: 1. */
    public AdaptiveBeams withThreads(int threads) {
        return new AdaptiveBeams(setup, falseAlarms, sources, sector, new Workers(threads));
    }

    @Override
    public List<Direction> estimate(Snapshots block) {
        return estimateWhole(List.of(block));
    }

    @Override
    public List<Direction> estimateWhole(Iterable<Snapshots> parts) {
        return emitters(parts).stream().map(Emitter::direction).toList();
    }

    /** The sources of one block, in one part or several that follow each other, by their bearings. */
    public List<Emitter> emitters(Iterable<Snapshots> parts) {
        CrossSpectra cross = new CrossSpectra(setup.array.size(), setup.band.bins());
        Wideband.accumulate(parts, setup.transform, cross, null, setup.array, workers);
        double[] powers =
                IntStream.range(0, cross.bins()).mapToDouble(cross::power).toArray();
        double level = Numbers.sum(powers);
        if (level == 0) {
            return List.of();
        }
        double frames = Math.max(1, INDEPENDENT_FRAMES * (double) cross.frames());
        // The models hold fourth powers, so they work at a level near 1.
        List<BinModel> bins = workers.map(
                cross.bins(),
                BINS_PER_PIECE,
                bin -> new BinModel(
                        cross.covariance(bin).times(1 / level),
                        frames,
                        setup.diffuse.get(bin),
                        leastLoading(powers, bin) / level));
        return new SourceSearch(setup, bins, frames, falseAlarms, sector)
                .emitters(sources).stream()
                        .limit(sources > 0 ? sources : Long.MAX_VALUE)
                        .map(found -> new Emitter(
                                found.direction()
                                        .withPower(level * found.direction().power()),
                                found.frequency()))
                        .sorted(Comparator.comparingDouble(
                                found -> found.direction().bearing()))
                        .toList();
    }

    /**
     * A bin that a far louder one may have filled has that one's phases, and would show a false direction. So it is
     * loaded above the most that a Hann window lets in.
     */
    private static double leastLoading(double[] powers, int bin) {
        double leak = 0;
        for (int other = 0; other < powers.length; other++) {
            double distance = Math.abs(other - bin) - 0.5;
            double gain = 1 / (Math.PI * distance * (distance * distance - 1));
            leak = distance > 2 ? Math.max(leak, gain * gain * powers[other]) : leak;
        }
        return Math.max(
                ABOVE_LEAK * leak > powers[bin] ? ABOVE_LEAK * leak : 0, ROUNDING * powers[Numbers.argMax(powers)]);
    }
}
