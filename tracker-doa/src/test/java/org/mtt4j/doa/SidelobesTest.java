package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.Narrowband.Method;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.SourceCount;

/** Sources that are counted, but too close for a spectrum to show both. */
class SidelobesTest {
    private static final SensorArray RING = SensorArray.circle(10, 0.6);

    private static Source at(double degrees, double power) {
        return Source.still(new Direction(Math.toRadians(degrees), 0, power));
    }

    private static Snapshots block(Source... sources) {
        return block(RING, sources);
    }

    private static Snapshots block(SensorArray array, Source... sources) {
        return ArraySimulator.narrowband(array, 1, 1).withNoise(1).with(sources).block(0, 200, new Random(1));
    }

    private static List<Double> degrees(Narrowband method, Snapshots block) {
        return method.estimate(block).stream()
                .map(found -> Math.toDegrees(found.bearing()))
                .toList();
    }

    @ParameterizedTest
    @EnumSource(names = {"BARTLETT", "MVDR", "MUSIC"})
    void anUnresolvedPairGivesOneDirectionUnlessTheCountIsGiven(Method method) {
        Snapshots pair = block(at(-30, 1), at(-19, 1));
        assertThat(SourceCount.MDL.count(Covariance.sample(pair))).isEqualTo(2);
        Narrowband counting = Narrowband.of(method, RING, 1);
        assertThat(degrees(counting, pair))
                .singleElement()
                .satisfies(found -> assertThat(found).isBetween(-30.0, -19.0));
        assertThat(degrees(counting.withSources(2), pair)).hasSize(2);
    }

    @Test
    void twoSuchPairsGiveTwoDirections() {
        Snapshots pairs = block(at(-30, 1), at(-19, 1), at(100, 1), at(111, 1));
        assertThat(degrees(Narrowband.of(Method.MUSIC, RING, 1), pairs)).hasSize(2);
    }

    @Test
    void aPairThatDiffersInElevationAloneGivesOneDirection() {
        Snapshots pair = block(Source.still(new Direction(1, 0.8, 1)), Source.still(new Direction(1, 1.05, 1)));
        assertThat(SourceCount.MDL.count(Covariance.sample(pair))).isEqualTo(2);
        assertThat(Narrowband.of(Method.MVDR, RING, 1).estimate(pair)).hasSize(1);
    }

    @Test
    void aWeakSourceFarFromALoudPairStays() {
        SensorArray line = SensorArray.line(16, 0.5);
        assertThat(degrees(Narrowband.of(Method.MVDR, line, 1), block(line, at(-6, 100), at(-5, 80), at(16, 1))))
                .hasSize(2)
                .anySatisfy(found -> assertThat(found).isCloseTo(16, within(1.0)));
    }

    @Test
    void aSourceAndItsGratingLobeBothStay() {
        SensorArray wide = SensorArray.line(8, 0.7);
        // sin(-51.8°) = sin(40°) - 1 / 0.7
        assertThat(degrees(Narrowband.of(Method.BARTLETT, wide, 1), block(wide, at(40, 4), at(0, 1))))
                .satisfiesExactly(
                        lobe -> assertThat(lobe).isCloseTo(-51.8, within(1.0)),
                        source -> assertThat(source).isCloseTo(40, within(1.0)));
    }

    @Test
    void aPairThatIsJustResolvedStays() {
        Snapshots pair = block(at(-30, 1), at(-10, 1));
        assertThat(degrees(Narrowband.of(Method.MUSIC, RING, 1), pair))
                .hasSize(2)
                .allSatisfy(found -> assertThat(found).isBetween(-32.0, -8.0));
    }
}
