package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.ScanNodesBuilder;
import org.mtt4j.assoc.internal.sensors.SensorNames;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;

/** Scans in time order, with the sensor that made each. */
final class Scans {
    /** Chosen: a sample spans at least this many looks at a target; in a crowd it is cropped instead. */
    private static final int LEAST_LOOKS = 25;

    private final List<Scan> all;
    private final List<String> names;
    private final Map<String, Source> sources = new LinkedHashMap<>();
    private final boolean cropped;

    Scans(List<Scan> all, List<String> names, boolean cropped) {
        this.all = all;
        this.names = names;
        this.cropped = cropped;
        for (int k = 0; k < all.size(); k++) {
            if (!sources.containsKey(names.get(k))) {
                sources.put(
                        names.get(k),
                        new Source(sources.size(), names.get(k), all.get(k).sensor()));
            }
        }
    }

    /** Checks the order, and that the sensors agree with one another and each with itself. */
    static Scans of(List<Scan> all) {
        Scans scans = new Scans(List.copyOf(all), SensorNames.of(all), false);
        for (int k = 0; k < all.size(); k++) {
            Checks.forward(
                    "scan", all.get(k).time(), all.get(Math.max(0, k - 1)).time());
            requireFit(all.get(k).sensor(), scans.source(k), scans.source(0));
        }
        return scans;
    }

    static void requireFit(Sensor sensor, Source own, Source first) {
        if (sensor.model().axes() != first.model().axes()
                || sensor.model().dimension() != own.model().dimension()) {
            Checks.dimension(
                    "the position that " + sensor + " reads",
                    sensor.model().axes(),
                    first.model().axes());
            Checks.dimension(
                    "a detection of " + sensor,
                    sensor.model().dimension(),
                    own.model().dimension());
        }
    }

    List<Scan> all() {
        return all;
    }

    Source source(int scan) {
        return Objects.requireNonNull(sources.get(names.get(scan)));
    }

    /** By their numbers. */
    List<Source> sources() {
        return List.copyOf(sources.values());
    }

    /** Whether some of the scene is left out. */
    boolean isCropped() {
        return cropped;
    }

    List<Detection> detections() {
        List<Detection> detections = new ArrayList<>();
        all.forEach(scan -> detections.addAll(scan.detections()));
        return detections;
    }

    int count() {
        int count = 0;
        for (Scan scan : all) {
            count += scan.detections().size();
        }
        return count;
    }

    double span() {
        return all.get(all.size() - 1).time() - all.get(0).time();
    }

    /** The scans of these sensors. */
    Scans of(Predicate<Source> wanted) {
        Set<Source> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
        sources.values().stream().filter(wanted).forEach(chosen::add);
        if (chosen.size() == sources.size()) {
            return this;
        }
        int[] kept = IntStream.range(0, all.size())
                .filter(k -> chosen.contains(source(k)))
                .toArray();
        return new Scans(
                Arrays.stream(kept).mapToObj(all::get).toList(),
                Arrays.stream(kept).mapToObj(names::get).toList(),
                cropped);
    }

    /** As the model reads them. */
    List<ScanNodes> layers(SceneParameters model) {
        return layers(model, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Those from one time up to and with another. */
    List<ScanNodes> layers(SceneParameters model, double from, double to) {
        ScanNodesBuilder maker = new ScanNodesBuilder();
        List<ScanNodes> layers = new ArrayList<>();
        for (int k = 0; k < all.size() && all.get(k).time() <= to; k++) {
            if (all.get(k).time() < from) {
                continue;
            }
            Source source = source(k);
            layers.addAll(maker.of(
                    all.get(k), source.slot(), source.reports(model), model.get(source.name(), Key.REPEATS) > 0));
        }
        return layers;
    }

    /** About this many detections: the busiest stretch of time, since targets add to the clutter. */
    Scans sample(int detections, double period) {
        int total = count();
        if (total <= detections) {
            return this;
        }
        double length = Math.max(LEAST_LOOKS * period, span() * detections / total);
        int best = 0;
        int bestEnd = 0;
        int most = -1;
        for (int from = 0, to = 0, taken = 0;
                to < all.size();
                taken -= all.get(from++).detections().size()) {
            while (to < all.size() && all.get(to).time() - all.get(from).time() <= length) {
                taken += all.get(to++).detections().size();
            }
            if (taken > most) {
                best = from;
                bestEnd = to;
                most = taken;
            }
        }
        while (most > detections && all.get(bestEnd - 1).time() - all.get(best).time() > LEAST_LOOKS * period) {
            most -= all.get(--bestEnd).detections().size();
        }
        Scans stretch = new Scans(all.subList(best, bestEnd), names.subList(best, bestEnd), cropped);
        return most < 2 * detections ? stretch : stretch.middle(detections / (double) most);
    }

    /** The square around the median place that holds this share of the detections. */
    private Scans middle(double share) {
        int axes = Math.min(2, all.get(0).sensor().model().axes());
        List<List<double[]>> places = all.stream()
                .map(scan -> scan.detections().stream()
                        .map(one -> ScanNodesBuilder.place(scan.sensor().model(), one)
                                .orElse(new double[axes]))
                        .toList())
                .toList();
        double[] centre = new double[axes];
        Arrays.setAll(centre, axis -> Numbers.median(over(places, place -> place[axis])));
        ToDoubleFunction<double[]> away =
                place -> Math.max(Math.abs(place[0] - centre[0]), Math.abs(place[axes - 1] - centre[axes - 1]));
        double reach = Numbers.quantile(over(places, away), share);
        List<Scan> kept = new ArrayList<>();
        List<String> keptNames = new ArrayList<>();
        for (int k = 0; k < all.size(); k++) {
            Scan scan = all.get(k);
            List<double[]> own = places.get(k);
            List<Detection> inside = IntStream.range(0, own.size())
                    .filter(j -> away.applyAsDouble(own.get(j)) <= reach)
                    .mapToObj(scan.detections()::get)
                    .toList();
            if (!inside.isEmpty() || own.isEmpty()) {
                kept.add(new Scan(scan.time(), scan.sensor(), inside));
                keptNames.add(names.get(k));
            }
        }
        return new Scans(kept, keptNames, true);
    }

    private static double[] over(List<List<double[]>> places, ToDoubleFunction<double[]> value) {
        return places.stream().flatMap(List::stream).mapToDouble(value).toArray();
    }

    /** The mean seconds between the distinct times; empty if there is only one. */
    OptionalDouble meanInterval() {
        long stamps = all().stream().mapToDouble(Scan::time).distinct().count();
        return stamps > 1 ? OptionalDouble.of(span() / (double) (stamps - 1)) : OptionalDouble.empty();
    }
}
