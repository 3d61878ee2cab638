package org.mtt4j.toolkit.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads the header of a WAVE file in a RIFF, RIFX, RF64 or BW64 container, up to the first sample. */
final class WavHeader {
    private static final int PCM = 1;
    private static final int FLOAT = 3;
    private static final int EXTENSIBLE = 0xfffe;

    private WavHeader() {}

    /** The size of the file is -1 for a pipe. */
    static SampleLayout read(InputStream in, long fileSize, Path path) throws IOException {
        ByteOrder order = tag(in).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        in.skipNBytes(4);
        if (!tag(in).equals("WAVE")) {
            throw new IOException("this RIFF file is not a WAVE file");
        }
        ByteBuffer format = null;
        long offset = 12;
        long longSize = -1;
        while (true) {
            String tag = tag(in);
            long size = Integer.toUnsignedLong(SampleLayout.take(in, 4, order).getInt());
            offset += 8;
            if (tag.equals("data")) {
                if (format == null) {
                    throw new IOException("the samples come before their format");
                }
                // A program that writes to a pipe cannot go back, and leaves zero or a number near 2³¹ or 2³².
                boolean open = size == 0
                        || size == 0xffffffffL
                        || (size >= 0x7ff00000L && size <= 0x80000000L && (fileSize < 0 || offset + size > fileSize));
                long said = size == 0xffffffffL && longSize > 0 ? longSize : open ? -1 : size;
                return layout(
                        format,
                        said >= 0 && fileSize >= 0 && !endsInChunks(path, offset + said, fileSize, order)
                                ? fileSize - offset
                                : said,
                        offset);
            }
            ByteBuffer head = SampleLayout.take(in, (int) Math.min(size, 40), order);
            if (tag.equals("fmt ")) {
                format = head;
            }
            if (tag.equals("ds64") && size >= 16) {
                longSize = head.getLong(8);
            }
            in.skipNBytes(size + size % 2 - head.limit());
            offset += size + size % 2;
        }
    }

    /**
     * Whether nothing but chunks follows the samples. A recorder that crashed leaves more samples there, since it wrote
     * their number last.
     */
    private static boolean endsInChunks(Path path, long end, long fileSize, ByteOrder order) throws IOException {
        if (fileSize - end < 8) {
            return true;
        }
        try (InputStream in = Files.newInputStream(path)) {
            in.skipNBytes(end);
            ByteBuffer next =
                    ByteBuffer.wrap(Arrays.copyOf(in.readNBytes(9), 9)).order(order);
            // Some writers leave out the byte of padding after an odd length. Taggers append ID3 without a chunk.
            int at = end % 2 == 1 && next.get(0) == 0 ? 1 : 0;
            String tag = new String(next.array(), at, 4, StandardCharsets.ISO_8859_1);
            return tag.matches("(?s)(ID3|TAG).")
                    || (tag.matches("[\\w ]{4}") && Integer.toUnsignedLong(next.getInt(at + 4)) <= fileSize - end - 8);
        }
    }

    private static String tag(InputStream in) throws IOException {
        return StandardCharsets.ISO_8859_1
                .decode(SampleLayout.take(in, 4, ByteOrder.BIG_ENDIAN))
                .toString();
    }

    private static SampleLayout layout(ByteBuffer chunk, long size, long offset) throws IOException {
        if (chunk.limit() < 16) {
            throw new IOException("the format chunk is too short");
        }
        int code = Short.toUnsignedInt(chunk.getShort(0));
        int channels = SampleLayout.channels(Short.toUnsignedInt(chunk.getShort(2)));
        int frameBytes = Short.toUnsignedInt(chunk.getShort(12));
        int bytes = frameBytes / channels;
        if (code == EXTENSIBLE && chunk.limit() >= 26) {
            // The code is the first field of a GUID, of four bytes. Big-endian writers swap all four, two, or none.
            code = chunk.limit() >= 28 && chunk.getShort(24) == 0 ? chunk.getShort(26) : chunk.getShort(24);
            code = code == PCM << 8 || code == FLOAT << 8 ? code >> 8 : code;
        }
        SampleFormat format =
                new SampleFormat(code == FLOAT ? 'f' : bytes == 1 ? 'u' : 'i', bytes, chunk.order(), false);
        if ((code != PCM && code != FLOAT) || !format.isKnown() || frameBytes % channels != 0) {
            throw new IOException("WAVE format " + code + " with " + frameBytes
                    + " bytes per frame is not supported; convert it to PCM or floating point");
        }
        return new SampleLayout(
                format,
                channels,
                size < 0 ? -1 : size / frameBytes,
                offset,
                false,
                (double) Integer.toUnsignedLong(chunk.getInt(4)),
                0);
    }
}
