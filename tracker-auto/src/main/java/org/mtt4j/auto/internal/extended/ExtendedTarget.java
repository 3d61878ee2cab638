package org.mtt4j.auto.internal.extended;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.mtt4j.auto.internal.smoothing.BackwardPass;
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

    RandomMatrixFilter.State<LadderFilter.State> predicted(RandomMatrixFilter<LadderFilter.State> filter, double time) {
        return filter.predict(last().state, time - last().time);
    }

    /** Its smoothed rows at these times, none of which is before its first step. */
    List<Track> rows(long label, Collection<Double> times, RandomMatrixFilter<LadderFilter.State> filter) {
        var smoothed = BackwardPass.of(
                filter,
                steps.stream().mapToDouble(Step::time).toArray(),
                steps.stream().map(Step::state).toList());
        Map<Double, Detection> seen = new HashMap<>();
        steps.forEach(step -> seen.put(step.time, step.detection));
        return times.stream()
                .map(time -> new Track(
                        label, time, filter.estimate(smoothed.at(time)), 1, Optional.ofNullable(seen.get(time))))
                .toList();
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
