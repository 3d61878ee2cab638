package org.mtt4j.toolkit.internal.table;

import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
    private final List<RowReader> readers = new ArrayList<>();
    private final List<@Nullable Row> ahead = new ArrayList<>();
    private final List<Layout> layouts = new ArrayList<>();
    private final List<Row> sites = new ArrayList<>();
    private Optional<InputFiles> files = Optional.empty();
    private double lateness;
    private boolean live;
    private String timeUnit = "";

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
        try {
            for (int i = 0; i < paths.size(); i++) {
                Path path = paths.get(i);
                boolean regular =
                        !TextInput.isStandardInput(path) && (Files.isRegularFile(path) || Files.isDirectory(path));
                feed.live |= !regular;
                feed.readers.add(files.open(i, rows));
                feed.ahead.add(null);
                feed.layouts.add(feed.readers.get(feed.readers.size() - 1).layout());
                if (!regular && feed.readers.size() < paths.size()) {
                    throw new IllegalArgumentException("of several inputs, only the last may be a stream");
                }
                if (regular && feed.layouts.get(feed.layouts.size() - 1).kind() == Layout.Kind.BEARINGS) {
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
        feed.readers.add(new RowReader(name, bytes, live, settings));
        feed.layouts.add(feed.readers.get(0).layout());
        return feed;
    }

    /** Before the first row: times of day go on from this time, at which an earlier run has stopped. */
    public void continueFrom(double time) {
        for (int i = 0; files.isPresent() && i < readers.size(); i++) {
            readers.get(i).continueFrom(files.orElseThrow().before(i, time));
        }
    }

    /** Whether an input is a stream, whose rows may be slow to come. */
    public boolean isLive() {
        return live;
    }

    /** How far any row of a regular file lies behind an earlier one of its scene, in seconds. */
    public double lateness() {
        return readers.size() > 1 && hasScenes() ? Double.POSITIVE_INFINITY : lateness;
    }

    public boolean hasScenes() {
        return readers.stream().anyMatch(RowReader::hasScenes);
    }

    /** The names of the columns that are only kept. */
    public List<String> kept() {
        return readers.stream()
                .flatMap(reader -> reader.kept().stream())
                .distinct()
                .toList();
    }

    /** How each input has been read so far. */
    public List<String> summaries() {
        List<String> each = readers.stream().map(RowReader::summary).toList();
        return files.map(all -> all.summaries(each)).orElse(each);
    }

    /** The highest row number so far. */
    public long rows() {
        return readers.get(readers.size() - 1).rows();
    }

    /** What turns one scene's rows into scans. */
    public SceneAssembler assembler(Settings settings) {
        return new SceneAssembler(layouts, settings).withSites(sites);
    }

    /** Empty at the end. */
    public Optional<Row> next() {
        if (readers.size() == 1) {
            return Optional.ofNullable(readers.get(0).next());
        }
        Row first = null;
        int source = 0;
        for (int i = 0; i < readers.size(); i++) {
            Row report = ahead.get(i) != null ? ahead.get(i) : readers.get(i).next();
            ahead.set(i, report);
            if (report != null && (first == null || report.time < first.time)) {
                first = report;
                source = i;
            }
        }
        ahead.set(source, null);
        if (first != null) {
            first.writeTimeIn(timeUnit);
        }
        return Optional.ofNullable(first);
    }

    @Override
    public void close() {
        readers.forEach(RowReader::close);
    }
}
