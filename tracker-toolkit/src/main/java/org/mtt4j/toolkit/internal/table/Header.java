package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mtt4j.toolkit.internal.text.Faults;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** Finds the column and unit of each role in a header row. */
@SuppressWarnings("EnumOrdinal") // A column is looked up for every cell, so roles index arrays.
final class Header {
    static final String CLOCK_DIGITS = "hhmmss";
    private static final String NANOMETRES = "nanometres";
    private static final String NAUTICAL = "nautical-miles";

    /** The end of a name such as "Latitude (deg S)" or "lon_degrees_east". */
    private static final Pattern HEMISPHERE =
            Pattern.compile("(?i)(deg[a-z]*(?=[ _])|[°º])[ _]*([nsew]|north|south|east|west)([)\\]]?\\s*)$");

    /** Words in a header that settle what its nm means. */
    private static final Set<String> OF_MICROSCOPY = Set.of(
            "frame",
            "intensity",
            "photon",
            "photons",
            "uncertainty",
            "precision",
            "bkgstd",
            "psf",
            "um",
            "µm",
            "μm",
            "micron");

    private static final Set<String> OF_NAVIGATION = Set.of(
            "ft",
            "feet",
            "kt",
            "kts",
            "knots",
            "fl",
            "altitude",
            "mmsi",
            "callsign",
            "squawk",
            "icao24",
            "heading",
            "course");

    private static final List<Role> PLACES =
            List.of(Role.X, Role.Y, Role.Z, Role.LAT, Role.LON, Role.RANGE, Role.BEARING, Role.ELEVATION);

    private final int[] column = new int[Role.values().length];
    private final int[] rank = new int[Role.values().length];
    private final double[] scale = new double[Role.values().length];

    /** The unit as it was written, in lower case; empty if none was. */
    private final String[] units = new String[Role.values().length];

    private final List<String> cells;

    /** Which nm is meant: as the settings say, or else empty. */
    private String nanometres = "";

    /** The size of the unit that lengths stay in, if that is smaller than a millimetre; or else 1. */
    private double smallUnit = 1;

    /** Whether a row has shown which columns give the signs of latitude and longitude. */
    boolean knowsHemispheres;

    private final Map<Role, Boolean> backward = new EnumMap<>(Role.class);
    private final Set<Role> chosenRoles;
    private final Map<Role, String> problems = new EnumMap<>(Role.class);

    /** The further columns that have the very name of a role's column, as where pandas wrote an index too. */
    final Map<Integer, Role> twins = new TreeMap<>();

