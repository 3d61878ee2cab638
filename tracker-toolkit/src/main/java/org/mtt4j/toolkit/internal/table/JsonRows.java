package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Settings;

/** JSON objects as the rows of a table whose columns are the keys; see {@link JsonDetections}. */
final class JsonRows extends GeneratedTable {
    private record Entry(long line, Map<String, String> cells) {}

    private record Source(long line, Map<?, ?> object) {}

    private final Deque<Source> unread = new ArrayDeque<>();
    private @Nullable InputException refusal;
    private final JsonObjects objects;
    private final String name;
    private final Deque<Entry> ahead = new ArrayDeque<>();
    private final Set<String> keys = new LinkedHashSet<>();
    private final Map<Role, String> chosen;
    private final JsonDetections detections;

    /** The keys that came too late to be columns, and mean nothing to a tracker. */
    private final Set<String> lateKeys = new LinkedHashSet<>();

    private boolean started;

    /** The first object has been taken from the others. A stream is read only until its keys suffice. */
    JsonRows(Map<?, ?> first, JsonObjects objects, String name, Settings settings, Predicate<Header> suffices)
            throws IOException {
        this.objects = objects;
        this.name = name;
        chosen = Header.choices(settings);
        detections = new JsonDetections(chosen);
        int rows = 0;
        boolean suffice = false;
        for (Map<?, ?> object = first; object != null; object = suffice || rows >= LOOK_AHEAD ? null : objects.next()) {
            unread.add(new Source(objects.line(), object));
            rows += addKeys(unread.getLast());
            suffice = suffices.test(new Header(List.copyOf(keys), chosen));
        }
        // A later object may have shown what an empty list in an earlier one means.
        detections.knowsLists = !suffice;
        keys.clear();
        unread.forEach(this::addKeys);
    }

    /** Returns the number of its rows. A bad object is refused when its turn comes. */
    private int addKeys(Source source) {
        try {
            List<Map<String, String>> rows = detections.rows(source.object, name, source.line);
            rows.forEach(cells -> keys.addAll(cells.keySet()));
            return rows.size();
        } catch (InputException e) {
            refusal = refusal == null ? e : refusal;
            return 1;
        }
    }

    @Override
    Optional<String> nextLine() throws IOException {
        if (!started) {
            started = true;
            if (keys.isEmpty() && refusal != null) {
                throw refusal;
            }
            return Optional.of(row(Stream.concat(keys.stream(), Stream.of(LINE)), ','));
        }
        if (ahead.isEmpty()) {
            Map<?, ?> object = unread.isEmpty() ? objects.next() : unread.getFirst().object;
            if (object == null) {
                return Optional.empty();
            }
            long line = unread.isEmpty() ? objects.line() : unread.removeFirst().line;
            detections.rows(object, name, line).forEach(cells -> ahead.add(new Entry(line, cells)));
        }
        Entry entry = ahead.removeFirst();
        List<String> fresh = entry.cells.keySet().stream()
                .filter(key -> !keys.contains(key) && !lateKeys.contains(key))
                .toList();
        if (!fresh.isEmpty() && new Header(fresh, chosen).known() > 0) {
            throw new InputException(
                    name,
                    entry.line,
                    "the keys " + Faults.quoted(String.join(",", fresh))
                            + " are not in the first lines; give them there too, as null if need be");
        }
        fresh.stream().limit(LOOK_AHEAD - (long) lateKeys.size()).forEach(lateKeys::add);
        return Optional.of(row(
                Stream.concat(
                        keys.stream().map(key -> entry.cells.getOrDefault(key, "")),
                        Stream.of(String.valueOf(entry.line))),
                ','));
    }

    @Override
    String remark() {
        return TableSummary.ignored("the later keys ", lateKeys.stream());
    }

    @Override
    public void close() throws IOException {
        objects.close();
    }
}
