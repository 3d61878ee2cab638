package org.mtt4j.auto.internal.extended;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.auto.internal.smoothing.ScalarUpdate;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.SparseCosts;
import org.mtt4j.core.measurement.Position;

/**
 * Divides one scan's detections among extended targets. Clusters go to the targets that expect them, by an optimal
 * assignment. The detections are then shared out one by one, so that two targets in one cluster stay two.
 */
final class CloudAssociation {
    private static final int ITERATIONS = 3;

    /** Chosen: the weight of a cluster's size, as a logarithm of its ratio to the target's rate. */
    private static final double COUNT_WEIGHT = 2;

    /** Chosen: the log odds that a target which was just seen is seen again. */
    private static final double SEEN_AGAIN = 4;

    /** Chosen: the false or new clusters of a scan. */
    private static final double OTHER_CLUSTERS = 0.3;

    /**
     * The halves of one evenly filled body are 12 apart in squared Mahalanobis distance; clusters are two beyond this.
     */
    private static final double APART = 25;

    /**
     * Chosen: the share of its rate that a target without a cluster must get, and the share of their rates that two
     * targets in one cluster must get.
     */
    private static final double LEAST_SHARE = 0.25;

    private static final double LEAST_TOGETHER = 0.6;

    /**
     * A target as it is predicted.
     *
     * @param state with its cloud
     * @param recent whether it was seen within the last few scans
     * @param confirmed whether it is reported
     */
    record Expected(Gaussian state, boolean recent, boolean confirmed) {
        Cloud cloud() {
            return state.attributes().get(Cloud.ATTRIBUTE).orElseThrow();
        }
    }

    private final List<double[]> places;
    private final List<Expected> targets;
    private final Clustering scene;
    private final List<List<Integer>> clusters;
    private final List<Gaussian> shapes;
    private final int[] clusterOf;
    private final int axes;

    /** For each target, its detections. */
    final List<List<Integer>> taken = new ArrayList<>();

    /** The clusters that no target has. */
    final List<List<Integer>> unexplained = new ArrayList<>();

    CloudAssociation(List<double[]> places, List<Expected> targets, Clustering scene, double clutter) {
        this.places = places;
        this.targets = targets;
        this.scene = scene;
        axes = places.isEmpty() ? 2 : places.get(0).length;
        clusters = Clustering.clusters(places, scene.reach());
        shapes = clusters.stream().map(this::shape).toList();
        SparseCosts costs = new SparseCosts(targets.size(), clusters.size());
        for (int row = 0; row < targets.size(); row++) {
            for (int column = 0; column < clusters.size(); column++) {
                costs.add(row, column, -gain(targets.get(row), column));
            }
        }
        clusterOf = costs.solve();
        boolean[] active = new boolean[targets.size()];
        for (int row = 0; row < active.length; row++) {
            active[row] = !places.isEmpty() && (clusterOf[row] >= 0 || targets.get(row).recent);
        }
        double[] rivals = Numbers.filled(places.size(), Math.log(clutter));
        for (int column = 0; column < clusters.size(); column++) {
            int own = column;
            boolean assigned = Arrays.stream(clusterOf).anyMatch(one -> one == own);
            boolean separate = !assigned
                    && clusters.get(own).size() >= scene.count() * LEAST_SHARE
                    && Arrays.stream(clusterOf).allMatch(one -> one < 0 || areApart(one, own));
            clusters.get(own)
                    .forEach(index -> rivals[index] =
                            separate ? Double.POSITIVE_INFINITY : assigned ? -Double.MAX_VALUE : rivals[index]);
        }
        do {
            share(active, rivals);
        } while (dropWeak(active));
        Set<Integer> used = taken.stream().flatMap(List::stream).collect(Collectors.toSet());
        clusters.stream()
                .filter(members -> 2 * members.stream().filter(used::contains).count() < members.size())
                .forEach(members -> unexplained.add(
                        members.stream().filter(index -> !used.contains(index)).toList()));
    }

    /** The mean and covariance of some detections, no thinner than the distance between neighbours. */
    private Gaussian shape(List<Integer> members) {
        Detection centroid = Cloud.centroid(members.stream().map(places::get).toList());
        DMatrixRMaj covariance = centroid.get(Cloud.ATTRIBUTE).orElseThrow().covariance();
        for (int axis = 0; axis < axes; axis++) {
            covariance.add(axis, axis, Math.pow(scene.reach() / 4, 2));
        }
        return Gaussian.adopt(centroid.values(), covariance.data);
    }

