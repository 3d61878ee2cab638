package org.mtt4j.core.internal.tracking;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.KdTree;

/**
 * Finds the detections of one scan that lie in a track's gate, through a k-d tree over the measurement
 * space. Not thread-safe.
 */
public final class ScanIndex {
    private final Scan scan;
    private final MeasurementModel model;
    private final double threshold;
    private final KdTree tree;
    private final double[] low;
    private final double[] high;
    private final double[] slack;
    private final int[] found;
    private boolean ownNoise;

    public ScanIndex(Scan scan, double threshold) {
        this.scan = scan;
        this.model = scan.sensor().model();
        this.threshold = threshold;
        int dimension = model.dimension();
        int count = scan.detections().size();
        low = new double[dimension];
        high = new double[dimension];
        slack = new double[dimension];
        found = new int[count];
        double[] points = new double[count * dimension];
        for (int j = 0; j < count; j++) {
            Detection detection = scan.detections().get(j);
            Optional<DMatrixRMaj> noise = detection.extraNoise();
            ownNoise |= noise.isPresent();
            for (int i = 0; i < dimension; i++) {
                points[j * dimension + i] = model.isAngle(i) ? Angles.wrap(detection.value(i)) : detection.value(i);
                if (noise.isPresent()) {
                    slack[i] =
                            Math.max(slack[i], Math.sqrt(threshold * noise.get().get(i, i)));
                }
            }
        }
        tree = new KdTree(points, dimension);
    }

    /** The filter's expectation for this scan, which honours detections with a noise of their own. */
    public <S> Expectation<S> expect(Filter<S> filter, S state) {
        Expectation<S> usual = filter.expect(state, model);
        return ownNoise ? new PerDetection<>(filter, state, scan.sensor(), usual) : usual;
    }

    /**
     * Gates the scan and returns how many detections passed; {@link #found} then lists them in ascending order.
     */
    public int search(Expectation<?> expectation) {
        Gaussian expected = expectation.measurement();
        int split = -1;
        for (int i = 0; i < low.length; i++) {
            double centre = model.isAngle(i) ? Angles.wrap(expected.mean(i)) : expected.mean(i);
            double reach = expectation.reach(i, threshold) + slack[i];
            if (!Double.isFinite(centre) || Double.isNaN(reach)) {
                throw new IllegalArgumentException(
                        "the models expect a measurement that is not finite at time " + scan.time());
            }
            low[i] = centre - reach;
            high[i] = centre + reach;
            if (model.isAngle(i) && (low[i] <= -Math.PI || high[i] >= Math.PI)) {
                // A box across ±π becomes two boxes; with a second such angle that one is left open.
                if (split < 0 && reach < 3) {
                    split = i;
                } else {
                    low[i] = -Math.PI;
                    high[i] = Math.PI;
                }
            }
        }
        int count = tree.find(low, high, found, 0);
        if (split >= 0) {
            double turn = high[split] >= Math.PI ? -Angles.TURN : Angles.TURN;
            low[split] += turn;
            high[split] += turn;
            count = tree.find(low, high, found, count);
        }
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (expectation.distanceSquared(scan.detections().get(found[k])) <= threshold) {
                found[kept++] = found[k];
            }
        }
        if (kept > 1) {
            Arrays.sort(found, 0, kept);
        }
        return kept;
    }

    /** The index in the scan of the k-th detection of the last search. */
    public int found(int k) {
        return found[k];
    }

    private record PerDetection<S>(Filter<S> filter, S state, Sensor sensor, Expectation<S> usual)
            implements Expectation<S> {
        private Expectation<S> of(Detection detection) {
            return detection.extraNoise().isPresent() ? filter.expect(state, sensor.model(detection)) : usual;
        }

        @Override
        public Gaussian measurement() {
            return usual.measurement();
        }

        @Override
        public double reach(int index, double gate) {
            return usual.reach(index, gate);
        }

        @Override
        public double distanceSquared(Detection detection) {
            return of(detection).distanceSquared(detection);
        }

        @Override
        public double logLikelihood(Detection detection) {
            return of(detection).logLikelihood(detection);
        }

        @Override
        public S update(Detection detection) {
            return of(detection).update(detection);
        }
    }
}
