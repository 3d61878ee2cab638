package org.mtt4j.core.internal.tracking;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.PointIndex;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.models.Curvature;

/**
 * Finds the detections of one scan that lie in a track's gate, through an index of the measurement space.
 * Immutable.
 */
public final class ScanIndex {
    private static final int[] NOTHING = {};

    private final Scan scan;
    private final MeasurementModel model;

    private final PointIndex tree;
    private final double[] extraVariance;
    private final boolean[] angle;
    private final boolean curved;
    private boolean ownNoise;

    public ScanIndex(Scan scan, Workers workers) {
        this.scan = scan;
        model = scan.sensor().model();
        curved = Curvature.concerns(model);
        int dimension = model.dimension();
        int count = scan.detections().size();
        extraVariance = new double[dimension];
        angle = new boolean[dimension];
        double[] points = new double[count * dimension];
        for (int i = 0; i < dimension; i++) {
            angle[i] = model.isAngle(i);
        }
        for (int j = 0; j < count; j++) {
            Detection detection = scan.detections().get(j);
            Optional<DMatrixRMaj> noise = detection.extraNoise();
            ownNoise |= noise.isPresent();
            for (int i = 0; i < dimension; i++) {
                points[j * dimension + i] = angle[i] ? Angles.wrap(detection.value(i)) : detection.value(i);
                if (noise.isPresent()) {
                    extraVariance[i] = Math.max(extraVariance[i], noise.get().get(i, i));
                }
            }
        }
        tree = PointIndex.of(points, dimension, workers);
    }

    /** The filter's expectation for this scan, which honours detections with a noise of their own. */
    public <S> Expectation<S> expect(Filter<S> filter, S state) {

        Function<MeasurementModel, Expectation<S>> under = own -> filter.expect(state, modelFor(filter, state, own));
        Expectation<S> usual = under.apply(model);
        return ownNoise ? new PerDetection<>(under, scan.sensor(), usual) : usual;
    }

    /** One of this scan's models as it holds for a state: with its {@link Curvature}, if it has any. */
    public <S> MeasurementModel modelFor(Filter<S> filter, S state, MeasurementModel own) {
        return curved ? Curvature.asNoise(own, filter.estimate(state)) : own;
    }

    private record PerDetection<S>(
            Function<MeasurementModel, Expectation<S>> under, Sensor sensor, Expectation<S> usual)
            implements Expectation<S> {
        private Expectation<S> of(Detection detection) {
            return detection.extraNoise().isPresent() ? under.apply(sensor.model(detection)) : usual;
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

    /** The places in the scan of the detections within this squared Mahalanobis distance, ascending. */
    public int[] search(Expectation<?> expectation, double threshold) {
        double[] low = new double[angle.length];
        double[] high = new double[angle.length];
        int split = -1;
        for (int i = 0; i < low.length; i++) {
            double mean = expectation instanceof Blending<?> quick
                    ? quick.centre(i)
                    : expectation.measurement().mean(i);
            double centre = angle[i] ? Angles.wrap(mean) : mean;
            double reach = expectation.reach(i, threshold) + (ownNoise ? Math.sqrt(threshold * extraVariance[i]) : 0);
            if (!Double.isFinite(centre) || Double.isNaN(reach)) {
                throw new IllegalArgumentException(
                        "the models expect a measurement that is not finite at time " + scan.time());
            }
            low[i] = centre - reach;
            high[i] = centre + reach;
            if (angle[i] && (low[i] <= -Math.PI || high[i] >= Math.PI)) {
                // A box across ±π becomes two boxes; with a second such angle that one is left open.
                if (split < 0 && reach < 3) {
                    split = i;
                } else {
                    low[i] = -Math.PI;
                    high[i] = Math.PI;
                }
            }
        }
        IntList found = new IntList();
        tree.find(low, high, found);
        if (split >= 0) {
            double turn = high[split] >= Math.PI ? -Angles.TURN : Angles.TURN;
            low[split] += turn;
            high[split] += turn;
            tree.find(low, high, found);
        }
        int[] gated = found.size() == 0 ? NOTHING : found.toArray();
        int kept = 0;
        for (int j : gated) {
            if (expectation.distanceSquared(scan.detections().get(j)) <= threshold) {
                gated[kept++] = j;
            }
        }
        if (kept > 1) {
            Arrays.sort(gated, 0, kept);
        }
        return kept == gated.length ? gated : Arrays.copyOf(gated, kept);
    }
}
