package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Finds the column and unit of each role in a header row. */
@SuppressWarnings("EnumOrdinal") // A column is looked up for every cell, so roles index arrays.
final class Header {
    private final int[] column = new int[Role.values().length];
    private final int[] rank = new int[Role.values().length];
    private final double[] scale = new double[Role.values().length];
    private final List<String> cells;
    private final Set<Role> chosenRoles;
    private final Map<Role, String> problems = new EnumMap<>(Role.class);

    /** The chosen names come from {@code --column} and beat the usual ones. */
    Header(List<String> cells, Map<Role, String> chosen) {
        this.cells = cells.stream().map(String::strip).toList();
        chosenRoles = Set.copyOf(chosen.keySet());
        Arrays.fill(column, -1);
        for (int index = 0; index < cells.size(); index++) {
            List<String> words = words(cells.get(index));
            boolean taken = false;
            for (Map.Entry<Role, String> choice : chosen.entrySet()) {
                if (!words.isEmpty()
                        && String.join("", words(choice.getValue())).equals(String.join("", words))) {
                    Role role = choice.getKey();
                    offer(
                            role,
                            index,
                            0,
                            words.size() < 2
                                    ? OptionalDouble.empty()
                                    : role.unit().size(words.get(words.size() - 1)));
                    taken = true;
                }
            }
            for (Role role : Role.values()) {
                if (!taken && !chosen.containsKey(role)) {
                    match(role, index, words);
                }
            }
        }
    }

    static Map<Role, String> choices(Settings settings) {
        Map<Role, String> chosen = new EnumMap<>(Role.class);
        for (String choice : settings.texts(Setting.COLUMN)) {
            String[] sides = choice.split("=", 2);
            Optional<Role> role = Arrays.stream(Role.values())
                    .filter(known ->
                            known.key().equalsIgnoreCase(sides[0].strip().replace('-', '_')))
                    .findFirst();
            if (sides.length < 2 || role.isEmpty()) {
                throw new IllegalArgumentException("column must be ROLE=NAME with a role among "
                        + Arrays.stream(Role.values()).map(Role::key).toList() + ", but is "
                        + Faults.quoted(choice));
            }
            chosen.put(role.get(), sides[1].strip());
        }
        return chosen;
    }

    /** Splits at punctuation and at the humps of camel case. */
    private static List<String> words(String cell) {
        List<String> words = new ArrayList<>();
        StringBuilder word = new StringBuilder();
        for (int i = 0; i <= cell.length(); i++) {
            char c = i < cell.length() ? cell.charAt(i) : ' ';
            boolean letter = Character.isLetterOrDigit(c) || c == '°';
            if (word.length() > 0
                    && (!letter
                            || c == '°'
                            || (Character.isUpperCase(c) && Character.isLowerCase(cell.charAt(i - 1))))) {
                words.add(word.toString());
                word.setLength(0);
            }
            if (letter) {
                word.append(Character.toLowerCase(c));
            }
        }
        return words;
    }

    private void match(Role role, int index, List<String> words) {
        for (int split = Math.min(words.size(), 4); split > 0; split--) {
            int fit = role.rank(String.join("", words.subList(0, split)));
            if (fit < 0) {
                continue;
            }
            String unit = String.join(
                    "",
                    words.subList(
                            split
                                    + (words.size() > split + 1
                                                    && words.get(split).equals("in")
                                            ? 1
                                            : 0),
                            words.size()));
            OptionalDouble size =
                    unit.isEmpty() ? OptionalDouble.empty() : role.unit().size(unit);
            String cell = cells.get(index);
            if (unit.isEmpty() || size.isPresent()) {
                offer(role, index, fit, size);
                return;
            }
            if (role.unit() != Unit.NONE
                    && (cell.endsWith(")") || cell.endsWith("]"))
                    && words(cell.split("[(\\[]", -1)[0]).size() == split) {
                // A date format or zone in brackets says nothing that the cells do not.
                if (role != Role.TIME && !has(role)) {
                    problems.put(
                            role,
                            "the unit of column " + Faults.quoted(cell)
                                    + " is not known; rename it, or read it as it is with --column");
                }
                offer(role, index, fit + 1000, OptionalDouble.empty());
            }
        }
    }

    private void offer(Role role, int index, int fit, OptionalDouble size) {
        int at = role.ordinal();
        if (has(role) && fit == rank[at]) {
            problems.put(
                    role,
                    "two columns could be " + role.key() + ": " + Faults.quoted(name(role)) + " and "
                            + Faults.quoted(cells.get(index)) + "; choose one with --column " + role.key()
                            + "=NAME");
        } else if (!has(role) || fit < rank[at]) {
            if (has(role)) {
                problems.remove(role);
            }
            column[at] = index;
            rank[at] = fit;
            scale[at] = size.orElse(Double.NaN);
        }
    }

    boolean has(Role role) {
        return column[role.ordinal()] >= 0;
    }

    boolean hasAll(Role... roles) {
        return Arrays.stream(roles).allMatch(this::has);
    }

    boolean isChosen(Role role) {
        return chosenRoles.contains(role);
    }

    /** By their numbers, the columns feature_0, feature_1 and so on. */
    SortedMap<Integer, Integer> features() {
        SortedMap<Integer, Integer> features = new TreeMap<>();
        for (int index = 0; index < cells.size(); index++) {
            String name = cells.get(index).toLowerCase(Locale.ROOT);
            if (name.startsWith("feature") && name.matches("feature[_ ]?\\d{1,6}")) {
                features.put(Integer.parseInt(name.replaceAll("\\D", "")), index);
            }
        }
        return features;
    }

    int column(Role role) {
        return column[role.ordinal()];
    }

    String name(Role role) {
        return cells.get(column(role));
    }

    /** The size of the unit that the header names; NaN if it names none. */
    double scale(Role role) {
        return scale[role.ordinal()];
    }

    /** Why the role's column cannot be trusted, if so. */
    Optional<String> problem(Role role) {
        return Optional.ofNullable(problems.get(role));
    }

    List<String> cells() {
        return cells;
    }

    int known() {
        return (int) Arrays.stream(column).filter(index -> index >= 0).count();
    }
}
