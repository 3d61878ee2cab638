package org.mtt4j.doa;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mtt4j.doa.wideband.AdaptiveBeams;
import org.mtt4j.doa.wideband.Focusing;
import org.mtt4j.doa.wideband.SteeredPower;

/**
 * The methods of a {@link DirectionFinder}. On wideband samples the first three sum over frequency, and the
 * other narrowband ones run after {@link Focusing}.
 */
public enum DoaMethod {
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
    PESS_TABLE,
    /** MUSIC on a covariance to which all frequencies are focused. */
    FOCUSED_MUSIC,
    /** The sum of each frequency's MUSIC spectrum, scaled to its own peak. */
    NORMALISED_MUSIC,
    /** Steered response power with the phase transform. */
    SRP_PHAT,
    /** A histogram of the directions of single time-frequency cells, for sound that comes and goes. */
    HISTOGRAM,
    /** MUSIC on the cyclic correlation, for signals with a cycle frequency. */
    CYCLIC_MUSIC,
    /** Chooses from the geometry and the first samples. */
    AUTO,
    /** {@link SteeredPower}, for real samples on an array of any size. */
    STEERED_POWER,
    /** {@link AlternatingProjection}, for complex narrowband samples. */
    ALTERNATING_PROJECTION,
    /** {@link SparseBayes}, for the same. */
    SPARSE_BAYES,
    /** {@link CoarrayMusic}, for the same on a sparse line. */
    COARRAY_MUSIC,
    /** {@link AdaptiveBeams}, for steady wideband sources and tones. */
    ADAPTIVE_BEAMS;

    /** The name on the command line, for example {@code root-music}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** The method with this {@link #key}. */
    public static DoaMethod named(String key) {
        String spelled = key.toLowerCase(Locale.ROOT)
                .replace("normalized", "normalised")
                .replace("capon", "mvdr")
                .replace("sbl", "sparse-bayes")
                .replace("delay-and-sum", "bartlett")
                .replace("esprit-ls", "esprit");
        return Arrays.stream(values())
                .filter(method -> method.key().equals(spelled))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("method must be one of "
                        + Arrays.stream(values()).map(DoaMethod::key).collect(Collectors.joining(", ")) + ", but is '"
                        + key + "'"));
    }

    boolean needsUniformLine() {
        return compareTo(ROOT_MUSIC) >= 0 && compareTo(PESS_TABLE) <= 0;
    }
}
