package org.mtt4j.toolkit.internal.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.text.Faults;

/**
 * COCO's results: a JSON list of objects with {@code image_id}, {@code category_id}, {@code score} and a {@code bbox}
 * of left, top, width and height. A file of annotations has the same list under that key. Its {@code images} give each
 * one's scene and frame; without them, the image's id does.
 */
final class CocoResults {
    /** A name that ends in a number, and perhaps an extension. */
    private static final Pattern NUMBERED = Pattern.compile("(.*?)[-_. /\\\\]?(\\d{1,15})(\\.[A-Za-z]\\w{1,3})?");

    /** A name that ends in a time, whose last number is no frame: seconds with a fraction, or a clock. */
    private static final Pattern STAMPED = Pattern.compile(
            ".*(\\d{9}[._]\\d+|(?<!\\d)\\d\\d[-_:.]\\d\\d[-_:.]\\d\\d([-_.]\\d{3})?|\\d{8}[-_T]\\d{6}([-_.]\\d{3})?)(\\.[A-Za-z]\\w{1,3})?");

    /** What Roboflow adds to a name. */
    private static final String ROBOFLOW = "_[a-z]{3,4}\\.rf\\.\\w+\\.\\w+$";

    private static final List<String> FRAME_KEYS =
            List.of("frame_id", "frame_index", "frame_idx", "frame_num", "frame");
    private static final List<String> SCENE_KEYS = List.of("video_id", "vid_id", "seq_id", "sequence_id", "video");
    private static final List<String> TRACK_KEYS = List.of("track_id", "instance_id");

    private record Picture(String scene, long frame) {}

    private CocoResults() {}

    /** Whether a file with this first object, which may be an entry of a list, is COCO's. */
    static boolean begins(Map<?, ?> first, boolean listed) {
        return first.get("annotations") instanceof List<?> results
                ? first.containsKey("images") || results.stream().anyMatch(CocoResults::isResult)
                : listed && isResult(first);
    }

    private static boolean isResult(@Nullable Object value) {
        return keys(value).containsKey("image_id");
    }

    private static Map<?, ?> keys(@Nullable Object value) {
        return value instanceof Map<?, ?> map ? map : Map.of();
    }

    private static Optional<String> firstOf(Map<?, ?> object, List<String> names) {
        return names.stream()
                .flatMap(name -> Stream.ofNullable(object.get(name)))
                .map(String::valueOf)
                .findFirst();
    }

    /** The first object has been taken from the others, and is null if there is none. */
    static String table(String name, @Nullable Map<?, ?> first, JsonObjects others) throws IOException {
        List<@Nullable Object> results = new ArrayList<>();
        List<Map<?, ?>> images = new ArrayList<>();
        for (Map<?, ?> object = first; object != null; object = others.next()) {
            results.addAll(object.get("annotations") instanceof List<?> list ? list : List.of(object));
            if (object.get("images") instanceof List<?> list) {
                list.forEach(image -> images.add(keys(image)));
            }
        }
        Map<String, Picture> listed = pictures(name, images);
        List<Map.Entry<Picture, String>> rows = new ArrayList<>();
        boolean hasTracks =
                results.stream().anyMatch(one -> firstOf(keys(one), TRACK_KEYS).isPresent());
        for (Object result : results) {
            Map<?, ?> keys = keys(result);
            String id = String.valueOf(keys.get("image_id"));
            Optional<Picture> picture = listed.isEmpty() ? picture(keys, id) : Optional.ofNullable(listed.get(id));
            if (picture.isEmpty() && !listed.isEmpty()) {
                throw new InputException(name, "the image_id " + Faults.quoted(id) + " is not among the images");
            }
            Object score = keys.get("score");
            if (picture.isEmpty()
                    || !(keys.get("bbox") instanceof List<?> box)
                    || !isBox(box)
                    || !(score == null || score instanceof Number)) {
                throw new InputException(
                        name,
                        "result " + (rows.size() + 1)
                                + " needs an image_id that ends in a number, a bbox of left, top, width and height, and no score but a number");
            }
            rows.add(Map.entry(
                    picture.orElseThrow(),
                    box.stream().map(String::valueOf).collect(Collectors.joining(",")) + ","
                            + Objects.toString(score, "") + "," + GeneratedTable.quoted(keys.get("category_id"))
                            + (hasTracks
                                    ? ","
                                            + GeneratedTable.quoted(
                                                    firstOf(keys, TRACK_KEYS).orElse(""))
                                    : "")));
        }
        boolean several =
                rows.stream().map(row -> row.getKey().scene).distinct().count() > 1;
        StringBuilder table = new StringBuilder("frame,left,top,width,height,score,class" + (hasTracks ? ",track" : "")
                + (several ? ",scene\n" : "\n"));
        rows.forEach(row -> table.append(row.getKey().frame)
                .append(',')
                .append(row.getValue())
                .append(several ? "," + GeneratedTable.quoted(row.getKey().scene) : "")
                .append('\n'));
        return table.toString();
    }

    /**
     * By their ids. The file names serve where keys are lacking, if they tell all images apart and some scene has more
     * than one; or else the ids do.
     */
    private static Map<String, Picture> pictures(String name, List<Map<?, ?>> images) {
        boolean stamped = images.stream()
                .allMatch(image ->
                        STAMPED.matcher(String.valueOf(image.get("file_name"))).matches());
        for (String key : stamped ? List.of("id", "file_name") : List.of("file_name", "id")) {
            Map<String, Picture> pictures = new HashMap<>();
            images.forEach(image -> picture(
                            image, String.valueOf(image.get(key)).replaceFirst(ROBOFLOW, ""))
                    .ifPresent(picture -> pictures.put(String.valueOf(image.get("id")), picture)));
            Set<Picture> distinct = new HashSet<>(pictures.values());
            if (distinct.size() == images.size()
                    && (key.equals("id")
                            || distinct.stream().map(Picture::scene).distinct().count() < images.size())) {
                return pictures;
            }
        }
        throw new InputException(
                name,
                "each of the images needs a frame of its own: a frame_id, or a file_name or id that ends in a number");
    }

    /** From an object's own keys, and else from the name. */
    private static Optional<Picture> picture(Map<?, ?> object, String name) {
        Matcher numbered = NUMBERED.matcher(name);
        boolean named = numbered.matches();
        String scene = firstOf(object, SCENE_KEYS).orElse(named ? numbered.group(1) : "");
        return firstOf(object, FRAME_KEYS)
                .filter(frame -> frame.matches("\\d{1,15}"))
                .or(() -> Optional.ofNullable(named ? numbered.group(2) : null))
                .map(frame -> new Picture(scene, Long.parseLong(frame)));
    }

    private static boolean isBox(List<?> box) {
        return box.size() == 4
                && IntStream.range(0, 4)
                        .allMatch(i -> box.get(i) instanceof Number value && (i < 2 || value.doubleValue() >= 0));
    }
}
