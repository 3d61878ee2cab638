package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.io.Reader;

/**
 * A text with what was already read of it put back in front. It does not wait for a stream while some of that is left.
 */
final class PrefixedText extends Reader {
    private final String prefix;
    private final Reader rest;
    private int at;

    PrefixedText(String prefix, Reader rest) {
        this.prefix = prefix;
        this.rest = rest;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (at == prefix.length()) {
            return rest.read(target, offset, length);
        }
        int count = Math.min(length, prefix.length() - at);
        prefix.getChars(at, at + count, target, offset);
        at += count;
        return count;
    }

    @Override
    public void close() throws IOException {
        rest.close();
    }
}
