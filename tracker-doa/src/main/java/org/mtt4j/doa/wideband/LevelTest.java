package org.mtt4j.doa.wideband;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Erf;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Numbers;

/** Tests a beam's mean level in a run of bins against its background, at a constant rate of false alarms. */
final class LevelTest {
    /**
     * Derived: under a Hann window, neighbouring bins are so alike that a sum over many has this factor on its
     * variance.
     */
    private static final double ALIKE_BINS = 1.94;

    /** Chosen: a variance is put down to chance up to this share beyond what chance should give. */
    private static final double SLACK = 0.25;

    /**
     * Chosen in a meeting room: diffuse noise is never quite alike from all directions. Its level has at least and at
     * most these standard deviations, and between them this factor on the unexplained one, since echoes lie on plane
     * waves alone.
     */
    private static final double LEAST_ANISOTROPY = 0.06;

    private static final double MOST_ANISOTROPY = 0.7;
    private static final double ECHOES = 12;

    /** Chosen: with fewer frames, chance hides what is unexplained. */
    private static final double FEW_FRAMES = 10;

    private final AdaptiveBeams.Setup setup;
    private final List<BinModel> bins;
    private final double frames;
    private final double falseAlarms;

    /** The variance of the levels beyond chance, over the whole band, when this test was made. */
    private final double unexplainedInBand;

    /** For bins of so many independent frames, and a rate of false alarms in all runs of one width. */
    LevelTest(AdaptiveBeams.Setup setup, List<BinModel> bins, double frames, double falseAlarms) {
        this.setup = setup;
        this.bins = bins;
        this.frames = frames;
        this.falseAlarms = falseAlarms;
        unexplainedInBand = Math.max(0, mean(0, bins.size(), bin -> bin.variance(0) - bin.chance));
    }

    boolean passes(Wave wave, int from, int to) {
        double mean = 0;
        double unexplained = 0;
        for (int bin = from; bin < to; bin++) {
            BinModel model = bins.get(bin);
            double level = model.level(wave.steering(bin));
            mean += level / (to - from);
            unexplained += (model.variance(level) - model.chance) / (to - from);
        }
        return mean > threshold(from, to, Math.max(0, unexplained));
    }

    /**
     * The mean level in a run of bins that keeps to the rate of false alarms.
     *
     * @param unexplained the variance of the levels beyond chance. It comes from echoes, errors of the array and
     *     sources yet to be found, which are alike in many bins and average out slowly
     */
    double threshold(int from, int to, double unexplained) {
        double chance = mean(from, to, BinModel::levelChance);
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
        return Math.max(0, mean(from, to, BinModel::meanLevel))
                + (chance * (1 - 1 / independent) + lasting) / 2
                + Math.hypot(byChance, normal * Math.sqrt(lasting / Math.min(independent, 1 + turns)));
    }

    private double anisotropy(double unexplained) {
        return frames < FEW_FRAMES
                ? MOST_ANISOTROPY
                : Numbers.clamp(ECHOES * Math.sqrt(unexplained), LEAST_ANISOTROPY, MOST_ANISOTROPY);
    }

    private double mean(int from, int to, ToDoubleFunction<BinModel> value) {
        return bins.subList(from, to).stream().mapToDouble(value).sum() / (to - from);
    }
}
