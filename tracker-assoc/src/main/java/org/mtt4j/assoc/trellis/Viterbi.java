package org.mtt4j.assoc.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.ScanIndex;

/** The pruned list-Viterbi search for one number of targets at a time. */
final class Viterbi<S> {
    private static final int WORK_PER_NODE = 200;

    /** One target's filter after a detection, with its continuations once they are asked for. Paths share these. */
    private final class Step {
        final @Nullable Step before;
        final int scan;
        final int detection;
        final double cost;
        private final Supplier<S> update;
        private @Nullable S state;
        private @Nullable List<Step> next;

        Step(@Nullable Step before, int scan, int detection, double cost, Supplier<S> update) {
            this.before = before;
            this.scan = scan;
            this.detection = detection;
            this.cost = cost;
            this.update = update;
        }

        S state() {
            if (state == null) {
                state = update.get();
            }
            return state;
        }

        /** Cheapest first; never fewer than there are targets. */
        List<Step> next() {
            if (next == null) {
                Scan coming = scans.get(scan + 1);
                ScanIndex index = indexes.get(scan + 1);
                Expectation<S> expectation = index.expect(
                        settings.filter,
                        settings.filter.predict(
                                state(), coming.time() - scans.get(scan).time()));
                int[] gated = index.search(expectation, 2 * settings.beam);
                next = Arrays.stream(
                                gated.length < targets
                                        ? IntStream.range(0, coming.detections().size())
                                                .toArray()
                                        : gated)
                        .mapToObj(j -> new Step(
                                this,
                                scan + 1,
                                j,
                                -expectation.logLikelihood(coming.detections().get(j)),
                                () -> expectation.update(coming.detections().get(j))))
                        .sorted(Comparator.comparingDouble(step -> step.cost))
                        .toList();
            }
            return next;
        }
    }

    private final class Route {
        final double length;
        final List<Step> steps;

        Route(double length, List<Step> steps) {
            this.length = length;
            this.steps = steps;
        }
    }

    private final FixedCountTrellis<S> settings;
    private final List<Scan> scans;
    private final List<ScanIndex> indexes;
    private final List<Route> candidates = new ArrayList<>();
    private int targets;
    private double shortest;
    private long work;
    private boolean approximate;

    Viterbi(FixedCountTrellis<S> settings, List<Scan> scans) {
        this.settings = settings;
        this.scans = scans;
        indexes = scans.stream().map(scan -> new ScanIndex(scan, Workers.ALONE)).toList();
    }

    boolean isApproximate() {
        return approximate;
    }

    List<TrellisPath> best(int count) {
        targets = count;
        List<Route> routes = new ArrayList<>();
        subsets(starts(), 0, new ArrayList<>(), routes);
        for (int scan = 1; scan < scans.size(); scan++) {
            List<Route> before = routes;
            routes = advance(before, scans.get(scan).detections().size());
            // Continuations that no survivor took are garbage from here on.
            before.forEach(route -> route.steps.forEach(step -> step.next = null));
        }
        return routes.stream()
                .limit(settings.paths)
                .map(route -> new TrellisPath(
                        route.length,
                        IntStream.range(0, count)
                                .mapToObj(u -> trajectory(u + 1L, route.steps.get(u)))
                                .toList()))
                .toList();
    }

    /**
     * The first scan's detections as new tracks. If their subsets pass the capacity, only those that start the best
     * single tracks.
     */
    private List<Step> starts() {
        Scan first = scans.get(0);
        List<Step> all = new ArrayList<>();
        for (int j = 0; j < first.detections().size(); j++) {
            Gaussian prior = settings.births
                    .prior(first.sensor(), first.detections().get(j))
                    .orElseThrow(() -> new IllegalArgumentException(
                            "the first scan's sensor must fix a position with one detection"));
            all.add(new Step(null, 0, j, 0, () -> settings.filter.start(prior)));
        }
        int pool = targets;
        for (double subsets = targets + 1;
                pool < all.size() && subsets <= settings.capacity;
                subsets *= (pool + 1.0) / (pool + 1 - targets)) {
            pool++;
        }
        if (pool == all.size()) {
            return all;
        }
        approximate = true;
        return Arrays.stream(Numbers.ascending(
                        all.stream().mapToDouble(this::greedyLength).toArray()))
                .limit(pool)
                .mapToObj(all::get)
                .toList();
    }

