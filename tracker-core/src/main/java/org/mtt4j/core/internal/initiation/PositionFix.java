package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;

/**
 * The positions that a few detections fix together, by Gauss-Newton steps on their whitened residuals (Foy,
 * "Position-location solutions by Taylor-series estimation"). Two circles meet twice, so the steps start on each side
 * of the sensors.
 */
final class PositionFix {
    private static final int MOST_STEPS = 40;

    /**
     * Chosen, in standard deviations squared: the step at which the search ends, and the distance within which two
     * fixes are one.
     */
    private static final double CONVERGED = 0.1;

    private static final double SAME = 4;

    /** Chosen, in baselines: lines of sight that have not met by here do not meet. */
    private static final double FARTHEST = 300;

    /** Chosen: the most of the way to the nearest sensor that one step takes, since an angle is singular there. */
    private static final double MOST_OF_WAY = 0.8;

    private final List<UnusedScan.Candidate> detections;
    private final @Nullable Gaussian height;
    private final List<double[]> sites = new ArrayList<>();
    private final int axes;
    private boolean hasAngle;

    /** The height, if there is one, is a prior on the third axis. */
    private PositionFix(List<UnusedScan.Candidate> detections, @Nullable Gaussian height) {
        this.detections = detections;
        this.height = height;
        axes = detections.get(0).scan.model.axes();
        for (UnusedScan.Candidate one : detections) {
            sites.addAll(one.scan.model.sensorPositions());
            for (int i = 0; i < one.detection.dimension(); i++) {
                hasAngle |= one.scan.model.isAngle(i);
            }
        }
    }

    /** Each solution with its covariance; none if the detections do not meet. */
    static List<Gaussian> of(List<UnusedScan.Candidate> detections, @Nullable Gaussian height) {
        PositionFix fix = new PositionFix(detections, height);
        List<double[]> starts = around(fix.sites, fix.axes);
        double baseline = fix.sites.size() < 2 ? Double.POSITIVE_INFINITY : distance(starts.get(0), starts.get(1));
        if (fix.sites.size() > 2) {
            // Hyperbolas are nearly straight between their receivers, and lead astray outside them.
            double[] inside = new double[2 * fix.axes];
            Matrices.addScaled(inside, 0.55, starts.get(0));
            Matrices.addScaled(inside, 0.45, starts.get(1));
            starts.add(inside);
        }
        List<Gaussian> found = new ArrayList<>(1);
        if (fix.hasAngle) {
            // A line of sight is met once, so the search starts only where the residuals are least.
            starts = List.of(starts.get(Numbers.argMax(starts.stream()
                    .mapToDouble(
                            start -> -fix.normalEquations(start, new double[fix.axes * fix.axes], new double[fix.axes]))
                    .toArray())));
        }
        for (double[] start : starts) {
            Gaussian place = fix.descend(start, baseline);
            if (place != null && found.stream().allMatch(other -> other.distanceSquared(place.mean()) > SAME)) {
                found.add(place);
            }
        }
        return found;
    }

    /**
     * States at rest on each side of some sites, as far from their centre as those are, and in space also above and
     * below.
     */
    static List<double[]> around(List<double[]> sites, int axes) {
        double[] centre = new double[2 * axes];
        sites.forEach(site -> Matrices.addScaled(centre, 1.0 / sites.size(), Arrays.copyOf(site, centre.length)));
        double[] farthest = centre;
        for (double[] site : sites) {
            farthest = distance(site, centre) > distance(farthest, centre) ? site : farthest;
        }
        // One site has no scale, and the steps must grow until they have found it.
        double reach = distance(farthest, centre) > 0 ? distance(farthest, centre) : 1;
        double across = axes < 2 ? Math.PI / 2 : Math.atan2(farthest[1] - centre[1], centre[0] - farthest[0]);
        List<double[]> starts = new ArrayList<>();
        for (int up = 1; up >= (axes > 2 ? -1 : 1); up -= 2) {
            for (int side = 1; side >= -1; side -= 2) {
                double[] way = {side * Math.sin(across), side * Math.cos(across), up / 2.0};
                double[] start = centre.clone();
                for (int axis = 0; axis < Math.min(axes, way.length); axis++) {
                    start[axis] += reach * way[axis];
                }
                starts.add(start);
            }
        }
        return starts;
    }

    private static double distance(double[] one, double[] other) {
        return Math.sqrt(
                one.length < other.length ? Numbers.squaredDistance(one, other) : Numbers.squaredDistance(other, one));
    }

    private @Nullable Gaussian descend(double[] start, double baseline) {
        double[] state = start.clone();
        for (int count = 0; count < MOST_STEPS && distance(state, start) < FARTHEST * baseline; count++) {
            double[] information = new double[axes * axes];
            double[] gradient = new double[axes];
            normalEquations(state, information, gradient);
            double[] lower = Matrices.cholesky(information, axes);
            double[] step = Matrices.divide(gradient, lower, axes);
            double length = distance(step, new double[axes]);
            double limit = baseline;
            if (hasAngle) {
                limit = Double.POSITIVE_INFINITY;
                for (double[] site : sites) {
                    limit = Math.min(limit, MOST_OF_WAY * distance(site, state));
                }
            }
            // Without an angle, a step may be as long as the baseline, or as the way that lies behind it.
            double share = Math.min(1, Math.max(limit, hasAngle ? 0 : distance(state, start)) / length);
            double gain = 0;
            for (int axis = 0; axis < axes; axis++) {
                gain += step[axis] * gradient[axis];
                state[axis] += share * step[axis];
            }
            if (gain < CONVERGED) {
                return Double.isFinite(Matrices.logPeak(lower, axes))
                        ? Gaussian.adopt(
                                Arrays.copyOf(state, axes),
                                Matrices.divide(CommonOps_DDRM.identity(axes).data, lower, axes))
                        : null;
            }
        }
        return null;
    }

    /** Adds Jᵀ R⁻¹ J and Jᵀ R⁻¹ r for the residuals r at a state, and returns rᵀ R⁻¹ r. */
    private double normalEquations(double[] state, double[] information, double[] gradient) {
        double squares = 0;
        for (UnusedScan.Candidate one : detections) {
            MeasurementModel model = one.scan.model;
            int m = model.dimension();
            double[] expected = model.measure(state);
            DMatrixRMaj slopes = model.jacobian(state);
            // The columns of J and then r, each whitened in place.
            double[] columns = new double[(axes + 1) * m];
            for (int row = 0; row < m; row++) {
                for (int axis = 0; axis < axes; axis++) {
                    columns[axis * m + row] = slopes.get(row, axis);
                }
                columns[axes * m + row] = model.residual(row, one.detection.value(row), expected[row]);
            }
            double[] lower = Matrices.cholesky(one.noise, m);
            for (int axis = 0; axis < axes; axis++) {
                Matrices.whiten(lower, m, columns, axis * m);
            }
            squares += Matrices.whiten(lower, m, columns, axes * m);
            for (int row = 0; row < m; row++) {
                for (int i = 0; i < axes; i++) {
                    gradient[i] += columns[i * m + row] * columns[axes * m + row];
                    for (int j = 0; j < axes; j++) {
                        information[i * axes + j] += columns[i * m + row] * columns[j * m + row];
                    }
                }
            }
        }
        if (height != null) {
            information[axes * axes - 1] += 1 / height.covariance(0, 0);
            gradient[axes - 1] += (height.mean(0) - state[axes - 1]) / height.covariance(0, 0);
        }
        return squares;
    }
}
