package org.mtt4j.toolkit;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.ImageBox;

/**
 * The coordinates in which a file's targets are tracked, and the way back from a state to the file's own
 * terms. Immutable.
 */
public final class Frame {

    /** What a position means. */
    public enum Kind {

        /** Metres, as in the file. */
        CARTESIAN,

        /** Metres on a conformal map around a centre; latitude and longitude in the file. */
        GEOGRAPHIC,

        /** A bearing, or a bearing and an elevation: radians in states, degrees in the file. */
        ANGULAR,
        /**
         * The centre of a box in pixels, then 50 times the logarithms of its height and width; left, top, width and
         * height in the file.
         */
        BOXES
    }

    /**
     * What a table has beyond a position, and its tracks are therefore written with. Boxes without a form are
     * MOTChallenge's.
     */
    public enum Term {
        /** Boxes as {@code x1,y1,x2,y2}. */
        CORNERS,
        /** Boxes as {@code left,top,width,height}. */
        LEFT_TOP,
        /** Boxes as {@code x,y,width,height}, where x and y are the upper left corner. */
        X_Y,
        /** Boxes as {@code cx,cy,width,height}. */
        CENTRE,
        /** A size and a {@code heading} in degrees. */
        HEADING,
        /** A size and KITTI's {@code rot_y} in radians. */
        ROT_Y,
        /** The track's {@code class}. */
        CLASS,
        /** The extent of an extended target. */
        EXTENT,
        /** The track's {@code identity}. */
        IDENTITY,
        /** The track's {@code parent}. */
        PARENT,
        /** The position of the row's detection. */
        MEASURED,
        /** The drift that all targets share. */
        DRIFT,
        /** The probability of the link into the row, and its likeliest rival. */
        CONFIDENCE
    }

    private final Set<Term> terms;
    private final List<String> kept;
    private final String timeUnit;
    private final Kind kind;
    private final int axes;
    private final Stereographic map;
    private final double[] origin;

    private Frame(Kind kind, int axes, double lat, double lon) {
        this(kind, axes, lat, lon, Set.of(), List.of(), "");
    }

    private Frame(Kind kind, int axes, double lat, double lon, Set<Term> terms, List<String> kept, String timeUnit) {
        this.timeUnit = timeUnit;
        this.terms = terms;
        this.kept = kept;
        this.kind = kind;
        this.axes = axes;
        map = new Stereographic(lat, lon);
        origin = new double[] {lat, lon};
    }

    /** Positions in metres, on one to three axes. */
    public static Frame cartesian(int axes) {
        return new Frame(Kind.CARTESIAN, Checks.between("number of axes", axes, 1, 3), 0, 0);
    }

    /** A bearing, or a bearing and an elevation. */
    public static Frame angular(int axes) {
        return new Frame(Kind.ANGULAR, Checks.between("number of angles", axes, 1, 2), 0, 0);
    }

    /** A map around this latitude and longitude in degrees; a third axis is altitude. */
    public static Frame geographic(int axes, double lat, double lon) {
        return new Frame(
                Kind.GEOGRAPHIC,
                Checks.between("number of axes", axes, 2, 3),
                Checks.finite("latitude", lat),
                Checks.finite("longitude", lon));
    }

    /** Boxes in an image. */
    public static Frame boxes() {
        return new Frame(Kind.BOXES, 4, 0, 0);
    }

    /** With these in place of the terms that it has. */
    public Frame withTerms(Set<Term> newTerms) {
        return new Frame(kind, axes, origin[0], origin[1], Set.copyOf(newTerms), kept, timeUnit);
    }

    /**
     * With these columns of the input copied to the rows of its tracks, as the setting {@code keep-columns} has them
     * read.
     */
    public Frame withKeptColumns(List<String> names) {
        return new Frame(kind, axes, origin[0], origin[1], terms, List.copyOf(names), timeUnit);
    }