    private double greedyLength(Step start) {
        double length = 0;
        for (Step step = start; step.scan + 1 < Math.min(scans.size(), 8); ) {
            Step last = step;
            step = step.next().get(0);
            last.next = null;
            length += step.cost;
        }
        return length;
    }

    private void subsets(List<Step> pool, int from, List<Step> chosen, List<Route> routes) {
        if (chosen.size() == targets) {
            routes.add(new Route(settings.logVolume * scans.get(0).detections().size(), List.copyOf(chosen)));
            return;
        }
        for (int j = from; j <= pool.size() - targets + chosen.size(); j++) {
            chosen.add(pool.get(j));
            subsets(pool, j + 1, chosen, routes);
            chosen.remove(chosen.size() - 1);
        }
    }

    private List<Route> advance(List<Route> routes, int detections) {
        candidates.clear();
        shortest = Double.POSITIVE_INFINITY;
        work = 0;
        // The most promising first, so that the bound is tight early and a spent budget costs least.
        double[] least = routes.stream()
                .mapToDouble(route -> route.length
                        + route.steps.stream()
                                .mapToDouble(step -> step.next().get(0).cost)
                                .sum())
                .toArray();
        for (int r : Numbers.ascending(least)) {
            extend(routes.get(r), new ArrayList<>(targets), least[r] + (detections - targets) * settings.logVolume);
        }
        candidates.sort(Comparator.comparingDouble(route -> route.length));
        List<Route> survivors = new ArrayList<>();
        Map<List<Integer>, Integer> perNode = new HashMap<>();
        for (Route route : candidates) {
            if (route.length > shortest + settings.beam) {
                break;
            }
            if (survivors.size() == settings.capacity) {
                approximate = true;
                break;
            }
            if (perNode.merge(route.steps.stream().map(step -> step.detection).toList(), 1, Integer::sum)
                    <= settings.paths) {
                survivors.add(route);
            }
        }
        return survivors;
    }

    /** The bound is the length if all remaining tracks got their cheapest detection. */
    private void extend(Route route, List<Step> chosen, double bound) {
        if (chosen.size() == targets) {
            candidates.add(new Route(bound, List.copyOf(chosen)));
            shortest = Math.min(shortest, bound);
            return;
        }
        List<Step> options = route.steps.get(chosen.size()).next();
        for (Step option : options) {
            double length = bound + option.cost - options.get(0).cost;
            if (length > shortest + settings.beam) {
                return;
            }
            if (++work > (long) WORK_PER_NODE * settings.capacity && !candidates.isEmpty()) {
                approximate = true;
                return;
            }
            if (isFree(option.detection, chosen)) {
                chosen.add(option);
                extend(route, chosen, length);
                chosen.remove(chosen.size() - 1);
            }
        }
    }

    private boolean isFree(int detection, List<Step> chosen) {
        for (Step step : chosen) {
            if (step.detection == detection) {
                return false;
            }
        }
        return true;
    }

    private Trajectory trajectory(long id, Step last) {
        List<Track> points = new ArrayList<>();
        for (Step step = last; step != null; step = step.before) {
            Scan scan = scans.get(step.scan);
            points.add(new Track(
                    id,
                    scan.time(),
                    settings.filter.estimate(step.state()),
                    1,
                    Optional.of(scan.detections().get(step.detection))));
        }
        Collections.reverse(points);
        return new Trajectory(id, points);
    }
}
