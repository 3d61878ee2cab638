package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * A radar's plots in ASTERIX category 048, as a table (EUROCONTROL-SPEC-0149-4, "Monoradar Target Reports"). Other
 * categories are skipped. The flight level gives the elevation at which z is that height. Several radars are scenes,
 * since the records do not say where they stand.
 */
final class AsterixPlots extends GeneratedTable {
    private static final int CATEGORY = 48;

    /** The categories that a radar's recording may begin with. */
    private static final Set<Integer> USUAL = Set.of(1, 2, 4, 8, 10, 19, 20, 21, 23, 25, 34, 48, 62, 63, 65, 240, 247);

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

    /** The places in it of I048/010, 140, 040, 070, 090 and 220. */
    private static final int SOURCE = 0;

    private static final int TIME = 1;
    private static final int POSITION = 3;
    private static final int MODE_A = 4;
    private static final int FLIGHT_LEVEL = 5;
    private static final int ADDRESS = 7;

    private static final double DAY = 86_400;

    private final InputStream in;

    /** The items of each plot, as numbers; -1 for those that it lacks. */
    private final Deque<long[]> plots = new ArrayDeque<>();

    private final Map<String, Long> skipped = new LinkedHashMap<>();
    private final Set<Long> sources;
    private final boolean hasHeights;
    private long offset;
    private double lastTime = Double.NaN;
    private boolean started;

    /** Of a stream only the first plots are looked at. */
    AsterixPlots(InputStream in, boolean live) throws IOException {
        this.in = in;
        boolean more = true;
        while (more && plots.size() < (live ? 1 : LOOK_AHEAD)) {
            more = readBlock();
        }
        if (plots.isEmpty()) {
            throw new IOException("this ASTERIX recording has no plot of category 048");
        }
        sources = plots.stream().map(plot -> plot[SOURCE]).collect(Collectors.toSet());
        hasHeights = plots.stream().anyMatch(plot -> flightLevel(plot).isPresent());
    }

    /** A block begins with its category and its length. No text has so small a second byte, unless it is UTF-16. */
    static boolean starts(byte[] first) {
        return first.length == 4 && USUAL.contains(first[0] & 0xff) && (first[1] & 0xff) < '\t' && first[3] != 0;
    }

    private boolean readBlock() throws IOException {
        byte[] head = in.readNBytes(3);
        if (head.length == 0) {
            return false;
        }
        int length = head.length < 3 ? 3 : (head[1] & 0xff) << 8 | (head[2] & 0xff);
        ByteBuffer block = ByteBuffer.wrap(in.readNBytes(Math.max(0, length - 3)));
        if (length < 3 || head.length + block.limit() < length) {
            throw broken(length < 3 ? "claims " + length + " bytes" : "is cut off");
        }
        try {
            while ((head[0] & 0xff) == CATEGORY && block.hasRemaining()) {
                readRecord(block);
            }
        } catch (BufferUnderflowException e) {
            throw broken("ends inside a record");
        }
        if ((head[0] & 0xff) != CATEGORY) {
            skipped.merge("blocks of other categories", 1L, Long::sum);
        }
        offset += length;
        return true;
    }

    private IOException broken(String fault) {
        return new IOException("the ASTERIX block at byte " + offset + " " + fault);
    }

    /** Seven flags to an octet, whose last bit says that another follows. */
    private static BitSet flags(ByteBuffer block) {
        BitSet flags = new BitSet();
        for (int octet = 1, at = 0; (octet & 1) == 1; at += 7) {
            octet = block.get();
            for (int bit = 0; bit < 7; bit++) {
                flags.set(at + bit, (octet & (0x80 >> bit)) != 0);
            }
        }
        return flags;
    }

