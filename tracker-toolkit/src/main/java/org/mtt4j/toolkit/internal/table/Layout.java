package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.toolkit.internal.numerals.Decimals;

/**
 * Which columns of a table give a place.
 *
 * @param kind the family of coordinates
 * @param roles the columns, in the order of a detection's values
 */
record Layout(Kind kind, List<Role> roles) {
    static final String NEEDS = "x,y or lat,lon or range,bearing or bearing";
    private static final double FARTHEST = 1e12;

    enum Kind {
        CARTESIAN,
        GEOGRAPHIC,
        POLAR,
        BEARINGS,
        BOXES
    }

    static Optional<Layout> of(Header header) {
        if (Stream.of(Role.LEFT, Role.TOP, Role.WIDTH, Role.HEIGHT).allMatch(header::has)) {
            return present(header, Kind.BOXES, Role.LEFT, Role.TOP, Role.WIDTH, Role.HEIGHT);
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
        return header.has(Role.BEARING)
                ? present(header, Kind.BEARINGS, Role.BEARING, Role.ELEVATION)
                : Optional.empty();
    }

    static boolean isTimed(Header header) {
        return header.has(Role.TIME) || header.has(Role.DATE);
    }

    private static Optional<Layout> present(Header header, Kind kind, Role... roles) {
        return Optional.of(
                new Layout(kind, Arrays.stream(roles).filter(header::has).toList()));
    }

    /** The number of coordinates in a position. */
    int axes() {
        return roles.size() - (roles.contains(Role.RANGE_RATE) ? 1 : 0);
    }

    /**
     * The row's values, with NaN for a height or range rate that is left out; none if the row gives no place at
     * all.
     */
    double[] read(Table table) {
        int essential = kind == Kind.BEARINGS ? 1 : kind == Kind.BOXES ? 4 : 2;
        if (table.isBlank(roles.get(0)) && table.isBlank(roles.get(essential - 1))) {
            return new double[0];
        }
        double[] values = new double[roles.size()];
        for (int i = 0; i < values.length; i++) {
            Role role = roles.get(i);
            values[i] =
                    i >= essential && (table.isBlank(role) || table.text(role).equalsIgnoreCase("nan"))
                            ? Double.NaN
                            : table.number(role);
            double most = role == Role.LAT || role == Role.ELEVATION ? 90 : role == Role.LON ? 360 : FARTHEST;
            double least = role == Role.RANGE || role == Role.WIDTH || role == Role.HEIGHT ? 0 : -most;
            if (values[i] < least || values[i] > most) {
                throw table.error(table.header().name(role) + " must be from " + Decimals.significant(least, 3) + " to "
                        + Decimals.significant(most, 3) + ", but is " + table.text(role));
            }
        }
        return values;
    }

    void write(StateWriter out) {
        out.text(kind.name()).list(roles, role -> out.text(role.name()));
    }

    static Layout read(StateReader in) {
        return new Layout(Kind.valueOf(in.text()), List.copyOf(in.list(() -> Role.valueOf(in.text()))));
    }

    /** Written out, since linking a record's own costs a short run a tenth of its time. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Layout that && kind == that.kind && roles.equals(that.roles);
    }

    @Override
    public int hashCode() {
        return 31 * kind.name().hashCode() + roles.size();
    }
}
