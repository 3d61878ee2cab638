package org.mtt4j.assoc.internal.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.tracking.Trail;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;

class CellsTest {
    private static final TextbookKalman FILTER = new TextbookKalman(ConstantVelocity.inPlane(1));

    /**
     * ln(miss + weight · fit of the contact) less half the squared distance of the position from its prediction. The
     * fit has the innovation's normalisation, so that the best node scores as the contact does in a Kalman filter.
     */
    private static double posterior(Gaussian predicted, Gaussian noise, double[] state) {
        double[] place = Arrays.copyOf(state, 2);
        double determinant = SimpleMatrix.wrap(predicted.head(2).covariance())
                .plus(SimpleMatrix.wrap(noise.covariance()))
                .determinant();
        double fit = Math.exp(-0.5 * noise.distanceSquared(place)) / (2 * Math.PI * Math.sqrt(determinant));
        return Math.log(0.1 + 5000 * fit) - 0.5 * predicted.head(2).distanceSquared(place);
    }

    /** The cells of (5.19) and (5.20) of the dissertation, with its metric (5.9) as repaired. */
    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 4})
    void eachChildIsScoredByThePosteriorAndTheBestIsTheKalmanMean(double sigma) {
        Random random = new Random(3);
        SimpleMatrix root = SimpleMatrix.random_DDRM(4, 4, -3, 3, random);
        Gaussian predicted = Gaussian.of(
                new double[] {10, 20, 1, 2}, root.mult(root.transpose()).getDDRM());
        Detection detection = Detection.of(11.5, 19);
        MeasurementModel model = Position.of(sigma, 2 * sigma);
        Gaussian noise = Gaussian.of(detection.values(), model.noise());
        Expectation<Gaussian> expectation = FILTER.expect(predicted, model);
        Contact contact = new Contact(1, detection, model, Math.log(5000), null);

        List<Twig<Gaussian>> children = new Cells<>(
                        FILTER,
                        predicted,
                        List.of(new TargetTree.Gated<>(
                                contact, expectation, contact.logWeight() + expectation.logLikelihood(detection))),
                        new Glimpse(1, 0.1, 1, 9, List.of(contact)))
                .children(new Twig<>(0, 0, predicted, 0, 0, 0, 1, 9, 0, null, Trail.EMPTY), 1, 1);
        assertThat(children)
                .hasSize(9)
                .allSatisfy(child -> assertThat(child.metric())
                        .isCloseTo(posterior(predicted, noise, child.state().mean()), within(1e-9)));
        Twig<Gaussian> best = Collections.max(children, Comparator.comparingDouble(Twig::metric));
        Close.assertClose(best.state().mean(), expectation.update(detection).mean(), 1e-9, 0);
        double missShare = 0.1
                / Math.exp(best.metric()
                        + 0.5
                                * predicted
                                        .head(2)
                                        .distanceSquared(best.state().head(2).mean()));
        assertThat(best.state().covariance(0, 1))
                .isCloseTo(
                        missShare * predicted.covariance(0, 1)
                                + (1 - missShare)
                                        * expectation.update(detection).covariance(0, 1),
                        within(1e-9));
    }
}
