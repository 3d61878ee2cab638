package org.mtt4j.doa.wideband;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Sector;

/**
 * Finds the sources in one block. The peaks of the levels are tested, the highest first, and each that passes joins the
 * background. The whole band comes first, then runs of ever fewer bins, down to one. Not thread-safe.
 */
final class SourceSearch {

    /**
     * Derived: the standard deviation of the frequencies that a bin holds under a Hann window, in bins, is 1 / √3.
     * Chosen: twice that, for sources that move.
     */
    private static final double BLUR = 2 / Math.sqrt(3);

    /** Chosen: the factor between the widths of the runs, and the most times that the whole band is mapped. */
    private static final int NARROWER = 4;

    private static final int MAPS = 4;

    /**
     * Chosen: the mean level of all directions from which there is diffuse noise: beside the first sources, and before
     * any is known.
     */
    private static final double DIFFUSE = 0.15;

    private static final double PLAINLY_DIFFUSE = 0.5;

    /** Chosen: the standard deviations from which a bin clearly holds a source. */
    private static final double CLEAR = 3;

    /**
     * Chosen: a peak belongs to a source whose beam has the first share of its power there, since a loud source that
     * moves leaves such peaks. Two sources of the whole band may come as near as the second, if each has this level and
     * half the other's.
     */
    private static final double SAME_BEAM = 0.5;

    private static final double SAME_PEAK = 0.9;
    private static final double CLEAR_LEVEL = 1;

    private final AdaptiveBeams.Setup setup;
    private final List<BinModel> bins;
    private final double frames;
    private final BeamLevels levels;
    private final WaveFit fit;

    /** Those of the runs of bins, from the whole band down to one. */
    private final int[] widths;

    /** Per block and width. */
    private final double falseAlarms;

    /** Those in the background, each with the median level that it had. */
    private final Map<Wave, Double> waves = new LinkedHashMap<>();

    private final List<Emitter> found = new ArrayList<>();
    private final Sector sector;

    /** For bins of so many independent frames, and a rate of false alarms per block. */
    SourceSearch(AdaptiveBeams.Setup setup, List<BinModel> bins, double frames, double falseAlarms, Sector sector) {
        this.frames = frames;
        this.setup = setup;
        this.bins = bins;
        this.sector = sector;
        widths = IntStream.concat(
                        IntStream.of(bins.size()),
                        IntStream.iterate(
                                Math.max(Math.min(1, bins.size() - 1), Integer.highestOneBit(bins.size()) / NARROWER),
                                width -> width > 0,
                                width -> width == 1 ? 0 : Math.max(1, width / NARROWER)))
                .toArray();
        this.falseAlarms = falseAlarms / widths.length;

        levels = new BeamLevels(setup, bins);
        fit = new WaveFit(setup, bins, levels);
    }

    /**
     * The sources in the sector, as they were found. If fewer than are wanted stand out, the highest other peaks
     * follow.
     */
    List<Emitter> emitters(int wanted) {
        boolean more = searchFirst();
        for (int map = 1; more; map++) {
            levels.update();
            more = map < MAPS && search(bins.size());
        }

        Arrays.stream(widths).skip(1).forEach(this::search);
        if (found.size() < wanted) {
            for (int index : setup.scan().peaks(levels.ratios(0, bins.size()), 0)) {
                Wave peak = Wave.onGrid(setup, index);
                if (found.size() < wanted && isApart(peak, 0, bins.size())) {
                    accept(fit.refined(peak, 0, bins.size()), 0, bins.size(), true);
                }
            }
        }
        return found;
    }

    /**
     * Searches all runs of this width, the one with the highest level first, since a tone leaks into its neighbours.
     * Returns whether it found a source.
     */
    private boolean search(int width) {
        int before = waves.size();

        LevelTest test = new LevelTest(setup, bins, frames, falseAlarms);

        int[] starts = IntStream.iterate(0, from -> from < bins.size(), from -> from + width)
                .map(from -> Math.min(from, bins.size() - width))
                .toArray();
        double[][] maps = Arrays.stream(starts)
                .mapToObj(from -> levels.ratios(from, from + width))
                .toArray(double[][]::new);
        for (int run : Numbers.ascending(Arrays.stream(maps)
                .mapToDouble(map -> -map[Numbers.argMax(map)])
                .toArray())) {
            int from = starts[run];
            int to = from + width;
            for (int index : setup.scan().peaks(maps[run], Math.exp(test.threshold(from, to, 0)))) {
                Wave peak = Wave.onGrid(setup, index);
                if (waves.size() < 2 * setup.array().size() && isApart(peak, from, to) && test.passes(peak, from, to)) {
                    Wave wave = fit.refined(peak, from, to);
                    if (isApart(wave, from, to)
                            && test.passes(wave, from, to)
                            && waves.keySet().stream().noneMatch(other -> isMirrorImage(wave, other, from, to))) {
                        accept(fit.lobeInSector(wave, from, to, sector), from, to, false);
                    }
                }
            }
        }
        return waves.size() > before;
    }

