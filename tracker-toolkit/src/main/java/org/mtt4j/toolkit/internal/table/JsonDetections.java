package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;

/**
 * The rows in a JSON object, each as cells by their keys. An object is one row, unless it lists detections: as objects,
 * as pairs of numbers, or as one list for each coordinate. The keys of a nested object follow its own and a dot.
 */
final class JsonDetections {
    private static final List<String> AXES = List.of("x", "y", "z");

    private final Map<Role, String> chosen;

    /** Beside a place, a list under such a key tells more of that one target. */
    private static final Pattern OF_ONE_TARGET = Pattern.compile(
            "(?i).*(keypoint|landmark|joint|part|skeleton|pose|contour|polygon|outline|corner|vert|history|trail|path|route).*");

    /** An empty list is a scan that saw nothing under these keys, and under those that have listed detections. */
    private final Set<String> usualKeys = new HashSet<>(Set.of("detections", "targets", "objects", "plots", "points"));

    private final Set<String> listKeys = new HashSet<>();

    /** Whether enough objects have been seen to know all keys that list detections. */
    boolean knowsLists;

    /** Whether some keys give a place. Reading them as a header takes far longer than a row should. */
    private final Map<List<String>, Boolean> places = new LinkedHashMap<>();

    JsonDetections(Map<Role, String> chosen) {
        this.chosen = chosen;
    }

    /** An object whose lists do not agree is refused under this name and line. */
    List<Map<String, String>> rows(Map<?, ?> object, String name, long line) {
        try {
            return rows(object);
        } catch (IllegalArgumentException e) {
            InputException refusal = new InputException(name, line, String.valueOf(e.getMessage()));
            refusal.initCause(e);
            throw refusal;
        }
    }

    private List<Map<String, String>> rows(Map<?, ?> object) {
        Map<String, String> own = new LinkedHashMap<>();
        Map<String, List<?>> lists = new LinkedHashMap<>();
        collect("", object, own, lists);
        if (!lists.isEmpty() && !givesPlace(own.keySet())) {
            takePoint(lists, own);
        }
        List<Map<String, String>> inner = lists.isEmpty() ? null : listed(lists, givesPlace(own.keySet()));
        lists.forEach((key, list) -> flatten(key, list, own));
        if (inner == null) {
            return List.of(own);
        }
        Map<String, String> outer = new LinkedHashMap<>();
        own.forEach((key, cell) -> outer.put(outerKey(key), cell));
        return (inner.isEmpty() ? List.of(Map.<String, String>of()) : inner)
                .stream()
                        .map(cells -> {
                            Map<String, String> row = new LinkedHashMap<>(outer);
                            row.putAll(cells);
                            return row;
                        })
                        .toList();
    }

    /** Turns a list such as "center": [1, 2] into the cells x and y. */
    private void takePoint(Map<String, List<?>> lists, Map<String, String> cells) {
        for (String key : List.of("center", "centre", "centroid", "position", "pos", "xy", "xyz")) {
            List<?> point = lists.getOrDefault(key, List.of());
            if (!chosen.containsKey(Role.X)
                    && (point.size() == 2 || point.size() == 3)
                    && point.get(0) instanceof Number) {
                IntStream.range(0, point.size()).forEach(axis -> flatten(AXES.get(axis), point.get(axis), cells));
                lists.remove(key);
                return;
            }
        }
    }

    /** A place beside a list of detections is that of their sensor. */
    private static String outerKey(String key) {
        return key.matches("(?i)[xyz]|lat|lon|latitude|longitude|alt|altitude") ? "sensor_" + key : key;
    }

    /** The detections in these lists, which are taken out of the map; null if there are none. */
    private @Nullable List<Map<String, String>> listed(Map<String, List<?>> lists, boolean placed) {
        if (givesPlace(lists.keySet())) {
            return zipped(lists);
        }
        List<Map<String, String>> found = null;
        for (String key : List.copyOf(lists.keySet())) {
            List<?> list = lists.getOrDefault(key, List.of());
            List<Map<String, String>> rows = new ArrayList<>();
            for (Object entry : list) {
                if (entry instanceof Map<?, ?> map) {
                    rows.addAll(rows(map));
                } else if (!placed && entry instanceof List<?> point && (point.size() == 2 || point.size() == 3)) {
                    Map<String, String> cells = new LinkedHashMap<>();
                    IntStream.range(0, point.size()).forEach(axis -> flatten(AXES.get(axis), point.get(axis), cells));
                    rows.add(cells);
                }
            }
            boolean listsDetections = list.isEmpty()
                    ? listKeys.contains(key) || (usualKeys.contains(key) && !(placed && knowsLists))
                    : rows.stream().anyMatch(row -> givesPlace(row.keySet()))
                            && !(placed && OF_ONE_TARGET.matcher(key).matches());
            if (!list.isEmpty()) {
                usualKeys.remove(key);
            }
            if (listsDetections) {
                if (found != null && !found.isEmpty() && !rows.isEmpty()) {
                    throw new IllegalArgumentException(
                            "the object has two lists of places; keep only that of the detections");
                }
                found = found == null || found.isEmpty() ? rows : found;
                if (!list.isEmpty()) {
                    listKeys.add(key);
                }
                lists.remove(key);
            }
        }
        return found;
    }

    private List<Map<String, String>> zipped(Map<String, List<?>> lists) {
        Header header = new Header(List.copyOf(lists.keySet()), chosen);
        List<Integer> lengths = Layout.of(header).orElseThrow().roles().stream()
                .map(role -> lists.getOrDefault(header.name(role), List.of()).size())
                .distinct()
                .toList();
        if (lengths.size() > 1) {
            throw new IllegalArgumentException("the lists of the coordinates differ in length: " + lengths);
        }
        List<Map<String, String>> rows = new ArrayList<>();
        for (int i = 0; i < lengths.get(0); i++) {
            Map<String, String> cells = new LinkedHashMap<>();
            for (Map.Entry<String, List<?>> list : lists.entrySet()) {
                if (list.getValue().size() == lengths.get(0)) {
                    flatten(list.getKey(), list.getValue().get(i), cells);
                }
            }
            rows.add(cells);
        }
        lists.values().removeIf(list -> list.size() == lengths.get(0));
        return rows;
    }

    private boolean givesPlace(Set<String> keys) {
        if (places.size() > GeneratedTable.LOOK_AHEAD) {
            places.clear();
        }
        return places.computeIfAbsent(
                List.copyOf(keys), names -> Layout.of(new Header(names, chosen)).isPresent());
    }

    private static void collect(
            String key, @Nullable Object value, Map<String, String> cells, Map<String, List<?>> lists) {
        if (value instanceof Map<?, ?> map) {
            map.forEach((inner, own) ->
                    collect(key.isEmpty() ? String.valueOf(inner) : key + "." + inner, own, cells, lists));
        } else if (value instanceof List<?> list) {
            lists.put(key, list);
        } else {
            cells.put(key, value == null ? "" : value.toString());
        }
    }

    /** The entries of a list follow its key and their number. */
    private static void flatten(String key, @Nullable Object value, Map<String, String> cells) {
        Map<String, List<?>> lists = new LinkedHashMap<>();
        collect(key, value, cells, lists);
        lists.forEach((own, list) ->
                IntStream.range(0, list.size()).forEach(i -> flatten(own + "_" + i, list.get(i), cells)));
    }
}
