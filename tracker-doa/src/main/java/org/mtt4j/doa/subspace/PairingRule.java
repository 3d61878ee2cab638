package org.mtt4j.doa.subspace;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.complex.ComplexEigen;
import org.mtt4j.core.internal.complex.ComplexMatrix;

/**
 * How two-dimensional PESS finds the eigenvectors that its matrices share, although each alone may have
 * equal eigenvalues.
 */
public enum PairingRule {

    /** Of several random combinations of the matrices, keeps the one whose tones fit the signal subspace best. */
    FITNESS,

    /** Takes one fixed combination, and splits each cluster of close eigenvalues with a second. */
    DISTANCE,

    /** Takes the most isolated eigenvector of several random combinations, removes it, and repeats. */
    RANDOMISED_DISTANCE;

    private static final double CLUSTER_WIDTH = 0.07;

    /** The matrices are G₁, G₂ and G₃ = G₁ G₂. */
    ComplexMatrix sharedVectors(
            List<ComplexMatrix> g, int draws, RandomGenerator random, ToDoubleFunction<ComplexMatrix> fitness) {
        return switch (this) {
            case FITNESS ->
                Stream.generate(() -> new ComplexEigen(mix(g, random)).vectors())
                        .limit(draws)
                        .max(Comparator.comparingDouble(fitness))
                        .orElseThrow();
            case DISTANCE -> splitClusters(g);
            case RANDOMISED_DISTANCE -> deflate(g, draws, random);
        };
    }

    private static ComplexMatrix mix(List<ComplexMatrix> g, RandomGenerator random) {
        ComplexMatrix sum = new ComplexMatrix(g.get(0).rows, g.get(0).rows);
        for (ComplexMatrix term : g) {
            double modulus = random.nextDouble(1, 10);
            double phase = random.nextDouble(Angles.TURN);
            sum.add(modulus * Math.cos(phase), modulus * Math.sin(phase), term);
        }
        return sum;
    }

    private static ComplexMatrix splitClusters(List<ComplexMatrix> g) {
        ComplexEigen eigen = new ComplexEigen(g.size() > 2 ? g.get(2) : g.get(0).times(g.get(1)));
        List<Complex> values = eigen.values();
        ComplexMatrix vectors = eigen.vectors();
        ComplexMatrix second = g.get(0).copy().add(-0.5, 0, g.get(1));
        ComplexMatrix result = new ComplexMatrix(values.size(), values.size());
        DisjointSets clusters = new DisjointSets(values.size());
        for (int i = 0; i < values.size(); i++) {
            for (int k = 0; k < i; k++) {
                if (values.get(i).subtract(values.get(k)).abs() <= CLUSTER_WIDTH) {
                    clusters.join(i, k);
                }
            }
        }
        int filled = 0;
        for (int first :
                IntStream.range(0, values.size()).map(clusters::find).distinct().toArray()) {
            ComplexMatrix members = vectors.selectColumns(IntStream.range(0, values.size())
                    .filter(i -> clusters.find(i) == first)
                    .toArray());
            result.insert(
                    0, filled, members.times(new ComplexEigen(members.leastSquares(second.times(members))).vectors()));
            filled += members.columns;
        }
        return result;
    }

    private static ComplexMatrix deflate(List<ComplexMatrix> g, int draws, RandomGenerator random) {
        int n = g.get(0).rows;
        if (n == 1) {
            return ComplexMatrix.identity(1);
        }
        ComplexEigen best = Stream.generate(() -> new ComplexEigen(mix(g, random)))
                .limit(draws)
                .max(Comparator.comparingDouble(
                        eigen -> Arrays.stream(isolation(eigen)).max().orElseThrow()))
                .orElseThrow();
        int isolated = Numbers.argMax(isolation(best));
        ComplexMatrix vectors = best.vectors();
        ComplexMatrix rest = vectors.selectColumns(
                IntStream.range(0, n).filter(i -> i != isolated).toArray());
        ComplexMatrix result = new ComplexMatrix(n, n);
        result.insert(0, 0, vectors.selectColumns(isolated));
        result.insert(
                0,
                1,
                rest.times(deflate(
                        g.stream()
                                .map(term -> rest.leastSquares(term.times(rest)))
                                .toList(),
                        draws,
                        random)));
        return result;
    }

    /** Each eigenvalue's distance from its nearest neighbour. */
    private static double[] isolation(ComplexEigen eigen) {
        List<Complex> values = eigen.values();
        return IntStream.range(0, values.size())
                .mapToDouble(i -> IntStream.range(0, values.size())
                        .filter(k -> k != i)
                        .mapToDouble(k -> values.get(i).subtract(values.get(k)).abs())
                        .min()
                        .orElseThrow())
                .toArray();
    }
}
