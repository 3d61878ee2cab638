package org.mtt4j.auto.internal.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.StickyChain;
import org.mtt4j.testing.Close;

class ChainFitTest {
    private static final StickyChain CHAIN =
            new StickyChain(new double[] {0.5, 0.3, 0.2}, new double[] {0.1, 0.5, 2}, new double[] {0.2, 0.2, 0.6});

    private static double transition(int from, int to, double periods) {
        double leave = CHAIN.odds(from) * periods / (1 + CHAIN.odds(from) * periods);
        return leave * CHAIN.weight(to) + (from == to ? 1 - leave : 0);
    }

    @Test
    void smoothedStatesAreTheSumOverAllPaths() {
        Random random = new Random(1);
        double[][] likelihoods =
                Stream.generate(() -> random.doubles(3).toArray()).limit(5).toArray(double[][]::new);
        double[] periods = {0, 1, 2.5, 0.3, 1};
        double[][] sums = new double[5][3];
        for (int path = 0; path < 243; path++) {
            int[] states = IntStream.iterate(path, rest -> rest / 3)
                    .limit(5)
                    .map(rest -> rest % 3)
                    .toArray();
            double weight = CHAIN.initial(states[0]) * likelihoods[0][states[0]];
            for (int t = 1; t < 5; t++) {
                weight *= transition(states[t - 1], states[t], periods[t]) * likelihoods[t][states[t]];
            }
            for (int t = 0; t < 5; t++) {
                sums[t][states[t]] += weight;
            }
        }
        double[] smoothed = new ChainFit(CHAIN).add(Numbers.joined(likelihoods), periods, 1);
        for (int t = 0; t < 5; t++) {
            double total = Numbers.sum(sums[t]);
            Close.assertClose(
                    Arrays.copyOfRange(smoothed, 3 * t, 3 * t + 3),
                    Arrays.stream(sums[t]).map(sum -> sum / total).toArray(),
                    1e-12,
                    0);
        }
    }

    @Test
    void theFitFindsTheTransitionsOfASequenceThatIsSeen() {
        Random random = new Random(2);
        double[][] seen = new double[20_000][3];
        for (int t = 0, state = 0; t < seen.length; t++) {
            seen[t][state] = 1;
            double draw = random.nextDouble();
            state = draw < transition(state, 0, 1) ? 0 : draw < 1 - transition(state, 2, 1) ? 1 : 2;
        }
        StickyChain even = new StickyChain(Numbers.filled(3, 1), Numbers.filled(3, 1), Numbers.filled(3, 1));
        StickyChain chain = even;
        for (int iteration = 0; iteration < 60; iteration++) {
            ChainFit fit = new ChainFit(chain);
            fit.add(Numbers.joined(seen), Numbers.filled(seen.length, 1), 1);
            chain = fit.fitted(even);
        }
        for (int to = 1; to < 3; to++) {
            assertThat(chain.odds(0) / (1 + chain.odds(0)) * chain.weight(to))
                    .isCloseTo(transition(0, to, 1), within(0.004));
        }
    }
}
