package org.mtt4j.toolkit.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.mtt4j.core.array.SensorArray;

/**
 * What a recording's header says.
 *
 * @param format of one sample
 * @param channels their number
 * @param frames the samples per channel; -1 if they run to the end of the file
 * @param offset the bytes before the first sample
 * @param planar whether each channel is stored whole, and not frame by frame
 * @param rate in Hz; 0 if not given
 * @param carrier in Hz; 0 if not given
 */
record SampleLayout(
        SampleFormat format, int channels, long frames, long offset, boolean planar, double rate, double carrier) {
    static int channels(long claimed) throws IOException {
        if (claimed < 1 || claimed > SensorArray.MOST_SENSORS) {
            throw new IOException(
                    "the header claims " + claimed + " channels, but the limit is 1 to " + SensorArray.MOST_SENSORS);
        }
        return (int) claimed;
    }

    /** The next bytes of a header. */
    static ByteBuffer take(InputStream in, int count, ByteOrder order) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(order);
    }
}
