package org.mtt4j.toolkit.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.array.Samples;
import org.mtt4j.core.internal.complex.ComplexMatrix;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Samples from WAV, NumPy, SigMF or raw files, read block by block in constant memory. A bad file gives an {@link
 * InputException}. Not thread-safe.
 *
 * <pre>{@code
 * try (Recording recording = Recording.open(Path.of("room.wav"), 4, Settings.none())) {
 *     Snapshots block = recording.read(8000, 0, 1, 2, 3).orElseThrow();
 * }
 * }</pre>
 */
public final class Recording implements AutoCloseable {
    private final List<SampleReader> files = new ArrayList<>();

    private Recording() {}

    /**
     * Opens a file by its content; or a SigMF pair by either name, or a SigMF archive or collection. {@code -} is
     * standard input. The expected number of channels settles which way round a NumPy array is stored, and may be 0.
     */
    public static Recording open(Path path, int expectedChannels, Settings settings) {
        return open(List.of(path), expectedChannels, settings);
    }

    /** The same for files that were recorded together, such as one per sensor. Their channels follow each other. */
    public static Recording open(List<Path> paths, int expectedChannels, Settings settings) {
        Checks.atLeast("number of files", paths.size(), 1);
        if (settings.has(Setting.CHANNELS) && !settings.has(Setting.RAW)) {
            throw new IllegalArgumentException("--channels is for --raw; a header gives its own");
        }
        Recording recording = new Recording();
        try {
            paths.forEach(path -> recording.add(path, expectedChannels / paths.size(), settings));
            return recording;
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    private void add(Path path, int expectedChannels, Settings settings) {
        try {
            if (settings.has(Setting.RAW) || !SigmfFiles.names(path)) {
                add(SampleReader.open(path, expectedChannels, settings));
                return;
            }
            for (SigmfHeader header : new SigmfFiles(path).recordings()) {
                add(SampleReader.open(header, settings));
            }
        } catch (IOException e) {
            throw Faults.unreadable(TextInput.name(path), e);
        }
    }

    private void add(SampleReader file) {
        files.add(file);
        if (file.isComplex() != isComplex() || !file.rate().equals(rate())) {
            throw new InputException(file.name(), "its sample rate or kind of sample differs from that of " + name());
        }
    }

    /** The files that belong to a recording, so that no output replaces one. */
    public static List<Path> files(Path path) {
        if (!SigmfFiles.names(path)) {
            return List.of(path);
        }
        SigmfFiles sigmf = new SigmfFiles(path);
        try {
            sigmf.recordings();
        } catch (IOException | InputException e) {
            // The run that opens it names the fault, and then replaces nothing.
            return List.copyOf(sigmf.read);
        }
        return List.copyOf(sigmf.read);
    }

    /** That of its first file of samples. */
    public String name() {
        return files.get(0).name();
    }

    /** The number of channels in all its files. */
    public int channels() {
        return files.stream().mapToInt(SampleReader::channels).sum();
    }

    /** Whether a sample has a real and an imaginary part. */
    public boolean isComplex() {
        return files.get(0).isComplex();
    }

    /** The sample rate in Hz, from the settings or else the file. Without one, blocks count time in samples. */
    public OptionalDouble rate() {
        return files.get(0).rate();
    }

    /** The centre frequency of the next frames in Hz, if the file gives one. */
    public OptionalDouble carrier() {
        return files.get(0).carrier() > 0 ? OptionalDouble.of(files.get(0).carrier()) : OptionalDouble.empty();
    }

    /** The true time of the next frame, in seconds from the first. It jumps where samples were lost. */
    public double time() {
        return files.get(0).time();
    }

    /**
     * The next frames of some channels, by index from 0: as many as asked for, fewer before the end of a SigMF capture
     * or of the file, and then none.
     */
    public Optional<Snapshots> read(int frames, int... channels) {
        for (int channel : channels) {
            Checks.between("channel index", channel, 0, channels() - 1);
        }
        int wanted = (int) Math.min(
                frames, files.stream().mapToLong(SampleReader::untilBreak).min().orElseThrow());
        if (files.size() == 1) {
            return files.get(0).read(wanted, channels);
        }
        for (SampleReader file : files) {
            if (file.time() != time() || file.carrier() != files.get(0).carrier()) {
                throw new InputException(file.name(), "its gaps or frequencies differ from those of " + name());
            }
        }
        List<Optional<Snapshots>> parts = files.stream()
                .map(file ->
                        file.read(wanted, IntStream.range(0, file.channels()).toArray()))
                .toList();
        for (int i = 1; i < parts.size(); i++) {
            if (!parts.get(i).map(Snapshots::length).equals(parts.get(0).map(Snapshots::length))) {
                throw new InputException(files.get(i).name(), "its length differs from that of " + name());
            }
        }
        List<ComplexMatrix> all =
                parts.stream().flatMap(Optional::stream).map(Samples::matrix).toList();
        double[][] re = all.stream().flatMap(part -> Arrays.stream(part.re)).toArray(double[][]::new);
        double[][] im = all.stream().flatMap(part -> Arrays.stream(part.im)).toArray(double[][]::new);
        return parts.get(0)
                .map(first -> (isComplex() ? Snapshots.complex(first.rate(), re, im) : Snapshots.real(first.rate(), re))
                        .select(channels)
                        .startingAt(first.start()));
    }

    @Override
    public void close() {
        files.forEach(SampleReader::close);
    }
}
