package org.mtt4j.doa.wideband;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Sector;

/** Finds the wave behind a peak of the levels, in the bins from one index up to another. */
final class WaveFit {
    /**
     * Chosen: a tone is this many times louder than its beam beyond its spread, and has this share of the beam's power
     * above the background.
     */
    private static final double TONE_HEIGHT = 4;

    private static final double TONE_SHARE = 0.15;

    /**
     * Chosen: a direction is another's grating lobe if its beam has this share of the other's power, at a point of the
     * grid.
     */
    private static final double GRATING_LOBE = 0.9;

    private final AdaptiveBeams.Setup setup;
    private final List<BinModel> bins;
    private final BeamLevels levels;

    WaveFit(AdaptiveBeams.Setup setup, List<BinModel> bins, BeamLevels levels) {
        this.setup = setup;
        this.bins = bins;
        this.levels = levels;
    }

    /**
     * Off the grid. A tone seldom lies in the middle of its bin, which would scale its slowness, so its own frequency
     * is found too.
     */
    Wave refined(Wave peak, int from, int to) {
        Wave plain = Wave.of(setup, levels.climbed(peak.slowness(), from, to), Double.NaN);
        double[] excess = IntStream.range(from, to)
                .mapToDouble(bin -> Math.max(0, Math.expm1(bins.get(bin).level(plain.steering(bin)))))
                .toArray();
        int top = Numbers.argMax(excess);
        int bin = loudestNear(from + top, plain);
        if (excess[top] < TONE_SHARE * Numbers.sum(excess) || bin == 0 || bin == bins.size() - 1) {
            return plain;
        }
        double[] slowness = levels.climbed(plain.slowness(), bin, bin + 1);
        ComplexMatrix vector = Wave.of(setup, slowness, Double.NaN).steering(bin);
        IntToDoubleFunction logPower = offset -> -Math.log(RowAlgebra.form(
                bins.get(Math.max(0, Math.min(bins.size() - 1, bin + offset))).observed, vector));
        double before = logPower.applyAsDouble(-1);
        double middle = logPower.applyAsDouble(0);
        double after = logPower.applyAsDouble(1);
        double bend = 2 * middle - before - after;
        if (!(bend > 0
                && middle
                        > Math.log(TONE_HEIGHT)
                                + Math.min(
                                        logPower.applyAsDouble(-Wave.SPREAD), logPower.applyAsDouble(Wave.SPREAD)))) {
            return plain;
        }
        double tone = bin + Numbers.clamp((after - before) / (2 * bend), -1, 1);
        // Where most bins hold the source, they tell its direction better than the tone alone.
        boolean broad = to - from > 2 * Wave.SPREAD + 1 && Numbers.median(excess) > Math.sqrt(bins.get(bin).chance);
        return Wave.of(
                setup,
                broad ? plain.slowness() : Numbers.scaled(slowness, setup.frequency(bin) / setup.frequency(tone)),
                tone);
    }

    /** Levels stop rising in clean samples, so a tone's own bin is found by its power. */
    private int loudestNear(int start, Wave wave) {
        return IntStream.rangeClosed(Math.max(0, start - Wave.SPREAD), Math.min(bins.size() - 1, start + Wave.SPREAD))
                .boxed()
                .max(Comparator.comparingDouble(bin -> bins.get(bin).summedPower(wave.steering(bin))
                        * Math.min(1, Math.max(0, bins.get(bin).level(wave.steering(bin))))))
                .orElseThrow();
    }

    /** A tone outside the sector gives way to a grating lobe within it, if it has one. */
    Wave lobeInSector(Wave wave, int from, int to, Sector sector) {
        double place = Double.isNaN(wave.tone()) ? (from + to - 1) / 2.0 : wave.tone();
        double wavenumber = setup.wavenumber(place);
        if (setup.array().spacing() * wavenumber <= Math.PI
                || setup.space().direction(wave.slowness(), sector).isPresent()
                || (Double.isNaN(wave.tone()) && to - from > 2 * Wave.SPREAD + 1)) {
            return wave;
        }
        ComplexMatrix own = RowAlgebra.steering(wave.leads(), wavenumber);
        ToDoubleFunction<Wave> share =
                other -> RowAlgebra.squaredProduct(own, RowAlgebra.steering(other.leads(), wavenumber))
                        / (own.columns * own.columns);
        int bin = (int) Math.round(Numbers.clamp(place, 0, bins.size() - 1));
        double scale = setup.wavenumber(bin) / wavenumber;
        return IntStream.range(0, setup.scan().grid.size())
                .mapToObj(index -> Wave.onGrid(setup, index))
                .filter(lobe -> setup.space().direction(lobe.slowness(), sector).isPresent())
                .max(Comparator.comparingDouble(share))
                .filter(lobe -> share.applyAsDouble(lobe) > GRATING_LOBE)
                .map(lobe -> Wave.of(
                        setup,
                        Numbers.scaled(levels.climbed(Numbers.scaled(lobe.slowness(), 1 / scale), bin, bin + 1), scale),
                        wave.tone()))
                .orElse(wave);
    }
}
