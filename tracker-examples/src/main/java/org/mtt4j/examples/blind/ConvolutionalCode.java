package org.mtt4j.examples.blind;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The rate-1/2 code with generators x + 1 and x² + x + 1, sent as BPSK. A register holds the bits so far, the newest
 * lowest.
 */
public final class ConvolutionalCode {
    /** The zeros that end a block. */
    public static final int TAIL = 2;

    private ConvolutionalCode() {}

    /** The first (0) or second (1) symbol of the register's newest bit. */
    public static Complex symbol(int register, int which) {
        return Integer.bitCount(register & (which == 0 ? 3 : 7)) % 2 == 0 ? Complex.ONE : Complex.ONE.negate();
    }

    /** Two symbols for each bit and each bit of the tail. */
    public static List<Complex> encode(int[] bits) {
        List<Complex> symbols = new ArrayList<>();
        int register = 0;
        for (int bit : Arrays.copyOf(bits, bits.length + TAIL)) {
            register = register << 1 | bit;
            symbols.add(symbol(register, 0));
            symbols.add(symbol(register, 1));
        }
        return symbols;
    }

    /** The number of information bits in a block of samples. */
    static int bitsIn(List<Complex> samples) {
        if (samples.size() % 2 != 0 || samples.size() < 2 * TAIL) {
            throw new IllegalArgumentException(
                    "a block has two samples per bit and a tail of two bits, but has " + samples.size() + " samples");
        }
        return samples.size() / 2 - TAIL;
    }
}
