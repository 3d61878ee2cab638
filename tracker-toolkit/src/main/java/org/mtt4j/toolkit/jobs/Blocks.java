package org.mtt4j.toolkit.jobs;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Consumer;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.ArraySetup;
import org.mtt4j.toolkit.internal.numerals.Decimals;
import org.mtt4j.toolkit.io.ArrayFile;
import org.mtt4j.toolkit.io.Recording;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * A recording with its array, cut into the blocks that the settings ask for. A long block comes in parts, so
 * memory does not grow with it.
 */
final class Blocks implements AutoCloseable {

    /** The most samples, over all channels, in one part. */
    private static final int PART_SAMPLES = 1 << 20;

    private static final double PREVIEW_SECONDS = 10;
    private final Recording recording;
    private final SensorArray array;
    private final Snapshots preview;

    private final int[] channels;
    private final Settings settings;
    private final long length;
    private final int partLength;
    private final Deque<Snapshots> ahead = new ArrayDeque<>();

    private double start;
    private double end;
    private long fetched;

    private Blocks(Recording recording, ArrayFile file, Settings settings, Consumer<String> messages) {
        this.recording = recording;
        this.settings = settings;
        array = file.array();
        channels = file.channels().stream().mapToInt(channel -> channel).toArray();
        int highest = Collections.max(file.channels()) + 1;
        if (highest > recording.channels()) {
            throw new InputException(
                    recording.name(),
                    "the recording has " + recording.channels() + " channels, but the array file lists channel "
                            + highest);
        }
        if (recording.rate().isEmpty() && !recording.isComplex()) {
            throw new InputException(recording.name(), "the file does not give its sample rate; give it with --rate");
        }
        if (recording.isComplex() && carrier() == 0) {
            throw new InputException(
                    recording.name(), "complex samples need their centre frequency; give it with --carrier");
        }
        if (recording.rate().isEmpty()) {
            messages.accept("warning: no sample rate is known, so times are in samples; give it with --rate");
        }
        length = blockLength(recording.rate().orElse(1));
        partLength = (int) Math.min(length, PART_SAMPLES / recording.channels());
        // Online, the choice of method may rest on the first block alone.
        long previewLength = settings.flag(Setting.ONLINE)
                ? 1
                : Math.min(PART_SAMPLES / recording.channels(), (long)
                        (PREVIEW_SECONDS * recording.rate().orElse(1000)));
        long read = 0;
        while (read < Math.max(1, previewLength) && fetch()) {
            read += ahead.getLast().length();
        }
        if (ahead.isEmpty()) {
            throw new InputException(recording.name(), "the recording holds no samples");
        }
        preview = Snapshots.join(ahead);
    }

    static Blocks open(Path path, Settings settings, Consumer<String> messages) {
        if (!settings.has(Setting.ARRAY)) {
            throw new IllegalArgumentException(
                    "a recording needs the positions of its sensors; give them with --array FILE");
        }
        ArrayFile file = ArrayFile.read(Path.of(settings.text(Setting.ARRAY, "")), settings);
        Recording recording = Recording.open(path, Collections.max(file.channels()) + 1, settings);
        try {
            return new Blocks(recording, file, settings, messages);
        } catch (RuntimeException e) {
            recording.close();
            throw e;
        }
    }

    private long blockLength(double rate) {
        String block = settings.text(Setting.BLOCK, "");
        if (block.equalsIgnoreCase("whole")) {
            return Long.MAX_VALUE;
        }
        if (block.isEmpty()) {
            return Math.round(
                    recording.isComplex()
                            ? Math.max(200, Math.min(1 << 16, 0.1 * rate))
                            : Math.max(1024, Math.min(1 << 16, 0.5 * rate)));
        }
        try {
            return Math.max(1, Math.round(Checks.positive("block", Double.parseDouble(block)) * rate));
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException("block must be seconds or 'whole', but is '" + block + "'", e);
        }
    }

    ArraySetup setup(Consumer<String> remarks) {
        return new ArraySetup(
                array, preview, Math.min((double) length, 1e9) / preview.rate(), carrier(), settings, remarks);
    }

    /** In Hz; 0 for real samples. */
    private double carrier() {
        return recording.isComplex()
                ? settings.number(Setting.CARRIER, recording.carrier().orElse(0))
                : 0;
    }

    /** Reads one more part, which never reaches past the end of its block. */
    private boolean fetch() {
        Optional<Snapshots> part = recording.read((int) Math.min(partLength, length - fetched % length), channels);
        part.ifPresent(read -> {
            ahead.add(read);
            fetched += read.length();
        });
        return part.isPresent();
    }

    /**
     * Whether a block is left. A last scrap under a quarter of a block is not one, unless it is all that there
     * is.
     */
    boolean hasNext() {
        return (!ahead.isEmpty() || fetch())
                && (end == 0 || 4L * ahead.getFirst().length() >= partLength);
    }

    /** The parts of the next block, to be read once and to their end. */
    Iterable<Snapshots> next() {
        start = ahead.getFirst().start();
        Iterator<Snapshots> parts = new Iterator<>() {
            private long taken;

            @Override
            public boolean hasNext() {
                return taken < length && (!ahead.isEmpty() || fetch());
            }

            @Override
            public Snapshots next() {
                Snapshots part = ahead.removeFirst();
                taken += part.length();
                end = part.start() + part.length() / part.rate();
                return part;
            }
        };
        return () -> parts;
    }

    /** The middle of the block last read, in seconds. */
    double time() {
        return (start + end) / 2;
    }

    /** That time as it is written: fine enough to tell one sample from the next. */
    String timeText(double time) {
        return Decimals.fixed(time, Math.max(3, Decimals.placesFor(0.5 / preview.rate(), 2)));
    }

    @Override
    public void close() {
        recording.close();
    }

    /** When the last block ended, in seconds. */
    double end() {
        return end;
    }
}
