package org.mtt4j.toolkit.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How one number of a recording is stored. Integers are scaled to [-1, 1).
 *
 * @param kind 'f' for floating point, 'i' for signed and 'u' for unsigned integers
 * @param bytes of one number
 * @param order of those bytes
 * @param complex whether a sample is two numbers, real part first
 */
record SampleFormat(char kind, int bytes, ByteOrder order, boolean complex) {
    boolean isKnown() {
        return kind == 'f'
                ? bytes == 4 || bytes == 8
                : (kind == 'i' || kind == 'u') && ((bytes >= 1 && bytes <= 4) || (bytes == 8 && kind == 'i'));
    }

    int sampleBytes() {
        return complex ? 2 * bytes : bytes;
    }

    /** The buffer must have this format's byte order. */
    double read(ByteBuffer buffer, int at) {
        if (kind == 'f') {
            return bytes == 4 ? buffer.getFloat(at) : buffer.getDouble(at);
        }
        if (kind == 'i' && bytes == 2) {
            return buffer.getShort(at) * 0x1p-15;
        }
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits |= (buffer.get(at + i) & 0xffL) << (56 - 8 * (order == ByteOrder.BIG_ENDIAN ? i : bytes - 1 - i));
        }
        return (double) (kind == 'u' ? bits ^ Long.MIN_VALUE : bits) * 0x1p-63;
    }

    /** The format of this SigMF type, such as {@code cf32_le}. */
    static Optional<SampleFormat> named(String name) {
        Matcher type = Pattern.compile("([rc])([fiu])(8|16|24|32|64)(_le|_be)?").matcher(name);
        if (!type.matches() || (type.group(4) == null && !type.group(3).equals("8"))) {
            return Optional.empty();
        }
        return Optional.of(new SampleFormat(
                        type.group(2).charAt(0),
                        Integer.parseInt(type.group(3)) / 8,
                        "_be".equals(type.group(4)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                        type.group(1).equals("c")))
                .filter(SampleFormat::isKnown);
    }
}
