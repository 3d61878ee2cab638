package org.mtt4j.toolkit.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.doa.spectral.Covariance;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.Json;
import org.mtt4j.testing.Shared;
import org.mtt4j.toolkit.settings.Settings;

class RecordingTest {
    @Test
    void readsEveryFormatAsItsWriterMeantIt() {
        for (Json expected : Shared.json("data/formats/expected.json").list("files")) {
            try (Recording recording =
                    Recording.open(Shared.path("data/formats/" + expected.text("file")), 0, Settings.none())) {
                int[] channels = IntStream.range(0, recording.channels()).toArray();
                Snapshots all = Snapshots.join(Stream.generate(() -> recording.read(300, channels))
                        .takeWhile(Optional::isPresent)
                        .map(Optional::get)
                        .toList());
                assertThat(new int[] {all.channels(), all.length()})
                        .as(expected.text("file"))
                        .containsExactly(expected.integer("channels"), expected.integer("frames"));
                assertThat(recording.rate().orElse(0))
                        .isEqualTo(expected.get("rate").isNull() ? 0 : 8000);
                assertThat(recording.carrier().orElse(0))
                        .isEqualTo(expected.get("centre_frequency").isNull() ? 0 : 433_920_000);
                for (int frame = 0; frame < 4; frame++) {
                    assertFrame(all, frame, expected.list("first_samples").get(frame));
                }
                assertFrame(all, all.length() - 1, expected.get("last_frame"));
                Close.assertClose(
                        Arrays.stream(channels)
                                .mapToDouble(channel -> Math.sqrt(
                                        Covariance.sample(all.select(channel)).power()))
                                .toArray(),
                        expected.vector("rms"),
                        1e-12,
                        0);
            }
        }
    }

    private static void assertFrame(Snapshots all, int frame, Json expected) {
        if (!all.isComplex()) {
            Close.assertClose(
                    IntStream.range(0, all.channels())
                            .mapToDouble(channel -> all.real(channel, frame))
                            .toArray(),
                    expected.vector(),
                    1e-12,
                    0);
        }
        for (int channel = 0; all.isComplex() && channel < all.channels(); channel++) {
            Close.assertClose(
                    new double[] {all.real(channel, frame), all.imaginary(channel, frame)},
                    expected.list().get(channel).vector(),
                    1e-12,
                    0);
        }
    }
}
