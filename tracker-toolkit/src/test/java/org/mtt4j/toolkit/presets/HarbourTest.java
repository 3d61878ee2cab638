package org.mtt4j.toolkit.presets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.measurement.Position;

/** Three boats before a radar, with what else a harbour has. */
class HarbourTest {
    private static final Sensor RADAR = Sensor.of(Position.inPlane(1)).withName("radar");
    private static final Sensor LIDAR = Sensor.of(Position.inPlane(1)).withName("lidar");
    private static final int SCANS = 80;

    private static Detection near(double x, double y, Random random) {
        return Detection.of(x + 2 * random.nextGaussian(), y + 2 * random.nextGaussian());
    }

    private static List<Detection> boatsAndClutter(int time, Random random) {
        List<Detection> seen = new ArrayList<>();
        for (int boat = 0; boat < 3; boat++) {
            if (random.nextDouble() < 0.9) {
                seen.add(near(100 + (3 + boat) * time, 300 + 200 * boat - time, random));
            }
        }
        seen.add(Detection.of(1000 * random.nextDouble(), 1000 * random.nextDouble()));
        return seen;
    }

    private static List<Trajectory> withFixedObject(IntPredicate returns, Random random) {
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < SCANS; time++) {
            List<Detection> seen = boatsAndClutter(time, random);
            if (returns.test(time)) {
                seen.add(near(900, 100, random));
            }
            scans.add(new Scan(time, RADAR, seen));
        }
        return Tracking.auto(scans);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 1})
    void aFasterSensorThatSeesOnlyTheQuayHidesNoBoat(double falsePerScan) {
        Random random = new Random(1);
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < SCANS; time++) {
            scans.add(new Scan(time, RADAR, boatsAndClutter(time, random)));
            for (int look = 1; look < 10; look++) {
                scans.add(
                        random.nextDouble() < falsePerScan
                                ? Scan.of(
                                        time + 0.1 * look,
                                        LIDAR,
                                        Detection.of(100 * random.nextDouble(), 100 * random.nextDouble()))
                                : Scan.of(time + 0.1 * look, LIDAR));
            }
        }
        assertThat(Tracking.auto(scans))
                .hasSize(3)
                .allSatisfy(boat -> assertThat(
                                boat.last().time() - boat.points().get(0).time())
                        .isGreaterThan(SCANS - 6));
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aRockThatGlintsIsClutter(long seed) {
        Random random = new Random(seed);
        assertThat(withFixedObject(time -> random.nextDouble() < 0.3, random)).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 50})
    void aMooredBoatIsATargetEvenIfHiddenForLong(int hidden) {
        assertThat(withFixedObject(time -> time < 15 || time >= 15 + hidden, new Random(1)))
                .anySatisfy(boat -> assertThat(boat.last().state().mean(0)).isBetween(890.0, 910.0));
    }
}
