package org.mtt4j.core.internal.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;

/**
 * Writes a saved state: the mark {@code MTT4}, the format's version, the kind of tracker, its values in big-endian
 * order, and a CRC-32C of all that.
 */
public final class StateWriter {
    static final int MARK = 0x4d545434;
    static final int VERSION = 3;
    private ByteBuffer buffer = ByteBuffer.allocate(256);

    public StateWriter(String kind) {
        buffer.putInt(MARK).putInt(VERSION);
        text(kind);
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(2 * buffer.capacity() + bytes).put(buffer.flip());
        }
        return buffer;
    }

    public StateWriter number(double value) {
        room(8).putDouble(value);
        return this;
    }

    public StateWriter whole(long value) {
        room(8).putLong(value);
        return this;
    }

    public StateWriter count(int value) {
        room(4).putInt(value);
        return this;
    }

    public StateWriter flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public StateWriter numbers(double[] values) {
        count(values.length);
        for (double value : values) {
            number(value);
        }
        return this;
    }

    public StateWriter wholes(long[] values) {
        count(values.length);
        for (long value : values) {
            whole(value);
        }
        return this;
    }

    public StateWriter bytes(byte[] values) {
        count(values.length);
        room(values.length).put(values);
        return this;
    }

    public StateWriter text(String value) {
        return bytes(value.getBytes(StandardCharsets.UTF_8));
    }

    public StateWriter gaussian(Gaussian value) {
        return numbers(value.mean()).numbers(value.covariance().data).attributes(value.attributes());
    }

    public StateWriter detection(@Nullable Detection value) {
        if (value == null) {
            return numbers(new double[0]);
        }
        return numbers(value.values())
                .whole(value.id())
                .number(value.amplitude().orElse(Double.NaN))
                .numbers(value.extraNoise().map(noise -> noise.data).orElse(new double[0]))
                .attributes(value.attributes());
    }

    public StateWriter attributes(Attributes values) {
        return values.isEmpty() ? count(0) : bytes(values.toBytes());
    }

    public <T> StateWriter list(Collection<T> values, Consumer<T> each) {
        count(values.size());
        values.forEach(each);
        return this;
    }

    public byte[] finish() {
        CRC32C checksum = new CRC32C();
        checksum.update(buffer.array(), 0, buffer.position());
        count((int) checksum.getValue());
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    public StateWriter track(Track track) {
        return whole(track.id())
                .number(track.time())
                .gaussian(track.state())
                .number(track.existence())
                .detection(track.detection().orElse(null));
    }
}
