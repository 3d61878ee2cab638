package org.mtt4j.toolkit.internal.asterix;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One record of ASTERIX category 048 (EUROCONTROL-SPEC-0149-4, "Monoradar Target Reports", and its appendix on the
 * reserved expansion field).
 */
public final class AsterixReport {
    /**
     * Items of no fixed length: octets while the last bit is set, repeats of 8, I048/130, I048/120, and with a length
     * octet.
     */
    private static final int EXTENDED = -1;

    private static final int REPEATED = -2;
    private static final int PLOT_FEATURES = -3;
    private static final int DOPPLER = -4;
    private static final int EXPLICIT = -5;

    /** The octets of each item, in the order of the standard user application profile. */
    private static final int[] LENGTHS = {
        2,
        3,
        EXTENDED,
        4,
        2,
        2,
        PLOT_FEATURES,
        3,
        6,
        REPEATED,
        2,
        4,
        4,
        EXTENDED,
        4,
        EXTENDED,
        2,
        4,
        2,
        DOPPLER,
        2,
        7,
        1,
        2,
        1,
        2,
        EXPLICIT,
        EXPLICIT
    };

    /** The places in it of I048/010, 140, 020, 040, 070, 090, 220 and 110, and of the reserved field. */
    private static final int SOURCE = 0;

    private static final int TIME = 1;
    private static final int DESCRIPTOR = 2;
    private static final int POSITION = 3;
    private static final int MODE_A = 4;
    private static final int FLIGHT_LEVEL = 5;
    private static final int ADDRESS = 7;
    private static final int HEIGHT = 18;
    private static final int RESERVED = 27;

    /** The octets of the subfields of the reserved field's items MD5, M5N, M4E and RPC, which come before its range. */
    private static final int[][] BEFORE_RANGE = {{1, 4, 6, 2, 2, 1, 1}, {1, 4, 6, 2, 2, 1, 1, 1}, {}, {1, 2, 2, 2}};

    /** The items as numbers; -1 for those that it lacks. */
    private final long[] items = new long[LENGTHS.length];

    /** The flags of I048/020, from its first bit on. */
    private BitSet descriptor = new BitSet();

    /** From the reserved field, in the units of I048/040; -1 if it is not there. */
    private long extendedRange = -1;

    /**
     * Reads it from the block's position on.
     *
     * @throws IllegalArgumentException whose message completes "the block ..."
     * @throws java.nio.BufferUnderflowException if the block ends inside it
     */
    public AsterixReport(ByteBuffer block) {
        BitSet present = flags(block);
        if (present.length() > LENGTHS.length) {
            throw new IllegalArgumentException("has an item that category 048 does not define");
        }
        Arrays.fill(items, -1);
        for (int item = present.nextSetBit(0); item >= 0; item = present.nextSetBit(item + 1)) {
            descriptor = item == DESCRIPTOR ? flags(block.duplicate()) : descriptor;
            ByteBuffer own = take(block, octets(LENGTHS[item], block));
            // The second flag of the second octet says that the range is beyond that of I048/040.
            extendedRange = item == RESERVED && descriptor.get(8) ? extendedRange(own.duplicate()) : extendedRange;
            items[item] = number(own);
        }
    }

    static ByteBuffer take(ByteBuffer block, int octets) {
        byte[] bytes = new byte[octets];
        block.get(bytes);
        return ByteBuffer.wrap(bytes);
    }

    private static long number(ByteBuffer octets) {
        long number = 0;
        while (octets.hasRemaining()) {
            number = number << 8 | (octets.get() & 0xff);
        }
        return number;
    }

    /** Seven flags to an octet, whose last bit says that another follows. */
    static BitSet flags(ByteBuffer block) {
        BitSet flags = new BitSet();
        for (int octet = 1, at = 0; (octet & 1) == 1; at += 7) {
            octet = block.get();
            for (int bit = 0; bit < 7; bit++) {
                flags.set(at + bit, (octet & (0x80 >> bit)) != 0);
            }
        }
        return flags;
    }

