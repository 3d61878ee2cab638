package org.mtt4j.flink;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.reader.SimpleStreamFormat;
import org.apache.flink.core.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.RowFeed;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Reads a detections file on any of Flink's file systems with the toolkit's reader, through a local copy. A bad row
 * becomes a record with its cause.
 */
final class RowFormat extends SimpleStreamFormat<KeyedRow> {
    private static final long serialVersionUID = 1;

    /** So many bad rows in a row mean that the reader cannot go on. */
    private static final int MOST_BAD_ROWS = 1000;

    private final byte[] settings;

    RowFormat(Settings settings) {
        this.settings = RowOperator.pack(settings.with(Setting.REORDER, 0));
    }

    @Override
    public TypeInformation<KeyedRow> getProducedType() {
        return Wire.ROW.type();
    }

    @Override
    public Reader<KeyedRow> createReader(Configuration configuration, FSDataInputStream stream) throws IOException {
        Path copy = Files.createTempFile("mtt4j", ".csv");
        try (stream) {
            Files.copy(stream, copy, StandardCopyOption.REPLACE_EXISTING);
            RowFeed feed = RowFeed.open(List.of(copy), RowOperator.unpack(settings), 0);
            return new Reader<>() {
                private int bad;

                @Override
                public @Nullable KeyedRow read() {
                    try {
                        KeyedRow next = feed.next()
                                .map(row -> new KeyedRow("", row, ""))
                                .orElse(null);
                        bad = 0;
                        return next;
                    } catch (InputException e) {
                        if (++bad > MOST_BAD_ROWS) {
                            throw e;
                        }
                        return new KeyedRow(
                                "", null, String.valueOf(e.getMessage()).replace(copy + ": ", ""));
                    }
                }

                @Override
                public void close() throws IOException {
                    feed.close();
                    Files.delete(copy);
                }
            };
        } catch (IOException | RuntimeException e) {
            Files.deleteIfExists(copy);
            throw e;
        }
    }
}
