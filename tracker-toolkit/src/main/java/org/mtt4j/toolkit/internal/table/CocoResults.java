package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;

/**
 * COCO's results: a JSON list of objects with {@code image_id}, {@code category_id}, {@code score} and a {@code bbox}
 * of left, top, width and height. The image's id is its frame. A file of annotations has the same list under that key.
 */
final class CocoResults {
    /** An id that is a file's stem, as some detectors write it. */
    private static final Pattern NUMBERED = Pattern.compile("(.*?)[-_. ]?(\\d{1,15})");

    private CocoResults() {}

    /** Whether a file with this first object, which may be an entry of a list, is COCO's. */
    static boolean begins(Map<?, ?> first, boolean listed) {
        return first.get("annotations") instanceof List<?> results
                ? first.containsKey("images") || results.stream().anyMatch(CocoResults::isResult)
                : listed && isResult(first);
    }

    private static boolean isResult(@Nullable Object value) {
        return value instanceof Map<?, ?> keys && keys.containsKey("image_id");
    }

    /** The first object has been taken from the others, and is null if there is none. */
    static String table(String name, @Nullable Map<?, ?> first, JsonObjects others) throws IOException {
        List<@Nullable Object> results = new ArrayList<>();
        for (Map<?, ?> object = first; object != null; object = others.next()) {
            results.addAll(object.get("annotations") instanceof List<?> list ? list : List.of(object));
        }
        List<String> rows = new ArrayList<>();
        List<String> scenes = new ArrayList<>();
        for (Object result : results) {
            Map<?, ?> keys = result instanceof Map<?, ?> map ? map : Map.of();
            Matcher image = NUMBERED.matcher(String.valueOf(keys.get("image_id")));
            Object score = keys.get("score");
            if (!image.matches()
                    || !(keys.get("bbox") instanceof List<?> box)
                    || !isBox(box)
                    || !(score == null || score instanceof Number)) {
                throw new InputException(
                        name,
                        "result " + (rows.size() + 1)
                                + " needs an image_id that ends in a number, a bbox of left, top, width and height, and no score but a number");
            }
            scenes.add(quoted(keys.get("video_id") == null ? image.group(1) : keys.get("video_id")));
            rows.add(Long.parseLong(image.group(2)) + ","
                    + box.stream().map(String::valueOf).collect(Collectors.joining(",")) + ","
                    + Objects.toString(score, "") + "," + quoted(keys.get("category_id")));
        }
        boolean several = Set.copyOf(scenes).size() > 1;
        StringBuilder table =
                new StringBuilder("frame,left,top,width,height,score,class" + (several ? ",scene\n" : "\n"));
        for (int i = 0; i < rows.size(); i++) {
            table.append(rows.get(i)).append(several ? "," + scenes.get(i) : "").append('\n');
        }
        return table.toString();
    }

    private static boolean isBox(List<?> box) {
        return box.size() == 4
                && IntStream.range(0, 4)
                        .allMatch(i -> box.get(i) instanceof Number value && (i < 2 || value.doubleValue() >= 0));
    }

    private static String quoted(@Nullable Object value) {
        return '"' + Objects.toString(value, "").replace("\"", "\"\"") + '"';
    }
}
