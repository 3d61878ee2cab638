package org.mtt4j.auto.internal.smoothing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.model.SensorKind;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.InPlaceUpdate;
import org.mtt4j.core.internal.Numbers;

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
        double[] times = new double[observations.size()];
        times[0] = observations.get(0).time;
        List<S> filtered = new ArrayList<>(List.of(shifted(filter.start(prior), times[0], -1)));
        for (Observation seen : observations.subList(1, times.length)) {
            if (seen.model != null) {
                int last = filtered.size() - 1;
                S predicted = shifted(filter.predict(filtered.get(last), seen.time - times[last]), seen.time, 1);
                Expectation<S> expected = filter.expect(predicted, seen.model);
                // Without a step in time, the prediction is the last state itself.
                S updated = seen.time > times[last]
                        ? InPlaceUpdate.of(expected, seen.detection, expected::update)
                        : expected.update(seen.detection);
                filtered.add(shifted(updated, seen.time, -1));
                times[last + 1] = seen.time;
            }
        }
        BackwardPass<S> smoothed = BackwardPass.of(filter, Arrays.copyOf(times, filtered.size()), filtered);
        List<Track> points = new ArrayList<>();
        int scan = firstScanFrom(times[0]);
        for (Observation seen : observations) {
            for (; scan < scanTimes.length && scanTimes[scan] <= seen.time; scan++) {
                if (scanTimes[scan] < seen.time) {
                    points.add(point(id, scanTimes[scan], smoothed.at(scanTimes[scan]), null));
                }
            }
            points.add(point(id, seen.time, smoothed.at(seen.time), seen.detection));
        }
        return new Trajectory(id, WholeTrack.attributes(points));
    }

    private int firstScanFrom(double time) {
        int at = Arrays.binarySearch(scanTimes, time);
        return at >= 0 ? at : -at - 1;
    }

    private S shifted(S state, double time, double sign) {
        double[] shift = shifts.apply(time);
        return shift.length == 0 ? state : filter.translate(state, Numbers.scaled(shift, sign));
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
        return new Track(id, time, SensorKind.reported(filter.motion(), estimate), 1, Optional.ofNullable(detection));
    }
}
