package org.mtt4j.toolkit.internal.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;

/** A table with {@link PointColumns}, as one with a row for each target. A body lies at the mean of its points. */
final class WideRows extends GeneratedTable {
    /** Chosen: far below what a part in view gets. */
    private static final double LEAST_LIKELIHOOD = 0.1;

    private final String name;
    private final BufferedReader text;
    private final char separator;
    private final Header header;
    private final PointColumns points;

    /** The columns that all targets of a row share. */
    private final List<Integer> shared;

    private final boolean namesTargets;
    private final Deque<String> ready = new ArrayDeque<>();
    private long line;
    private List<String> lastMoment = List.of();
    private List<String> lastCells = List.of();

    /** The text goes on after the header, which ends on this line. */
    WideRows(String name, BufferedReader text, char separator, Header header, PointColumns points, long line) {
        this.name = name;
        this.text = text;
        this.separator = separator;
        this.points = points;
        this.line = line;
        this.header = header;
        List<String> names = header.cells();
        Set<Integer> own = points.columns();
        shared = IntStream.range(0, names.size())
                .filter(column -> !own.contains(column) && !(isLikelihood(column) && own.contains(column - 1)))
                .boxed()
                .toList();
        namesTargets = !header.has(Role.TRACK) && !header.has(Role.TARGET);
        add(names, points.axes(), TARGET, LINE);
    }

    /** Whether a table's first line is that of DeepLabCut. */
    static boolean startsPoses(List<String> cells) {
        return cells.size() > 2 && cells.get(0).equals("scorer");
    }

    /** Reads the rest of DeepLabCut's header, after its first line. */
    static WideRows ofPoses(String name, BufferedReader text, char separator, int width) throws IOException {
        List<String> animals = Collections.nCopies(width, "1");
        List<String> parts = Collections.nCopies(width, "");
        for (long line = 2; line <= 4; line++) {
            List<String> cells = CellSplitter.cells(
                    Objects.toString(TextInput.line(text, Table.LONGEST_LINE, name, line), ""), separator);
            String kind = cells.size() == width ? cells.get(0) : "";
            animals = kind.equals("individuals") ? cells : animals;
            parts = kind.equals("bodyparts") ? cells : parts;
            if (kind.equals("coords")) {
                List<String> names = new ArrayList<>(List.of("frame"));
                for (int column = 1; column < width; column++) {
                    names.add(parts.get(column) + "_" + cells.get(column));
                }
                return new WideRows(
                        name, text, separator, new Header(names, Map.of()), PointColumns.ofPoses(animals, cells), line);
            }
        }
        throw new InputException(name, "this begins as DeepLabCut's table does, but has no row of coords");
    }

    private static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column).strip() : "";
    }

    private void add(List<String> cells, List<String> place, String target, String number) {
        ready.add(row(
                Stream.of(
                                shared.stream().map(column -> cell(cells, column)),
                                place.stream(),
                                Stream.of(target).filter(unused -> namesTargets),
                                Stream.of(number))
                        .flatMap(part -> part),
                separator));
    }

    @Override
    Optional<String> nextLine() throws IOException {
        while (ready.isEmpty()) {
            String next = TextInput.line(text, Table.LONGEST_LINE, name, ++line);
            if (next == null) {
                return Optional.empty();
            }
            if (next.startsWith("#")) {
                ready.add(next + "\n");
            } else if (!next.isBlank()) {
                split(CellSplitter.cells(next, separator));
            }
        }
        return Optional.of(ready.removeFirst());
    }

    private void split(List<String> cells) {
        int width = header.cells().size();
        if (cells.isEmpty() || cells.stream().skip(width).anyMatch(cell -> !cell.isBlank())) {
            throw new InputException(
                    name, line, "a quote is left open, or the row has more cells than the header's " + width);
        }
        List<String> moment = Stream.of(Role.DATE, Role.TIME, Role.SCENE, Role.SENSOR)
                .map(role -> cell(cells, header.column(role)))
                .toList();
        if (points.targets().size() > 1 && moment.equals(lastMoment) && !cells.equals(lastCells)) {
            throw new InputException(
                    name,
                    line,
                    "a row has several points, and a time has several rows, so the points may be those of one target;"
                            + " choose one with --column x=NAME --column y=NAME");
        }
        lastMoment = moment;
        lastCells = cells;
        points.targets().forEach((target, own) -> add(cells, place(cells, own), target, String.valueOf(line)));
    }

    private List<String> place(List<String> cells, List<List<Integer>> own) {
        List<List<String>> all = own.stream()
                .map(point -> isUnlikely(cells, point)
                        ? Collections.nCopies(point.size(), "NaN")
                        : point.stream().map(column -> cell(cells, column)).toList())
                .toList();
        List<List<String>> seen = all.stream()
                .filter(point -> point.stream().noneMatch(Table::isBlank))
                .toList();
        if (seen.size() < 2) {
            return (seen.isEmpty() ? all : seen).get(0);
        }
        return IntStream.range(0, points.axes().size())
                .mapToObj(axis -> String.valueOf(seen.stream()
                                .mapToDouble(point -> number(point.get(axis)))
                                .sum()
                        / seen.size()))
                .toList();
    }

    /** DeepLabCut gives a part a place even where it is hidden. */
    private boolean isUnlikely(List<String> cells, List<Integer> point) {
        int column = Collections.max(point) + 1;
        return isLikelihood(column)
                && !Table.isBlank(cell(cells, column))
                && number(cell(cells, column)) < LEAST_LIKELIHOOD;
    }

    private boolean isLikelihood(int column) {
        return cell(header.cells(), column).endsWith("_likelihood");
    }

    private double number(String cell) {
        if (!cell.matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?")) {
            throw new InputException(name, line, Faults.quoted(cell) + " is not a number");
        }
        return Double.parseDouble(cell.replace(',', '.'));
    }

    @Override
    String remark() {
        int parts =
                points.targets().values().stream().mapToInt(List::size).max().orElse(0);
        return (points.targets().size() > 1
                        ? "; a row holds " + points.targets().size() + " targets"
                        : "")
                + (parts > 1 ? "; a detection is the mean of up to " + parts + " points" : "")
                + (IntStream.range(0, header.cells().size()).anyMatch(this::isLikelihood)
                        ? "; points with a likelihood under " + LEAST_LIKELIHOOD + " are left out"
                        : "");
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
