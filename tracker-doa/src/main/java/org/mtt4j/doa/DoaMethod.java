package org.mtt4j.doa;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.mtt4j.doa.wideband.Focusing;

/**
 * The methods of a {@link DirectionFinder}. On wideband samples the first three sum over frequency, and the
 * other narrowband ones run after {@link Focusing}.
 */
public enum DoaMethod {
    BARTLETT,
    MVDR,
    MUSIC,
    MIN_NORM,
    ROOT_MUSIC,
    ESPRIT,
    ESPRIT_TLS,
    PESS,
    PESS_TABLE,
    FOCUSED_MUSIC,
    NORMALISED_MUSIC,
    SRP_PHAT,
    HISTOGRAM,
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
    COARRAY_MUSIC;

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
