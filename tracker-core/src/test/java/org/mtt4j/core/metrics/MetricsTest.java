package org.mtt4j.core.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

class MetricsTest {
    @Test
    void ospaAndGospaMatchTheReference() {
        Json file = Shared.json("reference/ospa-gospa.json");
        for (Json testCase : file.list("cases")) {
            for (Json expected : testCase.list("expected")) {
                Gospa gospa = Gospa.between(
                        testCase.rows("truth"), testCase.rows("estimates"), testCase.number("c"), expected.number("p"));
                double ospa = Ospa.between(
                        testCase.rows("truth"), testCase.rows("estimates"), testCase.number("c"), expected.number("p"));
                file.get("tolerance")
                        .assertClose(
                                new double[] {
                                    ospa, gospa.distance(), gospa.localisation(), gospa.missed(), gospa.falseTargets()
                                },
                                Stream.of("ospa", "gospa", "localisation", "missed", "false")
                                        .mapToDouble(expected::number)
                                        .toArray());
            }
        }
    }

    @Test
    void gospaSplitsIntoItsParts() {
        List<double[]> truth = List.of(new double[] {0, 0}, new double[] {100, 0});
        List<double[]> estimates = List.of(new double[] {3, 4}, new double[] {500, 0}, new double[] {600, 0});
        assertThat(Gospa.between(truth, estimates, 10, 2)).isEqualTo(new Gospa(Math.sqrt(175), 25, 1, 2));
        assertThat(Ospa.between(truth, estimates, 10, 1)).isCloseTo(25 / 3.0, within(1e-14));
    }

    @Test
    void idf1PairsTracksAndTargetsOneToOne() {
        Map<Long, String> targets = Map.of(1L, "a", 2L, "a", 3L, "a", 4L, "b", 5L, "b", 6L, "a", 7L, "a");
        // Greedy would give the first track to a and collect 3.
        IdentityScore score = IdentityScore.of(targets, List.of(List.of(1L, 2L, 3L, 4L, 5L), List.of(6L, 7L, 99L)));
        assertThat(score).isEqualTo(new IdentityScore(4, 7, 8));
        assertThat(score.idf1()).isEqualTo(8 / 15.0);
    }

    @Test
    void aTrackThatBreaksInTheMiddleCostsHalfOfEach() {
        Map<Integer, Double> whole = Map.of(0, 0.0, 1, 0.0, 2, 0.0, 3, 0.0);
        // One half matches over half the time, at a mean distance of 5; the other is a false track.
        assertThat(Ospa.betweenTracks(
                        List.of(whole),
                        List.of(Map.of(0, 0.0, 1, 0.0), Map.of(2, 0.0, 3, 0.0)),
                        10,
                        1,
                        (one, other) -> Math.abs(one - other)))
                .isEqualTo(7.5);
        Map<String, Double> scores = BoxScores.of(
                IntStream.range(0, 4)
                        .mapToObj(frame -> new Box(frame, "a", 0, 0, 5, 5))
                        .toList(),
                IntStream.range(0, 4)
                        .mapToObj(frame -> new Box(frame, "t" + frame / 2, 0, 0, 5, 5))
                        .toList());
        Close.assertClose(
                Stream.of("HOTA", "MOTA", "IDF1").mapToDouble(scores::get).toArray(),
                new double[] {Math.sqrt(0.5), 0.75, 0.5},
                1e-12,
                0);
    }

    @Test
    void ospaOfTracksAveragesOverTheTimesOfEither() {
        // 3 and 4 apart at the common times, and alone at two more.
        assertThat(Ospa.betweenTracks(
                        List.of(Map.of(0, 0.0, 1, 0.0, 2, 0.0)),
                        List.of(Map.of(1, 3.0, 2, 4.0, 3, 0.0)),
                        10,
                        2,
                        (a, b) -> Math.abs(a - b)))
                .isCloseTo(Math.sqrt((9 + 16 + 200) / 4.0), within(1e-12));
    }
}
