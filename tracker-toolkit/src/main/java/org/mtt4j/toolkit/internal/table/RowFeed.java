package org.mtt4j.toolkit.internal.table;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The rows of detection files or of standard input as a stream, in constant memory. Several files are merged by time. A
 * bad row gives an {@link InputException}, and the next call goes on after it. Not thread-safe.
 */
public final class RowFeed implements AutoCloseable {
    private record Part(int index, long rowsBefore) {}

    private record Head(int index, Row row) {}

    /** By their place among the inputs, those that are open. */
    private final Map<Integer, RowReader> readers = new HashMap<>();

    /** For each input, how it was read, as of when it was last open. */
    private final List<String> summaries = new ArrayList<>();

    private final Set<String> kept = new LinkedHashSet<>();
    private boolean hasScenes;

    /**
     * Of several files: those that are yet to be opened, by their first time, and the next row of each that is open.
     */
    private final Deque<Part> waiting = new ArrayDeque<>();

    private final Queue<Head> heads = new PriorityQueue<>(
            Comparator.comparingDouble((Head head) -> head.row.time).thenComparingInt(Head::index));
    private final List<Layout> layouts = new ArrayList<>();
    private final List<Row> sites = new ArrayList<>();
    private Optional<InputFiles> files = Optional.empty();
    private double lateness;
    private boolean live;
    private String timeUnit = "";
    private double resumed = Double.NaN;

    /** Of several files: the last row that was given, its file, and the highest number so far. */
    private @Nullable Row last;

    private int source = -1;
    private long highest;

    private RowFeed() {}

    /**
     * Rows are numbered on from {@code rowsBefore}. Regular files are read once beforehand, for their order and length.
     */
    public static RowFeed open(List<Path> given, Settings settings, long rowsBefore) {
        RowFeed feed = new RowFeed();
        InputFiles files = new InputFiles(given, settings);
        feed.files = Optional.of(files);
        List<Path> paths = files.paths;
        long rows = rowsBefore;
        feed.highest = rowsBefore;
        List<Part> parts = new ArrayList<>();
        try {
            for (int i = 0; i < paths.size(); i++) {
                Path path = paths.get(i);
                boolean regular =
                        !TextInput.isStandardInput(path) && (Files.isRegularFile(path) || Files.isDirectory(path));
                feed.live |= !regular;
                feed.add(files.open(i, rows));
                if (paths.size() > 1) {
                    parts.add(new Part(i, rows));
                }
                if (paths.size() > 1 && regular) {
                    feed.finish(i);
                }
                if (!regular && i < paths.size() - 1) {
                    throw new IllegalArgumentException("of several inputs, only the last may be a stream");
                }
                if (regular && !feed.layouts.get(i).fixesPosition()) {
                    try (RowReader scout = files.open(i, rows)) {
                        feed.sites.addAll(scout.sites());
                    }
                }
                if (regular && (paths.size() > 1 || !settings.has(Setting.REORDER))) {
                    try (RowReader scout = files.open(i, rows)) {
                        feed.lateness = Math.max(feed.lateness, scout.lateness());
                        rows = scout.rows();
                    }
                }
            }
            parts.sort(Comparator.comparingDouble(part -> files.first(part.index)));
            feed.waiting.addAll(parts);
            feed.timeUnit = Layout.timeUnit(feed.layouts);
            return feed;
        } catch (RuntimeException e) {
            feed.close();
            throw e;
        }
    }

    /** One input from any source of bytes, which is read once and closed with the feed. The name stands in errors. */
    public static RowFeed of(String name, InputStream bytes, boolean live, Settings settings) {
        RowFeed feed = new RowFeed();
        feed.live = live;
        feed.add(new RowReader(name, bytes, live, settings));
        return feed;
    }

    private void add(RowReader reader) {
        readers.put(layouts.size(), reader);
        layouts.add(reader.layout());
        summaries.add("");
        kept.addAll(reader.kept());
        hasScenes |= reader.hasScenes();
    }

    private RowReader reader(int index) {
        return Objects.requireNonNull(readers.get(index));
    }

    private void finish(int index) {
        try (RowReader reader = reader(index)) {
            summaries.set(index, reader.summary());
            readers.remove(index);
        }
    }

    /** Before the first row: times of day go on from this time, at which an earlier run has stopped. */
    public void continueFrom(double time) {
        resumed = time;
        readers.values().forEach(reader -> reader.continueFrom(time));
    }

    /** Whether an input is a stream, whose rows may be slow to come. */
    public boolean isLive() {
        return live;
    }

    /** How far any row of a regular file lies behind an earlier one of its scene, in seconds. */
    public double lateness() {
        return layouts.size() > 1 && hasScenes() ? Double.POSITIVE_INFINITY : lateness;
    }

    public boolean hasScenes() {
        return hasScenes;
    }

    /** The names of the columns that are only kept. */
    public List<String> kept() {
        return List.copyOf(kept);
    }

    /** How each input has been read so far. */
    public List<String> summaries() {
        readers.forEach((index, reader) -> summaries.set(index, reader.summary()));
        return files.map(all -> all.summaries(summaries)).orElse(summaries);
    }

    /** The highest row number so far. */
    public long rows() {
        return layouts.size() == 1 ? reader(0).rows() : highest;
    }

    /** Whether a run may stop here. Of several files, all rows up to some time must have been given. */
    public boolean mayStop() {
        if (layouts.size() == 1) {
            return true;
        }
        Head next = peek();
        return last != null && (next == null || next.row.time > last.time);
    }

    /** Where it has stopped, in words. */
    public String position() {
        return last == null ? "row " + rows() : "the time " + last.timeText + " of all files";
    }

    /** What turns one scene's rows into scans. */
    public SceneAssembler assembler(Settings settings) {
        return new SceneAssembler(layouts, settings).withSites(sites);
    }

    /** Empty at the end. */
    public Optional<Row> next() {
        if (layouts.size() == 1) {
            return Optional.ofNullable(reader(0).next());
        }
        if (peek() == null) {
            return Optional.empty();
        }
        Head head = heads.remove();
        source = head.index;
        last = head.row;
        highest = Math.max(highest, head.row.index);
        head.row.writeTimeIn(timeUnit);
        return Optional.of(head.row);
    }

    /** The parts of a recording may be thousands, so each is open only in its turn. */
    private @Nullable Head peek() {
        InputFiles all = files.orElseThrow();
        advance();
        while (!waiting.isEmpty()
                && (heads.isEmpty() || all.first(waiting.getFirst().index) <= heads.element().row.time)) {
            Part part = waiting.removeFirst();
            source = part.index;
            readers.computeIfAbsent(source, index -> all.open(index, part.rowsBefore))
                    .continueFrom(all.before(source, resumed));
            advance();
        }
        return heads.peek();
    }

    /** Replaces the row that was taken last by the next of its file. */
    private void advance() {
        if (source >= 0) {
            Row row = reader(source).next();
            if (row == null) {
                highest = Math.max(highest, reader(source).rows());
                finish(source);
            } else {
                heads.add(new Head(source, row));
            }
            source = -1;
        }
    }

    @Override
    public void close() {
        readers.values().forEach(RowReader::close);
    }
}
