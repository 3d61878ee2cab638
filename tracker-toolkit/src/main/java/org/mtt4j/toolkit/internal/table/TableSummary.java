package org.mtt4j.toolkit.internal.table;

import java.io.Reader;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.toolkit.internal.text.Faults;

/**
 * Says how a table has been read so far.
 *
 * @param source the table's text, which may have been made from another format
 * @param isBare whether the file has no header
 */
record TableSummary(String name, Reader source, Header header, boolean isBare, TimeColumn times, OtherLines others) {
    /** The most columns that are named as ignored. */
    private static final int MOST_NAMED = 40;

    /** The part of a summary that names the first few of these; nothing if there are none. */
    static String ignored(String kind, Stream<String> names) {
        List<String> all = names.distinct().map(Faults::quoted).toList();
        return all.isEmpty()
                ? ""
                : "; ignored " + kind + String.join(", ", all.subList(0, Math.min(all.size(), MOST_NAMED)))
                        + (all.size() > MOST_NAMED ? " and " + (all.size() - MOST_NAMED) + " more" : "");
    }

    /**
     * Which column had which of these roles, in which unit, which had none unless all are kept, and what was skipped.
     */
    String line(List<Role> roles, Collection<Integer> features, boolean allKept) {
        Set<Integer> used = Stream.concat(
                        roles.stream().map(header::column),
                        Stream.concat(header.features().values().stream(), header.twins.keySet().stream()))
                .collect(Collectors.toSet());
        Stream<String> unused = IntStream.range(
                        0, isBare || allKept ? 0 : header.cells().size())
                .filter(column -> !used.contains(column) && !features.contains(column))
                .mapToObj(column -> header.cells().get(column).isEmpty()
                        ? "column " + (column + 1)
                        : header.cells().get(column))
                .filter(cell -> !(source instanceof GeneratedTable && cell.equals(GeneratedTable.LINE)))
                .filter(cell -> !(source instanceof WideRows && cell.equals(GeneratedTable.TARGET)));
        return name + ": "
                + roles.stream()
                        .filter(header::has)
                        .map(role -> header.describe(role)
                                + ((role == Role.TIME || role == Role.DATE) && !times.reading.isEmpty()
                                        ? " as " + times.reading
                                        : ""))
                        .collect(Collectors.joining(", "))
                + features.stream()
                        .map(column ->
                                ", feature " + Faults.quoted(header.cells().get(column)))
                        .collect(Collectors.joining())
                + (source instanceof GeneratedTable made ? made.remark() : "") + ignored("", unused) + skipped();
    }

    /** The end of that line: how many rows were skipped, and why. */
    String skipped() {
        Map<String, Long> skipped =
                new LinkedHashMap<>(source instanceof GeneratedTable made ? made.skipped() : Map.of());
        skipped.putAll(others.counts);
        return skipped.isEmpty()
                ? ""
                : skipped.entrySet().stream()
                        .map(kind -> kind.getValue() + " (" + kind.getKey() + ")")
                        .collect(Collectors.joining(", ", "; skipped ", ""));
    }
}
