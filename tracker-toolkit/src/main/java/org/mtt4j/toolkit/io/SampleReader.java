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
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** One file of samples, read from start to end. Not thread-safe. */
final class SampleReader implements AutoCloseable {
    private static final String NUMPY = "\u0093NUMPY";

    private final Path path;
    private final InputStream in;
    private final SampleLayout layout;
    private final double rate;
    private final ConverterZero zero = new ConverterZero();
    private long position;

    private final List<Capture> captures;

    /** The capture that the next frame is in, and how many have had their headers skipped. */
    private int capture;

    private int entered;

    private SampleReader(Path path, InputStream in, SampleLayout layout, List<Capture> captures, Settings settings)
            throws IOException {
        this.captures = captures;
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
        enterCaptures();
    }

    /** Raw samples if the settings say so, and otherwise a WAV or NumPy file, by its content. */
    static SampleReader open(Path path, int expectedChannels, Settings settings) throws IOException {
        InputStream in = TextInput.bytes(path, false);
        try {
            return new SampleReader(
                    path,
                    in,
                    settings.has(Setting.RAW) ? raw(in, size(path), settings) : header(in, path, expectedChannels),
                    List.of(new Capture(0, 0, 0, 0, 0, 0)),
                    settings);
        } catch (IOException | IllegalArgumentException e) {
            in.close();
            throw e;
        }
    }

    static SampleReader open(SigmfHeader sigmf, Settings settings) throws IOException {
        InputStream in = TextInput.bytes(sigmf.data(), false);
        try {
            in.skipNBytes(sigmf.layout().offset());
            return new SampleReader(sigmf.data(), in, sigmf.layout(), sigmf.captures(), settings);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static long size(Path path) throws IOException {
        return !TextInput.isStandardInput(path) && Files.isRegularFile(path) ? Files.size(path) : -1;
    }

    private static SampleLayout header(InputStream in, Path path, int expectedChannels) throws IOException {
        long size = size(path);
        String magic = magic(in);

        if (magic.equals(NUMPY)) {
            return NpyHeader.read(in, expectedChannels);
        }
        if (isWave(magic)) {
            return WavHeader.read(in, size, path);
        }
        throw new IOException(
                magic.isEmpty()
                        ? "the file is empty"
                        : "this is not a WAV, NumPy .npy or SigMF"
                                + " recording; for samples without a header, give --raw");
    }

    String name() {
        return TextInput.name(path);
    }

    int channels() {
        return layout.channels();
    }

    boolean isComplex() {
        return layout.format().complex();
    }

    OptionalDouble rate() {
        return rate > 0 ? OptionalDouble.of(rate) : OptionalDouble.empty();
    }

    /** Of the next frame; 0 if the file gives none. */
    double carrier() {
        return captures.get(capture).carrier();
    }

    /** That of the next frame, in seconds. */
    double time() {
        Capture own = captures.get(capture);
        return (double) (own.time() + position - own.first()) / rate().orElse(1) + own.seconds();
    }

    /** The frames up to the next gap, change of frequency or header. */
    long untilBreak() {
        return capture + 1 < captures.size() ? captures.get(capture + 1).first() - position : Long.MAX_VALUE;
    }

    private void enterCaptures() throws IOException {
        while (untilBreak() <= 0) {
            capture++;
        }
        for (; entered <= capture; entered++) {
            in.skipNBytes(captures.get(entered).headerBytes());
        }
    }

    /** At most up to the next break. */
    Optional<Snapshots> read(int frames, int... channels) {
        SampleFormat format = layout.format();
        int wanted = (int) Math.min(
                Checks.between("number of frames", frames, 1, (1 << 30) / channels() / format.sampleBytes()),
                layout.frames() < 0 ? frames : layout.frames() - position);
        int frameBytes = channels() * format.sampleBytes();
        try {
            double start = time();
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
                    ? aligned(re, decode(bytes, count, channels, format.bytes()))
                    : Snapshots.real(rate().orElse(1), re);
            position += count;
            enterCaptures();
            return Optional.of(block.startingAt(start));
        } catch (IOException e) {
            throw Faults.unreadable(name(), e);
        }
    }

    /** Centres the samples, and turns them back by the phase offset of their capture. */
    private Snapshots aligned(double[][] re, double[][] im) {
        if (ConverterZero.concerns(layout.format())) {
            zero.centre(re, im);
        }
        double phase = captures.get(capture).phase();
        double cos = Math.cos(phase);
        double sin = Math.sin(phase);
        for (int i = 0; phase != 0 && i < re.length; i++) {
            for (int n = 0; n < re[i].length; n++) {
                double real = re[i][n];
                re[i][n] = cos * real + sin * im[i][n];
                im[i][n] = cos * im[i][n] - sin * real;
            }
        }
        return Snapshots.complex(rate().orElse(1), re, im);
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

    /** The first bytes, which stay in the stream. */
    private static String magic(InputStream in) throws IOException {
        in.mark(NUMPY.length());
        String magic = new String(in.readNBytes(NUMPY.length()), StandardCharsets.ISO_8859_1);
        in.reset();
        return magic;
    }

    private static boolean isWave(String magic) {
        return Stream.of("RIFF", "RIFX", "RF64", "BW64").anyMatch(magic::startsWith);
    }

    /** The size is in bytes, and negative for a pipe. */
    private static SampleLayout raw(InputStream in, long size, Settings settings) throws IOException {
        String type = settings.text(Setting.RAW, "");
        SampleFormat format = SampleFormat.named(type)
                .orElseThrow(() -> new IllegalArgumentException("raw"
                        + " must be a type such as ri16_le, rf32_le, cf32_le or cu8, but is " + Faults.quoted(type)));
        if (!settings.has(Setting.CHANNELS)) {
            throw new IllegalArgumentException("raw samples need their number of channels; give it with --channels");
        }
        int channels = Checks.between(
                "number of channels", (int) settings.number(Setting.CHANNELS, 0), 1, SensorArray.MOST_SENSORS);
        String magic = magic(in);
        if (magic.equals(NUMPY) || isWave(magic)) {
            throw new IOException("the samples have a header; leave out --raw");
        }
        long frameBytes = (long) channels * format.sampleBytes();
        if (size > 0 && size % frameBytes != 0) {
            throw new IOException("its " + size + " bytes are no whole number of frames of " + frameBytes
                    + "; check --raw and --channels");
        }
        return new SampleLayout(format, channels, size < 0 ? -1 : size / frameBytes, 0, false, 0, 0);
    }
}
