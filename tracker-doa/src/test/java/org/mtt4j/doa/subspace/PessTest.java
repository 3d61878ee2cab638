package org.mtt4j.doa.subspace;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Polynomials;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.doa.simulation.ArraySimulator;
import org.mtt4j.doa.simulation.Source;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.testing.Close;

class PessTest {
    private final Random random = new Random(1);

    @Test
    void bothFormsGiveTheSteeringMatrix() {
        SensorArray array = SensorArray.line(6, 0.5);
        Covariance covariance = Covariance.sample(ArraySimulator.narrowband(array, 1, 1)
                .with(Source.still(Direction.ofBearing(0.3)), Source.still(Direction.ofBearing(-0.9)))
                .block(0, 30, random));
        for (Pess pess : List.of(Pess.invariant(covariance, 2), Pess.tabulated(covariance, 2))) {
            Close.assertClose(
                    pess.steering().data,
                    array.steering(
                                    1,
                                    pess.roots().stream()
                                            .map(root -> Direction.ofBearing(root.imaginary > 0 ? 0.3 : -0.9))
                                            .toList())
                            .data,
                    1e-9,
                    0);
        }
    }

    @ParameterizedTest
    @EnumSource(PairingRule.class)
    void everyVariantIsExactWithoutNoise(PairingRule rule) {
        for (List<double[]> truth : List.of(
                List.of(new double[] {1.6, 1.5}, new double[] {1.5, 1.5}, new double[] {1.5, 1.6}),
                List.of(new double[] {0.6, 1.9}, new double[] {1.4, -0.9}, new double[] {-1.9, 0.3}))) {
            ComplexMatrix samples = new ComplexMatrix(14, 17);
            for (double[] tone : truth) {
                for (int i = 0; i < 14; i++) {
                    for (int j = 0; j < 17; j++) {
                        samples.set(i, j, samples.get(i, j).add(new Complex(0, tone[0] * i + tone[1] * j).exp()));
                    }
                }
            }
            Pess2d pess = Pess2d.of(samples.toEjml(), 3, 4, 5).withRule(rule, 2);
            IntFunction<double[]> axis = index ->
                    truth.stream().mapToDouble(tone -> tone[index]).distinct().toArray();
            for (List<Pess2d.Tone> found : List.of(
                    pess.direct(random),
                    pess.fromAxes(random),
                    pess.pair(axis.apply(0), axis.apply(1), random),
                    pess.memp())) {
                assertThat(Gospa.between(
                                        truth,
                                        found.stream()
                                                .map(tone -> new double[] {tone.first(), tone.second()})
                                                .toList(),
                                        1,
                                        1)
                                .distance())
                        .isLessThan(1e-8);
            }
        }
    }

    @Test
    void theUnitCircleTestAgreesWithFindingTheRoots() {
        int onCircle = 0;
        for (int trial = 0; trial < 200; trial++) {
            ComplexMatrix c = Samples.noise(5, 1, 1, random);
            ComplexMatrix row = (trial % 10 == 0 ? c : c.add(1, 0, c.conjugate().flipped())).adjoint();
            boolean expected =
                    Polynomials.roots(row.re[0], row.im[0]).stream().allMatch(root -> Math.abs(root.abs() - 1) < 1e-7);
            assertThat(UnitCircle.holdsAllRoots(
                            IntStream.range(0, 5)
                                    .mapToObj(k -> new Complex_F64(row.re[0][k], row.im[0][k]))
                                    .toList(),
                            1e-9))
                    .isEqualTo(expected);
            onCircle += expected ? 1 : 0;
        }
        assertThat(onCircle).isBetween(40, 120);
    }
}
