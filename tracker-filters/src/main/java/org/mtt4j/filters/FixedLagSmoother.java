package org.mtt4j.filters;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mtt4j.core.internal.Checks;

/**
 * Gives each filtered state again a fixed number of steps later, improved by those steps. Not thread-safe. Cost: one
 * backward step per state held.
 *
 * @param <S> the filter's state
 */
public final class FixedLagSmoother<S> {
    /**
     * A smoothed state.
     *
     * @param time in seconds
     * @param state given the measurements up to the lag after it
     * @param <S> the filter's state
     */
    public record Smoothed<S>(double time, S state) {}

    private final SmoothingFilter<S> filter;
    private final int lag;
    private final Deque<Smoothed<S>> window = new ArrayDeque<>();

    /** Smooths each estimate by so many later steps. */
    public FixedLagSmoother(SmoothingFilter<S> filter, int lag) {
        this.filter = filter;
        this.lag = Checks.atLeast("lag", lag, 0);
    }

    /** Takes the next filtered state, and returns the one from the lag before it; empty at first. */
    public Optional<Smoothed<S>> add(double time, S filtered) {
        List<Smoothed<S>> states = new ArrayList<>(window);
        states.add(new Smoothed<>(Checks.finite("time", time), filtered));
        Smoothed<S> oldest = smooth(states).get(0);
        window.add(states.get(states.size() - 1));
        if (window.size() <= lag) {
            return Optional.empty();
        }
        window.removeFirst();
        return Optional.of(oldest);
    }

    /** The states that are still held, smoothed as far as the input goes. */
    public List<Smoothed<S>> remaining() {
        return smooth(List.copyOf(window));
    }

    private List<Smoothed<S>> smooth(List<Smoothed<S>> states) {
        List<S> smoothed = Smoother.smooth(
                filter,
                states.stream().map(Smoothed::state).toList(),
                states.stream().mapToDouble(Smoothed::time).toArray());
        return IntStream.range(0, states.size())
                .mapToObj(k -> new Smoothed<>(states.get(k).time(), smoothed.get(k)))
                .toList();
    }
}
