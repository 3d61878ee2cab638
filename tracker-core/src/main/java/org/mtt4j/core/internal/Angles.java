package org.mtt4j.core.internal;

/** Arithmetic on the circle, in radians. */
public final class Angles {
    public static final double TURN = 2 * Math.PI;

    private Angles() {}

    /** The same direction in (-π, π]. */
    public static double wrap(double angle) {
        if (angle > -Math.PI && angle <= Math.PI) {
            return angle;
        }
        double wrapped = angle - TURN * Math.rint(angle / TURN);
        return wrapped <= -Math.PI ? wrapped + TURN : Math.min(wrapped, Math.PI);
    }
}
