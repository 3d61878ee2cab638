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
        "pdl-table1, 40, correct@-7.5dB, 85, 100",
        "pdl-table1, 40, noise-only, 0, 28",
        "pdl-table1, 40, noise-only-searched, 0, 28",
        "pdl-clutter, 30, correct@R3, 93, 100",
        "pdl-clutter, 30, assignment@R3, 88, 100",
        "doa-rmse, 40, nested-coarray-music, 0.1, 1",
        "array-phd, 3, dspe-ospa, 1, 3.2",
        "pdl-four-sources, 2, correct, 100, 100",
        "pdl-varying, 10, three, 95, 100",
        "pdl-varying, 10, merge, 94, 100",
        "cyclic-crossing, 4, median@10dB, 0.1, 0.45",
        "array-phd, 3, pair-10deg, 70, 100",
        "array-phd, 3, paper-ospa, 0.8, 1.7",
        "stack-circle, 10, contacts@1, 0, 20",
        "stack-linear, 4, contacts@0, 0, 0",
        "stack-two-targets, 5, contacts@1, 0, 10",
        "stack-validation, 40, true@0.01, 82, 100",
        "stack-validation, 40, false@0.01, 0, 22",
        "blind-detection, 20, good@7dB, 0, 10",
        "qam-classifier, 3, correct@20dB, 100, 100",
        "super-resolution, 3, tls, 29, 38",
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
