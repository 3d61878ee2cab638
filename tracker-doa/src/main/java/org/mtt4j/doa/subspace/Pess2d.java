package org.mtt4j.doa.subspace;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.ejml.data.ZMatrixRMaj;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.DenseAssignment;
import org.mtt4j.core.internal.complex.ComplexEigen;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.core.internal.complex.Polynomials;
import org.mtt4j.doa.spectral.Covariance;

/**
 * The frequencies of tones exp(j(ω₁ n₁ + ω₂ n₂)) in a grid of samples, already paired, by two-dimensional
 * PESS (Chun and Bose, in Bose, "Multiple Target Tracking"). Immutable. Cost: O((P₁ P₂)³) for a window of P₁
 * × P₂ samples.
 */
public final class Pess2d {

    /**
     * One tone.
     *
     * @param first radians per step of the row index
     * @param second radians per step of the column index
     */
    public record Tone(double first, double second) {}

    private final ComplexMatrix data;
    private final ComplexMatrix signal;
    private final int tones;
    private final int height;
    private final int width;
    private final int draws;
    private final PairingRule rule;

    private Pess2d(ComplexMatrix data, ComplexMatrix signal, int height, PairingRule rule, int draws) {
        this.data = data;
        this.signal = signal;
        tones = signal.columns;
        this.height = height;
        width = signal.rows / height;
        this.rule = rule;
        this.draws = draws;
    }

    /**
     * Finds the signal subspace from all windows of the given size, which must exceed the number of tones both
     * ways. The rule starts as {@link PairingRule#FITNESS} with two draws.
     */
    public static Pess2d of(ZMatrixRMaj samples, int tones, int windowRows, int windowColumns) {
        Checks.between(
                "rows of the window", windowRows, Checks.atLeast("number of tones", tones, 1) + 1, samples.numRows);
        Checks.between("columns of the window", windowColumns, tones + 1, samples.numCols);
        ComplexMatrix data = ComplexMatrix.of(samples);
        return new Pess2d(
                data,
                ComplexMatrix.of(windows(data, windowRows, windowColumns).eigenvectors(tones)),
                windowRows,
                PairingRule.FITNESS,
                2);
    }

    /** With another rule, and the number of random combinations that it tries at each step. */
    public Pess2d withRule(PairingRule newRule, int newDraws) {
        return new Pess2d(data, signal, height, newRule, Checks.atLeast("number of draws", newDraws, 1));
    }

    /** The forward-backward covariance of all windows, with the row index running fastest. */
    private static Covariance windows(ComplexMatrix data, int height, int width) {
        int down = data.rows - height + 1;
        int across = data.columns - width + 1;
        ComplexMatrix stacked = new ComplexMatrix(height * width, down * across);
        for (int k = 0; k < stacked.rows; k++) {
            for (int i = 0; i < down; i++) {
                stacked.insert(
                        k, i * across, data.block(i + k % height, i + k % height + 1, k / height, k / height + across));
            }
        }
        return Covariance.sample(Snapshots.complex(1, stacked.re, stacked.im)).forwardBackward();
    }

    /** The direct variant: from the shifts of the signal subspace alone. */
    public List<Tone> direct(RandomGenerator random) {
        int[] corner = IntStream.range(0, signal.rows)
                .filter(k -> k % height < height - 1 && k / height < width - 1)
                .toArray();
        return solve(List.of(shift(signal, corner, 1), shift(signal, corner, height)), random);
    }

    /** The variant based on one-dimensional PESS along each axis. */
    public List<Tone> fromAxes(RandomGenerator random) {
        return solve(
                Pess.timesZ(
                        Pess.symmetricNoiseSum(windows(data, height, 1), tones).conjugate()),
                Pess.timesZ(
                        Pess.symmetricNoiseSum(windows(data, 1, width), tones).conjugate()),
                random);
    }

