package org.mtt4j.doa.wideband;

import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * A plane wave before an array.
 *
 * @param slowness in the array's {@link SlownessSpace}
 * @param leads of the sensors, in metres
 * @param tone the place of its tone among the bins; NaN if it has none
 */
@SuppressWarnings("ArrayRecordComponent") // Each has arrays of its own, so it equals only itself.
record Wave(AdaptiveBeams.Setup setup, double[] slowness, double[] leads, double tone) {
    /** The bins to each side that a tone spreads to. */
    static final int SPREAD = 3;

    static Wave of(AdaptiveBeams.Setup setup, double[] slowness, double tone) {
        return new Wave(setup, slowness, setup.space().leads(slowness), tone);
    }

    static Wave onGrid(AdaptiveBeams.Setup setup, int index) {
        return of(
                setup,
                setup.space().coordinates(setup.scan().grid.direction(index).unitVector()),
                Double.NaN);
    }

    /** What a tone leaks into other bins keeps the tone's own phases. */
    ComplexMatrix steering(int bin) {
        return RowAlgebra.steering(leads, setup.wavenumber(Math.abs(bin - tone) < SPREAD ? tone : bin));
    }
}
