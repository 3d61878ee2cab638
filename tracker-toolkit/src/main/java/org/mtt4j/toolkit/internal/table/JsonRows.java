package org.mtt4j.toolkit.internal.table;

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
import org.mtt4j.toolkit.settings.Settings;

/** JSON objects as the rows of a table whose columns are the keys. Those of a nested object follow its own and a dot. */
final class JsonRows extends GeneratedTable {
    private record Entry(long line, Map<String, String> cells) {}

    private final JsonObjects objects;
    private final String name;
    private final Deque<Entry> ahead = new ArrayDeque<>();
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<Role, String> chosen;

    /** The line of the latest row; the header is line 0. */
    private long line = -1;

    /** The first object has been taken from the others. A stream is read only until its keys suffice. */
    JsonRows(Map<?, ?> first, JsonObjects objects, String name, Settings settings, Predicate<Header> suffices)
            throws IOException {
        this.objects = objects;
        this.name = name;
        chosen = Header.choices(settings);
        for (Map<?, ?> object = first; object != null; object = objects.next()) {
            keys.addAll(enqueue(object).cells().keySet());
            if (ahead.size() == LOOK_AHEAD || suffices.test(new Header(List.copyOf(keys), chosen))) {
                break;
            }
        }
    }

    private Entry enqueue(Map<?, ?> object) {
        Entry entry = new Entry(objects.line(), new LinkedHashMap<>());
        flatten("", object, entry.cells());
        ahead.add(entry);
        return entry;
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

    /** One row of a table, on one line. */
    private static String row(Stream<String> cells) {
        return cells.map(cell -> '"' + cell.replace("\"", "\"\"").replaceAll("[\\r\\n]", " ") + '"')
                .collect(Collectors.joining(",", "", "\n"));
    }

    @Override
    Optional<String> nextLine() throws IOException {
        if (line < 0) {
            line = 0;
            return Optional.of(row(keys.stream()));
        }
        if (ahead.isEmpty()) {
            Map<?, ?> object = objects.next();
            if (object == null) {
                return Optional.empty();
            }
            enqueue(object);
        }
        // Empty lines keep the rows on the lines of their objects.
        if (++line < ahead.getFirst().line()) {
            return Optional.of("\n");
        }
        Map<String, String> cells = ahead.removeFirst().cells();
        if (!keys.containsAll(cells.keySet())) {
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
        return Optional.of(row(keys.stream().map(key -> cells.getOrDefault(key, ""))));
    }

    @Override
    public void close() throws IOException {
        objects.close();
    }
}
