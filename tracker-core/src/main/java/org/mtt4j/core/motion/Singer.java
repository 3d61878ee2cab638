package org.mtt4j.core.motion;

/**
 * An acceleration that wanders about zero (Singer, "Estimating optimal tracking filter performance for manned
 * maneuvering targets"). The state is position, velocity, acceleration.
 */
public final class Singer extends Damped {
    private Singer(int axes, double time, double sigma) {
        super(axes, 3, time, sigma);
    }

    /** With manoeuvres that last about this many seconds, and accelerations of this standard deviation in m/s². */
    public static Singer of(int axes, double seconds, double acceleration) {
        return new Singer(axes, seconds, acceleration);
    }
}
