package org.mtt4j.assoc.trellis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;

class FixedCountTrellisTest {
    private static final double WIDTH = 20;
    private static final Sensor SENSOR = Sensor.of(Position.of(1));
    private static final TextbookKalman FILTER = new TextbookKalman(ConstantVelocity.onLine(0.1));

    private static List<Scan> scans(int count, int detections, Random random) {
        return IntStream.range(0, count)
                .mapToObj(k -> new Scan(
                        k,
                        SENSOR,
                        random.doubles(detections, 0, WIDTH)
                                .mapToObj(Detection::of)
                                .toList()))
                .toList();
    }

    /** The description length of every path of two targets, by the definition. */
    private static void allPaths(
            List<Scan> scans, int k, Gaussian first, Gaussian second, double length, List<Double> lengths) {
        if (k == scans.size()) {
            lengths.add(length);
            return;
        }
        List<Detection> detections = scans.get(k).detections();
        Expectation<Gaussian> one = FILTER.expect(FILTER.predict(first, 1), SENSOR.model());
        Expectation<Gaussian> other = FILTER.expect(FILTER.predict(second, 1), SENSOR.model());
        for (Detection a : detections) {
            for (Detection b : detections) {
                if (!a.equals(b)) {
                    allPaths(
                            scans,
                            k + 1,
                            one.update(a),
                            other.update(b),
                            length
                                    - one.logLikelihood(a)
                                    - other.logLikelihood(b)
                                    + (detections.size() - 2) * Math.log(WIDTH),
                            lengths);
                }
            }
        }
    }

    @Test
    void findsWhatASearchOfAllPathsFinds() {
        Random random = new Random(1);
        int optimal = 0;
        for (int trial = 0; trial < 30; trial++) {
            List<Scan> scans = scans(4, 3, random);
            List<Double> lengths = new ArrayList<>();
            List<Gaussian> starts = scans.get(0).detections().stream()
                    .map(start -> Gaussian.independent(new double[] {start.value(0), 0}, 1, 2))
                    .toList();
            for (int a = 0; a < 3; a++) {
                allPaths(scans, 1, starts.get(a), starts.get((a + 1) % 3), 3 * Math.log(WIDTH), lengths);
            }
            Collections.sort(lengths);
            FixedCountTrellis<Gaussian> trellis =
                    FixedCountTrellis.using(FILTER, WIDTH).initialSpeed(2);
            // One survivor per node can miss the optimum, as a filter depends on its whole path.
            double single = trellis.search(scans).length(2);
            assertThat(single).isGreaterThan(lengths.get(0) - 1e-9);
            optimal += single < lengths.get(0) + 1e-9 ? 1 : 0;
            Close.assertClose(
                    trellis.paths(1000).beam(1e6).search(scans).paths(2).stream()
                            .mapToDouble(TrellisPath::length)
                            .toArray(),
                    lengths.stream().mapToDouble(length -> length).toArray(),
                    1e-9,
                    0);
        }
        assertThat(optimal).isGreaterThan(22);
    }

    @Test
    void aHugeScanGetsAPrunedSearchThatSaysSo() {
        Census census = FixedCountTrellis.using(FILTER, WIDTH).capacity(200).search(scans(4, 300, new Random(2)));
        assertThat(census.isApproximate()).isTrue();
        assertThat(census.paths(5).get(0).tracks()).hasSize(5);
    }

    @Test
    void anEmptyScanMeansNoTarget() {
        assertThat(FixedCountTrellis.using(FILTER, WIDTH)
                        .search(List.of(Scan.of(0, SENSOR, Detection.of(1)), Scan.of(1, SENSOR)))
                        .tracks())
                .isEmpty();
    }

    @Test
    void theNoiseSearchFindsTheTrueVariance() {
        Random random = new Random(3);
        List<Scan> scans = IntStream.range(0, 200)
                .mapToObj(k -> Scan.of(k, SENSOR, Detection.of(0.1 * k + 2 * random.nextGaussian())))
                .toList();
        NoiseSearch best = NoiseSearch.over(
                noise -> FixedCountTrellis.using(new TextbookKalman(ConstantVelocity.onLine(noise)), 100)
                        .initialSpeed(1),
                new double[] {1e-6, 0.1, 10},
                new double[] {1, 4, 16},
                scans);
        assertThat(best.noiseScale()).isEqualTo(4);
        assertThat(best.processNoise()).isEqualTo(1e-6);
        assertThat(best.census().count()).isOne();
    }
}