    /** The chosen names come from {@code --column} and beat the usual ones. */
    Header(List<String> cells, Map<Role, String> chosen) {
        this.cells = cells.stream().map(String::strip).toList();
        chosenRoles = Set.copyOf(chosen.keySet());
        Arrays.fill(column, -1);
        Arrays.fill(units, "");
        for (int index = 0; index < cells.size(); index++) {
            List<String> words = words(withoutHemisphere(centroid(cells.get(index), chosen)));
            boolean taken = false;
            for (Map.Entry<Role, String> choice : chosen.entrySet()) {
                if (!words.isEmpty()
                        && String.join("", words(choice.getValue())).equals(String.join("", words))) {
                    Role role = choice.getKey();
                    offer(role, index, 0, words.size() < 2 ? "" : words.get(words.size() - 1));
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

    private static String withoutHemisphere(String cell) {
        return cell.length() < 6 ? cell : HEMISPHERE.matcher(cell).replaceFirst("$1$3");
    }

    /** Whether the role's unit is degrees south or west. */
    boolean countsBackward(Role role) {
        return backward.computeIfAbsent(role, unused -> {
            Matcher unit = HEMISPHERE.matcher(name(role));
            return unit.find() && unit.group(2).matches("(?i)[sw].*");
        });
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
                offer(role, index, fit, unit);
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
                offer(role, index, fit + 1000, "");
            }
        }
    }

    private void offer(Role role, int index, int fit, String unit) {
        int at = role.ordinal();
        if (has(role) && role == Role.TIME && cells.get(index).equals(name(role)) && index != column(role)) {
            twins.put(index, role);
        } else if (has(role) && fit == rank[at]) {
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
            twins.values().removeIf(role::equals);
            // readsb and dump1090 give these two in feet.
            boolean feet =
                    role == Role.ALT && String.join("", words(name(role))).matches("alt(baro|geom)");
            setUnit(role, feet ? "ft" : unit);
        }
    }

    void assign(Role role, int index) {
        column[role.ordinal()] = index;
    }

    private void setUnit(Role role, String unit) {
        scale[role.ordinal()] =
                unit.isEmpty() ? Double.NaN : role.unit().size(unit).orElse(Double.NaN);
        units[role.ordinal()] = Double.isNaN(scale(role)) ? "" : unit;
    }

    /** scikit-image numbers a centroid's coordinates as an array's axes: plane, row, column. */
    private String centroid(String cell, Map<Role, String> chosen) {
        if (!cell.strip().matches("centroid[-_][012]") || chosen.containsValue(cell.strip())) {
            return cell;
        }
        boolean space = cells.contains("centroid-2") || cells.contains("centroid_2");
        return "centroid " + (space ? "zyx" : "yx").charAt(cell.strip().charAt("centroid-".length()) - '0');
    }

    /** Reads units from a further row of the header, if it is one of units. Refuses one that it does not know. */
    void takeUnits(List<String> row) {
        Map<Role, String> own = new EnumMap<>(Role.class);
        for (Role role : Role.values()) {
            if (has(role)
                    && role.unit() != Unit.NONE
                    && column(role) < row.size()
                    && !words(row.get(column(role))).isEmpty()) {
                own.put(role, String.join("", words(row.get(column(role)))));
            }
        }
        // A second row of names may have a Z, which is also a time zone.
        if (own.entrySet().stream()
                .anyMatch(unit -> unit.getKey().unit().size(unit.getValue()).isPresent()
                        && unit.getKey().rank(unit.getValue()) < 0)) {
            own.forEach((role, unit) -> {
                if (role.unit().size(unit).isEmpty() && PLACES.contains(role)) {
                    throw new IllegalArgumentException("the unit " + Faults.quoted(row.get(column(role)))
                            + " of column " + Faults.quoted(name(role)) + " is not known");
                }
                setUnit(role, unit);
            });
            nanometres =
                    nanometres.isEmpty() && row.stream().anyMatch(cell -> cell.contains("NM")) ? NAUTICAL : nanometres;
            settleUnits(nanometres);
            PLACES.stream().flatMap(role -> problem(role).stream()).findFirst().ifPresent(problem -> {
                throw new IllegalArgumentException(problem);
            });
        }
    }

    /**
     * Decides what nm means, by the choice if there is one and else by the other columns; and keeps lengths in a small
     * unit.
     */
    void settleUnits(String choice) {
        if (!List.of("", NANOMETRES, NAUTICAL).contains(choice)) {
            throw new IllegalArgumentException("nm must be " + NANOMETRES + " or " + NAUTICAL);
        }
        nanometres = choice;
        Set<String> said = Stream.concat(cells.stream().flatMap(cell -> words(cell).stream()), Arrays.stream(units))
                .collect(Collectors.toSet());
        boolean large = cells.stream().anyMatch(cell -> cell.contains("NM"))
                || Stream.of(Role.RANGE, Role.BEARING, Role.LAT).anyMatch(this::has)
                || !Collections.disjoint(said, OF_NAVIGATION);
        boolean small = !Collections.disjoint(said, OF_MICROSCOPY);
        for (Role role : Role.values()) {
            if (units[role.ordinal()].equals("nm")) {
                scale[role.ordinal()] = choice.equals(NAUTICAL) || (choice.isEmpty() && large) ? 1852 : 1e-9;
                if (choice.isEmpty() && large == small && role != Role.RANGE) {
                    problems.put(
                            role,
                            "the nm of column " + Faults.quoted(name(role))
                                    + " could be nanometres or nautical miles; say which with --nm " + NANOMETRES
                                    + " or --nm " + NAUTICAL);
                }
            }
        }
        double first = scale[(has(Role.X) ? Role.X : Role.RANGE).ordinal()];
        smallUnit = first < 1e-4 && first > 0 ? first : 1;
    }

    /** Gives the times this unit, unless it is empty or the header names one. */
    void assumeTimeUnit(String unit) {
        if (!unit.isEmpty() && Unit.TIME.size(unit).isEmpty()) {
            throw new IllegalArgumentException("time-unit must be s, ms, us, ns, min, h, d or " + CLOCK_DIGITS);
        }
        if (has(Role.TIME) && Double.isNaN(scale(Role.TIME))) {
            setUnit(Role.TIME, unit);
        }
    }

    /** As it is written; empty for seconds and frames, and for times that tell their own. */
    String timeUnit() {
        String unit = units[Role.TIME.ordinal()];
        return scale(Role.TIME) == 1 && !unit.equals(CLOCK_DIGITS) ? "" : unit;
    }

    /** As if these columns were not there. */
    void drop(Role... roles) {
        Arrays.stream(roles).forEach(role -> column[role.ordinal()] = -1);
    }

    /** For example: range = 'r (km)' in km, as metres. */
    String describe(Role role) {
        String unit = units[role.ordinal()];
        String known = unit.equals("nm") ? (scale[role.ordinal()] > 1 ? "nautical miles" : NANOMETRES) : unit;
        String kept = role.unit() == Unit.TIME
                ? "seconds"
                : role.unit() == Unit.ANGLE
                        ? "degrees"
                        : role.unit() == Unit.SPEED ? "m/s" : smallUnit < 1 ? "x is" : "metres";
        return role.key()
                + (name(role).equals(role.key()) ? "" : " = " + Faults.quoted(name(role)))
                + (unit.isEmpty() ? "" : " in " + known + (scale(role) == 1 ? "" : " as " + kept));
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
        return scale[role.ordinal()] / (role.unit() == Unit.LENGTH ? smallUnit : 1);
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
