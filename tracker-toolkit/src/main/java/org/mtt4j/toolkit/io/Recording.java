package org.mtt4j.toolkit.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A WAV, NumPy or SigMF file, read block by block in constant memory. A bad file gives an {@link
 * InputException}. Not thread-safe.
 */
public final class Recording implements AutoCloseable {
    private final Path path;
    private final InputStream in;
    private final SampleLayout layout;
    private final double rate;
    private long position;

    private Recording(Path path, InputStream in, SampleLayout layout, Settings settings) throws IOException {
        this.path = path;
        this.in = in;
        this.layout = layout;
        rate = settings.number(Setting.RATE, layout.rate());
        long frameBytes = (long) layout.channels() * layout.format().sampleBytes();
        long size = size(path);
        if (size >= 0 && layout.frames() > (size - layout.offset()) / frameBytes) {
            throw new IOException("the file is cut off: its header promises " + layout.frames()
                    + " frames, but it holds " + (size - layout.offset()) / frameBytes);
        }
        if (size < 0 && layout.planar()) {
            throw new IOException("an array stored channel by channel cannot be read from a pipe");
        }
    }

    /**
     * Opens a file by its content, or a SigMF pair by either name; {@code -} is standard input. The expected
     * number of channels settles which way round a NumPy array is stored, and may be 0.
     */
    public static Recording open(Path path, int expectedChannels, Settings settings) {
        try {
            SigmfHeader sigmf = SigmfHeader.names(path) ? SigmfHeader.read(path) : null;
            Path data = sigmf == null ? path : sigmf.data();
            InputStream in = TextInput.bytes(data);
            try {
                if (sigmf != null) {
                    in.skipNBytes(sigmf.layout().offset());
                }
                return new Recording(
                        data, in, sigmf == null ? header(in, size(path), expectedChannels) : sigmf.layout(), settings);
            } catch (IOException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw Faults.unreadable(TextInput.name(path), e);
        }
    }

    /** The files that belong to a recording, so that no output replaces one. */
    public static List<Path> files(Path path) {
        return SigmfHeader.names(path)
                ? List.of(SigmfHeader.partner(path, "meta"), SigmfHeader.partner(path, "data"))
                : List.of(path);
    }

    private static long size(Path path) throws IOException {
        return !TextInput.isStandardInput(path) && Files.isRegularFile(path) ? Files.size(path) : -1;
    }

    private static SampleLayout header(InputStream in, long size, int expectedChannels) throws IOException {
        in.mark(6);
        String magic = new String(in.readNBytes(6), StandardCharsets.ISO_8859_1);
        in.reset();
        if (magic.equals("\u0093NUMPY")) {
            return NpyHeader.read(in, expectedChannels);
        }
        if (Stream.of("RIFF", "RIFX", "RF64", "BW64").anyMatch(magic::startsWith)) {
            return WavHeader.read(in, size);
        }
        throw new IOException(
                magic.isEmpty() ? "the file is empty" : "this is not a WAV, NumPy .npy or SigMF recording");
    }

    public String name() {
        return TextInput.name(path);
    }

    public int channels() {
        return layout.channels();
    }

    public boolean isComplex() {
        return layout.format().complex();
    }

    /** The sample rate in Hz, from the settings or else the file. Without one, blocks count time in samples. */
    public OptionalDouble rate() {
        return rate > 0 ? OptionalDouble.of(rate) : OptionalDouble.empty();
    }

    /** The centre frequency in Hz, if the file gives one. */
    public OptionalDouble carrier() {
        return layout.carrier() > 0 ? OptionalDouble.of(layout.carrier()) : OptionalDouble.empty();
    }

    /**
     * The next frames of some channels, by index from 0: as many as asked for, fewer at the end, and then none.
     */
    public Optional<Snapshots> read(int frames, int... channels) {
        for (int channel : channels) {
            Checks.between("channel index", channel, 0, channels() - 1);
        }
        SampleFormat format = layout.format();
        int wanted = (int) Math.min(
                Checks.between("number of frames", frames, 1, (1 << 30) / channels() / format.sampleBytes()),
                layout.frames() < 0 ? frames : layout.frames() - position);
        int frameBytes = channels() * format.sampleBytes();
        try {
            ByteBuffer bytes = (layout.planar()
                            ? readPlanar(wanted)
                            : ByteBuffer.wrap(in.readNBytes(wanted * frameBytes)))
                    .order(format.order());
            int count = bytes.limit() / frameBytes;
            // A WAVE file may end in one byte of padding.
            if (layout.frames() < 0 ? bytes.limit() % frameBytes > 1 : count < wanted) {
                throw new EOFException();
            }
            if (count == 0) {
                return Optional.empty();
            }
            double[][] re = decode(bytes, count, channels, 0);
            Snapshots block = isComplex()
                    ? Snapshots.complex(rate().orElse(1), re, decode(bytes, count, channels, format.bytes()))
                    : Snapshots.real(rate().orElse(1), re);
            position += count;
            return Optional.of(block.startingAt((double) (position - count) / rate().orElse(1)));
        } catch (IOException e) {
            throw Faults.unreadable(name(), e);
        }
    }

    private ByteBuffer readPlanar(int count) throws IOException {
        int size = layout.format().sampleBytes();
        ByteBuffer bytes = ByteBuffer.allocate(count * size * channels());
        try (FileChannel file = FileChannel.open(path)) {
            for (int channel = 0; channel < channels(); channel++) {
                file.position(layout.offset() + (channel * layout.frames() + position) * size);
                bytes.limit((channel + 1) * count * size);
                while (bytes.hasRemaining()) {
                    if (file.read(bytes) < 0) {
                        throw new EOFException();
                    }
                }
            }
        }
        return bytes;
    }

    private double[][] decode(ByteBuffer bytes, int count, int[] channels, int part) throws IOException {
        double[][] values = new double[channels.length][count];
        int size = layout.format().sampleBytes();
        for (int i = 0; i < channels.length; i++) {
            for (int n = 0; n < count; n++) {
                values[i][n] = layout.format()
                        .read(
                                bytes,
                                part
                                        + size
                                                * (layout.planar()
                                                        ? channels[i] * count + n
                                                        : n * channels() + channels[i]));
                if (!Double.isFinite(values[i][n])) {
                    throw new IOException("sample " + (position + n + 1) + " of channel " + (channels[i] + 1) + " is "
                            + values[i][n]);
                }
            }
        }
        return values;
    }

    @Override
    public void close() {
        try {
            in.close();
        } catch (IOException e) {
            throw Faults.unreadable(name(), e);
        }
    }
}
