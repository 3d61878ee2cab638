package org.mtt4j.auto.internal.smoothing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.filters.KalmanFilter;

/** Both smoothers against the Gaussian of a whole track given all its detections, by one matrix inverse. */
class SmoothingTest {
    private static final int SCANS = 12;
    private static final double DENSITY = 0.3;
    private static final MotionModel MOTION = ConstantVelocity.inPlane(DENSITY);
    private static final MeasurementModel MODEL = Position.inPlane(2);
    private static final Gaussian PRIOR = Gaussian.independent(new double[] {1, -1, 0, 0}, 2, 2, 3, 3);

    private final Random random = new Random(1);
    private final List<TrackSmoother.Observation> seen = IntStream.of(0, 1, 2, 5, 6, 8, 11)
            .mapToObj(time -> new TrackSmoother.Observation(
                    time, Detection.of(2 * time + 2 * random.nextGaussian(), 2 * random.nextGaussian()), MODEL))
            .toList();

    /** The state at each scan. The information matrix sums the prior, each step of the motion, and each detection. */
    private static List<Gaussian> jointPosterior(List<TrackSmoother.Observation> detections) {
        SimpleMatrix information = new SimpleMatrix(4 * SCANS, 4 * SCANS);
        SimpleMatrix weighted = new SimpleMatrix(4 * SCANS, 1);
        List<SimpleMatrix[]> terms = new ArrayList<>();
        terms.add(
                new SimpleMatrix[] {stateAt(0), new SimpleMatrix(PRIOR.mean()), SimpleMatrix.wrap(PRIOR.covariance())});
        for (int scan = 1; scan < SCANS; scan++) {
            SimpleMatrix moved =
                    SimpleMatrix.wrap(MOTION.jacobian(new double[4], 1)).mult(stateAt(scan - 1));
            terms.add(new SimpleMatrix[] {
                stateAt(scan).minus(moved), new SimpleMatrix(4, 1), SimpleMatrix.wrap(MOTION.noise(1))
            });
        }
        detections.forEach(one -> terms.add(new SimpleMatrix[] {
            stateAt((int) one.time()).rows(0, 2),
            new SimpleMatrix(one.detection().values()),
            SimpleMatrix.wrap(MODEL.noise())
        }));
        for (SimpleMatrix[] term : terms) {
            SimpleMatrix weighting = term[0].transpose().mult(term[2].invert());
            information = information.plus(weighting.mult(term[0]));
            weighted = weighted.plus(weighting.mult(term[1]));
        }
        SimpleMatrix covariance = information.invert();
        SimpleMatrix mean = covariance.mult(weighted);
        return IntStream.range(0, SCANS)
                .mapToObj(SmoothingTest::stateAt)
                .map(pick -> Gaussian.adopt(
                        pick.mult(mean).getDDRM().data,
                        pick.mult(covariance).mult(pick.transpose()).getDDRM().data))
                .toList();
    }

    /** The matrix that picks one scan's state out of the whole track. */
    private static SimpleMatrix stateAt(int scan) {
        return SimpleMatrix.identity(4 * SCANS).rows(4 * scan, 4 * scan + 4);
    }

    private static void assertSame(List<Gaussian> found, List<Gaussian> expected) {
        assertThat(found).zipSatisfy(expected, (one, other) -> {
            assertThat(one.mean()).containsExactly(other.mean(), within(1e-8));
            assertThat(one.covariance().data).containsExactly(other.covariance().data, within(1e-8));
        });
    }

    /** Its prior is the state after the first detection. */
    @Test
    void aTrajectoryIsThePosteriorAtEveryScanSeenOrNot() {
        Trajectory smoothed = new TrackSmoother<>(
                        new KalmanFilter(MOTION),
                        IntStream.range(0, SCANS).asDoubleStream().toArray(),
                        time -> new double[0])
                .trajectory(1, PRIOR, seen);
        assertSame(smoothed.points().stream().map(Track::state).toList(), jointPosterior(seen.subList(1, seen.size())));
    }

    @Test
    void theIteratedSmootherGivesThePosteriorOfALinearModel() {
        BatchSmoother course = BatchSmoother.of(seen, PRIOR, DENSITY, Collections.nCopies(seen.size(), new double[2]));
        assertSame(IntStream.range(0, SCANS).mapToObj(course::at).toList(), jointPosterior(seen));
    }
}
