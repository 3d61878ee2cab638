package org.mtt4j.toolkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.toolkit.settings.Settings;

/** What SigMF's metadata say of the phase and the time of the samples. */
class SigmfTest {
    @TempDir
    Path folder;

    /** Eight samples at 1 MHz of this size and phase. The texts are further keys, with single quotes. */
    private Path write(String name, double size, double degrees, String global, String first, String second)
            throws IOException {
        ByteBuffer data = ByteBuffer.allocate(8 * 16).order(ByteOrder.LITTLE_ENDIAN);
        while (data.hasRemaining()) {
            data.putDouble(size * Math.cos(Math.toRadians(degrees)))
                    .putDouble(size * Math.sin(Math.toRadians(degrees)));
        }
        Files.write(folder.resolve(name + ".sigmf-data"), data.array());
        return Files.writeString(
                folder.resolve(name + ".sigmf-meta"),
                ("{'global': {'core:datatype': 'cf64_le', 'core:sample_rate': 1e6" + global
                                + "}, 'captures': [{'core:sample_start': 0" + first + "}, {'core:sample_start': 4"
                                + second + "}]}")
                        .replace('\'', '"'));
    }

    private static double secondCaptureAt(Path file) {
        try (Recording recording = Recording.open(file, 0, Settings.none())) {
            recording.read(8, 0);
            return recording.time();
        }
    }

    @Test
    void aCollectionIsAlignedInPhaseAndOrderedByItsElements() throws IOException {
        for (int element = 0; element < 2; element++) {
            String offset = ", 'spatial:phase_offset': " + -70.0 * element;
            write("e" + element, 1 + element, -70.0 * element, ", 'spatial:channel_index': " + element, offset, offset);
        }
        Path collection = Files.writeString(
                folder.resolve("all.sigmf-collection"),
                "{'collection': {'core:streams': [{'name': 'e1'}, {'name': 'e0'}]}}".replace('\'', '"'));
        try (Recording recording = Recording.open(collection, 0, Settings.none())) {
            ComplexMatrix samples = Samples.matrix(recording.read(4, 0, 1).orElseThrow());
            for (int element = 0; element < 2; element++) {
                assertThat(samples.re[element][3]).isCloseTo(1 + element, within(1e-12));
                assertThat(samples.im[element][3]).isCloseTo(0, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"1700000000000000, 1700000000000007", "9223372036854775807, 9223372036854775814"})
    void aGapIsExactWhateverTheSizeOfTheIndex(String first, String second) throws IOException {
        String key = ", 'core:global_index': ";
        assertThat(secondCaptureAt(write("a", 1, 0, "", key + first, key + second)))
                .isEqualTo(7e-6);
    }

    @ParameterizedTest
    @CsvSource({"000001, 4e-6", "000090, 4e-6", "250000, 0.25"})
    void aStampThatJittersIsNoGap(String micros, double expected) throws IOException {
        String key = ", 'core:datetime': '2024-01-01T00:00:00.";
        assertThat(secondCaptureAt(write("a", 1, 0, "", key + "000000Z'", key + micros + "Z'")))
                .isCloseTo(expected, within(1e-12));
    }

    @Test
    void anUnknownExtensionIsRefusedUnlessItIsOptional() throws IOException {
        String key = ", 'core:extensions': [{'name': 'scrambler', 'version': '1.0.0', 'optional': ";
        assertThat(secondCaptureAt(write("a", 1, 0, key + "true}]", "", ""))).isEqualTo(4e-6);
        Path needed = write("b", 1, 0, key + "false}]", "", "");
        assertThatThrownBy(() -> secondCaptureAt(needed)).hasMessageContaining("extension 'scrambler'");
    }
}
