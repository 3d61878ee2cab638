package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
    private static final SensorArray RING = SensorArray.of(IntStream.range(0, 10)
            .mapToObj(i -> new double[] {0.6 * Math.sin(i * Math.PI / 5), 0.6 * Math.cos(i * Math.PI / 5)})
            .toArray(double[][]::new));

    private static Source at(double degrees, double power) {
        return Source.still(new Direction(Math.toRadians(degrees), 0, power));
    }

    private static Snapshots block(Source... sources) {
        return ArraySimulator.narrowband(RING, 1, 1).withNoise(1).with(sources).block(0, 200, new Random(1));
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
    void aWeakerSourceBesideSuchAPairStays() {
        List<Double> found = degrees(Narrowband.of(Method.MUSIC, RING, 1), block(at(-30, 1), at(-19, 1), at(70, 0.3)));
        assertThat(found).hasSize(2);
        assertThat(found.get(1)).isCloseTo(70, within(3.0));
    }

    @Test
    void aPairThatIsJustResolvedStays() {
        assertThat(degrees(Narrowband.of(Method.MUSIC, RING, 1), block(at(-30, 1), at(-10, 1))))
                .hasSize(2)
                .allSatisfy(found -> assertThat(Math.abs(found + 20)).isCloseTo(10, within(4.0)));
    }
}
