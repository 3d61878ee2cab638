package org.mtt4j.toolkit.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * Which columns of a table give a place.
 *
 * @param kind the family of coordinates
 * @param roles the columns, in the order of a detection's values
 * @param extras the columns of the class, the heading, a radar's latitude and the identity, where there are any
 * @param timeUnit that of the times as they are written; empty if they can be read without it
 */
record Layout(Kind kind, List<Role> roles, List<Role> extras, String timeUnit) {
    /** Marks the unit of time where it is saved, after the extras. */
    private static final String UNIT = "in ";

    static final String NEEDS = "x,y or lat,lon or range,bearing or bearing or sensor_x,sensor_y,range, or a box";
    private static final double FARTHEST = 1e12;

    enum Kind {
        CARTESIAN,
        GEOGRAPHIC,
        POLAR,
        BEARINGS,
        BOXES,
        RANGES
    }

    static Optional<Layout> of(Header header) {
        if (Stream.of(Role.LEFT, Role.TOP, Role.WIDTH, Role.HEIGHT).allMatch(header::has)) {
            return present(header, Kind.BOXES, Role.LEFT, Role.TOP, Role.WIDTH, Role.HEIGHT);
        }
        if (header.hasAll(Role.X, Role.Y) && heading(header).isPresent()) {
            return present(header, Kind.CARTESIAN, Role.X, Role.Y, Role.Z);
        }
        if (header.hasAll(Role.X, Role.Y, Role.W, Role.H)
                && Stream.of(Role.Z, Role.L).noneMatch(header::has)
                && !header.isChosen(Role.X)) {
            return present(header, Kind.BOXES, Role.X, Role.Y, Role.W, Role.H);
        }
        if (header.has(Role.X) && header.has(Role.Y)) {
            return present(
                    header, Kind.CARTESIAN, Role.X, Role.Y, header.has(Role.Z) ? Role.Z : Role.ALT, Role.RANGE_RATE);
        }
        if (header.has(Role.LAT) && header.has(Role.LON)) {
            return present(header, Kind.GEOGRAPHIC, Role.LAT, Role.LON, Role.ALT);
        }
        if (header.has(Role.RANGE) && header.has(Role.BEARING)) {
            return present(header, Kind.POLAR, Role.RANGE, Role.BEARING, Role.ELEVATION, Role.RANGE_RATE);
        }
        if (header.has(Role.BEARING)) {
            return present(header, Kind.BEARINGS, Role.BEARING, Role.ELEVATION);
        }
        if (header.hasAll(Role.RANGE, Role.SENSOR_X, Role.SENSOR_Y)
                && Stream.of(Role.X1, Role.CX).noneMatch(header::has)) {
            return present(header, Kind.RANGES, Role.RANGE, Role.RANGE_RATE);
        }
        return Stream.of(
                        new Role[] {Role.X1, Role.Y1, Role.X2, Role.Y2},
                        new Role[] {Role.X1, Role.Y1, Role.W, Role.H},
                        new Role[] {Role.CX, Role.CY, Role.W, Role.H})
                .filter(header::hasAll)
                .findFirst()
                .flatMap(box -> present(header, Kind.BOXES, box));
    }

    /** Of a box in space, which has all three sizes. */
    static Optional<Role> heading(Header header) {
        return Stream.of(Role.ROT_Y, Role.HEADING)
                .filter(role -> header.hasAll(role, Role.L, Role.W, Role.H))
                .findFirst();
    }

    /** The column of a detector's score. */
    Role amplitude(Header header) {
        boolean boxes = kind == Kind.BOXES || extras.contains(Role.ROT_Y) || extras.contains(Role.HEADING);
        return (boxes || header.isChosen(Role.SCORE)) && !header.has(Role.AMPLITUDE) ? Role.SCORE : Role.AMPLITUDE;
    }

    /** What the tracks of such a table are written with. */
    Stream<Frame.Term> terms() {
        return Stream.concat(
                        kind == Kind.BOXES
                                ? Stream.of(roles.contains(Role.X2) ? Role.X2 : roles.get(0))
                                : Stream.empty(),
                        extras.stream())
                .filter(role -> role != Role.LEFT && role != Role.SENSOR_LAT)
                .map(role -> switch (role) {
                    case X2 -> Frame.Term.CORNERS;
                    case X1 -> Frame.Term.LEFT_TOP;
                    case X -> Frame.Term.X_Y;
                    case CX -> Frame.Term.CENTRE;
                    case HEADING -> Frame.Term.HEADING;
                    case ROT_Y -> Frame.Term.ROT_Y;
                    case IDENTITY -> Frame.Term.IDENTITY;
                    default -> Frame.Term.CLASS;
                });
    }

    static boolean isTimed(Header header) {
        return header.has(Role.TIME) || header.has(Role.DATE);
    }

