package org.mtt4j.core.internal.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;

/** Reads what a {@link StateWriter} wrote. Any fault is an {@link IllegalArgumentException} that names it. */
public final class StateReader {
    private final ByteBuffer buffer;

    private final int version;
    private final String kind;

    public StateReader(byte[] saved, String kind) {
        this(saved);
        if (!this.kind.equals(kind)) {
            throw new IllegalArgumentException("the state was saved by " + this.kind + ", so it does not fit " + kind);
        }
    }

    /** Of any kind. */
    public StateReader(byte[] saved) {
        buffer = ByteBuffer.wrap(saved);
        if (saved.length < 16 || buffer.getInt() != StateWriter.MARK) {
            throw new IllegalArgumentException("this is not a saved state of mtt4j");
        }
        CRC32C checksum = new CRC32C();
        checksum.update(saved, 0, saved.length - 4);
        if (buffer.getInt(saved.length - 4) != (int) checksum.getValue()) {
            throw new IllegalArgumentException("the saved state is damaged or cut off: its checksum is wrong");
        }
        buffer.limit(saved.length - 4);
        version = buffer.getInt();
        if (version < 1 || version > StateWriter.VERSION) {
            throw new IllegalArgumentException("the saved state has version " + version
                    + ", but this release reads versions 1 to " + StateWriter.VERSION);
        }
        kind = text();
    }

    public int version() {
        return version;
    }

    public String kind() {
        return kind;
    }

    private ByteBuffer holding(long bytes) {
        if (bytes < 0 || bytes > buffer.remaining()) {
            throw damaged();
        }
        return buffer;
    }

    private static IllegalArgumentException damaged() {
        return new IllegalArgumentException("the saved state is damaged: its parts do not add up");
    }

    /** A length that the remaining bytes can hold, so that none makes us allocate much. */
    private int length(int bytesEach) {
        int length = count();
        holding((long) length * bytesEach);
        return length;
    }

    public double number() {
        return holding(8).getDouble();
    }

    public long whole() {
        return holding(8).getLong();
    }

    public int count() {
        return holding(4).getInt();
    }

    public boolean flag() {
        return holding(1).get() != 0;
    }

    public double[] numbers() {
        double[] values = new double[length(8)];
        for (int i = 0; i < values.length; i++) {
            values[i] = number();
        }
        return values;
    }

    public long[] wholes() {
        long[] values = new long[length(8)];
        for (int i = 0; i < values.length; i++) {
            values[i] = whole();
        }
        return values;
    }

    public byte[] bytes() {
        byte[] values = new byte[length(1)];
        buffer.get(values);
        return values;
    }

    public String text() {
        return new String(bytes(), StandardCharsets.UTF_8);
    }

    public Gaussian gaussian() {
        return Gaussian.adopt(numbers(), numbers()).withAttributes(attributes());
    }

    /** Version 1 has none. */
    public Attributes attributes() {
        byte[] bytes = version == 1 ? new byte[0] : bytes();
        return bytes.length == 0 ? Attributes.NONE : Attributes.fromBytes(bytes);
    }

    public DMatrixRMaj square() {
        double[] entries = numbers();
        int order = (int) Math.sqrt(entries.length);
        return DMatrixRMaj.wrap(order, order, entries);
    }

    public @Nullable Detection detection() {
        double[] values = numbers();
        if (values.length == 0) {
            return null;
        }
        Detection detection = Detection.of(values).withId(whole());
        double amplitude = number();
        DMatrixRMaj noise = square();
        detection = detection.withAttributes(attributes());
        detection = Double.isNaN(amplitude) ? detection : detection.withAmplitude(amplitude);
        return noise.numRows == 0 ? detection : detection.withExtraNoise(noise);
    }

    public <T> List<T> list(Supplier<T> each) {
        List<T> values = new ArrayList<>();
        for (int left = length(1); left > 0; left--) {
            values.add(each.get());
        }
        return values;
    }

    /** One of the items that were read before, by its place. */
    public <T> T among(List<T> items) {
        int index = count();
        if (index < 0 || index >= items.size()) {
            throw damaged();
        }
        return items.get(index);
    }

    public void finish() {
        if (buffer.hasRemaining()) {
            throw damaged();
        }
    }

    public Track track() {
        return new Track(whole(), number(), gaussian(), number(), Optional.ofNullable(detection()));
    }
}
