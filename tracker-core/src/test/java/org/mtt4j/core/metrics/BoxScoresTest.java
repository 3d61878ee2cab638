package org.mtt4j.core.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BoxScoresTest {
    @Test
    void overlapIsTheShareOfCommonPixels() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            List<Box> pair = Stream.generate(() -> new Box(
                            1,
                            "",
                            random.nextInt(10),
                            random.nextInt(10),
                            1 + random.nextInt(10),
                            1 + random.nextInt(10)))
                    .limit(2)
                    .toList();
            int[] coveredBy = new int[3];
            for (int pixel = 0; pixel < 400; pixel++) {
                int x = pixel % 20;
                int y = pixel / 20;
                coveredBy[
                        (int) pair.stream()
                                .filter(box -> x >= box.left()
                                        && x < box.left() + box.width()
                                        && y >= box.top()
                                        && y < box.top() + box.height())
                                .count()]++;
            }
            assertThat(pair.get(0).overlap(pair.get(1)))
                    .isCloseTo(coveredBy[2] / (double) (coveredBy[1] + coveredBy[2]), within(1e-12));
        }
    }

    /** Three people in ten frames: one followed for nine, with a gap and a switch; one for five; one for none. */
    @Test
    void aWorkedExample() {
        List<Box> truth = new ArrayList<>();
        List<Box> result = new ArrayList<>();
        for (int frame = 0; frame < 10; frame++) {
            for (int person = 0; person < 3; person++) {
                truth.add(new Box(frame, "p" + person, 100 * person, 7, 50, 10));
            }
            if (frame != 3) {
                result.add(new Box(frame, frame < 3 ? "a" : "b", 0, 7, 31, 10));
            }
            result.add(new Box(frame, "c", frame < 5 ? 100 : 900, 7, 31, 10));
        }
        // Every match overlaps by 0.62, which passes 12 of HOTA's 19 thresholds.
        double passed = 12.0 / 19;
        double detection = 14.0 / (30 + 19 - 14);
        double association = (3 * 3.0 / 10 + 6 * 6.0 / 10 + 5 * 5.0 / 15) / 14;
        Map<String, Double> expected = new HashMap<>(Map.of(
                "MOTA",
                (14 - 5 - 1) / 30.0,
                "MOTP",
                0.62,
                "Frag",
                1.0,
                "IDSW",
                1.0,
                "MT",
                1.0,
                "PT",
                1.0,
                "ML",
                1.0,
                "IDF1",
                22.0 / 49,
                "IDR",
                11.0 / 30,
                "IDP",
                11.0 / 19));
        expected.putAll(Map.of(
                "DetA",
                passed * detection,
                "AssA",
                passed * association,
                "AssRe",
                passed * (0.9 + 3.6 + 2.5) / 14,
                "AssPr",
                passed * (3 + 6 + 2.5) / 14,
                "LocA",
                passed * 0.62 + 1 - passed,
                "HOTA@0.60",
                Math.sqrt(detection * association),
                "HOTA@0.65",
                0.0));
        Map<String, Double> scores = BoxScores.of(truth, result);
        expected.forEach((name, value) -> assertThat(scores.get(name)).as(name).isCloseTo(value, within(1e-12)));
    }
}
