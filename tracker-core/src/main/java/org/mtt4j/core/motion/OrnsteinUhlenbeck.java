package org.mtt4j.core.motion;

/**
 * A velocity that wanders about zero, so that speeds stay bounded however long the gap (Uhlenbeck and Ornstein, "On the
 * theory of the Brownian motion"). The state is position, then velocity.
 */
public final class OrnsteinUhlenbeck extends Damped {
    private OrnsteinUhlenbeck(int axes, double time, double sigma) {
        super(axes, 2, time, sigma);
    }

    /** With a velocity that is forgotten in about this many seconds, and has this standard deviation in m/s. */
    public static OrnsteinUhlenbeck of(int axes, double seconds, double speed) {
        return new OrnsteinUhlenbeck(axes, seconds, speed);
    }
}
