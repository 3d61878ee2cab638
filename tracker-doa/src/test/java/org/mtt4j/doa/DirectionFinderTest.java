package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.simulation.Waveform;
import org.mtt4j.testing.Close;

class DirectionFinderTest {
    private static final SensorArray LINE = SensorArray.line(8, 0.5);
    private static final SensorArray CIRCLE = SensorArray.circle(8, 0.6);
    private final Random random = new Random(1);
    private final List<String> remarks = new ArrayList<>();

    private static Source at(double degrees) {
        return Source.still(Direction.ofBearing(Math.toRadians(degrees)));
    }

    private static void assertBearings(List<Direction> found, double tolerance, double... degrees) {
        Close.assertClose(
                found.stream()
                        .mapToDouble(direction -> Math.toDegrees(direction.bearing()))
                        .toArray(),
                degrees,
                tolerance,
                0);
    }

    private Snapshots narrow(SensorArray array, double noise, int length, Source... sources) {
        return ArraySimulator.narrowband(array, 1, 1)
                .withNoise(noise)
                .with(sources)
                .block(0, length, random);
    }

    private DirectionFinder finder(SensorArray array) {
        return DirectionFinder.on(array).carrier(1000).waveSpeed(1000).remarksTo(remarks::add);
    }

    private static List<Direction> run(DirectionFinder finder, Snapshots block) {
        return finder.buildFor(block).estimate(block);
    }

    @ParameterizedTest
    @EnumSource(Narrowband.Method.class)
    void narrowbandMethodsCountAndFindSourcesAtAnyScale(Narrowband.Method method) {
        Snapshots block = narrow(LINE, 0.01, 400, at(-31.3), at(22.7));
        DirectionFinder finder = finder(LINE).method(DoaMethod.valueOf(method.name()));
        List<Direction> found = run(finder, block);
        assertBearings(found, 0.3, -31.3, 22.7);
        assertThat(found.get(0).power()).isCloseTo(1, within(0.2));
        for (double gain : new double[] {1e-200, 3e-9, 1e200}) {
            assertBearings(
                    run(finder, block.scaled(gain)),
                    1e-4,
                    found.stream()
                            .mapToDouble(direction -> Math.toDegrees(direction.bearing()))
                            .toArray());
        }
        assertThat(run(finder, narrow(LINE, 1, 400))).isEmpty();
        assertThat(run(finder, narrow(LINE, 0, 400))).isEmpty();
    }

    @ParameterizedTest
    @EnumSource(
            value = DoaMethod.class,
            names = {"HISTOGRAM", "CYCLIC.*", "ALTERNATING_PROJECTION", "SPARSE_BAYES", "COARRAY_MUSIC"},
            mode = EnumSource.Mode.MATCH_NONE)
    void everyMethodTakesRealWidebandSamples(DoaMethod method) {
        SensorArray array = SensorArray.line(10, 0.04);
        ArraySimulator room = ArraySimulator.wideband(array, 16_000, 0, 343).withNoise(0.1);
        DirectionFinder finder = DirectionFinder.on(array).method(method);
        assertBearings(run(finder, room.with(at(-30), at(25)).block(0, 8000, random)), 1.5, -30, 25);
        assertThat(run(finder, room.block(0, 8000, random))).isEmpty();
    }

    @Test
    void aToneInNoiseIsFoundByAuto() {
        SensorArray array = SensorArray.circle(6, 0.05);
        assertBearings(
                run(
                        DirectionFinder.on(array),
                        ArraySimulator.wideband(array, 16_000, 0, 343)
                                .withNoise(0.1)
                                .with(at(70).sending(Waveform.noise(0.1, 0.1001)))
                                .block(0, 8000, random)),
                1,
                70);
    }

    @Test
    void theHistogramFindsMoreBurstsThanSensors() {
        SensorArray array = SensorArray.circle(4, 0.03);
        ArraySimulator room = ArraySimulator.wideband(array, 16_000, 0, 343).withNoise(1e-3);
        double[] bearings = {-150, -80, 0, 60, 130};
        Snapshots bursts = Snapshots.join(IntStream.range(0, 20)
                .mapToObj(k -> (k % 2 == 0 ? room : room.with(at(bearings[k / 2 % 5]))).block(0, 2000, random))
                .toList());
        assertBearings(run(DirectionFinder.on(array).remarksTo(remarks::add), bursts), 1, bearings);
        assertThat(remarks).singleElement().asString().contains("histogram");
        Snapshots hiss = Snapshots.join(IntStream.range(0, 40)
                .mapToObj(k -> room.withNoise(k % 2 + 0.01).block(0, 2000, random))
                .toList());
        assertThat(run(DirectionFinder.on(array), hiss)).isEmpty();
    }

    @Test
    void peaksAreFoundAtTheEndsOfTheGridAndAcrossHalfATurn() {
        assertBearings(run(finder(CIRCLE), narrow(CIRCLE, 0, 50, at(-179.9), at(33.33))), 1e-3, -179.9, 33.33);
        SensorArray dense = SensorArray.line(8, 0.4);
        assertBearings(run(finder(dense).method(DoaMethod.MUSIC), narrow(dense, 0, 50, at(-90), at(5))), 0.05, -90, 5);
    }

    @Test
    void anArrayInSpaceGivesElevation() {
        SensorArray array = SensorArray.of(
                Stream.generate(() -> random.doubles(3).toArray()).limit(9).toArray(double[][]::new));
        Direction found = run(finder(array), narrow(array, 0, 50, Source.still(new Direction(2, -0.4, 1))))
                .get(0);
        Close.assertClose(new double[] {found.bearing(), found.elevation()}, new double[] {2, -0.4}, 1e-5, 0);
    }

    @Test
    void aLineMayLieAnyWayWithItsChannelsInAnyOrder() {
        SensorArray array = SensorArray.of(Stream.of(3, 0, 4, 1, 2, 5)
                .map(i -> new double[] {5 - 0.3 * i, 0.4 * i})
                .toArray(double[][]::new));
        assertBearings(run(finder(array), narrow(array, 0, 50, at(20), at(80))), 1e-5, 20, 80);
        assertThat(remarks.get(0)).contains("root-music");
    }

    @Test
    void autoSeparatesCoherentSources() {
        Source direct = at(-10);
        assertBearings(
                run(finder(LINE), narrow(LINE, 0.01, 300, direct, at(15).coherentWith(direct, 1))), 0.3, -10, 15);
    }

    @Test
    void aDeadChannelAndFewSnapshotsGiveAResultAndAWarning() {
        ComplexMatrix samples = Samples.matrix(narrow(LINE, 1e-4, 5, at(-20), at(30)));
        samples.scaleRow(2, Complex.ZERO);
        assertBearings(
                run(finder(LINE).method(DoaMethod.ESPRIT), Snapshots.complex(1, samples.re, samples.im)), 0.5, -20, 30);
        assertThat(String.join("\n", remarks)).contains("sensor 3", "music stands in", "fewer than two snapshots");
    }

    @Test
    void whatCannotWorkIsNamed() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(finder(LINE).sources(8), narrow(LINE, 1, 50)))
                .withMessageContaining("at most 7 sources");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(finder(CIRCLE).method(DoaMethod.ROOT_MUSIC), narrow(CIRCLE, 1, 50)))
                .withMessageContaining("evenly spaced");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(finder(SensorArray.line(3, 0.5)), narrow(LINE, 1, 50)))
                .withMessageContaining("8 channels");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Snapshots.real(1, new double[] {0, Double.NaN}))
                .withMessage("sample 2 of channel 1 is NaN");
    }
}
