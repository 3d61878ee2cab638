package org.mtt4j.toolkit.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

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
        long bits = 0;
        for (int i = 0; i < bytes; i++) {
            bits |= (buffer.get(at + i) & 0xffL) << (56 - 8 * (order == ByteOrder.BIG_ENDIAN ? i : bytes - 1 - i));
        }
        return (double) (kind == 'u' ? bits ^ Long.MIN_VALUE : bits) * 0x1p-63;
    }
}
