package org.mtt4j.toolkit.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.settings.Settings;

/** A feed that goes on after a bad row loses no other. */
class BadRowsTest {
    @Test
    void aStrayQuoteCostsOneRow() {
        Random random = new Random(1);
        List<String> good = List.of("%d,1,2,plain", "%d,1,2,\"a, b\"", "%d,1,2,\"two\nlines\"", "%d,1,2,5\" tall");
        List<String> bad = List.of("%d,\"1,2,plain", "\"%d,1,2,plain", "%d,1,2,\"open");
        for (int trial = 0; trial < 100; trial++) {
            StringBuilder text = new StringBuilder("time,x,y,note\n");
            List<Double> expected = new ArrayList<>();
            for (int row = 0; row < 30; row++) {
                // An inch mark right after a stray quote would close it, and the two would be one valid row.
                boolean afterBad = row > 0 && expected.get(row - 1) < 0;
                boolean stray = random.nextInt(5) == 0;
                text.append((stray ? bad : good)
                                .get(random.nextInt(stray || afterBad ? 3 : 4))
                                .formatted(row))
                        .append('\n');
                expected.add(stray ? -1.0 : row);
            }
            assertThat(times(text.toString())).as(text.toString()).isEqualTo(expected);
        }
    }

    /** With -1 for a row that is rejected. */
    private static List<Double> times(String text) {
        List<Double> times = new ArrayList<>();
        try (RowFeed feed = RowFeed.of(
                "table", new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), false, Settings.none())) {
            while (true) {
                try {
                    Optional<Row> row = feed.next();
                    if (row.isEmpty()) {
                        return times;
                    }
                    times.add(row.orElseThrow().time());
                } catch (InputException e) {
                    times.add(-1.0);
                }
            }
        }
    }

    @Test
    void aMessageWithSeveralDetectionsIsRejectedWhole() {
        MessageFeed feed = new MessageFeed(Settings.none());
        assertThatThrownBy(() -> feed.read("{\"time\": 1, \"x\": [1, 2], \"y\": [3, 4]}", 1))
                .hasMessageContaining("several detections");
        assertThat(feed.read("{\"time\": 2, \"x\": [5], \"y\": [6]}", 2).values())
                .containsExactly(5, 6);
    }
}
