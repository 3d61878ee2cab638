package org.mtt4j.toolkit.internal.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Reads messages that each hold one detection as a JSON object, as the lines of a JSON Lines file are read. Not
 * thread-safe.
 */
public final class MessageFeed {
    private final Settings settings;
    private final JsonDetections detections;
    private ByteArrayInputStream unread = new ByteArrayInputStream(new byte[0]);
    private @Nullable RowReader reader;

    public MessageFeed(Settings settings) {
        this.settings = settings;
        detections = new JsonDetections(Header.choices(settings));
    }

    /** The row of a message, with the given number. A bad one gives an {@link InputException}, and the feed goes on. */
    public Row read(String message, long number) {
        String line = message.strip().replace('\n', ' ').replace('\r', ' ');
        String name = "message " + number;
        if (!line.startsWith("{") || !line.endsWith("}")) {
            throw new InputException(name, "not a JSON object");
        }
        checkOneRow(line, name);
        byte[] bytes = (line + "\n").getBytes(StandardCharsets.UTF_8);
        Row row;
        try {
            row = reader == null ? null : next(reader, bytes);
        } catch (InputException e) {
            // It may have other keys than those before it, so it is tried on its own.
            row = null;
        }
        if (row == null) {
            reader = null;
            unread = new ByteArrayInputStream(bytes);
            RowReader fresh = new RowReader(name, new Unread(), true, settings);
            row = fresh.next();
            if (row == null) {
                throw new InputException(name, "it holds no detection");
            }
            reader = fresh;
        }
        row.index = number;
        return row;
    }

    private void checkOneRow(String line, String name) {
        if (line.indexOf('}') == line.length() - 1 && line.indexOf('[') < 0) {
            return;
        }
        try (JsonObjects objects = new JsonObjects(new StringReader(line), name)) {
            Map<?, ?> first = Objects.requireNonNull(objects.next());
            if (objects.next() != null) {
                throw new InputException(name, "it holds more than one JSON object");
            }
            if (detections.rows(first, name, 1).size() > 1) {
                throw new InputException(name, "it lists several detections; send one in each message");
            }
        } catch (IOException e) {
            throw Faults.unreadable(name, e);
        }
    }

    private @Nullable Row next(RowReader open, byte[] bytes) {
        unread = new ByteArrayInputStream(bytes);
        return open.next();
    }

    /** One message after another, as one stream. */
    private final class Unread extends InputStream {
        @Override
        public int read() {
            return unread.read();
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            return unread.read(target, offset, length);
        }
    }
}
