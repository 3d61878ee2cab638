package org.mtt4j.assoc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

class AssignmentTest {
    private static double cheapestByTryingAll(DMatrixRMaj costs, int row, int used, int skips) {
        if (row == costs.numRows) {
            return 0;
        }
        double best = skips > 0 ? cheapestByTryingAll(costs, row + 1, used, skips - 1) : Double.POSITIVE_INFINITY;
        for (int column = 0; column < costs.numCols; column++) {
            if ((used >> column & 1) == 0) {
                best = Math.min(
                        best, costs.get(row, column) + cheapestByTryingAll(costs, row + 1, used | 1 << column, skips));
            }
        }
        return best;
    }

    @Test
    void findsWhatTryingEveryPairingFinds() {
        Random random = new Random(1);
        for (int trial = 0; trial < 1500; trial++) {
            DMatrixRMaj costs = new DMatrixRMaj(random.nextInt(7), random.nextInt(7));
            for (int i = 0; i < costs.getNumElements(); i++) {
                costs.set(i, random.nextInt(4) == 0 ? Double.POSITIVE_INFINITY : random.nextInt(-6, 3));
            }
            assertThat(Assignment.complete(costs).map(Assignment::cost).orElse(Double.POSITIVE_INFINITY))
                    .isEqualTo(cheapestByTryingAll(costs, 0, 0, Math.max(0, costs.numRows - costs.numCols)));
            assertThat(Assignment.partial(costs).cost()).isEqualTo(cheapestByTryingAll(costs, 0, 0, costs.numRows));
        }
    }

    @Test
    void denseAndSparseSolversAgreeOnLargeProblems() {
        Random random = new Random(2);
        for (int trial = 0; trial < 40; trial++) {
            int rows = random.nextInt(20, 150);
            int columns = trial % 2 == 0 ? rows : random.nextInt(20, 150);
            DMatrixRMaj costs = DMatrixRMaj.wrap(
                    rows, columns, random.doubles((long) rows * columns, -2, -1).toArray());
            if (trial % 4 > 1) {
                for (int i = 0; i < rows * columns; i++) {
                    costs.set(i, -1.0 - (i / columns) * (i % columns) % (trial * 50));
                }
            }
            assertThat(Assignment.complete(costs).orElseThrow().cost())
                    .isCloseTo(Assignment.partial(costs).cost(), within(1e-9));
        }
    }

    @Test
    void gnnPicksTheHeaviestJointEvent() {
        Random random = new Random(3);
        for (int trial = 0; trial < 300; trial++) {
            DMatrixRMaj weights = JointEvents.random(random);
            double[] heaviest = {0};
            double[] chosen = JointEvents.solve(new GlobalNearestNeighbour(), weights);
            JointEvents.forEach(weights, (choice, weight) -> heaviest[0] = Math.max(heaviest[0], weight));
            assertThat(IntStream.range(0, chosen.length)
                            .mapToDouble(i -> chosen[i] == 1 ? weights.get(i) : 1)
                            .reduce(1, (a, b) -> a * b))
                    .isCloseTo(heaviest[0], withinPercentage(1e-9));
        }
    }

    @Test
    void nearestNeighbourIsGreedy() {
        assertThat(JointEvents.solve(new NearestNeighbour(), new DMatrixRMaj(new double[][] {{1, 10, 9}, {1, 9, 0.5}})))
                .containsExactly(0, 1, 0, 1, 0, 0);
    }

    @Test
    void aNanCostIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Assignment.complete(DMatrixRMaj.wrap(1, 2, new double[] {1, Double.NaN})))
                .withMessageContaining("column 1 is NaN");
    }

    private static void allCosts(DMatrixRMaj costs, int row, int used, int skips, double sum, List<Double> all) {
        if (row == costs.numRows) {
            all.add(sum);
            return;
        }
        if (skips > 0) {
            allCosts(costs, row + 1, used, skips - 1, sum, all);
        }
        for (int column = 0; column < costs.numCols; column++) {
            if ((used >> column & 1) == 0 && Double.isFinite(costs.get(row, column))) {
                allCosts(costs, row + 1, used | 1 << column, skips, sum + costs.get(row, column), all);
            }
        }
    }

    @Test
    void murtyRanksAsSortingEveryPairingDoes() {
        Random random = new Random(4);
        for (int trial = 0; trial < 900; trial++) {
            DMatrixRMaj costs = new DMatrixRMaj(random.nextInt(6), random.nextInt(trial % 5 == 0 ? 12 : 7));
            int k = random.nextInt(1, 150);
            boolean partial = trial % 3 == 0;
            List<Double> all = new ArrayList<>();
            for (int i = 0; i < costs.getNumElements(); i++) {
                costs.set(
                        i,
                        random.nextInt(5) == 0
                                ? Double.POSITIVE_INFINITY
                                : trial % 2 == 0 ? random.nextInt(-3, 3) : random.nextGaussian());
            }
            allCosts(costs, 0, 0, partial ? costs.numRows : Math.max(0, costs.numRows - costs.numCols), 0, all);
            List<Assignment> ranked = partial ? Assignment.bestPartial(costs, k) : Assignment.bestComplete(costs, k);
            Close.assertClose(
                    ranked.stream().mapToDouble(Assignment::cost).toArray(),
                    all.stream().sorted().limit(k).mapToDouble(cost -> cost).toArray(),
                    1e-12,
                    0);
            assertThat(ranked.stream().map(Assignment::toString)).doesNotHaveDuplicates();
        }
    }

    @Test
    void murtyMatchesTheReference() {
        Json file = Shared.json("reference/murty.json");
        for (Json testCase : file.list("cases")) {
            DMatrixRMaj costs = DMatrixRMaj.wrap(
                    testCase.integer("rows"),
                    testCase.integer("columns"),
                    testCase.list("cost").stream()
                            .flatMap(row -> row.list().stream())
                            .mapToDouble(cell ->
                                    cell.isNull() ? Double.POSITIVE_INFINITY : ((Number) cell.value()).doubleValue())
                            .toArray());
            List<Assignment> ranked = testCase.get("rows_optional").value().equals(true)
                    ? Assignment.bestPartial(costs, testCase.integer("k"))
                    : Assignment.bestComplete(costs, testCase.integer("k"));
            file.get("tolerance")
                    .assertClose(
                            ranked.stream().mapToDouble(Assignment::cost).toArray(),
                            testCase.list("expected").stream()
                                    .mapToDouble(solution -> solution.number("cost"))
                                    .toArray());
        }
    }
}