    private boolean isApart(Wave wave, int from, int to) {
        boolean whole = to - from == bins.size();
        int bin = whole ? to - 1 : (from + to) / 2;
        ComplexMatrix own = wave.steering(bin);
        for (Map.Entry<Wave, Double> other : waves.entrySet()) {
            // A bin holds what leaks in from its neighbours, with their phases.
            double share = IntStream.rangeClosed(-Wave.SPREAD, Wave.SPREAD)
                            .mapToDouble(offset -> RowAlgebra.squaredProduct(
                                    own, RowAlgebra.steering(other.getKey().leads(), setup.wavenumber(bin + offset))))
                            .max()
                            .orElseThrow()
                    / (own.columns * own.columns);
            if (share > SAME_PEAK
                    || (share > SAME_BEAM && !(whole && areAlikeAndClear(level(wave), other.getValue())))) {
                return false;
            }
        }
        return true;
    }

    private static boolean areAlikeAndClear(double level, double other) {
        return Math.min(level, other) > Math.max(CLEAR_LEVEL, Math.max(level, other) / 2);
    }

    /** The median over all bins, which tones do not raise. */
    private double level(Wave wave) {
        return Numbers.median(IntStream.range(0, bins.size())
                .mapToDouble(bin -> bins.get(bin).level(wave.steering(bin)))
                .toArray());
    }

    /**
     * A wave joins the background in the bins of its run, and in those that it clearly has besides. One without power
     * is a source only if that is asked for.
     */
    private void accept(Wave wave, int from, int to, boolean always) {
        double[] own = new double[bins.size()];
        double power = 0;
        double mass = 0;
        double moment = 0;
        for (int bin = 0; bin < bins.size(); bin++) {
            own[bin] = bins.get(bin).level(wave.steering(bin));
            boolean clear = own[bin] > CLEAR * Math.sqrt(bins.get(bin).levelChance());
            double added = clear || (bin >= from && bin < to) ? add(wave, bin) : 0;

            power += added;
            mass += clear ? Math.max(0, added) : 0;
            moment += clear ? Math.max(0, added) * bin : 0;
        }
        waves.put(wave, Numbers.median(own));
        double total = Math.max(0, power);
        double frequency = setup.frequency(
                !Double.isNaN(wave.tone()) ? wave.tone() : mass > 0 ? moment / mass : (from + to - 1) / 2.0);
        setup.space()
                .direction(wave.slowness(), sector)
                .filter(unused -> always || total > 0)
                .ifPresent(direction -> found.add(new Emitter(direction.withPower(total), frequency)));
    }

    /** Adds a wave to one bin's background, and returns its power there. */
    private double add(Wave wave, int bin) {
        double middle = Numbers.sum(wave.leads()) / wave.leads().length;
        double width = BLUR * (setup.wavenumber(1) - setup.wavenumber(0));
        double[] blur = new double[wave.leads().length];
        Arrays.setAll(blur, i -> width * (wave.leads()[i] - middle));
        return bins.get(bin).add(wave.steering(bin), blur);
    }

    /**
     * A source that is too near another to be a peak raises the levels on both sides of that one. Its own side has the
     * greater power, which only a tone or the whole band can tell.
     */
    private boolean isMirrorImage(Wave wave, Wave other, int from, int to) {
        if (Math.sqrt(Numbers.squaredDistance(wave.slowness(), other.slowness()))
                                * setup.wavenumber(to - 1)
                                * setup.array().aperture()
                        > Angles.TURN
                || areAlikeAndClear(level(wave), waves.getOrDefault(other, 0.0))) {
            return false;
        }
        if (to - from < bins.size() && Double.isNaN(wave.tone())) {
            return true;
        }
        double[] opposite = Numbers.scaled(other.slowness(), 2);
        Matrices.addScaled(opposite, -1, wave.slowness());
        Wave image = Wave.of(setup, opposite, wave.tone());
        double[] gains = IntStream.range(0, bins.size())
                .mapToDouble(bin -> Math.log(RowAlgebra.form(bins.get(bin).observed, wave.steering(bin))
                        / RowAlgebra.form(bins.get(bin).observed, image.steering(bin))))
                .toArray();
        // The wave's own bins count again, so that a strong tone holds against the chance of all others.
        return Numbers.sum(gains) / gains.length
                        + Arrays.stream(gains, from, to).sum() / (NARROWER * (to - from))
                > 0;
    }

    /** Builds the background anew, with the sources so far, which are those of the whole band. */
    private void restart(boolean withDiffuse) {
        for (int bin = 0; bin < bins.size(); bin++) {
            bins.get(bin).restart(withDiffuse);
            for (Wave wave : waves.keySet()) {
                add(wave, bin);
            }
        }
    }

    /**
     * Searches the whole band, and chooses the noise beside those sources, since loud ones look like diffuse noise at
     * low frequencies. Returns whether the background has changed since its map.
     */
    private boolean searchFirst() {
        boolean looksDiffuse = meanLevel() > PLAINLY_DIFFUSE;
        if (looksDiffuse) {
            restart(true);
        }
        levels.update();
        boolean hasSources = search(bins.size());
        if (looksDiffuse && !hasSources) {
            return false;
        }
        if (looksDiffuse) {
            restart(false);
        }
        boolean diffuse = meanLevel() > DIFFUSE;
        if (diffuse) {
            restart(true);
        }
        return hasSources || diffuse;
    }

    private double meanLevel() {
        return bins.stream().mapToDouble(BinModel::meanLevel).sum() / bins.size();
    }
}