    private void readRecord(ByteBuffer block) throws IOException {
        BitSet present = flags(block);
        if (present.length() > LENGTHS.length) {
            throw broken("has an item that category 048 does not define");
        }
        long[] items = new long[LENGTHS.length];
        Arrays.fill(items, -1);
        for (int item = present.nextSetBit(0); item >= 0; item = present.nextSetBit(item + 1)) {
            items[item] = 0;
            for (int left = octets(LENGTHS[item], block); left > 0; left--) {
                items[item] = items[item] << 8 | (block.get() & 0xff);
            }
        }
        if (items[POSITION] >= 0 && items[TIME] >= 0) {
            plots.add(items);
        } else {
            skipped.merge("records without a time or a position", 1L, Long::sum);
        }
    }

    /** Reads what says how long an item is, and returns the octets that are left of it. */
    private int octets(int length, ByteBuffer block) throws IOException {
        if (length >= 0 || length == REPEATED) {
            return length >= 0 ? length : 8 * (block.get() & 0xff);
        }
        if (length == EXPLICIT) {
            int whole = block.get() & 0xff;
            if (whole == 0) {
                throw broken("has an item of no length");
            }
            return whole - 1;
        }
        BitSet parts = flags(block);
        if (length != EXTENDED && parts.length() > (length == DOPPLER ? 2 : 7)) {
            throw broken("has a subfield that category 048 does not define");
        }
        if (length == DOPPLER && parts.get(0)) {
            block.getShort();
        }
        return length == PLOT_FEATURES
                ? parts.cardinality()
                : length == DOPPLER && parts.get(1) ? 6 * (block.get() & 0xff) : 0;
    }

    /** In quarters, as 14 bits with a sign, after two that mark it as not validated or garbled. */
    private static OptionalDouble flightLevel(long[] plot) {
        return plot[FLIGHT_LEVEL] < 0 || plot[FLIGHT_LEVEL] >> 14 != 0
                ? OptionalDouble.empty()
                : OptionalDouble.of((double) (plot[FLIGHT_LEVEL] << 50 >> 50) / 4);
    }

    @Override
    Optional<String> nextLine() throws IOException {
        if (!started) {
            started = true;
            return Optional.of("time,range,bearing," + (hasHeights ? "elevation," : "")
                    + (sources.size() > 1 ? "scene" : "radar") + ",flight_level,mode_3a,address\n");
        }
        while (plots.isEmpty()) {
            if (!readBlock()) {
                return Optional.empty();
            }
        }
        long[] plot = plots.removeFirst();
        if (sources.size() == 1 && !sources.contains(plot[SOURCE]) && plot[SOURCE] >= 0) {
            throw new IOException("a second radar begins before byte " + offset + "; record each on its own");
        }
        // The time of day starts again at midnight.
        double ofDay = (double) plot[TIME] / 128;
        lastTime = ofDay + (Double.isNaN(lastTime) ? 0 : DAY * Math.rint((lastTime - ofDay) / DAY));
        double range = (double) (plot[POSITION] >> 16) / 256 * 1852;
        OptionalDouble level = flightLevel(plot);
        String elevation = level.isPresent() && Math.abs(30.48 * level.orElseThrow()) < range
                ? Decimals.fixed(Math.toDegrees(Math.asin(30.48 * level.orElseThrow() / range)), 7)
                : "";
        return Optional.of(Decimals.fixed(lastTime, 7) + "," + Decimals.fixed(range, 3) + ","
                + Decimals.fixed((double) (plot[POSITION] & 0xffff) * 360 / 65_536, 7) + ","
                + (hasHeights ? elevation + "," : "")
                + (plot[SOURCE] < 0 ? "" : (plot[SOURCE] >> 8) + "/" + (plot[SOURCE] & 0xff)) + ","
                + (level.isPresent() ? Decimals.fixed(level.orElseThrow(), 2) : "") + ","
                + (plot[MODE_A] < 0 ? "" : String.format("%04o", plot[MODE_A] & 0xfff)) + ","
                + (plot[ADDRESS] < 0 ? "" : String.format("%06X", plot[ADDRESS])) + "\n");
    }

    @Override
    Map<String, Long> skipped() {
        return skipped;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
