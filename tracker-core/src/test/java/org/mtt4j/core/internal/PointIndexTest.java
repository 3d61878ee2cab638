package org.mtt4j.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PointIndexTest {
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 1", "2, 9", "3, 1", "4, 9"})
    void findsWhatALookAtEveryPointFinds(int dimension, int skew) {
        Random random = new Random(1);
        for (int count : new int[] {0, 1, 2, 30, 5000}) {
            double[] points = random.doubles((long) count * dimension)
                    .map(value -> Math.rint(50 * Math.pow(2 * value - 1, skew)))
                    .toArray();
            PointIndex index = PointIndex.of(points.clone(), dimension, new Workers(2));
            for (int query = 0; query < 50; query++) {
                double[] low = random.doubles(dimension, -60, 40)
                        .map(value -> value < -55 ? Double.NEGATIVE_INFINITY : Math.rint(value))
                        .toArray();
                double[] high = Arrays.stream(low)
                        .map(value -> Double.isInfinite(value) ? -value : value + random.nextInt(40))
                        .toArray();
                IntList found = new IntList();
                index.find(low, high, found);
                assertThat(Arrays.stream(found.toArray()).sorted().toArray())
                        .isEqualTo(IntStream.range(0, count)
                                .filter(i -> IntStream.range(0, dimension)
                                        .allMatch(axis -> points[i * dimension + axis] >= low[axis]
                                                && points[i * dimension + axis] <= high[axis]))
                                .toArray());
            }
        }
    }
}
