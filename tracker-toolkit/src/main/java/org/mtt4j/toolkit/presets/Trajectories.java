package org.mtt4j.toolkit.presets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.filters.Smoother;
import org.mtt4j.filters.SmoothingFilter;

/** Turns each track's detections into a smoothed trajectory from its first detection to its last. */
final class Trajectories<S> {
    private final SmoothingFilter<S> filter;
    private final Births births;
    private final double[] sweepTimes;

    Trajectories(SmoothingFilter<S> filter, double[] speeds, List<Scan> scans) {
        this.filter = filter;
        births = new Births(filter.motion(), speeds);
        sweepTimes = scans.stream()
                .filter(scan -> scan.sensor().scans())
                .mapToDouble(Scan::time)
                .distinct()
                .toArray();
    }

    /** Numbered from 1 in the order of their first detections. */
    List<Trajectory> of(List<TrackHistory> histories) {
        List<Trajectory> trajectories = new ArrayList<>();
        for (TrackHistory history : histories.stream()
                .filter(history -> !history.hits().isEmpty())
                .sorted(Comparator.comparingDouble(
                        history -> history.hits().get(0).time()))
                .toList()) {
            smooth(trajectories.size() + 1L, history.hits()).ifPresent(trajectories::add);
        }
        return trajectories;
    }

    private Optional<Trajectory> smooth(long id, List<Hit> hits) {
        List<S> states = new ArrayList<>();
        List<Optional<Detection>> detections = new ArrayList<>();
        DoubleStream.Builder timeList = DoubleStream.builder();
        double time = 0;
        for (Hit hit : hits) {
            if (states.isEmpty()) {
                Optional<Gaussian> prior = births.prior(hit.sensor(), hit.detection());
                if (prior.isEmpty()) {
                    continue;
                }
                states.add(filter.start(prior.get()));
            } else {
                S state = states.get(states.size() - 1);
                for (int sweep = firstSweepAfter(time);
                        sweep < sweepTimes.length && sweepTimes[sweep] < hit.time();
                        sweep++) {
                    state = filter.predict(state, sweepTimes[sweep] - time);
                    time = sweepTimes[sweep];
                    states.add(state);
                    detections.add(Optional.empty());
                    timeList.add(time);
                }
                states.add(filter.expect(filter.predict(state, hit.time() - time), hit.model())
                        .update(hit.detection()));
            }
            time = hit.time();
            detections.add(Optional.of(hit.detection()));
            timeList.add(time);
        }
        double[] times = timeList.build().toArray();
        List<S> smoothed = Smoother.smooth(filter, states, times);
        return states.isEmpty()
                ? Optional.empty()
                : Optional.of(new Trajectory(
                        id,
                        IntStream.range(0, times.length)
                                .mapToObj(k ->
                                        new Track(id, times[k], filter.estimate(smoothed.get(k)), 1, detections.get(k)))
                                .toList()));
    }

    private int firstSweepAfter(double time) {
        int at = Arrays.binarySearch(sweepTimes, time);
        return at >= 0 ? at + 1 : -at - 1;
    }
}
