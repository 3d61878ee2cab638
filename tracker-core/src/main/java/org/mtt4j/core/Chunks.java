package org.mtt4j.core;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import org.mtt4j.core.internal.Checks;

/** Several arrays of bytes as one, each after its length. */
final class Chunks {
    private Chunks() {}

    static byte[] joined(List<byte[]> chunks) {
        ByteBuffer buffer = ByteBuffer.allocate(
                chunks.stream().mapToInt(chunk -> Integer.BYTES + chunk.length).sum());
        chunks.forEach(chunk -> buffer.putInt(chunk.length).put(chunk));
        return buffer.array();
    }

    static List<byte[]> split(byte[] bytes) {
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        List<byte[]> chunks = new ArrayList<>();
        while (buffer.remaining() >= Integer.BYTES) {
            byte[] chunk =
                    new byte[Checks.between("the length of a saved attribute", buffer.getInt(), 0, buffer.remaining())];
            buffer.get(chunk);
            chunks.add(chunk);
        }
        return chunks;
    }
}
