package org.mtt4j.filters;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;

class RandomMatrixFilterTest {
    private static final Cloud USUAL = Cloud.of(10, new DMatrixRMaj(new double[][] {{1, 0}, {0, 1}}));
    private final RandomMatrixFilter<Gaussian> filter =
            RandomMatrixFilter.of(new KalmanFilter(ConstantVelocity.inPlane(0.01)), USUAL, 50);

    @Test
    void theExtentLeavesOutTheSensorsNoise() {
        Random random = new Random(1);
        Gaussian spread =
                Gaussian.of(new double[2], new DMatrixRMaj(new double[][] {{4 + 0.25, 1.5}, {1.5, 1 + 0.25}}));
        RandomMatrixFilter.State<Gaussian> state = filter.start(Gaussian.independent(new double[4], 1, 1, 1, 1));
        for (int k = 0; k < 150; k++) {
            Detection cloud = Cloud.centroid(Stream.generate(() -> spread.sample(random))
                    .limit(20 + 20 * (k % 2))
                    .toList());
            state = filter.decode(filter.encode(filter.expect(filter.predict(state, 1), Position.inPlane(0.5))
                    .update(cloud)));
        }
        Cloud found = filter.estimate(state).attributes().get(Cloud.ATTRIBUTE).orElseThrow();
        assertThat(found.covariance().data).containsExactly(new double[] {4, 1.5, 1.5, 1}, within(0.2));
        assertThat(found.count()).isCloseTo(30, within(0.5));
    }

    @Test
    void theLikelihoodIsThatOfTheSet() {
        // With a known centre, the points are independent draws from N(0, 2 I), and the rate has the law Gamma(2, 0.2).
        List<double[]> points = List.of(new double[] {1, 0}, new double[] {-2, 1}, new double[] {0, 3});
        double ofPoints = -3 * Math.log(4 * Math.PI) - (1 + 5 + 9) / 4.0;
        double ofCount = Math.log(2 * 3 * 4 * Math.pow(0.2, 2) / Math.pow(1.2, 5));
        assertThat(filter.expect(filter.start(Gaussian.independent(new double[4], 0, 0, 1, 1)), Position.inPlane(1))
                        .logLikelihood(Cloud.centroid(points)))
                .isCloseTo(ofPoints + ofCount, within(1e-9));
    }
}
