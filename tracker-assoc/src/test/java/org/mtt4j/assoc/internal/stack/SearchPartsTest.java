package org.mtt4j.assoc.internal.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.internal.tracking.Clock;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Gate;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.TextbookKalman;

class SearchPartsTest {
    private static final ConstantVelocity MOTION = ConstantVelocity.inPlane(3);
    private static final Setup<Gaussian> SETUP = new Setup<>(
            new TextbookKalman(MOTION), new Gate(0.99), new Births(MOTION, 10), Double.NaN, 1, Workers.ALONE, false);
    private static final Sensor SENSOR = Sensor.of(Position.inPlane(2)).withClutterDensity(1e-3);

    private static Look<Gaussian> look(double time, Detection... detections) {
        return new Look<>(SETUP, Scan.of(time, SENSOR, detections), Clock.START);
    }

    @Test
    void aRivalLeavesAContactFreeUnlessItTakesIt() {
        Look<Gaussian> look = look(0, Detection.of(1, 0), Detection.of(-2, 1), Detection.of(14, 0));
        List<Forecast<Gaussian>> forecasts = Stream.of(0.0, 7.0)
                .map(x -> look.forecast(Gaussian.independent(new double[] {x, 0, 0, 0}, 3, 3, 1, 1), 0))
                .toList();
        double[] existence = {0.9, 0.7};
        Rivals rivals = new Rivals(look, forecasts, existence);
        for (int other = 0; other < 2; other++) {
            Forecast<Gaussian> forecast = forecasts.get(other);
            double[] odds = new double[3];
            for (int k = 0; k < forecast.gated().length; k++) {
                odds[forecast.gated()[k]] =
                        existence[other] * forecast.density()[k] / look.sourceDensity(forecast.gated()[k]);
            }
            double all = 1 - existence[other] * 0.9 * 0.99 + Numbers.sum(odds);
            for (int contact : forecasts.get(1 - other).gated()) {
                assertThat(rivals.freeShare(1 - other, contact)).isCloseTo(1 - odds[contact] / all, within(1e-9));
            }
        }
    }

    private static Stray stray(long tick, double time, double x, double y) {
        Detection detection = Detection.of(x, y);
        return new Stray(
                new Contact(tick << 32, detection, SENSOR.model(), 0, null),
                time,
                SETUP.births().prior(SENSOR, detection).orElseThrow(),
                0,
                "",
                0,
                time);
    }

    /** The votes for a line through three contacts, at times 1, 3 and 6. */
    private static int votes(double speed, double swerve) {
        Strays strays = Strays.of(
                2,
                List.of(
                        stray(1, 1, 50 + speed, 7),
                        stray(2, 3, 50 + 3 * speed, 7 + swerve),
                        stray(3, 6, 50 + 6 * speed, 7)));
        return new Hough(look(6), 3, strays).line(2).length;
    }

    @Test
    void aVoteCountsWithinTheGateOfItsLine() {
        // Three noises, weighed as the line is, and the wander of the shorter leg.
        double widest = Math.sqrt(-2 * Math.log(0.01) * (4 * (1 + 0.6 * 0.6 + 0.4 * 0.4) + 3 * 8 / 3.0));
        assertThat(votes(5, 0.99 * widest)).isEqualTo(3);
        assertThat(votes(5, 1.01 * widest)).isZero();
    }

    @Test
    void aLineIsNoFasterThanTheGateOfANewTarget() {
        double fastest = Math.sqrt(-2 * Math.log(0.01) * (2 * 4 + 25 * 100)) / 5;
        assertThat(votes(0.999 * fastest, 0)).isEqualTo(3);
        assertThat(votes(1.001 * fastest, 0)).isZero();
    }
}