    /** Reads what says how long an item is, and returns the octets that are left of it. */
    private static int octets(int length, ByteBuffer block) {
        if (length >= 0 || length == REPEATED) {
            return length >= 0 ? length : 8 * (block.get() & 0xff);
        }
        if (length == EXPLICIT) {
            int whole = block.get() & 0xff;
            if (whole == 0) {
                throw new IllegalArgumentException("has an item of no length");
            }
            return whole - 1;
        }
        BitSet parts = flags(block);
        if (length != EXTENDED && parts.length() > (length == DOPPLER ? 2 : 7)) {
            throw new IllegalArgumentException("has a subfield that category 048 does not define");
        }
        if (length == DOPPLER && parts.get(0)) {
            block.getShort();
        }
        return length == PLOT_FEATURES
                ? parts.cardinality()
                : length == DOPPLER && parts.get(1) ? 6 * (block.get() & 0xff) : 0;
    }

    private static long extendedRange(ByteBuffer field) {
        int present = field.get();
        for (int item = 0; item < BEFORE_RANGE.length; item++) {
            BitSet parts = (present & (0x80 >> item)) == 0 ? new BitSet() : flags(field);
            for (int part = 0; part < BEFORE_RANGE[item].length; part++) {
                take(field, parts.get(part) ? BEFORE_RANGE[item][part] : 0);
            }
        }
        return (present & (0x80 >> BEFORE_RANGE.length)) == 0 ? -1 : number(take(field, 3));
    }

    /** Why it is no detection of a real target, in the words of the summary; empty if it is one. */
    public Optional<String> fault() {
        if (items[POSITION] < 0 || items[TIME] < 0) {
            return Optional.of("records without a time or a position");
        }
        // The first three flags are its type. Then come those of a simulation, a field monitor and a test.
        if (items[DESCRIPTOR] >= 0 && descriptor.get(0, 3).isEmpty()) {
            return Optional.of("positions that were extrapolated");
        }
        if (descriptor.get(3) || descriptor.get(6) || descriptor.get(7)) {
            return Optional.of("simulated targets, test targets and field monitors");
        }
        return Optional.of("records that lack their extended range")
                .filter(unused -> descriptor.get(8) && extendedRange < 0 && items[POSITION] >> 16 == 0xffff);
    }

    /** The radar's area code and number; empty if it does not say. */
    public String radar() {
        return items[SOURCE] < 0 ? "" : radar(items[SOURCE]);
    }

    static String radar(long source) {
        return (source >> 8) + "/" + (source & 0xff);
    }

    /** In seconds since midnight. */
    public double timeOfDay() {
        return (double) items[TIME] / 128;
    }

    /** In metres. */
    public double range() {
        return (double) (extendedRange >= 0 ? extendedRange : items[POSITION] >> 16) / 256 * 1852;
    }

    /** In degrees. */
    public double bearing() {
        return (double) (items[POSITION] & 0xffff) * 360 / 65_536;
    }

    private static double signed14(long item) {
        return (double) (item << 50 >> 50);
    }

    /** It comes in quarters, after two bits that mark it as not validated or garbled. */
    public OptionalDouble flightLevel() {
        return items[FLIGHT_LEVEL] < 0 || items[FLIGHT_LEVEL] >> 14 != 0
                ? OptionalDouble.empty()
                : OptionalDouble.of(signed14(items[FLIGHT_LEVEL]) / 4);
    }

    /** In metres: that of the flight level, or else the one that the radar has measured, in steps of 25 feet. */
    public OptionalDouble height() {
        return flightLevel().isPresent()
                ? OptionalDouble.of(30.48 * flightLevel().orElseThrow())
                : items[HEIGHT] < 0 ? OptionalDouble.empty() : OptionalDouble.of(7.62 * signed14(items[HEIGHT]));
    }

    public String modeA() {
        return items[MODE_A] < 0 ? "" : String.format("%04o", items[MODE_A] & 0xfff);
    }

    public String address() {
        return items[ADDRESS] < 0 ? "" : String.format("%06X", items[ADDRESS]);
    }
}