    /**
     * The pairing variant: pairs up the distinct frequencies that another method found on each axis, in radians
     * per step.
     */
    public List<Tone> pair(double[] first, double[] second, RandomGenerator random) {
        return solve(polynomial(first, height), polynomial(second, width), random);
    }

    /**
     * The baseline MEMP (Hua, "Estimating two-dimensional frequencies by matrix enhancement and matrix pencil"):
     * solves each axis apart, then takes the pairing that fits the signal subspace best.
     */
    public List<Tone> memp() {
        List<Complex> first = new ComplexEigen(alongRows(signal)).values();
        List<Complex> second = new ComplexEigen(alongColumns(signal)).values();
        double[] costs = IntStream.range(0, tones * tones)
                .mapToDouble(k -> -fit(new Tone(
                        first.get(k / tones).getArgument(),
                        second.get(k % tones).getArgument())))
                .toArray();
        int[] partner = DenseAssignment.solve(costs, tones, tones).orElseThrow();
        return IntStream.range(0, tones)
                .mapToObj(i -> new Tone(
                        first.get(i).getArgument(), second.get(partner[i]).getArgument()))
                .toList();
    }

    private List<Complex> polynomial(double[] frequencies, int degree) {
        Checks.between("number of frequencies on an axis", frequencies.length, 1, tones);
        return Polynomials.withRoots(IntStream.range(0, degree)
                .mapToObj(k -> k < frequencies.length
                        ? new Complex(0, Checks.finite("frequency", frequencies[k])).exp()
                        : k == frequencies.length && k < tones ? Complex.ONE : Complex.ZERO)
                .toList());
    }

    private List<Tone> solve(List<Complex> firstPolynomial, List<Complex> secondPolynomial, RandomGenerator random) {
        ComplexMatrix first = Pess.companion(firstPolynomial);
        ComplexMatrix second = Pess.companion(secondPolynomial);
        return solve(
                Stream.of(
                                ComplexMatrix.identity(width).kronecker(first),
                                second.kronecker(ComplexMatrix.identity(height)),
                                second.kronecker(first))
                        .map(shift -> signal.adjoint().times(shift).times(signal))
                        .toList(),
                random);
    }

    private List<Tone> solve(List<ComplexMatrix> g, RandomGenerator random) {
        return tones(rule.sharedVectors(
                g,
                draws,
                random,
                vectors -> tones(vectors).stream().mapToDouble(this::fit).sum()));
    }

    private List<Tone> tones(ComplexMatrix vectors) {
        ComplexMatrix steering = signal.times(vectors);
        ComplexMatrix first = alongRows(steering);
        ComplexMatrix second = alongColumns(steering);
        return IntStream.range(0, tones)
                .mapToObj(i ->
                        new Tone(first.get(i, i).getArgument(), second.get(i, i).getArgument()))
                .toList();
    }

    private ComplexMatrix alongRows(ComplexMatrix basis) {
        return shift(
                basis,
                IntStream.range(0, basis.rows)
                        .filter(k -> k % height < height - 1)
                        .toArray(),
                1);
    }

    private ComplexMatrix alongColumns(ComplexMatrix basis) {
        return shift(basis, IntStream.range(0, basis.rows - height).toArray(), height);
    }

    /** The least-squares map from some rows of a basis to the rows an offset further on. */
    private static ComplexMatrix shift(ComplexMatrix basis, int[] rows, int offset) {
        return basis.selectRows(rows)
                .leastSquares(basis.selectRows(
                        Arrays.stream(rows).map(row -> row + offset).toArray()));
    }

    /** The energy of a tone's model vector inside the signal subspace. */
    private double fit(Tone tone) {
        ComplexMatrix model = new ComplexMatrix(1, signal.rows);
        for (int k = 0; k < signal.rows; k++) {
            model.set(
                    0,
                    k,
                    new Complex(0, -tone.first() * (k % height) - tone.second() * Math.floorDiv(k, height)).exp());
        }
        return model.times(signal).squares();
    }
}
