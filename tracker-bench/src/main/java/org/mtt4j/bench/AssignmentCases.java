package org.mtt4j.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.assoc.Assignment;

/** Optimal and ranked assignments of uniform random costs. */
final class AssignmentCases {
    private AssignmentCases() {}

    private static List<DMatrixRMaj> matrices(int size, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(seed -> {
                    Random random = new Random(seed);
                    return DMatrixRMaj.wrap(
                            size,
                            size,
                            DoubleStream.generate(random::nextDouble)
                                    .limit((long) size * size)
                                    .toArray());
                })
                .toList();
    }

    private static List<DMatrixRMaj> matrices(int size) {
        return matrices(size, size > 100 ? 4 : 32);
    }

    static List<Case> optimal() {
        return Stream.of(100, 500, 1000)
                .map(size -> new Case(
                        "assignment-" + size,
                        () -> {
                            List<DMatrixRMaj> costs = matrices(size);
                            DMatrixRMaj lowered = costs.get(0).copy();
                            CommonOps_DDRM.add(lowered, -2);
                            Case.check(
                                    Math.abs(Assignment.complete(costs.get(0))
                                                            .orElseThrow()
                                                            .cost()
                                                    - Assignment.partial(lowered)
                                                            .cost()
                                                    - 2 * size)
                                            < 1e-9,
                                    "the least cost");
                            return Case.cycling(costs, Assignment::complete);
                        },
                        new Case.Python(
                                "scipy",
                                () -> matrices(size).stream().flatMapToDouble(matrix -> Arrays.stream(matrix.data)))))
                .toList();
    }

    static Case murty() {
        return new Case(
                "murty",
                () -> {
                    List<DMatrixRMaj> costs = matrices(100, 10);
                    List<Assignment> ranked = Assignment.bestComplete(costs.get(0), 200);
                    Case.check(
                            Math.abs(ranked.get(0).cost() - 1.432764529)
                                            + Math.abs(ranked.get(199).cost() - 1.451337707)
                                    < 2e-9,
                            "the ranked costs");
                    return Case.cycling(costs, matrix -> Assignment.bestComplete(matrix, 200));
                },
                new Case.Peer("fastmurty", 0.33));
    }
}
