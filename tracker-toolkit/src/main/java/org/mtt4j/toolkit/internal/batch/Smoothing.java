package org.mtt4j.toolkit.internal.batch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.filters.Smoother;
import org.mtt4j.filters.SmoothingFilter;
import org.mtt4j.toolkit.internal.Motion;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Turns each track's detections into a smoothed trajectory from its first to its last, with a point at every scan
 * between.
 */
public final class Smoothing<S> {
    private final SmoothingFilter<S> filter;
    private final Births births;
    private final double[] sweepTimes;
    private final Workers workers;

    private Smoothing(Motion<S> motion, List<Scan> scans, int threads) {
        filter = motion.filter();
        births = motion.births();
        workers = new Workers(threads);
        sweepTimes = scans.stream()
                .filter(scan -> scan.sensor().scans())
                .mapToDouble(Scan::time)
                .distinct()
                .toArray();
    }

    public static Smoothing<?> of(Settings settings, List<Scan> scans) {
        return new Smoothing<>(
                Motion.of(settings, Space.of(scans.get(0).sensor().model())), scans, Trackers.threads(settings));
    }

    /** Numbered from 1 in the given order. Each chain must begin with a detection that fixes a position. */
    public List<Trajectory> trajectories(List<Partition.Chain> chains) {
        return workers.map(chains.size(), 4, i -> smooth(i + 1L, chains.get(i)));
    }

    /** A tracker's histories as such chains, by their first detection. */
    public List<Partition.Chain> chains(List<TrackHistory> histories) {
        return histories.stream()
                .map(history -> history.hits().stream()
                        .dropWhile(hit ->
                                births.prior(hit.sensor(), hit.detection()).isEmpty())
                        .toList())
                .filter(hits -> !hits.isEmpty())
                .sorted(Comparator.comparingDouble(hits -> hits.get(0).time()))
                .map(hits -> new Partition.Chain(hits, hits, 1))
                .toList();
    }

    private Trajectory smooth(long id, Partition.Chain chain) {
        Hit first = chain.hits().get(0);
        S state = filter.start(births.prior(first.sensor(), first.detection()).orElseThrow());
        double time = first.time();
        int measured = 1;
        List<S> states = new ArrayList<>(List.of(state));
        List<Optional<Detection>> detections = new ArrayList<>(List.of(Optional.of(first.detection())));
        DoubleStream.Builder timeList = DoubleStream.builder().add(time);
        for (Hit hit : chain.hits().subList(1, chain.hits().size())) {
            int at = Arrays.binarySearch(sweepTimes, time);
            for (int sweep = at >= 0 ? at + 1 : -at - 1;
                    sweep < sweepTimes.length && sweepTimes[sweep] < hit.time();
                    sweep++) {
                state = filter.predict(state, sweepTimes[sweep] - time);
                time = sweepTimes[sweep];
                states.add(state);
                detections.add(Optional.empty());
                timeList.add(time);
            }
            state = filter.predict(state, hit.time() - time);
            time = hit.time();
            if (measured < chain.measured().size()
                    && chain.measured().get(measured).equals(hit)) {
                state = filter.expect(state, hit.model()).update(hit.detection());
                measured++;
            }
            states.add(state);
            detections.add(Optional.of(hit.detection()));
            timeList.add(time);
        }
        double[] times = timeList.build().toArray();
        List<S> smoothed = Smoother.smooth(filter, states, times);
        return new Trajectory(
                id,
                IntStream.range(0, times.length)
                        .mapToObj(k -> new Track(id, times[k], filter.estimate(smoothed.get(k)), 1, detections.get(k)))
                        .toList());
    }
}
