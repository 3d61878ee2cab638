package org.mtt4j.doa;

/**
 * An arrival, and where in the spectrum it lies.
 *
 * @param arrival its direction and coherence
 * @param frequency in Hz, with any carrier: that of its channel or its tone, or else the mean of its beam's power
 * @param bias in radians: the likely size of the error that a louder source, above all one within half a beam, adds to
 *     an adaptive beam's direction, or else 0. A tracker should take it as the detection's extra noise
 */
public record Signal(Arrival arrival, double frequency, double bias) {
    /** One without a bias. */
    public Signal(Arrival arrival, double frequency) {
        this(arrival, frequency, 0);
    }
}
