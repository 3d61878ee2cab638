package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.CramerRao;
import org.mtt4j.doa.spectral.Grid;

/** The estimators for scenes that subspace methods cannot resolve, each against its definition. */
class ParametricEstimatorsTest {
    private static final SensorArray LINE = SensorArray.line(8, 0.5);

    private static Covariance coherentPair(int snapshots) {
        Source first = Source.still(Direction.ofBearing(0.1));
        return Covariance.sample(ArraySimulator.narrowband(LINE, 1, 1)
                .withNoise(0.01)
                .with(first, Source.still(Direction.ofBearing(0.45)).coherentWith(first, 1))
                .block(0, snapshots, new Random(3)));
    }

    /** tr(A (Aᴴ A)⁻¹ Aᴴ R) */
    private static double spanned(Covariance covariance, double one, double other) {
        ComplexMatrix a = Samples.steering(LINE, 1, List.of(Direction.ofBearing(one), Direction.ofBearing(other)));
        return a.times(a.adjoint().times(a).solve(a.adjoint()))
                .times(ComplexMatrix.of(covariance.matrix()))
                .trace();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 50})
    void alternatingProjectionBeatsEveryPairOfAGrid(int snapshots) {
        Covariance covariance = coherentPair(snapshots);
        List<Direction> found = AlternatingProjection.of(LINE, 1, 2).estimate(covariance);
        double best = spanned(covariance, found.get(0).bearing(), found.get(1).bearing());
        for (int i = -75; i < 75; i++) {
            for (int k = i + 1; k <= 75; k++) {
                assertThat(spanned(covariance, i / 50.0, k / 50.0)).isLessThan(best + 1e-9);
            }
        }
        assertThat(found.get(1).bearing()).isCloseTo(0.45, within(0.03));
    }

    @Test
    void sparseBayesFindsThePowersOfAnExactCovariance() {
        Grid grid = Grid.sector(-1, 1, 41);
        ComplexMatrix exact = Samples.steering(LINE, 1, List.of(grid.direction(10)))
                .gram()
                .times(3)
                .add(
                        1,
                        0,
                        Samples.steering(LINE, 1, List.of(grid.direction(27))).gram())
                .addToDiagonal(0.1);
        double[] expected = new double[41];
        expected[10] = 3;
        expected[27] = 1;
        assertThat(SparseBayes.of(LINE, 1, 2).withGrid(grid).powers(Covariance.of(exact.toEjml(), 100)))
                .containsExactly(expected, within(0.03));
        assertThat(SparseBayes.of(LINE, 1, 2).estimate(coherentPair(1)).stream()
                        .mapToDouble(Direction::bearing)
                        .toArray())
                .containsExactly(new double[] {0.1, 0.45}, within(0.03));
    }

    @Test
    void coarrayMusicIsExactForMoreSourcesThanSensors() {
        double[] bearings = {-1, -0.7, -0.4, -0.1, 0.15, 0.4, 0.7, 1};
        for (SensorArray sparse : List.of(
                SensorArray.nested(3, 3, 0.5), SensorArray.coprime(2, 5, 0.5).select(7, 0, 3, 1, 2, 4, 6, 5))) {
            ComplexMatrix exact = Samples.steering(
                            sparse,
                            1,
                            Arrays.stream(bearings)
                                    .mapToObj(Direction::ofBearing)
                                    .toList())
                    .gram()
                    .addToDiagonal(0.5);
            assertThat(CoarrayMusic.of(sparse, 1, 8).estimate(Covariance.of(exact.toEjml(), 100)).stream()
                            .mapToDouble(Direction::bearing)
                            .toArray())
                    .containsExactly(bearings, within(1e-5));
        }
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CoarrayMusic.of(SensorArray.nested(3, 3, 0.5), 1, 12))
                .withMessageContaining("at most 11");
    }

    @Test
    void forOneSourceTheUncorrelatedBoundIsTheStochasticOne() {
        List<Direction> source = List.of(Direction.ofBearing(0.3));
        assertThat(CramerRao.uncorrelated(LINE, 1, source, 0.5, 100).get(0, 0))
                .isCloseTo(
                        CramerRao.stochastic(
                                        LINE,
                                        1,
                                        source,
                                        Samples.steering(SensorArray.line(2, 1), 1, source)
                                                .block(0, 1, 0, 1)
                                                .toEjml(),
                                        0.5,
                                        100)
                                .get(0, 0),
                        within(1e-12));
    }

    /** The same direction twice, a line's mirror image, and more sources than a line of four has lags. */
    @Test
    void sourcesThatCannotBeToldApartHaveNoBound() {
        Random random = new Random(1);
        for (int trial = 0; trial < 50; trial++) {
            double bearing = random.nextDouble(-1, 1);
            for (List<Direction> sources : List.of(
                    List.of(Direction.ofBearing(bearing), Direction.ofBearing(bearing)),
                    List.of(Direction.ofBearing(bearing), Direction.ofBearing(Math.PI - bearing)),
                    IntStream.range(0, 5)
                            .mapToObj(k -> Direction.ofBearing(0.2 * bearing + 0.5 * k - 1))
                            .toList())) {
                assertThatThrownBy(() -> CramerRao.uncorrelated(SensorArray.line(4, 0.5), 1, sources, 0.5, 100))
                        .hasMessageContaining("cannot tell these directions apart");
            }
        }
    }
}
