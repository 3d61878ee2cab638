package org.mtt4j.assoc.internal.pmbm;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.assoc.Assignment;
import org.mtt4j.core.internal.DisjointSets;
import org.mtt4j.core.internal.tracking.Look;

/**
 * The prediction and update of the PMBM filter, cluster by cluster. The Poisson part is the density of births that a
 * look has.
 *
 * @param pruning what keeps the mixtures small
 * @param <S> the filter's state
 */
record Recursion<S>(Pruning pruning) {
    /** A cluster, and what the scan can make of each of its Bernoullis. */
    private record Predicted<S>(Mixture<S> mixture, Map<Bernoulli<S>, Children<S>> children) {
        IntStream gated() {
            return children.values().stream().flatMapToInt(own -> Arrays.stream(own.gated));
        }
    }

    /** The clusters after a scan. */
    List<Mixture<S>> next(List<Mixture<S>> before, Look<S> look) {
        List<Predicted<S>> predicted = look.each(before, cluster -> predict(cluster, look));
        List<Mixture<S>> clusters = new ArrayList<>();
        look.each(
                        DisjointSets.linked(
                                predicted, own -> own.gated().asLongStream().toArray()),
                        linked -> update(linked, look)
                                .merged(look.setup().filter(), pruning)
                                .split(pruning))
                .forEach(clusters::addAll);
        BitSet gated = new BitSet();
        predicted.forEach(own -> own.gated().forEach(gated::set));
        for (int j = gated.nextClearBit(0); j < look.size(); j = gated.nextClearBit(j + 1)) {
            Bernoulli.born(look, j).ifPresent(born -> clusters.add(Mixture.certain(List.of(born))));
        }
        return clusters;
    }

    private Predicted<S> predict(Mixture<S> cluster, Look<S> look) {
        Map<Bernoulli<S>, Children<S>> children = new LinkedHashMap<>();
        cluster.marginals()
                .keySet()
                .forEach(one -> children.put(one, new Children<>(one, look, look.horizon(pruning.depth()))));
        return new Predicted<>(cluster, children);
    }

    /** Each hypothesis gets a share of the capacity by its weight, and fills it with its best assignments. */
    private Mixture<S> update(List<Predicted<S>> linked, Look<S> look) {
        Mixture<S> prior = linked.stream()
                .map(Predicted::mixture)
                .reduce((one, other) -> one.times(other, pruning))
                .orElseThrow();
        Map<Bernoulli<S>, Children<S>> children = new HashMap<>();
        linked.forEach(own -> children.putAll(own.children));
        int[] columns = linked.stream()
                .flatMapToInt(Predicted::gated)
                .sorted()
                .distinct()
                .toArray();
        List<Optional<Bernoulli<S>>> born =
                Arrays.stream(columns).mapToObj(j -> Bernoulli.born(look, j)).toList();
        List<Mixture.Hypothesis<S>> logWeighted = new ArrayList<>();
        for (Mixture.Hypothesis<S> parent : prior.hypotheses()) {
            List<Children<S>> rows = parent.members().stream()
                    .map(one -> Objects.requireNonNull(children.get(one)))
                    .toList();
            double allMissed = Math.log(parent.weight())
                    + rows.stream().mapToDouble(row -> row.logMiss).sum();
            int share = (int) Math.ceil(pruning.capacity() * parent.weight());
            for (Assignment assignment : Assignment.bestPartial(costs(rows, columns), share)) {
                logWeighted.add(new Mixture.Hypothesis<>(
                        allMissed - assignment.cost(), members(rows, assignment, columns, born)));
            }
        }
        double best = logWeighted.stream()
                .mapToDouble(Mixture.Hypothesis::weight)
                .max()
                .orElseThrow();
        Mixture<S> posterior = Mixture.of(
                logWeighted.stream()
                        .map(one -> new Mixture.Hypothesis<>(Math.exp(one.weight() - best), one.members()))
                        .toList(),
                pruning);
        if (posterior.hypotheses().size() == pruning.capacity()) {
            look.approximate();
        }
        return posterior;
    }

    private DMatrixRMaj costs(List<Children<S>> rows, int[] columns) {
        DMatrixRMaj costs = new DMatrixRMaj(rows.size(), columns.length);
        costs.fill(Double.POSITIVE_INFINITY);
        for (int row = 0; row < rows.size(); row++) {
            int[] gated = rows.get(row).gated;
            for (int k = 0; k < gated.length; k++) {
                double cost = rows.get(row).cost(k);
                if (cost < -Math.log(pruning.least())) {
                    costs.set(row, Arrays.binarySearch(columns, gated[k]), cost);
                }
            }
        }
        return costs;
    }

    private List<Bernoulli<S>> members(
            List<Children<S>> rows, Assignment assignment, int[] columns, List<Optional<Bernoulli<S>>> born) {
        List<Bernoulli<S>> members = new ArrayList<>();
        boolean[] taken = new boolean[columns.length];
        for (int row = 0; row < rows.size(); row++) {
            int column = assignment.column(row).orElse(-1);
            members.add(column < 0 ? rows.get(row).missed : rows.get(row).detected(columns[column]));
            if (column >= 0) {
                taken[column] = true;
            }
        }
        for (int column = 0; column < taken.length; column++) {
            if (!taken[column]) {
                born.get(column).ifPresent(members::add);
            }
        }
        return members;
    }
}
