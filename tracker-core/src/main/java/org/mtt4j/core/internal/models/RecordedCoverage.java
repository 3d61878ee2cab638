package org.mtt4j.core.internal.models;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A coverage of the caller's, as its values at some places. Elsewhere it is the sensor's present coverage, if that has
 * the same values, and otherwise the value at the nearest place.
 */
final class RecordedCoverage implements ToDoubleFunction<double[]> {

    private final Places places;

    /** Pairs: the index of the place at which a run of equal values ends, and that value. */
    private final double[] runs;

    private final Supplier<Optional<Sensor>> present;

    /** The first sensor since the restore, and whether its coverage is this one. */
    private @Nullable Sensor compared;

    private boolean same;

    /** The places of one saved state. */
    static final class Places {
        private final List<double[]> all = new ArrayList<>();
        private final Map<DoubleBuffer, Integer> indices = new HashMap<>();

        void read(StateReader in) {
            all.addAll(in.list(in::numbers));

            for (int i = 0; i < all.size(); i++) {
                indices.put(DoubleBuffer.wrap(all.get(i)), i);
            }
        }
    }

    RecordedCoverage(Places places, double[] runs, Supplier<Optional<Sensor>> present) {
        this.places = places;
        this.runs = runs;
        this.present = present;
    }

    static void write(Sensor sensor, List<double[]> places, StateWriter out) {
        double[] values = places.stream()
                .mapToDouble(place -> Coverage.visibility(sensor, Coverage.atRest(place)))
                .toArray();
        out.numbers(IntStream.range(0, values.length)
                .filter(i -> i + 1 == values.length || values[i + 1] != values[i])
                .boxed()
                .flatMapToDouble(i -> DoubleStream.of(i, values[i]))
                .toArray());
    }

    private double at(int index) {
        return runs[2 * Numbers.firstWhere(runs.length / 2 - 1, run -> runs[2 * run] >= index) + 1];
    }

    @Override
    public synchronized double applyAsDouble(double[] state) {
        Integer index =
                places.all.isEmpty() ? null : places.indices.get(DoubleBuffer.wrap(state, 0, places.all.get(0).length));
        if (index != null) {
            return at(index);
        }
        Sensor now = compared == null ? present.get().orElse(null) : null;
        if (now != null) {
            compared = now;
            same = IntStream.range(0, places.all.size())
                    .allMatch(i -> Coverage.visibility(now, Coverage.atRest(places.all.get(i))) == at(i));
        }
        if (compared != null && same) {
            return Coverage.visibility(compared, state);
        }
        return places.all.isEmpty()
                ? 0
                : at(Numbers.argMax(places.all.stream()
                        .mapToDouble(place -> -Numbers.squaredDistance(place, state))
                        .toArray()));
    }
}
