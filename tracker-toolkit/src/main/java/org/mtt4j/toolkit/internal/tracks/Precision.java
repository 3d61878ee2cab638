package org.mtt4j.toolkit.internal.tracks;

import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/** How many decimals a track's values are written with. */
public final class Precision {
    private Precision() {}

    /** Those that show a value of {@link Frame#describe} to a thousandth of the position's uncertainty or better. */
    public static int places(Frame frame, double[] values, int index) {
        int axes = frame.axes();
        if (frame.kind() == Frame.Kind.BOXES) {
            return Math.max(2, Decimals.placesFor(values[3], 4));
        }
        return Math.min(
                12,
                Math.max(2, Decimals.placesFor(values[2 * axes + index % axes], 4))
                        + (frame.kind() == Frame.Kind.GEOGRAPHIC && index < 2 ? 5 : index / axes == 1 ? 1 : 0));
    }
}