    private static Optional<Layout> present(Header header, Kind kind, Role... roles) {
        Optional<Role> heading = heading(header).filter(unused -> kind == Kind.CARTESIAN);
        Optional<Role> label = Stream.of(Role.CLASS, Role.LABEL)
                .filter(header::has)
                .filter(role -> role == Role.CLASS || kind == Kind.BOXES || heading.isPresent())
                .findFirst();
        Optional<Role> site = Optional.of(Role.SENSOR_LAT)
                .filter(role ->
                        kind == Kind.POLAR && header.hasAll(role, Role.SENSOR_LON) && !header.has(Role.SENSOR_X));
        return Optional.of(new Layout(
                kind,
                Arrays.stream(roles).filter(header::has).toList(),
                Stream.of(heading, label, site, Optional.of(Role.IDENTITY).filter(header::has))
                        .flatMap(Optional::stream)
                        .toList(),
                header.timeUnit()));
    }

    Layout withTimeUnit(String unit) {
        return new Layout(kind, roles, extras, unit);
    }

    /** Whether these are plots of a radar whose place is a latitude, a longitude and a height. */
    boolean isSited() {
        return extras.contains(Role.SENSOR_LAT);
    }

    /** The unit of time that all of these share; empty if they differ, so that all times are written in seconds. */
    static String timeUnit(List<Layout> layouts) {
        String first = layouts.get(0).timeUnit;
        return layouts.stream().allMatch(layout -> layout.timeUnit.equals(first)) ? first : "";
    }

    /** Whether one row places its target, as a bearing or a range alone does not. */
    boolean fixesPosition() {
        return kind != Kind.BEARINGS && kind != Kind.RANGES;
    }

    /** The number of coordinates in a position. */
    int axes() {
        return roles.size() - (roles.contains(Role.RANGE_RATE) ? 1 : 0);
    }

    /**
     * The row's values, with NaN for a height or range rate that is left out; none if the row gives no place at
     * all. A box is its left, top, width and height.
     */
    double[] read(Table table) {
        int essential = !fixesPosition() ? 1 : kind == Kind.BOXES ? 4 : 2;
        for (int i = 0; i < essential; i++) {
            if (table.isBlank(roles.get(i))) {
                if (i > 0 && table.isCutBefore(roles.get(i))) {
                    throw table.error(table.header().name(roles.get(i)) + " is empty, since the row is cut short");
                }

                // Empty cells alone are how a scan that saw nothing is written.
                if (roles.stream()
                        .limit(essential)
                        .anyMatch(role -> !table.text(role).isEmpty())) {
                    table.countLost();
                }
                return new double[0];
            }
        }
        double[] values = new double[roles.size()];
        for (int i = 0; i < values.length; i++) {
            Role role = roles.get(i);
            boolean unknown =
                    i >= essential && (table.isBlank(role) || table.text(role).equals("ground"));
            values[i] = unknown
                    ? Double.NaN
                    : kind == Kind.GEOGRAPHIC && i < 2 ? GeographicCells.degrees(table, role) : table.number(role);
            if (GeographicCells.isUnavailable(table, role, values[i])) {
                table.countLost();
                return new double[0];
            }
            double most = role == Role.LAT || role == Role.ELEVATION ? 90 : role == Role.LON ? 360 : FARTHEST;
            // Noise makes a range negative where a tag passes its anchor.
            double least = (role == Role.RANGE && kind != Kind.RANGES)
                            || (kind == Kind.BOXES && i > 1 && !roles.contains(Role.X2))
                    ? 0
                    : -most;
            if (values[i] < least || values[i] > most) {
                throw table.error(table.header().name(role) + " must be from " + Decimals.significant(least, 3) + " to "
                        + Decimals.significant(most, 3) + ", but is " + table.text(role));
            }
        }
        if (kind == Kind.GEOGRAPHIC) {
            GeographicCells.applyHemispheres(table, values, Role.LAT, Role.LON);
        }
        return kind == Kind.BOXES ? asLeftTopAndSize(values, table) : values;
    }

    private double[] asLeftTopAndSize(double[] box, Table table) {
        for (int axis = 0; axis < 2; axis++) {
            if (roles.contains(Role.X2)) {
                box[2 + axis] -= box[axis];
                if (box[2 + axis] < 0) {
                    throw table.error(table.header().name(roles.get(2 + axis)) + " is less than "
                            + table.header().name(roles.get(axis)));
                }
            }
            box[axis] -= roles.contains(Role.CX) ? box[2 + axis] / 2 : 0;
        }
        return box;
    }

    void write(StateWriter out) {
        List<String> more = new ArrayList<>();
        extras.forEach(role -> more.add(role.name()));
        if (!timeUnit.isEmpty()) {
            more.add(UNIT + timeUnit);
        }
        out.text(kind.name()).list(roles, role -> out.text(role.name())).list(more, out::text);
    }

    static Layout read(StateReader in) {
        Kind kind = Kind.valueOf(in.text());
        List<Role> roles = List.copyOf(in.list(() -> Role.valueOf(in.text())));
        List<Role> extras = new ArrayList<>();
        String timeUnit = "";
        for (String word : in.version() == 1 ? List.<String>of() : in.list(in::text)) {
            if (word.startsWith(UNIT)) {
                timeUnit = word.substring(UNIT.length());
            } else {
                extras.add(Role.valueOf(word));
            }
        }
        return new Layout(kind, roles, extras, timeUnit);
    }

    /**
     * By the measured values alone. Written out, since linking a record's own costs a short run a tenth of its time.
     */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that && kind == that.kind && roles.equals(that.roles);
    }

    @Override
    public int hashCode() {
        return 31 * kind.name().hashCode() + roles.size();
    }
}