    /**
     * For a file whose times are written in this unit, such as {@code min}; empty for seconds. Scans stay in seconds.
     */
    public Frame withTimeUnit(String unit) {
        return new Frame(kind, axes, origin[0], origin[1], terms, kept, unit);
    }

    /** The name of the column of times in a table of tracks: {@code time}, with any such unit in brackets. */
    public String timeColumn() {
        return timeUnit.isEmpty() ? "time" : "time (" + timeUnit + ")";
    }

    /** Those columns; as a rule none. */
    public List<String> keptColumns() {
        return kept;
    }

    /** Whether the file has this term, so that its tracks are written with it. */
    public boolean has(Term term) {
        return terms.contains(term);
    }

    /** What its coordinates are. */
    public Kind kind() {
        return kind;
    }

    /** The number of coordinates of a position. */
    public int axes() {
        return axes;
    }

    /** The latitude and longitude of a geographic frame's origin. */
    public double[] centre() {
        return origin.clone();
    }

    /**
     * The names of the values of {@link #describe}: position, velocity, and the standard deviation of the
     * position.
     */
    public List<String> columns() {
        if (kind == Kind.BOXES) {
            return List.of("left", "top", "width", "height");
        }
        List<String> all = switch (kind) {
            case CARTESIAN, BOXES -> List.of("x", "y", "z", "vx", "vy", "vz", "sigma_x", "sigma_y", "sigma_z");
            case GEOGRAPHIC ->
                List.of("lat", "lon", "alt", "v_east", "v_north", "v_up", "sigma_east", "sigma_north", "sigma_up");
            case ANGULAR ->
                List.of(
                        "bearing",
                        "elevation",
                        "",
                        "bearing_rate",
                        "elevation_rate",
                        "",
                        "sigma_bearing",
                        "sigma_elevation",
                        "");
        };
        return IntStream.range(0, 9)
                .filter(i -> i % 3 < axes)
                .mapToObj(all::get)
                .toList();
    }

    /** A position in the file's terms as a position in the tracker's. */
    public double[] toTracking(double... place) {
        if (kind == Kind.BOXES) {
            return ImageBox.detection(place[0], place[1], Math.max(0, place[2]), Math.max(0, place[3]))
                    .values();
        }
        double[] position = place.clone();
        if (kind == Kind.GEOGRAPHIC) {
            System.arraycopy(map.project(place[0], place[1]), 0, position, 0, 2);
        }
        for (int i = 0; kind == Kind.ANGULAR && i < position.length; i++) {
            position[i] = Math.toRadians(place[i]);
        }
        return position;
    }

    /**
     * A state in the file's terms, in the order of {@link #columns}. On the globe, velocity and uncertainty are
     * true metres east and north.
     */
    public double[] describe(Gaussian state) {
        if (kind == Kind.BOXES) {
            return ImageBox.bounds(state.mean());
        }
        double[] values = new double[3 * axes];
        double unit = kind == Kind.ANGULAR ? Math.toDegrees(1) : 1;
        for (int i = 0; i < axes; i++) {
            values[i] = unit * state.mean(i);
            values[axes + i] = unit * state.mean(axes + i);
            values[2 * axes + i] = unit * state.sigma(i);
        }
        if (kind == Kind.ANGULAR) {
            values[0] = Math.toDegrees(Angles.wrap(state.mean(0)));
        }
        if (kind == Kind.GEOGRAPHIC) {
            double[] place = map.unproject(state.mean(0), state.mean(1));
            double cos = Math.cos(place[3]) / place[2];
            double sin = Math.sin(place[3]) / place[2];
            double[] toLocal = {cos, -sin, sin, cos};
            double[] covariance = Matrices.sandwich(toLocal, state.head(2).covariance().data, 2, 2);
            for (int i = 0; i < 2; i++) {
                values[i] = place[i];
                values[axes + i] = toLocal[2 * i] * state.mean(axes) + toLocal[2 * i + 1] * state.mean(axes + 1);
                values[2 * axes + i] = Math.sqrt(covariance[3 * i]);
            }
        }
        return values;
    }
}
