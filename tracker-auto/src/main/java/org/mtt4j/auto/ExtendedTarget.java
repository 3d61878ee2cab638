package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.filters.LadderFilter;
import org.mtt4j.filters.RandomMatrixFilter;

/** One extended target, filtered scan by scan. Not thread-safe. */
final class ExtendedTarget {
    /**
     * Its filtered state at a scan that saw it.
     *
     * @param time in seconds
     * @param state after the update
     * @param detection the one nearest to its centre, with the cloud of all
     */
    record Step(double time, RandomMatrixFilter.State<LadderFilter.State> state, Detection detection) {}

    final List<Step> steps = new ArrayList<>();

    /** 0 until it is first reported. */
    long id;

    /** The scans that saw it, its detections in them, and their log likelihood ratio against even clutter. */
    double hits;

    double detections;
    double evidence;
    boolean confirmed;

    Step last() {
        return steps.get(steps.size() - 1);
    }

    /** Smoothed, at those of these times that are not before its first step. */
    List<Track> rows(long label, Collection<Double> times, RandomMatrixFilter<LadderFilter.State> filter) {
        List<RandomMatrixFilter.State<LadderFilter.State>> smoothed =
                new ArrayList<>(steps.stream().map(Step::state).toList());
        for (int i = smoothed.size() - 2; i >= 0; i--) {
            smoothed.set(
                    i, filter.smooth(smoothed.get(i), steps.get(i + 1).time - steps.get(i).time, smoothed.get(i + 1)));
        }
        List<Track> rows = new ArrayList<>();
        int next = 0;
        for (double time : times) {
            while (next < steps.size() && steps.get(next).time <= time) {
                next++;
            }
            Step step = next == 0 ? null : steps.get(next - 1);
            if (step != null && step.time == time) {
                rows.add(new Track(
                        label, time, filter.estimate(smoothed.get(next - 1)), 1, Optional.of(step.detection)));
            } else if (step != null) {
                RandomMatrixFilter.State<LadderFilter.State> state = filter.predict(step.state, time - step.time);
                rows.add(new Track(
                        label,
                        time,
                        filter.estimate(
                                next == steps.size()
                                        ? state
                                        : filter.smooth(state, steps.get(next).time - time, smoothed.get(next))),
                        1,
                        Optional.empty()));
            }
        }
        return rows;
    }

    void write(StateWriter out, RandomMatrixFilter<LadderFilter.State> filter) {
        out.whole(id)
                .number(hits)
                .number(detections)
                .number(evidence)
                .flag(confirmed)
                .list(
                        steps,
                        step -> out.number(step.time)
                                .numbers(filter.encode(step.state))
                                .detection(step.detection));
    }

    static ExtendedTarget read(StateReader in, RandomMatrixFilter<LadderFilter.State> filter) {
        ExtendedTarget target = new ExtendedTarget();
        target.id = in.whole();
        target.hits = in.number();
        target.detections = in.number();
        target.evidence = in.number();
        target.confirmed = in.flag();
        target.steps.addAll(in.list(
                () -> new Step(in.number(), filter.decode(in.numbers()), Objects.requireNonNull(in.detection()))));
        return target;
    }
}
