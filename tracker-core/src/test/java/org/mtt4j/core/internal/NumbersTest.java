package org.mtt4j.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 10, 600})
    void ranksAsSortingDoesAndLeavesTheValuesAlone(int count) {
        Random random = new Random(1);
        double[] odd = {Double.NaN, Double.NEGATIVE_INFINITY, -0.0, 0, 1};
        for (IntToDoubleFunction shape : List.<IntToDoubleFunction>of(
                i -> random.nextGaussian(),
                i -> odd[random.nextInt(odd.length)],
                i -> i,
                i -> -i,
                i -> Math.min(i, count - i))) {
            double[] values = IntStream.range(0, count).mapToDouble(shape).toArray();
            double[] before = values.clone();
            assertThat(IntStream.range(0, count)
                            .mapToDouble(rank -> Numbers.ranked(values, rank))
                            .toArray())
                    .isEqualTo(Arrays.stream(before).sorted().toArray());
            assertThat(values).isEqualTo(before);
        }
    }
}
