package org.mtt4j.assoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Associations;
import org.mtt4j.core.LikelihoodTable;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

class JpdaTest {
    @Test
    void agreesWithEnumeration() {
        Random random = new Random(1);
        for (int trial = 0; trial < 500; trial++) {
            DMatrixRMaj weights = JointEvents.random(random);
            double[] expected = JointEvents.marginals(weights);
            Close.assertClose(JointEvents.solve(new Jpda(), weights), expected, 1e-12, 0);
            Close.assertClose(JointEvents.solve(new Clusters(new Jpda()), weights), expected, 1e-12, 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"reference/jpda-marginals.json", "bench/jpda-workload.json"})
    void matchesTheReference(String name) {
        Json file = Shared.json(name);
        for (Json testCase : file.list("cases")) {
            file.get("tolerance")
                    .assertClose(
                            JointEvents.solve(new Jpda(), testCase.matrix("likelihood")),
                            testCase.matrix("expected").data);
        }
    }

    @Test
    void reproducesThePapersFourGates() {
        DMatrixRMaj weights = new DMatrixRMaj(
                new double[][] {{0.1, 0.3, 0, 0, 0}, {0.1, 0, 0.6, 0.8, 0}, {0.1, 0, 0, 0.9, 1.1}, {0.1, 0.6, 0, 1, 0}
                });
        Close.assertClose(
                JointEvents.solve(new Jpda(), weights),
                new double[] {
                    0.438860, 0.561140, 0, 0, 0, 0.119171, 0, 0.715026, 0.165803, 0, 0.074266, 0, 0, 0.108808, 0.816926,
                    0.167876, 0.251813, 0, 0.580311, 0
                },
                1e-6,
                0);
    }

    @Test
    void aLongChainInShuffledOrderStaysExact() {
        Random random = new Random(2);
        int size = 600;
        List<Integer> rows = new ArrayList<>(IntStream.range(0, size).boxed().toList());
        List<Integer> columns =
                new ArrayList<>(IntStream.range(0, size + 2).boxed().toList());
        Collections.shuffle(rows, random);
        Collections.shuffle(columns, random);
        DMatrixRMaj ordered = new DMatrixRMaj(size, size + 3);
        DMatrixRMaj shuffled = ordered.copy();
        for (int i = 0; i < size; i++) {
            for (int k = -1; k < 3; k++) {
                double weight = random.nextDouble();
                ordered.set(i, k < 0 ? 0 : i + k + 1, weight);
                shuffled.set(rows.get(i), k < 0 ? 0 : columns.get(i + k) + 1, weight);
            }
        }
        Associations expected = new Jpda().associate(LikelihoodTable.of(ordered));
        Associations actual = new Jpda(100_000).associate(LikelihoodTable.of(shuffled));
        assertThat(actual.quality()).isEqualTo(Associations.Quality.EXACT);
        for (int i = 0; i < size; i++) {
            assertThat(actual.probability(rows.get(i), columns.get(i)))
                    .isCloseTo(expected.probability(i, i), within(1e-12));
        }
    }

    @Test
    void pastItsBudgetItSaysThatItApproximated() {
        DMatrixRMaj weights = new DMatrixRMaj(50, 51);
        weights.fill(1);
        Associations result = new Clusters(new Jpda()).associate(LikelihoodTable.of(weights));
        assertThat(result.quality()).isEqualTo(Associations.Quality.CONVERGED);
        assertThat(result.probability(7, 9)).isBetween(0.016, 0.02);
        assertThat(new BeliefPropagation(2)
                        .associate(LikelihoodTable.of(weights))
                        .quality())
                .isEqualTo(Associations.Quality.STOPPED);
    }

    @Test
    void beliefPropagationIsExactWithoutLoops() {
        DMatrixRMaj tree = new DMatrixRMaj(
                new double[][] {{0.1, 3, 2, 0, 0}, {1e-30, 0, 1, 5, 0}, {0.3, 0, 0, 2, 1}, {1, 0, 4, 0, 0}});
        Close.assertClose(JointEvents.solve(new BeliefPropagation(), tree), JointEvents.marginals(tree), 1e-9, 0);
    }

    @Test
    void targetsThatCannotAllBeDetectedShareTheDetection() {
        Close.assertClose(
                JointEvents.solve(new Jpda(), new DMatrixRMaj(new double[][] {{0, 1}, {0, 1}})),
                new double[] {0.5, 0.5, 0.5, 0.5},
                1e-12,
                0);
    }

    @Test
    void pdaIgnoresTheOtherTracks() {
        Close.assertClose(
                JointEvents.solve(new Pda(), new DMatrixRMaj(new double[][] {{1, 3}, {1, 1}})),
                new double[] {0.25, 0.75, 0.5, 0.5},
                1e-15,
                0);
    }
}
