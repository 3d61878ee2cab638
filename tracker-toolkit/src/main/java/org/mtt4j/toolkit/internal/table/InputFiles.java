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
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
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

    /** In bytes: a file of no more is that of a frame without detections, for which no header was written. */
    private static final int EMPTY = 4;

    /** Chosen: parts may overlap by this share of the shorter, where rows were out of order at the cut. */
    private static final double OVERLAP = 0.1;

    private static final Comparator<String> BY_NUMBER =
            Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

    /** The last time of the files before one, its own first and last, and the radars that it names. */
    private record Span(double before, double first, double last, Set<String> radars) {
        boolean precedes(Span next) {
            return last - next.first < OVERLAP * Math.min(last - first, next.last - next.first)
                    && radars.equals(next.radars);
        }
    }

    final List<Path> paths;
    private final Settings settings;
    private final int empty;

    /** For each file, its name as a sensor, and the frame that its name gives, if any. */
    private final List<String> names;

    private List<RowTimes.NamedFrame> frames;

    /** For the parts of one recording; empty for any other files. */
    private final List<Span> spans;

    /** The first time of those parts. */
    private final double start;

    InputFiles(List<Path> given, Settings settings) {
        List<Path> all = given.stream().flatMap(InputFiles::tables).toList();
        List<Path> filled = all.stream()
                .filter(path -> !Files.isRegularFile(path) || path.toFile().length() > EMPTY)
                .toList();
        paths = filled.isEmpty() || !areAlike(all) ? all : filled;
        empty = all.size() - paths.size();
        Map<String, Long> stems =
                paths.stream().collect(Collectors.groupingBy(InputFiles::stem, Collectors.counting()));
        names = IntStream.range(0, paths.size())
                .mapToObj(i -> stem(paths.get(i))
                        + (stems.getOrDefault(stem(paths.get(i)), 0L) > 1 ? String.valueOf(i + 1) : ""))
                .toList();
        boolean alike = areAlike(paths) && names.stream().noneMatch(settings.sensors()::contains);
        List<String> numbers = alike ? numbers(paths) : Collections.nCopies(paths.size(), "");
        frames = frames(numbers, false);
        List<Span> found = alike ? spans(settings) : List.of();
        // Each table of one picture may call it the first.
        if (found.size() > 2
                && !numbers.get(0).isEmpty()
                && found.stream()
                                .flatMap(span -> Stream.of(span.first, span.last))
                                .filter(Double::isFinite)
                                .distinct()
                                .count()
                        == 1) {
            frames = frames(numbers, true);
            found = spans(settings);
        }
        spans = areApart(found) ? found : List.of();
        start = spans.stream().mapToDouble(Span::first).min().orElse(Double.NaN);
        this.settings = paths.size() > 1 && spans.isEmpty() ? forSensors(settings) : settings;
    }

    private static boolean areAlike(List<Path> paths) {
        return paths.size() > 1
                && paths.stream().allMatch(Files::isRegularFile)
                && paths.stream()
                                .map(path -> path.toString().replaceAll("\\d+", "0"))
                                .distinct()
                                .count()
                        == 1;
    }

    /**
     * A radar's recording gives its place only if the settings have an origin. Several sensors meet on the globe if all
     * can.
     */
    private Settings forSensors(Settings given) {
        Settings onGlobe = given.with(Setting.ORIGIN, 0, 0);
        for (int i = 0; i < paths.size(); i++) {
            if (!Files.isRegularFile(paths.get(i))) {
                return given;
            }
            try (RowReader reader = new RowReader(paths.get(i), onGlobe, 0, "", frames.get(i))) {
                if (!Framing.isOnGlobe(reader.layout())) {
                    return given;
                }
            }
        }
        return onGlobe;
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
                .sorted(BY_NUMBER)
                .map(path::resolve);
    }

    private static List<RowTimes.NamedFrame> frames(List<String> numbers, boolean beatTimes) {
        return numbers.stream()
                .map(number -> new RowTimes.NamedFrame(number, beatTimes))
                .toList();
    }

    /** Of names that are alike: the one number in which they differ. Where several do, none is the frame. */
    private static List<String> numbers(List<Path> paths) {
        // Digits of one width after the same start are a count, even after a point.
        boolean counted =
                paths.stream().map(path -> path.toString().length()).distinct().count() == 1;
        List<String> whole = varying(paths, "\\d+");
        return whole.get(0).isEmpty() || !counted ? varying(paths, "\\d+(\\.\\d+)?") : whole;
    }

    private static List<String> varying(List<Path> paths, String number) {
        Pattern pattern = Pattern.compile(number);
        List<List<String>> numbers = paths.stream()
                .map(path -> pattern.matcher(path.toString())
                        .results()
                        .map(MatchResult::group)
                        .toList())
                .toList();
        int[] varying = IntStream.range(0, numbers.get(0).size())
                .filter(k -> numbers.stream()
                        .anyMatch(own -> !own.get(k).equals(numbers.get(0).get(k))))
                .toArray();
        return numbers.stream()
                .map(own -> varying.length == 1 ? own.get(varying[0]).replaceFirst("^0+(?=\\d)", "") : "")
                .toList();
    }

    private List<Span> spans(Settings given) {
        Span[] all = new Span[paths.size()];
        double before = Double.NaN;
        for (int i : IntStream.range(0, all.length)
                .boxed()
                .sorted(Comparator.comparing(k -> paths.get(k).toString(), BY_NUMBER))
                .toList()) {
            try (RowReader reader = new RowReader(paths.get(i), given, 0, "", frames.get(i))) {
                reader.continueFrom(before);
                DoubleSummaryStatistics times = reader.times();
                all[i] = new Span(before, times.getMin(), times.getMax(), reader.radars());
                before = times.getCount() == 0 ? before : times.getMax();
            }
        }
        return List.of(all);
    }

    private static boolean areApart(List<Span> all) {
        List<Span> sorted = all.stream()
                .filter(span -> span.first <= span.last)
                .sorted(Comparator.comparingDouble(Span::first))
                .toList();
        return IntStream.range(1, sorted.size()).allMatch(i -> sorted.get(i - 1).precedes(sorted.get(i)));
    }

    /**
     * The lines for the summary, from one for each file. Of the parts of a recording, those that say nothing new are
     * left out.
     */
    List<String> summaries(List<String> each) {
        List<String> lines = new ArrayList<>(empty == 0 ? List.of() : List.of("skipped " + empty + " (empty file)"));
        if (spans.isEmpty()) {
            lines.addAll(each);
            return lines;
        }
        lines.add("the " + paths.size() + " files follow one another in time, and are read as one sensor's");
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
        RowReader reader =
                new RowReader(paths.get(index), settings, rowsBefore, lone ? "" : names.get(index), frames.get(index));
        reader.continueFrom(spans.isEmpty() ? Double.NaN : spans.get(index).before);
        return reader;
    }

    /** No row of a file is earlier, if the first goes on from no earlier run. */
    double first(int index) {
        return spans.isEmpty() ? Double.NEGATIVE_INFINITY : spans.get(index).first;
    }

    /** The time that a file goes on from, where the first goes on from this one of an earlier run. */
    double before(int index, double resumed) {
        double own = spans.isEmpty() ? Double.NaN : spans.get(index).before;
        if (Double.isNaN(own) || Double.isNaN(resumed)) {
            return Double.isNaN(own) ? resumed : own;
        }
        return own + AsterixPlots.midnightBefore(start, resumed);
    }

    private static String stem(Path path) {
        return String.valueOf(path.getFileName()).replaceFirst("\\..*", "");
    }
}
