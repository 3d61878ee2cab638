package org.mtt4j.bench;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.assoc.Jpda;
import org.mtt4j.core.Associations;
import org.mtt4j.core.LikelihoodTable;

/** Exact JPDA on single clusters, from the matrix of weights to all probabilities. */
final class MarginalCases {
    private MarginalCases() {}

    static List<Case> all() {
        // pyehm was not timed on dense-10x20; its time on the smaller dense-6x12 is a lower bound.
        return List.of(
                of("dense-6x12", "pyehm", 2.8),
                of("dense-14x14", "pyehm", 310),
                of("dense-10x20", "pyehm on the smaller dense-6x12", 2.8),
                of("chain-30", "pyehm", 0.073),
                of("chain-60", "pyehm", 0.25),
                of("chain-100", "pyehm", 0.70),
                of("grid-6x6", "pyehm", 5.9));
    }

    private static Case of(String name, String peer, double yardsticks) {
        return new Case(
                name,
                () -> {
                    Map<?, ?> workload = workload(name);
                    DMatrixRMaj weights = matrix(workload, "likelihood");
                    DMatrixRMaj expected = matrix(workload, "expected");
                    Jpda jpda = new Jpda();
                    Associations result = jpda.associate(LikelihoodTable.of(weights));
                    Case.check(result.quality() == Associations.Quality.EXACT, name + " is approximate");
                    for (int row = 0; row < weights.numRows; row++) {
                        for (int column = 1; column < weights.numCols; column++) {
                            Case.check(
                                    Math.abs(result.probability(row, column - 1) - expected.get(row, column)) < 1e-11,
                                    name);
                        }
                    }
                    // The same pairs with other weights, so that no one input is timed again and again.
                    Random random = new Random(1);
                    return Case.cycling(
                            Stream.generate(() -> DMatrixRMaj.wrap(
                                            weights.numRows,
                                            weights.numCols,
                                            Arrays.stream(weights.data)
                                                    .map(weight -> weight * random.nextDouble(0.5, 2))
                                                    .toArray()))
                                    .limit(8)
                                    .toList(),
                            varied -> jpda.associate(LikelihoodTable.of(varied)));
                },
                new Case.Peer(peer, yardsticks));
    }

    private static Map<?, ?> workload(String name) {
        try {
            return list(JSON.std.mapFrom(Workloads.text("jpda-workload.json")), "cases").stream()
                    .map(entry -> (Map<?, ?>) entry)
                    .filter(entry -> name.equals(entry.get("name")))
                    .findFirst()
                    .orElseThrow();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<?> list(Map<?, ?> map, String key) {
        return (List<?>) Objects.requireNonNull(map.get(key));
    }

    private static DMatrixRMaj matrix(Map<?, ?> map, String key) {
        return new DMatrixRMaj(list(map, key).stream()
                .map(row -> ((List<?>) row)
                        .stream()
                                .mapToDouble(cell -> ((Number) cell).doubleValue())
                                .toArray())
                .toArray(double[][]::new));
    }
}
