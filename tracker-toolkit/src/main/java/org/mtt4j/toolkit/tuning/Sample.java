package org.mtt4j.toolkit.tuning;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/**
 * The part of a long or crowded input that settings are estimated from: a stretch of time, and if that would be too
 * short, the middle of the scene.
 *
 * @param scans in time order
 * @param cropped whether some of the scene is left out
 */
record Sample(List<Scan> scans, boolean cropped) {
    /** About this many detections, over at least this many looks at a target. */
    static Sample of(List<Scan> all, int detections, int looks, double step) {
        int total = count(all);
        if (total <= detections) {
            return new Sample(all, false);
        }
        int from = 0;
        for (int skipped = 0;
                skipped + all.get(from).detections().size() < (total - detections) / 2
                        && all.get(all.size() - 1).time() - all.get(from + 1).time() >= looks * step;
                from++) {
            skipped += all.get(from).detections().size();
        }
        int to = from;
        int taken = 0;
        while (to < all.size()
                && (taken < detections || all.get(to).time() - all.get(from).time() < looks * step)) {
            taken += all.get(to++).detections().size();
        }
        return thinned(all.subList(from, to), detections);
    }

    /** As long a stretch as {@link #of} gives, where the detections are most: targets add to the clutter. */
    static Sample busiest(List<Scan> all, int detections, int looks, double step) {
        int length = of(all, detections, looks, step).scans().size();
        int best = 0;
        int gain = 0;
        for (int from = 1; from + length <= all.size(); from++) {
            gain += all.get(from + length - 1).detections().size()
                    - all.get(from - 1).detections().size();
            if (gain > 0) {
                best = from;
                gain = 0;
            }
        }
        return thinned(all.subList(best, best + length), detections);
    }

    private static Sample thinned(List<Scan> stretch, int detections) {
        int taken = count(stretch);
        return taken < 2 * detections
                ? new Sample(stretch, false)
                : new Sample(cropped(stretch, detections / (double) taken), true);
    }

    static int count(List<Scan> scans) {
        return scans.stream().mapToInt(scan -> scan.detections().size()).sum();
    }

    private static List<Scan> cropped(List<Scan> scans, double share) {
        int axes = Math.min(2, scans.get(0).sensor().model().axes());
        List<double[]> places = scans.stream()
                .flatMap(scan -> scan.detections().stream()
                        .filter(detection -> detection.hashCode() % 8 == 0)
                        .flatMap(detection -> place(scan, detection).stream()))
                .toList();
        if (places.size() < 10) {
            return scans;
        }
        double[] middle = IntStream.range(0, axes)
                .mapToDouble(axis -> Numbers.median(
                        places.stream().mapToDouble(place -> place[axis]).toArray()))
                .toArray();
        ToDoubleFunction<double[]> away = place -> IntStream.range(0, axes)
                .mapToDouble(axis -> Math.abs(place[axis] - middle[axis]))
                .max()
                .orElseThrow();
        double reach = Numbers.quantile(places.stream().mapToDouble(away).toArray(), share);
        return scans.stream()
                .map(scan -> new Scan(
                        scan.time(),
                        scan.sensor(),
                        scan.detections().stream()
                                .filter(detection -> place(scan, detection)
                                        .map(place -> away.applyAsDouble(place) <= reach)
                                        .orElse(true))
                                .toList()))
                .toList();
    }

    static Optional<double[]> place(Scan scan, Detection detection) {
        MeasurementModel model = scan.sensor().model();
        return model instanceof Position
                ? Optional.of(detection.values())
                : model.locate(detection.values(), model.noise()).map(Gaussian::mean);
    }
}
