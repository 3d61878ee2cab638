package org.mtt4j.examples.experiments;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExperimentsTest {
    private static final Map<String, Map<String, Double>> RESULTS = new HashMap<>();

    /** A few runs of each experiment, with bounds widened for so few. The manual has the figures at full size. */
    @ParameterizedTest
    @CsvSource({
        "doa-rmse, 40, root-music@10dB, 0.06, 0.12",
        "doa-rmse, 40, pess@10dB, 0.07, 0.15",
        "doa-rmse, 40, bound@10dB, 0.086, 0.088",
        "pess-2d, 10, C4, 0.00005, 0.0002",
        "pess-2d, 10, axes-A5, 0.0005, 0.002"
    })
    void aFigureLiesInItsRange(String name, int runs, String figure, double least, double most) {
        assertThat(RESULTS.computeIfAbsent(
                                name,
                                unused -> Experiments.run(name, runs, 1).stream()
                                        .collect(Collectors.toMap(Lab.Figure::name, Lab.Figure::value)))
                        .get(figure))
                .isBetween(least, most);
    }
}
