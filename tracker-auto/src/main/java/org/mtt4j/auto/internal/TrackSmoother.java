package org.mtt4j.auto.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

/**
 * Turns a track's detections into a smoothed trajectory from its first to its last, with a point at every scan between.
 *
 * @param <S> the filter's state
 */
public final class TrackSmoother<S> {
    private final Filter<S> filter;
    private final double[] scanTimes;
    private final DoubleFunction<double[]> shifts;

    /**
     * A detection of a track.
     *
     * @param time in seconds
     * @param detection as the caller gave it
     * @param model with its own noise; none if it only repeats an earlier detection
     */
    public record Observation(
            double time, Detection detection, @Nullable MeasurementModel model) {}

    /** The times ascend. The function says how far all targets had been shifted at a time; no values for not at all. */
    public TrackSmoother(Filter<S> filter, double[] scanTimes, DoubleFunction<double[]> shifts) {
        this.filter = filter;
        this.scanTimes = scanTimes;
        this.shifts = shifts;
    }

    /** The prior is the state at the first observation. States are kept without the shift, which is added last. */
    public Trajectory trajectory(long id, Gaussian prior, List<Observation> observations) {
        List<S> filtered = new ArrayList<>(observations.size());
        S state = shifted(filter.start(prior), observations.get(0).time, -1);
        filtered.add(state);
        for (int i = 1; i < observations.size(); i++) {
            Observation seen = observations.get(i);
            if (seen.model != null) {
                S predicted = filter.predict(state, seen.time - measuredBefore(observations, i).time);
                state = filter.expect(shifted(predicted, seen.time, 1), seen.model)
                        .update(seen.detection);
                state = shifted(state, seen.time, -1);
            }
            filtered.add(state);
        }
        List<Track> points = new ArrayList<>();
        S later = state;
        double laterTime = measuredBefore(observations, observations.size()).time;
        for (int i = observations.size() - 1; i >= 0; i--) {
            Observation seen = observations.get(i);
            double time = measuredBefore(observations, i + 1).time;
            int scan = i + 1 < observations.size() ? firstScanFrom(observations.get(i + 1).time) - 1 : -1;
            for (; scan >= 0 && scanTimes[scan] > seen.time; scan--) {
                S coasted = filter.predict(filtered.get(i), scanTimes[scan] - time);
                points.add(point(id, scanTimes[scan], smoothed(coasted, laterTime - scanTimes[scan], later), null));
            }
            S own = filter.predict(filtered.get(i), seen.time - time);
            own = seen.time > laterTime ? own : smoothed(own, laterTime - seen.time, later);
            points.add(point(id, seen.time, own, seen.detection));
            if (seen.model != null) {
                later = own;
                laterTime = seen.time;
            }
        }
        Collections.reverse(points);
        return new Trajectory(id, WholeTrack.attributes(points));
    }

    private static Observation measuredBefore(List<Observation> observations, int index) {
        int at = index - 1;
        while (at > 0 && observations.get(at).model == null) {
            at--;
        }
        return observations.get(at);
    }

    private int firstScanFrom(double time) {
        int at = Arrays.binarySearch(scanTimes, time);
        return at >= 0 ? at : -at - 1;
    }

    private S smoothed(S filtered, double dt, S later) {
        return AnyFilter.STATES.smooth(filter, filtered, dt, later);
    }

    private S shifted(S state, double time, double sign) {
        double[] shift = shifts.apply(time);
        return shift.length == 0
                ? state
                : filter.translate(
                        state, Arrays.stream(shift).map(offset -> sign * offset).toArray());
    }

    /** The velocity includes the rate of the shift since the scan before. */
    private Track point(long id, double time, S state, @Nullable Detection detection) {
        Gaussian estimate = filter.estimate(state);
        double[] shift = shifts.apply(time);
        if (shift.length > 0) {
            double before = scanTimes[Math.max(0, firstScanFrom(time) - 1)];
            double[] earlier = Arrays.copyOf(shifts.apply(before), shift.length);
            double[] mean = estimate.mean();
            for (int axis = 0; axis < shift.length; axis++) {
                mean[axis] += shift[axis];
                mean[filter.motion().axes() + axis] +=
                        time > before ? (shift[axis] - earlier[axis]) / (time - before) : 0;
            }
            estimate = Gaussian.adopt(mean, estimate.covariance().data).withAttributes(estimate.attributes());
        }
        return new Track(id, time, estimate, 1, Optional.ofNullable(detection));
    }
}
