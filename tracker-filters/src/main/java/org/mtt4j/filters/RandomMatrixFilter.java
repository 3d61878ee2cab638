package org.mtt4j.filters;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/**
 * A filter for one extended target, whose detections are a Poisson number of draws from a Gaussian about its centre. It
 * estimates their rate by a gamma law and their covariance, the extent, by an inverse Wishart law, beside the state of
 * any other filter (Granström, Baum and Reuter, "Extended object tracking: introduction, overview and applications";
 * the update is that of Feldmann, Fränken and Koch, "Tracking of extended objects and group targets using random
 * matrices").
 *
 * <p>Its detections are those of {@link Cloud#centroid}, one per scan, and its measurement model is a {@link Position}
 * with the sensor's noise. An estimate has the rate and the extent as its {@link Cloud#ATTRIBUTE}.
 *
 * <pre>{@code
 * var filter = RandomMatrixFilter.of(new KalmanFilter(ConstantVelocity.inPlane(1)), usualCloud, 5);
 * state = filter.expect(filter.predict(state, 0.1), Position.inPlane(0.05)).update(Cloud.centroid(points));
 * }</pre>
 *
 * <p>Cost per step: that of the other filter, and O(axes³). Immutable.
 *
 * @param <S> the other filter's state
 */
public final class RandomMatrixFilter<S> implements SmoothingFilter<RandomMatrixFilter.State<S>> {
    /** Chosen: the usual extent counts as so many detections, and the usual rate as this share of a scan. */
    private static final double PRIOR_DETECTIONS = 4;

    private static final double PRIOR_SCANS = 0.2;

    private final Filter<S> inner;
    private final Cloud usual;
    private final double memory;
    private final int axes;

    /**
     * What the filter knows of one target. Immutable.
     *
     * @param <S> the other filter's state
     */
    public static final class State<S> {
        private final S inner;
        private final double[] extent;

        /** The detections that the extent rests on. */
        private final double freedom;

        /** The shape and the inverse scale of the rate's gamma law. */
        private final double shape;

        private final double scans;

        private State(S inner, double[] extent, double freedom, double shape, double scans) {
            this.inner = inner;
            this.extent = extent;
            this.freedom = freedom;
            this.shape = shape;
            this.scans = scans;
        }

        private State<S> withInner(S other) {
            return new State<>(other, extent, freedom, shape, scans);
        }
    }

    private RandomMatrixFilter(Filter<S> inner, Cloud usual, double memory) {
        this.inner = inner;
        this.usual = usual;
        this.memory = memory;
        axes = inner.motion().axes();
    }

    /**
     * Around a filter of the centre's motion.
     *
     * @param usual the rate and the extent of a target of which nothing is known
     * @param memory the seconds in which what is known of a target's rate and extent fades by the factor e
     */
    public static <S> RandomMatrixFilter<S> of(Filter<S> centre, Cloud usual, double memory) {
        Checks.dimension(
                "the usual extent", usual.covariance().numRows, centre.motion().axes());
        Checks.positive("determinant of the usual extent", CommonOps_DDRM.det(usual.covariance()));
        return new RandomMatrixFilter<>(centre, usual, Checks.positive("memory", memory));
    }

    @Override
    public MotionModel motion() {
        return inner.motion();
    }

    /** If the prior carries the cloud of a first detection, that counts. */
    @Override
    public State<S> start(Gaussian prior) {
        Optional<Cloud> first = prior.attributes().get(Cloud.ATTRIBUTE);
        double count = first.map(Cloud::count).orElse(0.0);
        double[] extent = new double[axes * axes];
        Matrices.addScaled(extent, PRIOR_DETECTIONS / (PRIOR_DETECTIONS + count), usual.covariance().data);
        first.ifPresent(
                cloud -> Matrices.addScaled(extent, count / (PRIOR_DETECTIONS + count), cloud.covariance().data));
        return new State<>(
                inner.start(prior.withAttributes(Attributes.NONE)),
                extent,
                PRIOR_DETECTIONS + count,
                PRIOR_SCANS * usual.count() + count,
                PRIOR_SCANS + (first.isPresent() ? 1 : 0));
    }

    @Override
    public State<S> predict(State<S> state, double dt) {
        double kept = Math.exp(-Checks.nonNegative("time step", dt) / memory);
        double scans = PRIOR_SCANS + kept * (state.scans - PRIOR_SCANS);
        return new State<>(
                inner.predict(state.inner, dt),
                state.extent,
                PRIOR_DETECTIONS + kept * (state.freedom - PRIOR_DETECTIONS),
                state.shape * scans / state.scans,
                scans);
    }

    @Override
    public Gaussian estimate(State<S> state) {
        Gaussian centre = inner.estimate(state.inner);
        return centre.withAttributes(centre.attributes()
                .with(
                        Cloud.ATTRIBUTE,
                        Cloud.of(state.shape / state.scans, DMatrixRMaj.wrap(axes, axes, state.extent))));
    }

    /** The likelihood is the density of the whole set of detections. */
    @Override
    public Expectation<State<S>> expect(State<S> state, MeasurementModel model) {
        if (!(model instanceof Position) || model.axes() != axes) {
            throw new IllegalArgumentException(
                    "a random-matrix filter needs positions on " + axes + " axes; locate the detections first");
        }
        return new Expected(state, model);
    }

    private final class Expected implements Expectation<State<S>> {
        private final State<S> state;

