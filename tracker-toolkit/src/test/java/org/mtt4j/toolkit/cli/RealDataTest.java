package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

/** The accuracy that the manual states, on the recordings beside the checkout. */
class RealDataTest {
    private static final String TRUE_SETTINGS =
            "--noise 10 --process-noise 0.5 --detection-probability 0.9 --clutter-density 8.889e-6"
                    + " --report-interval 0 ";

    @TempDir
    Path folder;

    private double meanGospa(String options) {
        return IntStream.rangeClosed(1, 3)
                .mapToObj(seed -> Shared.path("bench/clutter/seed" + seed))
                .mapToDouble(
                        scene -> Cli.score(folder, scene.resolve("truth.csv"), scene.resolve("detections.csv"), options)
                                .number("gospa"))
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({
        "--method jpda --online, 32",
        "--method jpda, 16.7",
        "--method gm-phd --online, 34",
        "--method mht --online, 32",
        "--method pmbm --online, 31.5",
        "--method stack --online, 36",
        "--method m-algorithm --online, 36",
        "--method pdl-dp --online, 32"
    })
    void clutterWithTrueSettings(String options, double most) {
        assertThat(meanGospa(TRUE_SETTINGS + options)).isLessThan(most);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "aircraft|--method gnn --online --noise 400,400,3000 --process-noise 200 --clutter-density 0 --detection-probability 0.7|0.95",
                "ais|--method gnn --online --noise 10 --process-noise 0.05 --speed 5 --drop-after 600 --report-interval 10 --clutter-density 0|0.8"
            })
    void identitiesAreKept(String name, String options, double least) {
        Path data = Shared.path("data/" + name);
        assertThat(Cli.score(folder, data.resolve("identities.csv"), data.resolve("detections.csv"), options)
                        .number("idf1"))
                .isGreaterThan(least);
    }

    @ParameterizedTest
    @CsvSource({"'', 15.6", "--online, 34.3"})
    void clutterWithNoSettings(String options, double most) {
        assertThat(meanGospa(options)).isLessThan(most);
    }

    @ParameterizedTest
    @CsvSource({
        "bearings-own-times, 4, 15,",
        "bearings-in-clutter, 4, 20,",
        "ranges, 3, 0.15,",
        "hundred-sensors, 4, 1.5,",
        "radar-sites, 6, 150,",
        "call-signs, 4, 15, --column identity=call_sign"
    })
    void otherSensorsWithNoSettings(String name, int targets, double error, String options) {
        Path data = Shared.path("data/sensors/" + name);
        String own = options == null ? "--threads 1" : options;
        Json offline = Cli.score(folder, data.resolve("identities.csv"), data.resolve("detections.csv"), own);
        assertThat(offline.number("idf1")).isGreaterThan(0.9);
        assertThat(offline.number("tracks")).isEqualTo(targets);
        Json places = Json.parse(Cli.ok(
                "score",
                folder.resolve("tracks.csv"),
                "--json" + " --cutoff " + 10 * error + " --truth",
                data.resolve("truth.csv")));
        assertThat(places.number("siap_position_error")).isLessThan(error);
        assertThat(places.number("siap_spuriousness")).isZero();
        assertThat(places.number("nees")).isBetween(0.5, 2.0);

        Json live =
                Cli.score(folder, data.resolve("identities.csv"), data.resolve("detections.csv"), own + " --online");
        assertThat(live.number("idf1")).isGreaterThan(0.75);
        assertThat(live.number("tracks")).isLessThanOrEqualTo(targets + 1);
    }

    @Test
    void boxScoresEqualTrackEvals() throws IOException {
        Path data = Shared.path("data/pedestrians/PETS09-S2L1");
        Json scores =
                Json.parse(Cli.ok("score", data.resolve("sort-result.txt"), "--json --truth", data.resolve("gt.txt")));
        assertThat(Cli.rows(Files.readString(data.resolve("sort-scores.csv"))))
                .hasSize(43)
                .allSatisfy(row ->
                        assertThat(scores.number(row.get("metric"))).isCloseTo(Cli.number(row, "value"), within(1e-8)));
    }

    /** One video's figure moves by several points on small changes, so the mean has the closer bound. */
    @Test
    void pedestriansWithNoSettings() {
        Map<String, Double> least =
                Map.of("KITTI-17", 0.50, "PETS09-S2L1", 0.47, "TUD-Campus", 0.60, "TUD-Stadtmitte", 0.51);
        double sum = 0;
        for (Map.Entry<String, Double> video : least.entrySet()) {
            Path data = Shared.path("data/pedestrians/" + video.getKey());
            double hota = Cli.score(folder, data.resolve("gt.txt"), data.resolve("det.txt"))
                    .number("HOTA");
            assertThat(hota).as(video.getKey()).isGreaterThan(video.getValue());
            sum += hota;
        }
        assertThat(sum / least.size()).isGreaterThan(0.54);
    }
}
