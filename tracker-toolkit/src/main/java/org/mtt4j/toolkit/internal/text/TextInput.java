package org.mtt4j.toolkit.internal.text;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Opens text as people save it: gzip, byte-order marks, UTF-16 and code pages. It reads no further ahead
 * than it must, so it suits live streams.
 */
public final class TextInput {
    private static final int BUFFER = 1 << 16;

    private TextInput() {}

    public static boolean isStandardInput(Path path) {
        return path.toString().equals("-");
    }

    public static String name(Path path) {
        return isStandardInput(path) ? "standard input" : path.toString();
    }

    public static Reader open(Path path, Settings settings) throws IOException {
        InputStream bytes = unpacked(bytes(path));
        try {
            return decoded(bytes, settings);
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    /** Its bytes, out of gzip if they are in it. */
    public static InputStream unpacked(InputStream raw) throws IOException {
        InputStream bytes = raw instanceof BufferedInputStream ? raw : new BufferedInputStream(raw, BUFFER);
        try {
            return starts(peek(bytes), 0x1f, 0x8b)
                    ? new BufferedInputStream(new GzipInput(bytes, BUFFER), BUFFER)
                    : bytes;
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
    }

    /**
     * One line without its end, or null at the end of the text. A longer one than the limit is refused under this name
     * and number.
     */
    public static @Nullable String line(BufferedReader text, int longest, String name, long number) throws IOException {
        StringBuilder chars = new StringBuilder();
        int c = text.read();
        if (c < 0) {
            return null;
        }
        for (; c >= 0 && c != '\n' && c != '\r'; c = text.read()) {
            if (chars.length() == longest) {
                throw new InputException(
                        name, number, "the line is longer than the limit of " + longest + " characters");
            }
            chars.append((char) c);
        }
        text.mark(1);
        if (c == '\r' && text.read() != '\n') {
            text.reset();
        }
        return chars.toString();
    }

    /** The text in unpacked bytes. */
    public static Reader decoded(InputStream bytes, Settings settings) throws IOException {
        Charset fallback;
        try {
            fallback = Charset.forName(settings.text(Setting.ENCODING, "windows-1252"));
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "encoding " + Faults.quoted(settings.text(Setting.ENCODING, "")) + " is not known", e);
        }
        byte[] start = peek(bytes);
        Optional<String> foreign = ForeignFormats.ofBytes(start);
        if (foreign.isPresent()) {
            throw new IOException(foreign.orElseThrow());
        }
        if (starts(start, 0xff, 0xfe, 0, 0) || starts(start, 0, 0, 0xfe, 0xff)) {
            return new InputStreamReader(bytes, Charset.forName("UTF-32"));
        }
        if (starts(start, 0xff, 0xfe) || starts(start, 0xfe, 0xff)) {
            return new InputStreamReader(bytes, StandardCharsets.UTF_16);
        }
        if (start.length == 4 && (start[0] == 0) != (start[1] == 0)) {
            return new InputStreamReader(bytes, start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
        }
        if (starts(start, 0xef, 0xbb, 0xbf)) {
            bytes.skipNBytes(3);
        } else if (settings.has(Setting.ENCODING)) {
            return new InputStreamReader(bytes, fallback);
        }
        return new Utf8OrCodePage(bytes, fallback);
    }

    public static InputStream bytes(Path path) throws IOException {
        return bytes(path, true);
    }

    /** After a signal, a pipe of text still gives the rest of its line. */
    public static InputStream bytes(Path path, boolean isText) throws IOException {
        if (isStandardInput(path)) {
            return new BufferedInputStream(stoppable(System.in, isText), BUFFER);
        }
        if (Files.isDirectory(path)) {
            throw new IOException("this is a folder, not a file");
        }
        if (!Files.exists(path)) {
            throw new NoSuchFileException(path.toString());
        }
        // Unlike Files.newInputStream, this one also reads pipes.
        InputStream bytes = new FileInputStream(path.toFile());
        return new BufferedInputStream(Files.isRegularFile(path) ? bytes : stoppable(bytes, isText), BUFFER);
    }

    private static InputStream stoppable(InputStream pipe, boolean isText) {
        return Signals.awaitsCommand() ? new StoppableInput(pipe, isText) : pipe;
    }

    /** The first four bytes, which stay to be read. */
    public static byte[] peek(InputStream bytes) throws IOException {
        bytes.mark(4);
        byte[] start = bytes.readNBytes(4);
        bytes.reset();
        return start;
    }

    private static boolean starts(byte[] start, int... magic) {
        for (int i = 0; i < magic.length; i++) {
            if (i >= start.length || start[i] != (byte) magic[i]) {
                return false;
            }
        }
        return true;
    }

    /** UTF-8, where each byte that is not valid UTF-8 is read in a code page. */
    private static final class Utf8OrCodePage extends Reader {
        private final InputStream bytes;
        private final Charset codePage;
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        private final ByteBuffer pending = ByteBuffer.allocate(BUFFER).flip();
        private final CharBuffer decoded = CharBuffer.allocate(BUFFER).flip();

        Utf8OrCodePage(InputStream bytes, Charset codePage) {
            this.bytes = bytes;
            this.codePage = codePage;
        }

        @Override
        public int read(char[] target, int offset, int length) throws IOException {
            while (!decoded.hasRemaining()) {
                pending.compact();
                int count = bytes.read(pending.array(), pending.position(), pending.remaining());
                pending.position(pending.position() + Math.max(0, count)).flip();
                if (count < 0 && !pending.hasRemaining()) {
                    return -1;
                }
                decoded.clear();
                while (utf8.reset().decode(pending, decoded, count < 0).isError()) {
                    decoded.put(new String(new byte[] {pending.get()}, codePage));
                }
                decoded.flip();
            }
            int count = Math.min(length, decoded.remaining());
            decoded.get(target, offset, count);
            return count;
        }

        @Override
        public void close() throws IOException {
            bytes.close();
        }
    }
}
