package org.mtt4j.toolkit.internal.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The files of one run. Each is a sensor of its own, unless its rows name one. But files that are numbered alike and
 * follow one another in time, such as one for each frame or hour, are the parts of one recording.
 */
public final class InputFiles {
    private static final String TABLES = "(?is)[^.].*\\.(csv|tsv|json|jsonl|ndjson|ast|asterix|pcap)(\\.gz)?";

    /** The last time of the files before one, its own first and last, and the radars that it names. */
    private record Span(double before, double first, double last, Set<String> radars) {}

    final List<Path> paths;
    private final Settings settings;

    /** For the parts of one recording; empty for any other files. */
    private final List<Span> spans;

    InputFiles(List<Path> given, Settings settings) {
        paths = given.stream().flatMap(InputFiles::tables).toList();
        this.settings = settings;
        boolean alike = paths.size() > 1
                && paths.stream().allMatch(Files::isRegularFile)
                && paths.stream()
                                .map(path -> path.toString().replaceAll("\\d+", "0"))
                                .distinct()
                                .count()
                        == 1
                && paths.stream().map(this::ownName).noneMatch(settings.sensors()::contains);
        spans = alike ? spansIfApart() : List.of();
    }

    /** The tables in a folder, in the order of their numbers; or else the path itself, as for YOLO's labels. */
    public static Stream<Path> tables(Path path) {
        String[] listed = path.toFile().list();
        List<String> names = listed == null ? List.of() : List.of(listed);
        if (names.stream().noneMatch(name -> name.matches(TABLES))
                || names.stream().anyMatch(name -> name.matches("(?is).*\\d\\.txt"))) {
            return Stream.of(path);
        }
        return names.stream()
                .filter(name -> name.matches(TABLES))
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .map(path::resolve);
    }

    private List<Span> spansIfApart() {
        List<Span> all = new ArrayList<>();
        double before = Double.NaN;
        for (Path path : paths) {
            try (RowReader reader = new RowReader(path, settings, 0, "")) {
                reader.continueFrom(before);
                DoubleSummaryStatistics times = reader.times();
                all.add(new Span(before, times.getMin(), times.getMax(), reader.radars()));
                before = times.getCount() == 0 ? before : times.getMax();
            }
        }
        List<Span> sorted = all.stream()
                .filter(span -> span.first <= span.last)
                .sorted(Comparator.comparingDouble(Span::first))
                .toList();
        boolean apart = IntStream.range(1, sorted.size())
                .allMatch(i -> sorted.get(i - 1).last < sorted.get(i).first
                        && sorted.get(i).radars.equals(sorted.get(0).radars));
        return apart ? all : List.of();
    }

    /** A line for the summary, if the files are the parts of one recording. */
    Optional<String> remark() {
        return spans.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the " + paths.size() + " files follow one another in time, and are read as one sensor's");
    }

    /** Opens one of the files, whose rows are numbered on from so many. */
    RowReader open(int index, long rowsBefore) {
        Path path = paths.get(index);
        RowReader reader =
                new RowReader(path, settings, rowsBefore, paths.size() == 1 || !spans.isEmpty() ? "" : ownName(path));
        reader.continueFrom(spans.isEmpty() ? Double.NaN : spans.get(index).before);
        return reader;
    }

    /** The time that a file goes on from, where the first goes on from this one of an earlier run. */
    double before(int index, double resumed) {
        return spans.isEmpty() || index == 0
                ? resumed
                : spans.get(index).before + AsterixPlots.midnightBefore(spans.get(0).first, resumed);
    }

    private String ownName(Path path) {
        String stem = String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
        long alike = paths.stream()
                .filter(other -> String.valueOf(other.getFileName()).startsWith(stem + "."))
                .count();
        return alike > 1 ? stem + (paths.indexOf(path) + 1) : stem;
    }
}
