package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;

class FormatsTest {
    private static final String HOSTILE = "=1+1</script><b>&\"";

    @TempDir
    Path folder;

    /** A ship that crosses the 180th meridian. */
    private Path voyage() throws IOException {
        return Files.writeString(
                folder.resolve("voyage.csv"),
                IntStream.range(0, 20)
                        .mapToObj(k -> "\"" + HOSTILE.replace("\"", "\"\"") + "\"," + 60 * k + ",10,"
                                + Math.IEEEremainder(179.955 + 0.005 * k, 360))
                        .collect(Collectors.joining("\n", "scene,time,lat,lon\n", "\n")));
    }

    private String written(String name) throws IOException {
        Cli.ok("track", voyage(), "--out", folder.resolve(name));
        return Files.readString(folder.resolve(name));
    }

    @Test
    void everyFormatKeepsUsersTextAsText() throws Exception {
        assertThat(written("t.csv")).contains("\n\"'=1+1");
        assertThat(written("t.jsonl").lines().map(Json::parse))
                .hasSize(20)
                .allMatch(row -> row.text("scene").equals(HOSTILE));
        Json feature = Json.parse(written("t.geojson")).list("features").get(0);
        assertThat(feature.get("properties").text("scene")).isEqualTo(HOSTILE);
        assertThat(feature.get("geometry").list("coordinates")).hasSize(2);
        assertThat(feature.get("geometry")
                        .list("coordinates")
                        .get(0)
                        .list()
                        .get(0)
                        .vector())
                .containsExactly(new double[] {179.955, 10}, within(1e-4));
        written("t.kml");
        assertThat(DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(folder.resolve("t.kml").toFile())
                        .getElementsByTagName("name")
                        .item(0)
                        .getTextContent())
                .isEqualTo(HOSTILE + " track 1");
    }

    @ParameterizedTest
    @CsvSource({"UTF-16, ';', ','", "UTF-8, '\t', .", "windows-1252, ' ', ."})
    void aFileAsPeopleSaveItGivesTheSameTracks(String encoding, String separator, String mark) throws IOException {
        Path radar = Shared.root().resolve("tracker-examples/samples/radar.csv");
        Path saved = folder.resolve("saved.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(saved))) {
            out.write(("Plots: Zürich\n\n"
                            + Files.readString(radar)
                                    .replace("time,range,bearing", "T,Range_m,AZIMUTH(°)")
                                    .replace(",", separator)
                                    .replace(".", mark))
                    .replace("\n", "\r\n")
                    .getBytes(encoding));
        }
        assertThat(Cli.ok("track", saved)).isEqualTo(Cli.ok("track", radar));
    }
}
