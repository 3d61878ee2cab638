package org.mtt4j.doa.wideband;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Sector;

/**
 * Finds the sources in one block. The peaks of the levels are tested, the highest first, and each that passes joins the background. The whole band comes first, then runs of ever fewer bins, down to one. Not thread-safe.
 */
final class SourceSearch {
    /** Derived: under a Hann window, neighbouring bins are so alike that a sum over many has this factor on its variance. */
    private static final double ALIKE_BINS = 1.94;

    /** Derived: the standard deviation of the frequencies that a bin holds under a Hann window, in bins, is 1 / √3. Chosen: twice that, for sources that move. */
    private static final double BLUR = 2 / Math.sqrt(3);

    /** The bins to each side that a tone spreads to. */
    private static final int SPREAD = 3;

    /** Chosen: the factor between the widths of the runs, and the most times that the whole band is mapped. */
    private static final int NARROWER = 4;

    private static final int MAPS = 4;

    /** Chosen, in standard deviations: the evidence from which there is diffuse noise, and that from which one bin has some of it, or of a source. */
    private static final double DIFFUSE = 5;

    private static final double CLEAR = 3;

    /** Chosen: the mean evidence per bin from which the first search allows for diffuse noise. */
    private static final double PLAINLY_DIFFUSE = 1.5;

    /** Chosen: a peak belongs to a source whose beam has the first share of its power there, since a loud source that moves leaves such peaks. Two sources of the whole band may come as near as the second, if each has this level and half the other's. */
    private static final double SAME_BEAM = 0.5;

    private static final double SAME_PEAK = 0.9;
    private static final double CLEAR_LEVEL = 1;

    /** Chosen: a variance is put down to chance up to this share beyond what chance should give. */
    private static final double SLACK = 0.25;

    /** Chosen in a meeting room: diffuse noise is never quite alike from all directions. Its level has at least and at most these standard deviations, and between them this factor on the unexplained one, since echoes lie on plane waves alone. */
    private static final double LEAST_ANISOTROPY = 0.06;

    private static final double MOST_ANISOTROPY = 0.7;
    private static final double ECHOES = 12;

    /** Chosen: with fewer frames, chance hides what is unexplained. */
    private static final double FEW_FRAMES = 10;

    /** Chosen: a tone is this many times louder than its beam beyond its spread, and has this share of the beam's power above the background. */
    private static final double TONE_HEIGHT = 4;

    private static final double TONE_SHARE = 0.15;

    private final AdaptiveBeams.Setup setup;
    private final List<BinModel> bins;
    private final double frames;
    private final BeamLevels levels;

    /** Those of the runs of bins, from the whole band down to one. */
    private final int[] widths;

    /** Per block and width. */
    private final double falseAlarms;

    /** Those in the background, each with the median level that it had. */
    private final Map<Wave, Double> waves = new LinkedHashMap<>();

    private final List<Emitter> found = new ArrayList<>();
    private final Sector sector;

    /** The variance of the levels beyond chance, over the whole band, when the present search began. */
    private double unexplainedInBand;

    /**
     * A plane wave.
     *
     * @param tone the place of its tone among the bins; NaN if it has none
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Wave(double[] slowness, double[] leads, double tone) {}

    /** For bins of so many independent frames, and a rate of false alarms per block. */
    SourceSearch(AdaptiveBeams.Setup setup, List<BinModel> bins, double frames, double falseAlarms, Sector sector) {
        this.frames = frames;
        this.setup = setup;
        this.bins = bins;
        this.sector = sector;
        widths = IntStream.concat(
                        IntStream.of(bins.size()),
                        IntStream.iterate(
                                Integer.highestOneBit(bins.size()) / NARROWER,
                                width -> width > 0,
                                width -> width == 1 ? 0 : Math.max(1, width / NARROWER)))
                .toArray();
        this.falseAlarms = falseAlarms / widths.length;

        levels = new BeamLevels(setup, bins);
    }