        /** Y = X + R, the spread of the detections. */
        private final double[] spread;

        Expected(State<S> state, MeasurementModel model) {
            this.state = state;
            spread = state.extent.clone();
            Matrices.addScaled(spread, 1, model.noise().data);
        }

        private Expectation<S> ofCentroid(double count) {
            return inner.expect(
                    state.inner,
                    Position.of(DMatrixRMaj.wrap(
                            axes,
                            axes,
                            Arrays.stream(spread).map(value -> value / count).toArray())));
        }

        private Cloud cloud(Detection detection) {
            return detection.get(Cloud.ATTRIBUTE).orElseGet(() -> Cloud.of(1, new DMatrixRMaj(axes, axes)));
        }

        /** Of one of its detections. */
        @Override
        public Gaussian measurement() {
            return ofCentroid(1).measurement();
        }

        @Override
        public double distanceSquared(Detection detection) {
            return ofCentroid(cloud(detection).count()).distanceSquared(detection);
        }

        @Override
        public double logLikelihood(Detection detection) {
            double count = cloud(detection).count();
            double[] lower = Matrices.cholesky(spread, axes);
            double scatter = count
                    * CommonOps_DDRM.trace(DMatrixRMaj.wrap(
                            axes, axes, Matrices.divide(cloud(detection).covariance().data, lower, axes)));
            // The negative binomial chance of the count, times count!, since a set has no order.
            double ofCount = state.shape * Math.log(state.scans) - (state.shape + count) * Math.log1p(state.scans);
            for (int k = 0; k < count; k++) {
                ofCount += Math.log(state.shape + k);
            }
            return ofCount
                    + ofCentroid(count).logLikelihood(detection)
                    + (count - 1) * Matrices.logPeak(lower, axes)
                    - 0.5 * (axes * Math.log(count) + scatter);
        }

        /**
         * X ← (ν X + N + Z) / (ν + n), with the innovation's square N and the scatter Z each brought to the scale of X.
         */
        @Override
        public State<S> update(Detection detection) {
            Cloud cloud = cloud(detection);
            Expectation<S> centre = ofCentroid(cloud.count());
            Gaussian expected = centre.measurement();
            double[] innovation = detection.values();
            Matrices.addScaled(innovation, -1, expected.mean());
            double total = state.freedom + cloud.count();
            double[] extent = new double[axes * axes];
            Matrices.addScaled(extent, state.freedom / total, state.extent);
            Matrices.addScaled(
                    extent,
                    1 / total,
                    rescaled(
                            Matrices.multiplyTransposed(innovation, innovation, axes, 1, axes),
                            expected.covariance().data));
            Matrices.addScaled(extent, cloud.count() / total, rescaled(cloud.covariance().data, spread));
            // Detections on a line would otherwise leave it no width at all.
            Matrices.addScaled(extent, 1e-4, usual.covariance().data);
            return new State<>(centre.update(detection), extent, total, state.shape + cloud.count(), state.scans + 1);
        }

        /** A M Aᵀ for A = X^½ C^−½, with Cholesky factors as the roots. */
        private double[] rescaled(double[] matrix, double[] own) {
            double[] lower = Matrices.cholesky(own, axes);
            double[] inverseRoot = Matrices.divide(Matrices.transpose(lower, axes, axes), lower, axes);
            return Matrices.sandwich(
                    Matrices.multiply(Matrices.cholesky(state.extent, axes), inverseRoot, axes, axes, axes),
                    matrix,
                    axes,
                    axes);
        }
    }

    /**
     * The centre is smoothed if the other filter can smooth. The extent moves toward the later one by what that
     * remembers.
     */
    @Override
    public State<S> smooth(State<S> filtered, double dt, State<S> smoothedNext) {
        double kept = Math.exp(-dt / memory);
        double[] extent = new double[axes * axes];
        Matrices.addScaled(extent, 1 - kept, filtered.extent);
        Matrices.addScaled(extent, kept, smoothedNext.extent);
        S centre = inner instanceof SmoothingFilter<S> smoothing
                ? smoothing.smooth(filtered.inner, dt, smoothedNext.inner)
                : filtered.inner;
        double rate = (1 - kept) * filtered.shape / filtered.scans + kept * smoothedNext.shape / smoothedNext.scans;
        return new State<>(centre, extent, filtered.freedom, rate * filtered.scans, filtered.scans);
    }

    /** The rate and the extent are those of the heaviest state. */
    @Override
    public State<S> merge(List<State<S>> states, double[] weights) {
        return states.get(Numbers.argMax(weights))
                .withInner(inner.merge(states.stream().map(state -> state.inner).toList(), weights));
    }

    @Override
    public State<S> translate(State<S> state, double... offsets) {
        return state.withInner(inner.translate(state.inner, offsets));
    }

    @Override
    public double[] encode(State<S> state) {
        return Numbers.joined(
                new double[] {state.freedom, state.shape, state.scans}, state.extent, inner.encode(state.inner));
    }

    @Override
    public State<S> decode(double[] numbers) {
        int end = 3 + axes * axes;
        Checks.atLeast("length of a saved state of this filter", numbers.length, end);
        return new State<>(
                inner.decode(Arrays.copyOfRange(numbers, end, numbers.length)),
                Arrays.copyOfRange(numbers, 3, end),
                numbers[0],
                numbers[1],
                numbers[2]);
    }
}
