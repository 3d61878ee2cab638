package org.mtt4j.toolkit.internal.asterix;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.Map;

/** The radars' places in ASTERIX category 034 (EUROCONTROL-SPEC-0149-2b, "Monoradar Service Messages"). */
public final class AsterixSites {
    public static final int CATEGORY = 34;

    /** The octets of each item, in the order of the standard user application profile; 0 where that varies. */
    private static final int[] LENGTHS = {2, 1, 3, 1, 2, 0, 0, 0, 8, 1, 8, 2, 0, 0};

    /** The places in it of I034/010, 050, 060, 070 and 120. */
    private static final int SOURCE = 0;

    private static final int STATUS = 5;
    private static final int MODE = 6;
    private static final int COUNTS = 7;
    private static final int POSITION = 10;

    /** The one subfield of I034/050 that has two octets. */
    private static final int MODE_S = 5;

    private static final double DEGREES_PER_UNIT = 180.0 / (1 << 23);

    private AsterixSites() {}

    /** Puts the latitude, longitude and height that a block gives of any radar. Returns whether it could be read. */
    public static boolean read(ByteBuffer block, Map<String, double[]> sites) {
        try {
            while (block.hasRemaining()) {
                BitSet present = AsterixReport.flags(block);
                if (present.length() > LENGTHS.length) {
                    return false;
                }
                String radar = "";
                for (int item = present.nextSetBit(0); item >= 0; item = present.nextSetBit(item + 1)) {
                    ByteBuffer own = AsterixReport.take(block, octets(item, block));
                    radar = item == SOURCE ? AsterixReport.radar(own.getChar()) : radar;
                    if (item == POSITION) {
                        double latitude = DEGREES_PER_UNIT * (own.getInt(2) >> 8);
                        double longitude = DEGREES_PER_UNIT * (own.getInt(4) << 8 >> 8);
                        // A radar that was never told its place sends zeros.
                        if (Math.abs(latitude) <= 90 && (latitude != 0 || longitude != 0)) {
                            sites.put(radar, new double[] {latitude, longitude, own.getShort(0)});
                        }
                    }
                }
            }
            return true;
        } catch (BufferUnderflowException e) {
            return false;
        }
    }

    /** Reads what says how long an item is, and returns the octets that are left of it. */
    private static int octets(int item, ByteBuffer block) {
        if (item == STATUS || item == MODE) {
            BitSet parts = AsterixReport.flags(block);
            return parts.cardinality() + (item == STATUS && parts.get(MODE_S) ? 1 : 0);
        }
        if (LENGTHS[item] > 0) {
            return LENGTHS[item];
        }
        int count = block.get() & 0xff;
        return item == COUNTS ? 2 * count : Math.max(0, count - 1);
    }
}
