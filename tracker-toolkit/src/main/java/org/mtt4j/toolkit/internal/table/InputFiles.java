package org.mtt4j.toolkit.internal.table;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.toolkit.settings.Setting;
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

    /** For each file, its name as a sensor, and the frame that its name gives, if any. */
    private final List<String> names;

    private final List<String> frames;

    /** For the parts of one recording; empty for any other files. */
    private final List<Span> spans;

    InputFiles(List<Path> given, Settings settings) {
        paths = given.stream().flatMap(InputFiles::tables).toList();
        this.settings = settings;
        Map<String, Long> stems =
                paths.stream().collect(Collectors.groupingBy(InputFiles::stem, Collectors.counting()));
        names = IntStream.range(0, paths.size())
                .mapToObj(i -> stem(paths.get(i))
                        + (stems.getOrDefault(stem(paths.get(i)), 0L) > 1 ? String.valueOf(i + 1) : ""))
                .toList();
        boolean alike = paths.size() > 1
                && paths.stream().allMatch(Files::isRegularFile)
                && paths.stream()
                                .map(path -> path.toString().replaceAll("\\d+", "0"))
                                .distinct()
                                .count()
                        == 1
                && names.stream().noneMatch(settings.sensors()::contains);
        frames = alike ? frames(paths) : Collections.nCopies(paths.size(), "");
        spans = alike ? spansIfApart() : List.of();
    }

    /** The tables in a folder, in the order of their numbers; or else the path itself, as for YOLO's labels. */
    public static Stream<Path> tables(Path path) {
        String[] listed = path.toFile().list();
        List<String> inside = listed == null ? List.of() : List.of(listed);
        if (inside.stream().noneMatch(name -> name.matches(TABLES))
                || inside.stream().anyMatch(name -> name.matches("(?is).*\\d\\.txt"))) {
            return Stream.of(path);
        }
        return inside.stream()
                .filter(name -> name.matches(TABLES))
                .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                .map(path::resolve);
    }

    /** Of names that are alike: the one number in which they differ. Where several do, none is the frame. */
    private static List<String> frames(List<Path> paths) {
        List<String[]> numbers =
                paths.stream().map(path -> path.toString().split("\\D+", -1)).toList();
        int[] varying = IntStream.range(0, numbers.get(0).length)
                .filter(k -> numbers.stream().anyMatch(own -> !own[k].equals(numbers.get(0)[k])))
                .toArray();
        return numbers.stream()
                .map(own -> varying.length == 1 ? own[varying[0]].replaceFirst("^0+(?=.)", "") : "")
                .toList();
    }

    private List<Span> spansIfApart() {
        List<Span> all = new ArrayList<>();
        double before = Double.NaN;
        for (int i = 0; i < paths.size(); i++) {
            try (RowReader reader = new RowReader(paths.get(i), settings, 0, "", frames.get(i))) {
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

    /** The lines for the summary, from one for each file. Of the parts of a recording, those that say nothing new are left out. */
    List<String> summaries(List<String> each) {
        if (spans.isEmpty()) {
            return each;
        }
        List<String> lines = new ArrayList<>(
                List.of("the " + paths.size() + " files follow one another in time, and are read as one sensor's"));
        Set<String> said = new HashSet<>();
        for (int i = 0; i < each.size(); i++) {
            String line = each.get(i).replace(paths.get(i).toString(), "");
            if (said.add(line) || line.contains("; skipped")) {
                lines.add(each.get(i));
            }
        }
        return lines;
    }

    /** Opens one of the files, whose rows are numbered on from so many. */
    RowReader open(int index, long rowsBefore) {
        boolean lone = paths.size() == 1 || !spans.isEmpty();
        // Radars in files of their own meet on the globe. To a reader, an origin says no more than that.
        RowReader reader = new RowReader(
                paths.get(index),
                lone || settings.has(Setting.ORIGIN) ? settings : settings.with(Setting.ORIGIN, 0, 0),
                rowsBefore,
                lone ? "" : names.get(index),
                frames.get(index));
        reader.continueFrom(spans.isEmpty() ? Double.NaN : spans.get(index).before);
        return reader;
    }

    /** The time that a file goes on from, where the first goes on from this one of an earlier run. */
    double before(int index, double resumed) {
        return spans.isEmpty() || index == 0
                ? resumed
                : spans.get(index).before + AsterixPlots.midnightBefore(spans.get(0).first, resumed);
    }

    private static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
    }
}
