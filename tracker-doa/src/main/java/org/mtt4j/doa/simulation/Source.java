package org.mtt4j.doa.simulation;

import java.util.function.DoubleFunction;
import org.mtt4j.core.array.Direction;

/**
 * A simulated source. Immutable.
 *
 * @param path its direction and its power at one sensor, by time in seconds
 * @param waveform what it sends; sources that share one waveform object are coherent
 * @param phase a phase on the waveform, in radians
 */
public record Source(DoubleFunction<Direction> path, Waveform waveform, double phase) {

    /** Independent Gaussian noise over the whole band, from a fixed direction. */
    public static Source still(Direction direction) {
        return moving(time -> direction);
    }

    /** Independent Gaussian noise over the whole band. The source stands still within each block. */
    public static Source moving(DoubleFunction<Direction> path) {
        return new Source(path, Waveform.noise(0, 0.5), 0);
    }

    /** The same source with this signal. */
    public Source sending(Waveform newWaveform) {
        return new Source(path, newWaveform, phase);
    }

    /** Sends the other's waveform with this phase, as an echo does. */
    public Source coherentWith(Source other, double newPhase) {
        return new Source(path, other.waveform, newPhase);
    }
}
