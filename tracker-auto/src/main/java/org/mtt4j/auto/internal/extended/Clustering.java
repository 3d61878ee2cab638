package org.mtt4j.auto.internal.extended;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * How the detections of some scans cluster, and the clusters of one scan (Ester, Kriegel, Sander and Xu, "A
 * density-based algorithm for discovering clusters in large spatial databases with noise").
 *
 * @param reach the distance within which detections are neighbours, in metres
 * @param size the standard deviation of a usual cluster, in metres
 * @param count the detections of the cluster that the usual clustered detection is in
 * @param share of the detections that are in clusters
 * @param volume that the detections fill
 * @param perScan the detections of a scan
 */
public record Clustering(double reach, double size, double count, double share, double volume, double perScan) {
    /**
     * Chosen: the neighbours that make a detection the core of a cluster; and the reach, as a multiple of the usual
     * distance to the last of them in a cluster.
     */
    private static final int NEIGHBOURS = 3;

    private static final double REACH = 3;

    private static final int ITERATIONS = 30;

    /** Chosen: clusters of this many, with most detections in them, look like extended targets. */
    private static final double CLOUD = 6;

    /** Chosen: tracks of a point cloud taken for points are shorter than this, or leave this share unused. */
    private static final double SHORT = 15;

    private static final double UNUSED = 0.3;

    /** The places of a scan's detections, where they fix one. */
    public static List<double[]> places(Scan scan) {
        return scan.detections().stream()
                .flatMap(seen -> Geometry.place(scan.sensor().model(), seen).stream())
                .toList();
    }

    /** From the places of each scan; empty if they have no clusters. */
    public static Optional<Clustering> of(List<List<double[]>> scans) {
        double[] distances = scans.stream()
                .flatMapToDouble(Clustering::neighbourDistances)
                .filter(distance -> distance > 0)
                .toArray();
        if (distances.length == 0) {
            return Optional.empty();
        }
        List<double[]> all = scans.stream().flatMap(List::stream).toList();
        int axes = all.get(0).length;
        double reach = REACH * denseDistance(distances, axes);
        List<Cloud> clouds = scans.stream()
                .flatMap(places -> centroids(places, reach))
                .map(centroid -> centroid.get(Cloud.ATTRIBUTE).orElseThrow())
                .flatMap(cloud -> Collections.nCopies((int) cloud.count(), cloud).stream())
                .toList();
        if (clouds.isEmpty()) {
            return Optional.empty();
        }
        double size = Math.max(
                reach / (2 * REACH),
                Math.sqrt(Numbers.median(clouds.stream()
                        .mapToDouble(cloud -> CommonOps_DDRM.trace(cloud.covariance()) / axes)
                        .toArray())));
        double volume = 1;
        for (int axis = 0; axis < axes; axis++) {
            int own = axis;
            double[] values = all.stream().mapToDouble(place -> place[own]).toArray();
            volume *= Math.max(10 * size, Numbers.quantile(values, 0.99) - Numbers.quantile(values, 0.01));
        }
        return Optional.of(new Clustering(
                reach,
                size,
                Numbers.median(clouds.stream().mapToDouble(Cloud::count).toArray()),
                clouds.size() / (double) all.size(),
                volume,
                all.size() / (double) scans.size()));
    }

    private static Stream<Detection> centroids(List<double[]> places, double reach) {
        return clusters(places, reach).stream()
                .map(members -> Cloud.centroid(members.stream().map(places::get).toList()));
    }

    private static KdTree tree(List<double[]> places) {
        return KdTree.over(places, Integer.MAX_VALUE);
    }

    private static DoubleStream neighbourDistances(List<double[]> places) {
        if (places.size() <= NEIGHBOURS) {
            return DoubleStream.empty();
        }
        KdTree tree = tree(places);
        return places.stream()
                .mapToDouble(
                        place -> Math.sqrt(tree.nearest(place, NEIGHBOURS + 1).square(NEIGHBOURS)));
    }

    /**
     * The usual distance in the denser of two Poisson processes, fitted by expectation-maximisation (Byers and Raftery,
     * "Nearest-neighbor clutter removal for estimating features in spatial point processes").
     */
    private static double denseDistance(double[] distances, int axes) {
        double[] volumes = Arrays.stream(distances)
                .map(distance -> Math.pow(distance, axes))
                .toArray();
        double[] means = {Numbers.quantile(volumes, 0.2), Numbers.quantile(volumes, 0.9)};
        double[] weights = {1, 1};
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] sums = means.clone();
            double[] counts = {1, 1};
            double odds = Math.log(weights[0] / weights[1]) + NEIGHBOURS * Math.log(means[1] / means[0]);
            for (double volume : volumes) {
                double dense = Numbers.logistic(odds - NEIGHBOURS * volume * (1 / means[0] - 1 / means[1]));
                Matrices.addScaled(sums, volume, new double[] {dense, 1 - dense});
                Matrices.addScaled(counts, 1, new double[] {dense, 1 - dense});
            }
            Arrays.setAll(means, k -> sums[k] / counts[k]);
            weights = counts;
        }
        // A few very sparse detections can take a process for themselves, and leave the clutter in the other.
        return Math.pow(Math.min(means[0], Numbers.median(volumes) * 2), 1.0 / axes);
    }

    /** The indices of the places in each cluster. */
    public static List<List<Integer>> clusters(List<double[]> places, double reach) {
        if (places.size() <= NEIGHBOURS) {
            return List.of();
        }
        KdTree tree = tree(places);
        DisjointSets sets = new DisjointSets(places.size());
        IntList near = new IntList();
        for (int i = 0; i < places.size(); i++) {
            double[] place = places.get(i);
            near.clear();
            tree.find(
                    Arrays.stream(place).map(value -> value - reach).toArray(),
                    Arrays.stream(place).map(value -> value + reach).toArray(),
                    near);
            for (int k = 0; near.size() > NEIGHBOURS && k < near.size(); k++) {
                sets.join(i, near.get(k));
            }
        }
        return sets.group(IntStream.range(0, places.size()).boxed().toList()).stream()
                .filter(members -> members.size() > NEIGHBOURS)
                .toList();
    }

    /**
     * How far a usual cluster moves in a period, in metres. The nearest cluster of two periods before is farther by
     * that much than the nearest of one, and no farther if clusters come and go at random.
     */
    public double step(List<List<double[]>> scans, List<Double> times, double period) {
        List<List<double[]>> centres = scans.stream()
                .map(places -> centroids(places, reach).map(Detection::values).toList())
                .toList();
        double one = distanceBack(centres, times, period, 1);
        double step = Math.min(one, distanceBack(centres, times, period, 2) - one);
        return step > 0 ? step : 0;
    }

    /** The median distance to the nearest centre of so many periods before; NaN without one. */
    private static double distanceBack(List<List<double[]>> centres, List<Double> times, double period, int periods) {
        DoubleStream.Builder distances = DoubleStream.builder();
        for (int later = 0; later < centres.size(); later++) {
            double then = times.get(later) - periods * period;
            List<double[]> earlier = IntStream.range(0, later)
                    .filter(scan -> Math.abs(times.get(scan) - then) < period / 2)
                    .mapToObj(centres::get)
                    .flatMap(List::stream)
                    .toList();
            if (!earlier.isEmpty()) {
                KdTree tree = tree(earlier);
                for (double[] centre : centres.get(later)) {
                    distances.add(Math.sqrt(tree.nearest(centre, 1).square(0)));
                }
            }
        }
        double[] all = distances.build().toArray();
        return all.length == 0 ? Double.NaN : Numbers.median(all);
    }

    /** The density of the detections outside the clusters, per scan. */
    public double clutter() {
        return Math.max(0.01, 1 - share) * perScan / volume;
    }

    /** A doubt's message, if these scans look like point clouds and tracking them as points went badly. */
    public static Optional<String> advice(List<Scan> sample, long tracks, long taken, long detections) {
        if (sample.isEmpty()
                || ((double) taken >= SHORT * (double) tracks
                        && (double) taken >= (1 - UNUSED) * (double) detections)) {
            return Optional.empty();
        }
        MeasurementModel model = sample.get(0).sensor().model();
        return !suits(model)
                ? Optional.empty()
                : of(sample.stream().map(Clustering::places).toList())
                        .filter(found -> found.count >= CLOUD
                                && found.share > 0.5
                                && found.volume > 1.2 * Math.pow(10 * found.size, model.axes()))
                        .map(
                                found -> "the detections come in clusters of about " + Math.round(found.count)
                                        + ", like point clouds; if one target gives many detections in a scan, track them as extended targets");
    }

    /** Whether the model places detections in the plane or in space. */
    public static boolean suits(MeasurementModel model) {
        return model.axes() >= 2 && model.axes() <= 3 && !Geometry.of(model).angular();
    }
}
