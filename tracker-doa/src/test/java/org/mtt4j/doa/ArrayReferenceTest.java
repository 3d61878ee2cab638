package org.mtt4j.doa;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.doa.spectral.CramerRao;
import org.mtt4j.doa.spectral.Grid;
import org.mtt4j.doa.spectral.SourceCount;
import org.mtt4j.doa.spectral.Spectrum;
import org.mtt4j.doa.spectral.SpectrumScanner;
import org.mtt4j.doa.subspace.ShiftMethod;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

class ArrayReferenceTest {
    private static ZMatrixRMaj complex(Json node) {
        return new ComplexMatrix(
                        node.rows("real").toArray(double[][]::new),
                        node.rows("imag").toArray(double[][]::new))
                .toEjml();
    }

    private static double[] degrees(List<Direction> directions) {
        return directions.stream()
                .mapToDouble(direction -> Math.toDegrees(direction.bearing()))
                .sorted()
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ula8-two-sources", "ula18-close-sources", "uca10-three-sources", "ula12-coherent-smoothing"})
    void matchesTheReference(String name) {
        Json file = Shared.json("reference/" + name + ".json");
        Json expected = file.get("expected");
        Json truth = file.get("truth");
        SensorArray array = SensorArray.of(file.rows("positions").toArray(double[][]::new));
        Covariance covariance = Covariance.of(complex(file.get("covariance")), file.number("snapshots"));
        check(file, expected, array, covariance);
        DMatrixRMaj bound = CramerRao.stochastic(
                array,
                file.number("wavelength"),
                Arrays.stream(truth.vector("bearings"))
                        .mapToObj(bearing -> Direction.ofBearing(Math.toRadians(bearing)))
                        .toList(),
                complex(truth.get("source_covariance")),
                truth.number("noise_power"),
                file.integer("snapshots"));
        Close.assertClose(
                Arrays.stream(bound.data)
                        .map(value -> Math.toDegrees(Math.toDegrees(value)))
                        .toArray(),
                expected.get("stochastic_crb").matrix("covariance_deg2").data,
                0,
                1e-6);
        for (String key : List.of("forward_smoothed", "forward_backward_smoothed")) {
            if (!expected.get(key).isNull()) {
                int size = expected.get(key).integer("subarray_size");
                Covariance smoothed = key.contains("backward")
                        ? covariance.smoothed(size).forwardBackward()
                        : covariance.smoothed(size);
                Close.assertClose(
                        smoothed.matrix().data, complex(expected.get(key).get("covariance")).data, 1e-12, 0);
                check(
                        file,
                        expected.get(key),
                        array.select(IntStream.range(0, size).toArray()),
                        smoothed);
            }
        }
    }

    private static void check(Json file, Json expected, SensorArray array, Covariance covariance) {
        int sources = file.integer("source_count");
        Close.assertClose(covariance.eigenvalues(), expected.vector("eigenvalues"), 0, 1e-9);
        for (SourceCount criterion : SourceCount.values()) {
            String key = criterion.name().toLowerCase(Locale.ROOT);
            Close.assertClose(criterion.criterion(covariance), expected.vector(key + "_criterion"), 1e-5, 0);
            assertThat(criterion.count(covariance)).isEqualTo(expected.integer(key + "_count"));
        }
        Grid grid = array.isLine() ? Grid.sector(-Math.PI / 2, Math.PI / 2, 181) : Grid.circle(360);
        SpectrumScanner scanner = new SpectrumScanner(array, file.number("wavelength"), grid);
        Spectrum music = scanner.music(covariance, sources);
        Map.of("bartlett", scanner.bartlett(covariance), "mvdr", scanner.mvdr(covariance), "music", music)
                .forEach((key, spectrum) -> Close.assertClose(
                        spectrum.values(), expected.get("spectra").vector(key), 0, 1e-7));
        if (!expected.get("music_grid_peaks").isNull()) {
            Close.assertClose(
                    degrees(Arrays.stream(music.gridPeaks())
                            .limit(sources)
                            .mapToObj(grid::direction)
                            .toList()),
                    expected.vector("music_grid_peaks"),
                    1e-9,
                    0);
        }
        Map.of(
                        "root_music",
                        Narrowband.Method.ROOT_MUSIC,
                        "esprit_ls",
                        Narrowband.Method.ESPRIT,
                        "esprit_tls",
                        Narrowband.Method.ESPRIT_TLS)
                .forEach((key, method) -> {
                    if (!expected.get(key).isNull()) {
                        Close.assertClose(
                                degrees(Narrowband.of(method, array, file.number("wavelength"))
                                        .withSources(sources)
                                        .estimate(covariance)),
                                expected.vector(key),
                                1e-6,
                                0);
                    }
                });
    }

    @Test
    void reproducesThePessTable() {
        for (Json testCase : Shared.json("reference/pess-table.json").list("cases")) {
            double[] samples = testCase.vector("samples");
            Covariance covariance = Covariance.sample(Snapshots.real(
                    1,
                    IntStream.range(0, 4)
                            .mapToObj(k -> Arrays.copyOfRange(samples, 3 - k, 7 - k))
                            .toArray(double[][]::new)));
            for (ShiftMethod method :
                    List.of(ShiftMethod.PESS_TABLE, ShiftMethod.ROOT_MUSIC, ShiftMethod.ESPRIT, ShiftMethod.PESS)) {
                Json printed = testCase.get("printed")
                        .get(
                                method == ShiftMethod.PESS_TABLE
                                        ? "pess"
                                        : method == ShiftMethod.ROOT_MUSIC ? "rootMusic" : "geese");
                // The paper's GEESE row runs over the sensors in reverse, as PESS does.
                Covariance used = method == ShiftMethod.ESPRIT
                        ? Covariance.sample(Snapshots.real(
                                1,
                                IntStream.range(0, 4)
                                        .mapToObj(k -> Arrays.copyOfRange(samples, k, k + 4))
                                        .toArray(double[][]::new)))
                        : covariance;
                assertThat(method.roots(used, 2))
                        .hasSize(2)
                        .allSatisfy(root -> Close.assertClose(
                                new double[] {root.getMagnitude(), Math.abs(Math.atan2(root.imaginary, root.real))},
                                new double[] {printed.number("radius"), printed.vector("omega")[1]},
                                1e-4,
                                0));
            }
        }
    }
}
