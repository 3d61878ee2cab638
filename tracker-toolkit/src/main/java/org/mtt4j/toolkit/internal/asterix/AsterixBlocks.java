package org.mtt4j.toolkit.internal.asterix;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.mtt4j.toolkit.internal.text.TextInput;

/**
 * The data blocks of an ASTERIX recording: one after another, in the UDP packets of a pcap file, or in the records of
 * EUROCONTROL's final format. Each block begins with its category and its length.
 */
public final class AsterixBlocks implements Closeable {
    /** The categories that a radar's recording may begin with. */
    private static final Set<Integer> USUAL = Set.of(1, 2, 4, 8, 10, 19, 20, 21, 23, 25, 34, 48, 62, 63, 65, 240, 247);

    /** With stamps in microseconds, and in nanoseconds. */
    private static final Set<Integer> PCAP_MARKS = Set.of(0xa1b2c3d4, 0xa1b23c4d);

    /** The bytes before and after the blocks of a record in final format. The latter are all 0xa5. */
    private static final int FINAL_HEAD = 8;

    private static final int FINAL_TAIL = 4;

    /** In bytes: more than any capture keeps of a packet. */
    private static final int LONGEST_PACKET = 1 << 20;

    private final InputStream in;
    private final Consumer<String> skip;
    private final Optional<ByteOrder> pcap;
    private final boolean isFinal;
    private int linkType;

    /** The blocks that are left of the present packet or record, where that began, and where the next one does. */
    private ByteBuffer rest = ByteBuffer.allocate(0);

    private long offset;
    private long nextOffset;

    /** The listener hears the kind of each thing that is passed over. */
    public AsterixBlocks(InputStream in, Consumer<String> skip) throws IOException {
        this.in = in;
        this.skip = skip;
        pcap = pcapOrder(TextInput.peek(in));
        isFinal = startsFinal(in);
        if (pcap.isPresent()) {
            linkType = take(24).order(pcap.orElseThrow()).getInt(20) & 0xffff;
        }
    }

    /** No text has so small a second byte as a block's length gives, unless it is UTF-16. */
    public static boolean starts(InputStream in) throws IOException {
        byte[] first = TextInput.peek(in);
        return (first.length == 4 && USUAL.contains(first[0] & 0xff) && (first[1] & 0xff) < '\t' && first[3] != 0)
                || pcapOrder(first).isPresent()
                || startsFinal(in);
    }

    private static Optional<ByteOrder> pcapOrder(byte[] first) {
        int mark = first.length < 4 ? 0 : ByteBuffer.wrap(first).getInt();
        return PCAP_MARKS.contains(mark)
                ? Optional.of(ByteOrder.BIG_ENDIAN)
                : Optional.of(ByteOrder.LITTLE_ENDIAN)
                        .filter(unused -> PCAP_MARKS.contains(Integer.reverseBytes(mark)));
    }

    private static boolean startsFinal(InputStream in) throws IOException {
        byte[] first = TextInput.peek(in);
        int length = first.length < 4 || (first[0] & 0xff) >= '\t'
                ? 0
                : ByteBuffer.wrap(first).getChar();
        if (length <= FINAL_HEAD + FINAL_TAIL) {
            return false;
        }
        in.mark(length);
        byte[] record = in.readNBytes(length);
        in.reset();
        return record.length == length && ByteBuffer.wrap(record).getInt(length - FINAL_TAIL) == 0xa5a5a5a5;
    }

    /** The next block from its category on; empty at the end, where one that is cut off is counted. */
    public Optional<ByteBuffer> next() throws IOException {
        try {
            while (!rest.hasRemaining()) {
                offset = nextOffset;
                in.mark(1);
                if (in.read() < 0) {
                    return Optional.empty();
                }
                in.reset();
                rest = pcap.isPresent() ? packet() : isFinal ? finalRecord() : withLength(1, 3);
            }
        } catch (EOFException e) {
            skip.accept("last block, which is cut off");
            return Optional.empty();
        }
        if (!isWhole(rest)) {
            throw broken("does not fill its record");
        }
        int length = rest.getChar(1);
        ByteBuffer block = rest.slice(0, length);
        rest = rest.slice(length, rest.limit() - length);
        return Optional.of(block);
    }

    private static boolean isWhole(ByteBuffer blocks) {
        int at = 0;
        while (at + 3 <= blocks.limit() && blocks.getChar(at + 1) >= 3) {
            at += blocks.getChar(at + 1);
        }
        return at == blocks.limit();
    }

    private ByteBuffer take(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        nextOffset += bytes.length;
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes);
    }

    /** The bytes of something that has its whole length in two bytes at this place, and is at least so long. */
    private ByteBuffer withLength(int at, int least) throws IOException {
        ByteBuffer head = take(at + 2);
        int length = head.getChar(at);
        if (length < least) {
            throw broken("claims " + length + " bytes");
        }
        return ByteBuffer.allocate(length).put(head).put(take(length - at - 2)).flip();
    }

    private ByteBuffer finalRecord() throws IOException {
        ByteBuffer record = withLength(0, FINAL_HEAD + FINAL_TAIL);
        return record.slice(FINAL_HEAD, record.limit() - FINAL_HEAD - FINAL_TAIL);
    }

    /** A capture holds other traffic too, so a packet that is not all blocks is passed over. */
    private ByteBuffer packet() throws IOException {
        int length = take(16).order(pcap.orElseThrow()).getInt(8);
        if (length < 0 || length > LONGEST_PACKET) {
            throw broken("is in a packet that claims " + Integer.toUnsignedString(length) + " bytes");
        }
        Optional<ByteBuffer> blocks = UdpPackets.payload(take(length), linkType)
                .filter(payload -> payload.hasRemaining() && isWhole(payload));
        if (blocks.isEmpty()) {
            skip.accept("other packets, or fragments");
        }
        return blocks.orElse(ByteBuffer.allocate(0));
    }

    public IOException broken(String fault) {
        return new IOException("the ASTERIX block at byte " + offset + " " + fault);
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
