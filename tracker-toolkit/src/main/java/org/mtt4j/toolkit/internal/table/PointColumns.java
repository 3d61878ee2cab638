package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The columns of a table that has several points in each row: one for each target, or a pose estimator's parts of a
 * body.
 *
 * @param axes the names of a point's coordinates, with their units
 * @param targets by its name, each target's points, each as the columns of its coordinates
 */
record PointColumns(List<String> axes, Map<String, List<List<Integer>>> targets) {
    private static final String AXIS = "(x|y|z|latitude|longitude|lat|lon|lng|alt|range|bearing)";
    private static final String UNIT = "(\\s*[(\\[][^\\d]*[)\\]])?";

    /** As in x, x2, x.1 and x_fish (cm); and as in fish1_x and nose.x. */
    private static final Pattern AXIS_FIRST = Pattern.compile(AXIS + "(|\\d+|[-_. #]+[^(\\[\\s]+)" + UNIT);

    private static final Pattern AXIS_LAST = Pattern.compile("(.+[-_. \\d])" + AXIS + UNIT);

    /** What is left of the name of a vector that is no place. */
    private static final Pattern NO_PLACE = Pattern.compile(
            "(.*[-_. ])?(v|vel|velocity|speed|acc|accel|acceleration|gyro|force|err|error|std|sd|var|delta|offset|origin|size|dir|direction)[-_. ]?");

    private static final Set<Role> FIRST_OF_PLACE =
            Set.of(Role.X, Role.LAT, Role.RANGE, Role.BEARING, Role.X1, Role.CX);

    /** What a box's two corners are called, alone or beside its centre. */
    private static final Set<Set<String>> CORNERS = Set.of(Set.of("0", "1"), Set.of("1", "2"));

    /** Empty if the header is that of an ordinary table, or the caller has chosen the columns of a place. */
    static Optional<PointColumns> of(List<String> names, Map<Role, String> chosen) {
        Header header = new Header(names, chosen);
        Map<String, Map<String, Integer>> points = points(names);
        if (!Layout.isTimed(header) || points.isEmpty() || !Collections.disjoint(chosen.keySet(), FIRST_OF_PLACE)) {
            return Optional.empty();
        }
        if (names.contains("frame_idx") && points.keySet().stream().allMatch(tag -> tag.endsWith("."))) {
            return Optional.of(of(Map.of("", List.copyOf(points.values()))));
        }
        boolean placed = Layout.of(header).isPresent();
        // Beside a place that is understood, only its numbered like are further targets. The rest may be errors.
        points.keySet().removeIf(tag -> placed ? !tag.matches("[-_. #]*\\d*") : tag.matches("sensor.|sigma."));
        Set<String> numbers = points.keySet().stream()
                .filter(tag -> !tag.isEmpty())
                .map(tag -> tag.replace("_", ""))
                .collect(Collectors.toSet());
        if (points.size() < 2
                || CORNERS.contains(numbers)
                || (points.containsKey("") && numbers.equals(Set.of("0")))
                || points.keySet().stream().anyMatch(NO_PLACE.asMatchPredicate())
                || points.values().stream().map(Map::keySet).distinct().count() > 1) {
            return Optional.empty();
        }
        Map<String, List<Map<String, Integer>>> targets = new LinkedHashMap<>();
        points.forEach((tag, point) -> targets.put(String.valueOf(targets.size() + 1), List.of(point)));
        return Optional.of(of(targets));
    }

    /** From DeepLabCut's rows of animals and of coordinates. The "single" animal holds the landmarks of the room. */
    static PointColumns ofPoses(List<String> animals, List<String> coordinates) {
        Map<String, List<Map<String, Integer>>> targets = new LinkedHashMap<>();
        for (int column = 1; column < Math.min(animals.size(), coordinates.size()); column++) {
            String axis = coordinates.get(column);
            if (axis.matches("[xyz]") && !animals.get(column).equals("single")) {
                List<Map<String, Integer>> own =
                        targets.computeIfAbsent(animals.get(column), unused -> new ArrayList<>());
                if (own.isEmpty() || own.get(own.size() - 1).containsKey(axis)) {
                    own.add(new LinkedHashMap<>());
                }
                own.get(own.size() - 1).put(axis, column);
            }
        }
        return of(targets);
    }

    private static PointColumns of(Map<String, List<Map<String, Integer>>> targets) {
        List<String> axes = targets.values().stream()
                .flatMap(List::stream)
                .flatMap(point -> point.keySet().stream())
                .distinct()
                .toList();
        Map<String, List<List<Integer>>> columns = new LinkedHashMap<>();
        targets.forEach((name, points) -> columns.put(
                name,
                points.stream()
                        .map(point -> axes.stream()
                                .map(axis -> point.getOrDefault(axis, -1))
                                .toList())
                        .toList()));
        return new PointColumns(axes, columns);
    }

    /** By what is left of their names, the columns that together give a place. A name that comes again is numbered. */
    private static Map<String, Map<String, Integer>> points(List<String> names) {
        Map<String, Map<String, Integer>> points = new LinkedHashMap<>();
        for (int column = 0; column < names.size(); column++) {
            String name = names.get(column).strip().toLowerCase(Locale.ROOT);
            Matcher first = AXIS_FIRST.matcher(name);
            Matcher last = AXIS_LAST.matcher(name);
            Matcher match = first.matches() ? first : last;
            if (match.matches()) {
                boolean leads = match.equals(first);
                String axis = match.group(leads ? 1 : 2)
                        + Optional.ofNullable(match.group(3)).orElse("");
                String tag = match.group(leads ? 2 : 1);
                for (int again = 1; points.getOrDefault(tag, Map.of()).containsKey(axis); again++) {
                    tag = match.group(leads ? 2 : 1) + "." + again;
                }
                points.computeIfAbsent(tag, unused -> new LinkedHashMap<>()).put(axis, column);
            }
        }
        points.values()
                .removeIf(point -> point.size() < 2
                        || Layout.of(new Header(List.copyOf(point.keySet()), Map.of()))
                                .isEmpty());
        return points;
    }

    Set<Integer> columns() {
        return targets.values().stream()
                .flatMap(List::stream)
                .flatMap(List::stream)
                .collect(Collectors.toSet());
    }
}
