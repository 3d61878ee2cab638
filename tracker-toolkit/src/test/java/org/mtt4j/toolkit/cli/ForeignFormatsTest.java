package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A format that is not read or written is refused by its name. */
class ForeignFormatsTest {
    @TempDir
    Path folder;

    @Test
    void anInputIsNamedAndNeverQuoted() throws IOException {
        Map<String, String> files = Map.of(
                "Parquet", "PAR1\u0015\u0004secret",
                "HDF5", "\u0089HDF\r\n\u001a\nsecret",
                "XML", "<?xml version='1.0'?>\n<secret/>",
                "NMEA", "!AIVDM,1,1,,A,secret,0*5C\n",
                "binary", "secret\u0001\u0002\u0000");
        for (Map.Entry<String, String> file : files.entrySet()) {
            Path path = Files.writeString(folder.resolve("input"), file.getValue(), StandardCharsets.ISO_8859_1);
            assertThat(Cli.refused("track", path)).contains(file.getKey()).doesNotContain("secret");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "XLSX", "csv.gz", "json"})
    void anOutputIsRefusedAndLeavesNothing(String extension) throws IOException {
        Path input = Files.writeString(folder.resolve("in.csv"), "time,x,y\n0,0,0\n1,1,1\n");
        assertThat(Cli.refused("track", input, "--out", folder.resolve("tracks." + extension)))
                .contains("not written");
        assertThat(folder.toFile().list()).containsExactly("in.csv");
    }
}
