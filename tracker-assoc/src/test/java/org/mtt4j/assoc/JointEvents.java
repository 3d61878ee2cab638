package org.mtt4j.assoc;

import java.util.Arrays;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.Associations;
import org.mtt4j.core.Associator;
import org.mtt4j.core.LikelihoodTable;

/** The textbook definition of association: list every joint event. */
final class JointEvents {
    private JointEvents() {}

    /** Calls back with each event's weight and its choice per row, 0 for a miss. */
    static void forEach(DMatrixRMaj weights, BiConsumer<int[], Double> action) {
        extend(weights, new int[weights.numRows], 0, 1, action);
    }

    private static void extend(
            DMatrixRMaj weights, int[] choice, int row, double weight, BiConsumer<int[], Double> action) {
        if (row == weights.numRows) {
            action.accept(choice, weight);
            return;
        }
        for (int column = 0; column < weights.numCols; column++) {
            int wanted = column;
            if (weights.get(row, column) > 0
                    && (column == 0 || Arrays.stream(choice, 0, row).noneMatch(taken -> taken == wanted))) {
                choice[row] = column;
                extend(weights, choice, row + 1, weight * weights.get(row, column), action);
            }
        }
    }

    static double[] marginals(DMatrixRMaj weights) {
        DMatrixRMaj sums = weights.createLike();
        double[] total = {0};
        forEach(weights, (choice, weight) -> {
            total[0] += weight;
            for (int row = 0; row < choice.length; row++) {
                sums.add(row, choice[row], weight);
            }
        });
        CommonOps_DDRM.divide(sums, total[0]);
        return sums.data;
    }

    /** An associator's result in the layout of the weights. */
    static double[] solve(Associator associator, DMatrixRMaj weights) {
        Associations result = associator.associate(LikelihoodTable.of(weights));
        return IntStream.range(0, weights.getNumElements())
                .mapToDouble(i -> i % weights.numCols == 0
                        ? result.missProbability(i / weights.numCols)
                        : result.probability(i / weights.numCols, i % weights.numCols - 1))
                .toArray();
    }

    static DMatrixRMaj random(Random random) {
        DMatrixRMaj weights = new DMatrixRMaj(random.nextInt(1, 7), random.nextInt(1, 9));
        double gated = random.nextDouble(0.2, 1);
        double decades = random.nextDouble(12);
        for (int i = 0; i < weights.getNumElements(); i++) {
            if (i % weights.numCols == 0 || random.nextDouble() < gated) {
                weights.set(i, Math.pow(10, -decades * random.nextDouble()));
            }
        }
        return weights;
    }
}
