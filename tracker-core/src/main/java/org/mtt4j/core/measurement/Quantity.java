package org.mtt4j.core.measurement;

/** One value of a {@link Polar} or {@link Bistatic} measurement. */
public enum Quantity {
    /** The slant range, in metres. */
    RANGE,
    /** From +y toward +x, in radians. */
    BEARING,
    /** Up from the xy plane, in radians. */
    ELEVATION,
    /** In m/s, positive when the target recedes. */
    RANGE_RATE,
    /** After the direct arrival, in seconds. */
    DELAY
}
