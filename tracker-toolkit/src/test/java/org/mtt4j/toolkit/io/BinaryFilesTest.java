package org.mtt4j.toolkit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mtt4j.core.Scan;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.jobs.Job;
import org.mtt4j.toolkit.settings.Settings;

/** Recordings and radar plots, written here from their specifications. */
class BinaryFilesTest {
    private static final String META = """
            {"global": {"core:datatype": "ri16_le", "core:sample_rate": 10%s}, "captures": [{"core:sample_start": 0},
             {"core:sample_start": 4, "core:global_index": 104, "core:header_bytes": 2}]}""";

    @TempDir
    Path folder;

    /** Eight samples, from 0 to 7 in units of 2⁻¹⁵, of which the header admits so many. */
    private static byte[] wav(ByteOrder order, int admitted) {
        ByteBuffer file = ByteBuffer.allocate(84)
                .order(order)
                .put((order == ByteOrder.BIG_ENDIAN ? "RIFX" : "RIFF").getBytes(StandardCharsets.US_ASCII))
                .putInt(60 + 2 * admitted)
                .put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII));
        file.putInt(40)
                .putShort((short) 0xfffe)
                .putShort((short) 1)
                .putInt(10)
                .putInt(20)
                .putShort((short) 2)
                .putShort((short) 16)
                .putShort((short) 22)
                .putShort((short) 16)
                .putInt(0)
                .putInt(1)
                .put(new byte[12]);
        file.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(2 * admitted);
        IntStream.range(0, 8).forEach(n -> file.putShort((short) n));
        return file.array();
    }

    private static byte[] dataset() {
        ByteBuffer data = ByteBuffer.allocate(18).order(ByteOrder.LITTLE_ENDIAN);
        IntStream.of(0, 1, 2, 3, -1, 4, 5, 6, 7).forEach(n -> data.putShort((short) n));
        return data.array();
    }

    private static byte[] archive() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        Map<String, byte[]> members = new TreeMap<>(Map.of(
                "r/all.sigmf-collection",
                "{\"collection\": {\"core:streams\": [{\"name\": \"a\"}, [\"b\", \"\"]]}}"
                        .getBytes(StandardCharsets.UTF_8)));
        for (String name : List.of("r/a", "r/b")) {
            members.putAll(Map.of(
                    name + ".sigmf-meta",
                    META.formatted("").getBytes(StandardCharsets.UTF_8),
                    name + ".sigmf-data",
                    dataset()));
        }
        try (TarArchiveOutputStream tar = new TarArchiveOutputStream(bytes)) {
            for (Map.Entry<String, byte[]> member : members.entrySet()) {
                TarArchiveEntry entry = new TarArchiveEntry(member.getKey());
                entry.setSize(member.getValue().length);
                tar.putArchiveEntry(entry);
                tar.write(member.getValue());
                tar.closeArchiveEntry();
            }
        }
        return bytes.toByteArray();
    }

    /**
     * A block of category 034; then a plot at 10 NM, 90° and FL 100 with items of every kind of length, and a bare one
     * after midnight.
     */
    private static byte[] asterix() {
        return HexFormat.of()
                .parseHex("22000680" + "0102" + "300036" + "f7210504" + "0102" + "a8bf80" + "2100" + "0a004000" + "0190"
                        + "a00102" + "01" + "0102030405060708" + "c0" + "0001" + "01" + "010203040506" + "02ff" + "d0"
                        + "0102" + "000040" + "0b008000");
    }

    /** The time of each part, and then its samples. */
    private static List<Double> parts(Path file) {
        List<Double> all = new ArrayList<>();
        try (Recording recording = Recording.open(file, 1, Settings.none())) {
            for (Optional<Snapshots> part = recording.read(100, recording.channels() - 1);
                    part.isPresent();
                    part = recording.read(100, recording.channels() - 1)) {
                all.add(part.get().start());
                Arrays.stream(part.get().real(0)).forEach(sample -> all.add(sample * 32_768));
            }
        }
        return all;
    }

    @Test
    void aWavIsReadToItsEndInEitherByteOrder() throws IOException {
        for (byte[] bytes : List.of(wav(ByteOrder.BIG_ENDIAN, 8), wav(ByteOrder.LITTLE_ENDIAN, 2))) {
            assertThat(parts(Files.write(folder.resolve("a.wav"), bytes)))
                    .containsExactly(0.0, 0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0);
        }
    }

    @Test
    void anArchivedCollectionKeepsItsGap() throws IOException {
        assertThat(parts(Files.write(folder.resolve("a.sigmf"), archive())))
                .containsExactly(0.0, 0.0, 1.0, 2.0, 3.0, 10.4, 4.0, 5.0, 6.0, 7.0);
    }

    @Test
    void noOutputReplacesANamedDataset() throws IOException {
        Path samples = Files.write(folder.resolve("samples.bin"), dataset());
        Path meta = Files.writeString(
                folder.resolve("a.sigmf-meta"), META.formatted(", \"core:dataset\": \"samples.bin\""));
        assertThatThrownBy(() -> Job.on(meta).out(samples).doa()).hasMessageContaining("input of the run");
        assertThat(samples).hasBinaryContent(dataset());
    }

    @Test
    void asterixPlotsHaveTheirTimeAndPlace() throws IOException {
        List<Scan> scans = DetectionFiles.read(Files.write(folder.resolve("plots.bin"), asterix()));
        assertThat(scans).extracting(Scan::time).containsExactly(86_399.0, 86_400.5);
        assertThat(scans.get(0).detections().get(0).values())
                .containsExactly(new double[] {18_520, Math.PI / 2, Math.asin(3048.0 / 18_520)}, within(1e-7));
        assertThat(scans.get(1).detections().get(0).value(0)).isEqualTo(11 * 1852);
        assertThatThrownBy(
                        () -> DetectionFiles.read(Files.write(folder.resolve("cut.bin"), Arrays.copyOf(asterix(), 30))))
                .hasMessageContaining("last block, which is cut off");
    }

    @Test
    void cutAndAlteredCopiesAreReadOrClearlyRefused() throws IOException {
        byte[] npy = ("\u0093NUMPY\1\0=\0{'descr': '<i2', 'fortran_order': False, 'shape': (4, 2), } \n"
                        + "ab".repeat(8))
                .getBytes(StandardCharsets.ISO_8859_1);
        Random random = new Random(1);
        for (Map.Entry<String, byte[]> kind : new TreeMap<>(Map.of(
                        "a.wav",
                        wav(ByteOrder.LITTLE_ENDIAN, 8),
                        "a.npy",
                        npy,
                        "a.sigmf",
                        archive(),
                        "a.ast",
                        asterix()))
                .entrySet()) {
            int refused = 0;
            for (int trial = 0; trial < 400; trial++) {
                byte[] bytes = Arrays.copyOf(
                        kind.getValue(),
                        trial % 4 == 0 ? 1 + random.nextInt(kind.getValue().length) : kind.getValue().length);
                for (int left = trial % 4; left > 0; left--) {
                    bytes[random.nextInt(Math.min(bytes.length, 5000))] = (byte) random.nextInt();
                }
                Path file = Files.write(folder.resolve(kind.getKey()), bytes);
                try {
                    assertThat(kind.getKey().equals("a.ast") ? DetectionFiles.read(file) : parts(file))
                            .hasSizeLessThan(100);
                } catch (InputException e) {
                    assertThat(e.getMessage()).startsWith(folder.toString());
                    refused++;
                }
            }
            assertThat(refused).as(kind.getKey()).isBetween(40, 390);
        }
    }
}
