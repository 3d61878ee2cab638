package org.mtt4j.assoc.trellis;

import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.tracking.Births;

/**
 * Counts and tracks targets that are present and detected in every scan of a batch, with one Viterbi trellis for each
 * number of targets (Khodayari-Rostamabad and Valaee, "Information theoretic enumeration and tracking of multiple
 * sources", section IV).
 *
 * <p>The paper visits J² edges per scan, for J = n!/(n − m)! nodes. Here a gate and a beam leave a few nodes per scan,
 * and a capacity bounds the worst case.
 *
 * @param <S> the filter's state
 */
public final class FixedCountTrellis<S> {
    final Filter<S> filter;
    final double logVolume;
    int mostTargets = 5;
    int paths = 1;
    int capacity = 5000;
    double beam = 30;
    Births births;

    private FixedCountTrellis(Filter<S> filter, double volume) {
        this.filter = filter;
        logVolume = Math.log(Checks.positive("field of view", volume));
        births = new Births(filter.motion());
    }

    /** For a field of view of this width (or area, or volume) in the units of the measurements. */
    public static <S> FixedCountTrellis<S> using(Filter<S> filter, double fieldOfView) {
        return new FixedCountTrellis<>(filter, fieldOfView);
    }

    /** Default: 5. */
    public FixedCountTrellis<S> mostTargets(int count) {
        mostTargets = Checks.between("most targets", count, 1, 64);
        return this;
    }

    /** Keeps this many survivors in each node, and returns as many best paths. Default: 1. */
    public FixedCountTrellis<S> paths(int count) {
        paths = Checks.atLeast("number of paths", count, 1);
        return this;
    }

    /** Drops paths that are this many nats worse than the best with as many targets. Default: 30. */
    public FixedCountTrellis<S> beam(double nats) {
        beam = Checks.positive("beam", nats);
        return this;
    }

    /** The most paths that go on from one scan. Default: 5000. */
    public FixedCountTrellis<S> capacity(int count) {
        capacity = Checks.atLeast("capacity", count, 1);
        return this;
    }

    /** As {@code TrackerBuilder.initialSpeed}. */
    public FixedCountTrellis<S> initialSpeed(double... sigmas) {
        births = new Births(filter.motion(), sigmas);
        return this;
    }

    /** Takes scans in time order, at least one. */
    public Census search(List<Scan> scans) {
        Checks.atLeast("number of scans", scans.size(), 1);
        for (int i = 1; i < scans.size(); i++) {
            if (scans.get(i).time() < scans.get(i - 1).time()) {
                throw new IllegalArgumentException("time runs backward at scan " + (i + 1));
            }
        }
        int largest = Math.min(
                mostTargets,
                scans.stream().mapToInt(scan -> scan.detections().size()).min().orElseThrow());
        List<List<TrellisPath>> found = new ArrayList<>();
        double[] naming = new double[largest + 1];
        Viterbi<S> viterbi = new Viterbi<>(this, scans);
        found.add(List.of(new TrellisPath(
                logVolume
                        * scans.stream()
                                .mapToInt(scan -> scan.detections().size())
                                .sum(),
                List.of())));
        for (int m = 1; m <= largest; m++) {
            found.add(viterbi.best(m));
            // ln J₁ + Σ ln Jᵢ, where the first scan's order does not count
            naming[m] = naming[m - 1] - Math.log(m);
            for (Scan scan : scans) {
                naming[m] += Math.log(scan.detections().size() - m + 1.0);
            }
        }
        return new Census(found, naming, viterbi.isApproximate());
    }
}