    private boolean areApart(int one, int other) {
        return widened(shapes.get(one), shapes.get(other).covariance())
                        .distanceSquared(shapes.get(other).mean())
                > APART / 2;
    }

    private Gaussian widened(Gaussian position, DMatrixRMaj by) {
        return Gaussian.adopt(
                position.head(axes).mean(),
                CommonOps_DDRM.add(position.head(axes).covariance(), by, null).data);
    }

    static double logDensity(Gaussian law, double[] place) {
        int axes = place.length;
        return Matrices.logPeak(Matrices.cholesky(law.covariance().data, axes), axes) - law.distanceSquared(place) / 2;
    }

    private double gain(Expected target, int cluster) {
        Gaussian expected = widened(
                widened(target.state, target.cloud().covariance()),
                shapes.get(cluster).covariance());
        return logDensity(expected, shapes.get(cluster).mean())
                - Math.log(OTHER_CLUSTERS / scene.volume())
                - COUNT_WEIGHT
                        * Math.abs(Math.log(
                                clusters.get(cluster).size() / target.cloud().count()))
                + (target.recent && target.confirmed ? SEEN_AGAIN : 0);
    }

    /** Each detection goes to the target with the highest intensity there, if that beats its rival. */
    private void share(boolean[] active, double[] rivals) {
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double[] best = rivals.clone();
            int[] owners = new int[best.length];
            Arrays.fill(owners, -1);
            for (int row = 0; row < active.length; row++) {
                if (active[row]) {
                    offer(row, iteration == 0 ? List.of() : taken.get(row), best, owners);
                }
            }
            taken.clear();
            targets.forEach(unused -> taken.add(new ArrayList<>()));
            for (int index = 0; index < owners.length; index++) {
                if (owners[index] >= 0) {
                    taken.get(owners[index]).add(index);
                }
            }
        }
    }

    /** The target stands where its prediction and the detections that it has so far put it. */
    private void offer(int row, List<Integer> own, double[] best, int[] owners) {
        Expected target = targets.get(row);
        Gaussian centre = target.state.head(axes);
        if (!own.isEmpty()) {
            DMatrixRMaj noise = target.cloud().covariance();
            CommonOps_DDRM.divide(noise, own.size());
            centre = new ScalarUpdate(
                            centre, Position.of(noise), Detection.of(shape(own).mean()), centre.mean())
                    .posterior();
        }
        Gaussian law = widened(centre, target.cloud().covariance());
        double[] lower = Matrices.cholesky(law.covariance().data, axes);
        double peak = Math.log(target.cloud().count()) + Matrices.logPeak(lower, axes);
        double[] offset = new double[axes];
        for (int index = 0; index < best.length; index++) {
            for (int axis = 0; axis < axes; axis++) {
                offset[axis] = places.get(index)[axis] - law.mean(axis);
            }
            double intensity = peak - Matrices.whiten(lower, axes, offset, 0) / 2;
            if (intensity > best[index]) {
                best[index] = intensity;
                owners[index] = row;
            }
        }
    }

    /**
     * Drops each target without a cluster that gets too little, or only what another lacks. Returns whether it dropped
     * one.
     */
    private boolean dropWeak(boolean[] active) {
        boolean dropped = false;
        for (int row = 0; row < active.length; row++) {
            if (active[row] && clusterOf[row] < 0 && !isThere(row)) {
                active[row] = false;
                dropped = true;
            }
        }
        return dropped;
    }

    private boolean isThere(int row) {
        Expected target = targets.get(row);
        List<Integer> own = taken.get(row);
        for (int host = 0; host < clusterOf.length; host++) {
            if (clusterOf[host] >= 0 && !Collections.disjoint(clusters.get(clusterOf[host]), own)) {
                Expected other = targets.get(host);
                double rates = target.cloud().count() + other.cloud().count();
                if ((other.confirmed && !target.confirmed)
                        || own.size() + taken.get(host).size() < LEAST_TOGETHER * rates) {
                    return false;
                }
            }
        }
        return own.size() >= Math.max(2, LEAST_SHARE * target.cloud().count());
    }
}
