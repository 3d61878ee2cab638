package org.mtt4j.core.measurement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.geo.Attitude;
import org.mtt4j.core.geo.GeoPoint;
import org.mtt4j.core.geo.LocalFrame;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.testing.Close;

class MeasurementModelsTest {
    private static final Polar RADAR = Polar.from(10, -20, 5)
            .movingAt(1, 2, 0)
            .range(2)
            .bearing(0.01)
            .elevation(0.02)
            .rangeRate(0.5);
    private static final Bistatic SONAR = Bistatic.between(new double[] {-300, 0}, new double[] {300, 0}, 1500)
            .delay(0.01)
            .bearing(0.02)
            .rangeRate(0.1);

    static Stream<MeasurementModel> models() {
        return Stream.of(
                RADAR,
                Polar.from(3, 4).rangeRate(1).bearing(0.1),
                Position.inSpace(1),
                SONAR,
                Bistatic.between(new double[] {-300, 0, 20}, new double[] {300, 0, -50}, 1500)
                        .delay(0.01)
                        .bearing(0.02)
                        .elevation(0.02)
                        .rangeRate(0.1),
                TimeDifference.of(340, 1e-3, new double[] {0, 0}, new double[] {100, 0}, new double[] {0, 100}),
                LocalFrame.at(new GeoPoint(52, 0, 0))
                        .mount(RADAR, new GeoPoint(52.001, 0.002, 30), new Attitude(1, 0.2, -0.3)),
                new Stacked(Position.inPlane(1), Polar.from(0, 0).rangeRate(1)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void theJacobianIsTheNumericalDerivative(MeasurementModel model) {
        Random random = new Random(2);
        for (int trial = 0; trial < 100; trial++) {
            double[] state = random.doubles(2L * model.axes(), -500, 500).toArray();
            Close.assertClose(
                    model.jacobian(state).data,
                    Matrices.jacobian(model::measure, state, model.dimension(), model::isAngle).data,
                    1e-7,
                    1e-6);
        }
    }

    @Test
    void timeDifferencesShareTheErrorOfTheirReference() {
        TimeDifference array =
                TimeDifference.of(100, 0.5, new double[] {0, 0}, new double[] {300, 0}, new double[] {0, 100});
        Close.assertClose(array.measure(new double[] {0, 400, 7, 7}), new double[] {1, -1}, 1e-14, 0);
        assertThat(array.noise().data).containsExactly(0.5, 0.25, 0.25, 0.5);
    }

    @Test
    void aBistaticFixInSpaceInvertsTheMeasurement() {
        Bistatic sonar = Bistatic.between(new double[] {-300, 170, -20}, new double[] {250, -90, -60}, 1500)
                .bearing(0.02)
                .elevation(0.02)
                .delay(0.01);
        Close.assertClose(
                sonar.locate(sonar.measure(new double[] {400, 700, -300, 0, 0, 0}), sonar.noise())
                        .orElseThrow()
                        .mean(),
                new double[] {400, 700, -300},
                1e-8,
                0);
    }

    @Test
    void aDopplerRadarIsBornAtAShareOfItsClutterInAnyUnits() {
        Detection any = Detection.of(1, 1, 1, 1);
        assertThat(Sensor.of(RADAR).withClutterDensity(2e-12).birthDensity(any)).isCloseTo(1e-14, within(1e-20));
    }

    @Test
    void bearingRunsFromNorthTowardEast() {
        Close.assertClose(
                RADAR.measure(new double[] {14, -20, 8, 6, 2, 0}),
                new double[] {5, Math.PI / 2, Math.atan2(3, 4), 4},
                1e-14,
                0);
    }

    @Test
    void locatingInvertsTheMeasurementAndItsNoise() {
        double[] state = {-300, -400, 250, 0, 0, 0};
        Gaussian place = RADAR.locate(RADAR.measure(state), RADAR.noise()).orElseThrow();
        Close.assertClose(place.mean(), Arrays.copyOf(state, 3), 1e-10, 0);
        Close.assertClose(
                Matrices.sandwich(
                        CommonOps_DDRM.extract(RADAR.jacobian(state), 0, 3, 0, 3).data, place.covariance().data, 3, 3),
                CommonOps_DDRM.diag(4, 1e-4, 4e-4).data,
                1e-12,
                0);
    }

    @Test
    void aBearingAloneLocatesOnlyWithAnAssumedRange() {
        Polar camera = Polar.from(0, 0).bearing(0.01);
        assertThat(camera.locate(new double[] {0}, camera.noise())).isEmpty();
        Close.assertClose(
                camera.assumingRange(100)
                        .locate(new double[] {0}, camera.noise())
                        .orElseThrow(),
                Gaussian.independent(new double[] {0, 100}, 1, 50),
                1e-12);
    }

    @Test
    void residualsWrapForAnglesOnly() {
        assertThat(RADAR.residual(1, 3.1, -3.1)).isCloseTo(6.2 - 2 * Math.PI, within(1e-14));
        assertThat(RADAR.residual(0, 3.1, -3.1)).isEqualTo(6.2);
    }

    @Test
    void aTargetOnTheSensorGivesFiniteValues() {
        double[] state = {10, -20, 5, 1, 1, 1};
        assertThat(DoubleStream.concat(Arrays.stream(RADAR.measure(state)), Arrays.stream(RADAR.jacobian(state).data))
                        .allMatch(Double::isFinite))
                .isTrue();
    }

    @Test
    void anEchoOffAThreeFourFiveTriangle() {
        double[] state = {0, 400, 0, 5};
        double[] echo = SONAR.measure(state);
        Close.assertClose(echo, new double[] {400.0 / 1500, Math.atan2(-3, 4), 4}, 1e-14, 0);
        Gaussian place = SONAR.locate(echo, SONAR.noise()).orElseThrow();
        Close.assertClose(place.mean(), new double[] {0, 400}, 1e-10, 0);
        Close.assertClose(
                Matrices.sandwich(
                        CommonOps_DDRM.extract(SONAR.jacobian(state), 0, 2, 0, 2).data, place.covariance().data, 2, 2),
                new double[] {1e-4, 0, 0, 4e-4},
                1e-14,
                0);
    }

    @Test
    void aStrongEchoIsLessLikelyClutter() {
        Sensor sensor = Sensor.of(SONAR).withClutterDensity(1).withRayleighAmplitudes(9, 1);
        // Rayleigh densities of power 10 and 1 at amplitude 2, each over its chance of passing 1.
        assertThat(1 / sensor.clutterDensity(Detection.of(0, 0, 0).withAmplitude(2)))
                .isCloseTo(0.4 * Math.exp(-0.4 + 0.1) / (4 * Math.exp(-4 + 1)), within(1e-12));
    }

    @Test
    void aBistaticFixInvertsTheMeasurementAndItsJacobian() {
        Bistatic sonar = Bistatic.between(new double[] {-300, 170}, new double[] {250, -90}, 1500)
                .bearing(0.02)
                .delay(0.01);
        double[] state = {400, 700, 0, 0};
        double[] measured = sonar.measure(state);
        assertThat(1500 * measured[1])
                .isCloseTo(Math.hypot(700, 530) + Math.hypot(150, 790) - Math.hypot(550, 260), within(1e-9));
        SimpleMatrix back = SimpleMatrix.wrap(sonar.jacobian(state)).cols(0, 2).invert();
        Close.assertClose(
                sonar.locate(measured, sonar.noise()).orElseThrow(),
                Gaussian.of(
                        new double[] {400, 700},
                        back.mult(SimpleMatrix.wrap(sonar.noise()))
                                .mult(back.transpose())
                                .getDDRM()),
                1e-8);
    }
}