    /** The sources in the sector, as they were found. If fewer than are wanted stand out, the highest other peaks follow. */
    List<Emitter> emitters(int wanted) {
        boolean more = searchFirst();
        for (int map = 1; more; map++) {
            levels.update();
            more = map < MAPS && search(bins.size());
        }

        Arrays.stream(widths).skip(1).forEach(this::search);
        if (found.size() < wanted) {
            for (int index : setup.scan().peaks(levels.ratios(0, bins.size()), 0)) {
                Wave peak = wave(index);
                if (found.size() < wanted && isApart(peak, 0, bins.size())) {
                    accept(refined(peak, 0, bins.size()), 0, bins.size(), true);
                }
            }
        }
        return found;
    }

    /** Searches all runs of this width, the one with the highest level first, since a tone leaks into its neighbours. Returns whether it found a source. */
    private boolean search(int width) {
        int before = waves.size();

        unexplainedInBand = Math.max(0, mean(0, bins.size(), bin -> bin.variance(0) - bin.chance));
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
            for (int index : setup.scan().peaks(maps[run], Math.exp(threshold(from, to, 0)))) {
                Wave peak = wave(index);
                if (waves.size() < 2 * setup.array().size() && isApart(peak, from, to) && standsOut(peak, from, to)) {
                    Wave wave = refined(peak, from, to);
                    if (isApart(wave, from, to)
                            && standsOut(wave, from, to)
                            && waves.keySet().stream().noneMatch(other -> isMirrorImage(wave, other, from, to))) {
                        accept(wave, from, to, false);
                    }
                }
            }
        }
        return waves.size() > before;
    }

    private Wave wave(int index) {
        return wave(setup.space().coordinates(setup.scan().grid.direction(index).unitVector()), Double.NaN);
    }

    private Wave wave(double[] slowness, double tone) {
        return new Wave(slowness, setup.space().leads(slowness), tone);
    }

    /** What a tone leaks into other bins keeps the tone's own phases. */
    private ComplexMatrix steering(Wave wave, int bin) {
        return RowAlgebra.steering(wave.leads, setup.wavenumber(Math.abs(bin - wave.tone) < SPREAD ? wave.tone : bin));
    }

    private boolean isApart(Wave wave, int from, int to) {
        boolean whole = to - from == bins.size();
        int bin = whole ? to - 1 : (from + to) / 2;
        ComplexMatrix own = steering(wave, bin);
        for (Map.Entry<Wave, Double> other : waves.entrySet()) {
            // A bin holds what leaks in from its neighbours, with their phases.
            double share = IntStream.rangeClosed(-SPREAD, SPREAD)
                            .mapToDouble(offset -> RowAlgebra.squaredProduct(
                                    own, RowAlgebra.steering(other.getKey().leads, setup.wavenumber(bin + offset))))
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
                .mapToDouble(bin -> bins.get(bin).level(steering(wave, bin)))
                .toArray());
    }

    private boolean standsOut(Wave wave, int from, int to) {
        double mean = 0;
        double unexplained = 0;
        for (int bin = from; bin < to; bin++) {
            BinModel model = bins.get(bin);
            double level = model.level(steering(wave, bin));
            mean += level / (to - from);
            unexplained += (model.variance(level) - model.chance) / (to - from);
        }
        return mean > threshold(from, to, Math.max(0, unexplained));
    }

    /**
     * The mean level in a run of bins that keeps to the rate of false alarms.
     *
     * @param unexplained the variance of the levels beyond chance. It comes from echoes, errors of the array and sources yet to be found, which are alike in many bins and average out slowly
     */
    private double threshold(int from, int to, double unexplained) {
        double chance = mean(from, to, bin -> bin.chance);
        double independent = Math.max(1, (to - from) / ALIKE_BINS);
        // Rice's count of a noise's peaks grows so with the aperture in radians.
        double tries = Math.pow(
                        2 + setup.wavenumber(to - 1) * setup.array().aperture(),
                        Math.min(2, setup.space().axes()))
                * bins.size()
                / (to - from);
        double normal = Math.sqrt(2) * Erf.erfcInv(2 * Math.max(Math.ulp(1.0), falseAlarms / tries));
        // Cornish and Fisher's quantile of the share by which aᴴ G a falls short.
        double skew = mean(from, to, bin -> bin.skew) / Math.sqrt(independent);
        double shortfall = Math.sqrt(chance / independent) * (normal + skew * (normal * normal - 1) / 6);
        double byChance = -Math.log(Math.max(Math.ulp(1.0), 1 - shortfall));
        double lasting = Math.max(0, unexplained - SLACK * chance)
                + Math.pow(
                        anisotropy(to - from == bins.size() ? unexplained : unexplainedInBand)
                                * mean(from, to, BinModel::diffuseFraction),
                        2);
        double turns =
                (setup.wavenumber(to) - setup.wavenumber(from)) * setup.array().aperture() / Angles.TURN;
        return (chance * (1 - 1 / independent) + lasting) / 2
                + Math.hypot(byChance, normal * Math.sqrt(lasting / Math.min(independent, 1 + turns)));
    }

    private double mean(int from, int to, ToDoubleFunction<BinModel> value) {
        return bins.subList(from, to).stream().mapToDouble(value).sum() / (to - from);
    }

    /** Off the grid. A tone seldom lies in the middle of its bin, which would scale its slowness, so its own frequency is found too. */
    private Wave refined(Wave peak, int from, int to) {
        Wave plain = wave(levels.climbed(peak.slowness, from, to), Double.NaN);
        double[] excess = IntStream.range(from, to)
                .mapToDouble(bin -> Math.max(0, Math.expm1(bins.get(bin).level(steering(plain, bin)))))
                .toArray();
        int bin = from + Numbers.argMax(excess);
        if (excess[bin - from] < TONE_SHARE * Numbers.sum(excess) || bin == 0 || bin == bins.size() - 1) {
            return plain;
        }
        double[] slowness = levels.climbed(plain.slowness, bin, bin + 1);
        ComplexMatrix vector = steering(wave(slowness, Double.NaN), bin);
        IntToDoubleFunction logPower = offset -> -Math.log(RowAlgebra.form(
                bins.get(Math.max(0, Math.min(bins.size() - 1, bin + offset))).observed, vector));
        double before = logPower.applyAsDouble(-1);
        double middle = logPower.applyAsDouble(0);
        double after = logPower.applyAsDouble(1);
        double bend = 2 * middle - before - after;
        if (!(bend > 0
                && middle
                        > Math.log(TONE_HEIGHT)
                                + Math.min(logPower.applyAsDouble(-SPREAD), logPower.applyAsDouble(SPREAD)))) {
            return plain;
        }
        double tone = bin + Numbers.clamp((after - before) / (2 * bend), -1, 1);
        // Where most bins hold the source, they tell its direction better than the tone alone.
        boolean broad = to - from > 2 * SPREAD + 1 && Numbers.median(excess) > Math.sqrt(bins.get(bin).chance);
        return wave(
                broad ? plain.slowness : Numbers.scaled(slowness, setup.frequency(bin) / setup.frequency(tone)), tone);
    }

    /** A wave joins the background in the bins of its run, and in those that it clearly has besides. One without power is a source only if that is asked for. */
    private void accept(Wave wave, int from, int to, boolean always) {
        double[] own = new double[bins.size()];
        double power = 0;
        double mass = 0;
        double moment = 0;
        for (int bin = 0; bin < bins.size(); bin++) {
            own[bin] = bins.get(bin).level(steering(wave, bin));
            boolean clear = own[bin] > CLEAR * Math.sqrt(bins.get(bin).chance);
            double added = clear || (bin >= from && bin < to) ? add(wave, bin) : 0;

            power += added;
            mass += clear ? Math.max(0, added) : 0;
            moment += clear ? Math.max(0, added) * bin : 0;
        }
        waves.put(wave, Numbers.median(own));
        double total = Math.max(0, power);
        double frequency = setup.frequency(
                !Double.isNaN(wave.tone) ? wave.tone : mass > 0 ? moment / mass : (from + to - 1) / 2.0);
        setup.space()
                .direction(wave.slowness, sector)
                .filter(unused -> always || total > 0)
                .ifPresent(direction -> found.add(new Emitter(direction.withPower(total), frequency)));
    }

    /** Adds a wave to one bin's background, and returns its power there. */
    private double add(Wave wave, int bin) {
        double middle = Numbers.sum(wave.leads) / wave.leads.length;
        double width = BLUR * (setup.wavenumber(1) - setup.wavenumber(0));
        double[] blur = new double[wave.leads.length];
        Arrays.setAll(blur, i -> width * (wave.leads[i] - middle));
        return bins.get(bin).add(steering(wave, bin), blur);
    }

    /** A source that is too near another to be a peak raises the levels on both sides of that one. Its own side has the greater power, which only a tone or the whole band can tell. */
    private boolean isMirrorImage(Wave wave, Wave other, int from, int to) {
        if (Math.sqrt(Numbers.squaredDistance(wave.slowness, other.slowness))
                                * setup.wavenumber(to - 1)
                                * setup.array().aperture()
                        > Angles.TURN
                || areAlikeAndClear(level(wave), waves.getOrDefault(other, 0.0))) {
            return false;
        }
        if (to - from < bins.size() && Double.isNaN(wave.tone)) {
            return true;
        }
        double[] opposite = Numbers.scaled(other.slowness, 2);
        Matrices.addScaled(opposite, -1, wave.slowness);
        Wave image = wave(opposite, wave.tone);
        double[] gains = IntStream.range(0, bins.size())
                .mapToDouble(bin -> Math.log(RowAlgebra.form(bins.get(bin).observed, steering(wave, bin))
                        / RowAlgebra.form(bins.get(bin).observed, steering(image, bin))))
                .toArray();
        // The wave's own bins count again, so that a strong tone holds against the chance of all others.
        return Numbers.sum(gains) / gains.length
                        + Arrays.stream(gains, from, to).sum() / (NARROWER * (to - from))
                > 0;
    }

    private double anisotropy(double unexplained) {
        return frames < FEW_FRAMES
                ? MOST_ANISOTROPY
                : Numbers.clamp(ECHOES * Math.sqrt(unexplained), LEAST_ANISOTROPY, MOST_ANISOTROPY);
    }

    /** Builds the background of some bins anew, with the sources so far, which are those of the whole band. */
    private void restart(IntPredicate some, boolean withDiffuse) {
        for (int bin : IntStream.range(0, bins.size()).filter(some).toArray()) {
            bins.get(bin).restart(withDiffuse);
            waves.keySet().forEach(wave -> add(wave, bin));
        }
    }

    /** Searches the whole band, and chooses the noise beside those sources, since loud ones look like diffuse noise at low frequencies. Returns whether the background has changed since its map. */
    private boolean searchFirst() {
        boolean looksDiffuse = mean(0, bins.size(), BinModel::diffuseScore) > PLAINLY_DIFFUSE;
        if (looksDiffuse) {
            restart(bin -> true, true);
        }
        levels.update();
        boolean hasSources = search(bins.size());
        if (looksDiffuse && !hasSources) {
            return false;
        }
        restart(bin -> looksDiffuse, false);
        double[] scores = bins.stream().mapToDouble(BinModel::diffuseScore).toArray();
        boolean everywhere = Numbers.sum(scores) > DIFFUSE * Math.sqrt(ALIKE_BINS * scores.length);
        boolean anywhere = Arrays.stream(scores).anyMatch(score -> score > DIFFUSE);
        if (everywhere && !looksDiffuse) {
            waves.clear();
            found.clear();
        }
        restart(bin -> everywhere || (anywhere && scores[bin] > CLEAR), true);
        return hasSources || everywhere || anywhere;
    }
}
