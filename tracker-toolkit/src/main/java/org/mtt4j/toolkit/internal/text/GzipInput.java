package org.mtt4j.toolkit.internal.text;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * All members of a gzip stream (RFC 1952). The JDK's reader alone ends without a word where a pipe pauses between two
 * members, and where other data follow the last.
 */
final class GzipInput extends GZIPInputStream {
    private static final int TRAILER_BYTES = 8;

    GzipInput(InputStream packed, int buffer) throws IOException {
        super(
                new FilterInputStream(packed) {
                    // The JDK looks for another member only if this is above 0.
                    @Override
                    public int available() {
                        return 1;
                    }
                },
                buffer);
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        boolean ended = eos;
        int count = super.read(target, offset, length);
        if (count < 0 && !ended) {
            for (int at = len - inf.getRemaining() + TRAILER_BYTES; at < len; at++) {
                requirePadding(buf[at] & 0xff);
            }
            for (int next = in.read(); next >= 0; next = in.read()) {
                requirePadding(next);
            }
        }
        return count;
    }

    /** Nothing is promised, so that a buffer above hands on what it has, and does not wait for more. */
    @Override
    public int available() {
        return 0;
    }

    private static void requirePadding(int value) throws IOException {
        if (value != 0 && !Character.isWhitespace(value)) {
            throw new IOException("other data follow the end of its gzip data");
        }
    }
}
