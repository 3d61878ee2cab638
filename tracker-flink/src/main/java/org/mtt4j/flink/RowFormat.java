package org.mtt4j.flink;

import java.io.IOException;
import java.io.Reader;
import java.util.function.Supplier;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.reader.SimpleStreamFormat;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.runtime.execution.SuppressRestartsException;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.RowFeed;

/**
 * Reads a detections file on any of Flink's file systems with the toolkit's reader, as it streams in. A bad row becomes
 * a record with its cause.
 */
final class RowFormat extends SimpleStreamFormat<KeyedRow> {
    private static final long serialVersionUID = 1;

    /** So many bad rows in a row mean that the reader cannot go on. */
    private static final int MOST_BAD_ROWS = 1000;

    private final Plan plan;
    private final String name;

    RowFormat(Plan plan, String name) {
        this.plan = plan;
        this.name = name;
    }

    @Override
    public TypeInformation<KeyedRow> getProducedType() {
        return Wire.ROW.type();
    }

    @Override
    public Reader<KeyedRow> createReader(Configuration configuration, FSDataInputStream stream) {
        RowFeed feed = withoutRetry(() -> RowFeed.of(name, stream, false, plan.settings()));
        return new Reader<>() {
            private final Supplier<@Nullable KeyedRow> rows = rows(feed);

            @Override
            public @Nullable KeyedRow read() {
                return withoutRetry(rows);
            }

            @Override
            public void close() {
                feed.close();
            }
        };
    }

    /** The rows one by one, and null at the end. */
    static Supplier<@Nullable KeyedRow> rows(RowFeed feed) {
        return new Supplier<@Nullable KeyedRow>() {
            private int bad;

            @Override
            public @Nullable KeyedRow get() {
                try {
                    KeyedRow next = feed.next().map(KeyedRow::of).orElse(null);
                    bad = 0;
                    return next;
                } catch (InputException e) {
                    if (++bad > MOST_BAD_ROWS || e.getCause() instanceof IOException) {
                        throw e;
                    }
                    return KeyedRow.bad(e);
                }
            }
        };
    }

    /** A file system's fault may pass, but one in the text will not. */
    private static <T extends @Nullable Object> T withoutRetry(Supplier<T> reading) {
        try {
            return reading.get();
        } catch (InputException e) {
            throw e.getCause() instanceof IOException ? e : new SuppressRestartsException(e);
        }
    }
}
