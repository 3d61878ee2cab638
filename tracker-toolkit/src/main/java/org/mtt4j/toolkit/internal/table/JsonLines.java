package org.mtt4j.toolkit.internal.table;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.internal.text.TextInput;
import org.mtt4j.toolkit.settings.Settings;

/**
 * One JSON object per line, as a table whose columns are the keys. Those of a nested object follow its own and a dot.
 */
final class JsonLines extends GeneratedTable {
    private static final JSON PARSER = JSON.std.with(JSON.Feature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final BufferedReader text;
    private final String name;
    private final Deque<Map<String, String>> ahead = new ArrayDeque<>();
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<Role, String> chosen;
    private long line;
    private boolean started;

    /** A stream is read only until its keys suffice. */
    JsonLines(BufferedReader text, String name, Settings settings, Predicate<Header> suffices) throws IOException {
        this.text = text;
        this.name = name;
        chosen = Header.choices(settings);
        while (ahead.size() < LOOK_AHEAD && !suffices.test(new Header(List.copyOf(keys), chosen))) {
            Map<String, String> row = object();
            if (row == null) {
                break;
            }
            ahead.add(row);
            keys.addAll(row.keySet());
        }
    }

    /** The cells of one line by their keys; none for a blank line. */
    static Map<String, String> cells(String line) throws IOException {
        Map<String, String> cells = new LinkedHashMap<>();
        if (!line.isBlank()) {
            // Python writes NaN, which JSON does not have.
            flatten(
                    "",
                    PARSER.mapFrom(
                            line.contains("NaN") ? line.replaceAll("(?<=[:,\\[] ?)NaN(?= ?[,}\\]])", "\"NaN\"") : line),
                    cells);
        }
        return cells;
    }

    private static void flatten(String key, @Nullable Object value, Map<String, String> cells) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((inner, own) -> flatten(key.isEmpty() ? String.valueOf(inner) : key + "." + inner, own, cells));
        } else if (value instanceof List<?> list) {
            IntStream.range(0, list.size()).forEach(i -> flatten(key + "_" + i, list.get(i), cells));
        } else {
            cells.put(key, value == null ? "" : value.toString());
        }
    }

    private @Nullable Map<String, String> object() throws IOException {
        String next = TextInput.line(text, Table.LONGEST_LINE, name, ++line);
        try {
            return next == null ? null : cells(next);
        } catch (IOException e) {
            throw new InputException(
                    name,
                    line,
                    "not a JSON object: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
    }

    /** One row of a table, on one line. */
    static String row(Stream<String> cells) {
        return cells.map(cell -> '"' + cell.replace("\"", "\"\"").replaceAll("[\\r\\n]", " ") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    @Override
    Optional<String> nextLine() throws IOException {
        if (!started) {
            started = true;
            return Optional.of(row(keys.stream()));
        }
        Map<String, String> cells = ahead.isEmpty() ? object() : ahead.removeFirst();
        if (cells != null && !keys.containsAll(cells.keySet())) {
            List<String> fresh =
                    cells.keySet().stream().filter(key -> !keys.contains(key)).toList();
            if (new Header(fresh, chosen).known() > 0) {
                throw new InputException(
                        name,
                        line,
                        "the keys " + Faults.quoted(String.join(",", fresh))
                                + " are not in the first lines; give them there too, as null if need be");
            }
        }
        return Optional.ofNullable(cells).map(own -> row(keys.stream().map(key -> own.getOrDefault(key, ""))));
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
