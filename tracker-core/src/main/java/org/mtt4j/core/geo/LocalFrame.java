package org.mtt4j.core.geo;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.Mounted;

/**
 * A frame for tracks on the round earth: x, y and z point east, north and up at its origin, and are straight. So ranges
 * and angles are exact at any distance, but z is the height only near the origin. Immutable.
 *
 * <pre>{@code
 * LocalFrame frame = LocalFrame.at(new GeoPoint(52, 0, 0));
 * Polar radar = Polar.from(0, 0, 0).range(30).bearing(0.002).elevation(0.003);
 * Sensor west = Sensor.of(frame.mount(radar, new GeoPoint(52, -0.7, 50), Attitude.LEVEL)).withName("west");
 * GeoPoint place = frame.place(track.state());
 * }</pre>
 */
public final class LocalFrame {
    /** The two numbers that define WGS 84: the equator's radius in metres, and the flattening. */
    private static final double RADIUS = 6_378_137;

    private static final double FLATTENING = 1 / 298.257223563;
    private static final double ECCENTRICITY_SQUARED = FLATTENING * (2 - FLATTENING);

    /** Derived: each gains over two digits of the latitude, from the deepest sea up. */
    private static final int ITERATIONS = 7;

    private final GeoPoint origin;
    private final double[] centred;
    private final double[] axes;

    private LocalFrame(GeoPoint origin) {
        this.origin = origin;
        centred = earthCentred(origin);
        axes = level(origin);
    }

    /** Choose an origin near the middle of the scene, so that z is about up for all targets. */
    public static LocalFrame at(GeoPoint origin) {
        return new LocalFrame(origin);
    }

    /** The place of x = y = z = 0. */
    public GeoPoint origin() {
        return origin;
    }

    /** The x, y and z of a place, in metres. They are the values of a {@code Position} report from there. */
    public double[] position(GeoPoint place) {
        double[] offset = earthCentred(place);
        Matrices.addScaled(offset, -1, centred);
        return Matrices.multiply(axes, offset, 3, 3, 1);
    }

    /** The place of an x, a y and a z in metres. */
    public GeoPoint place(double x, double y, double z) {
        double[] point = Matrices.multiply(new double[] {x, y, z}, axes, 1, 3, 3);
        Matrices.addScaled(point, 1, centred);
        double fromAxis = Math.hypot(point[0], point[1]);
        double latitude = Math.atan2(point[2], fromAxis);
        for (int step = 0; step < ITERATIONS; step++) {
            latitude =
                    Math.atan2(point[2] + ECCENTRICITY_SQUARED * normalRadius(latitude) * Math.sin(latitude), fromAxis);
        }
        double height = fromAxis * Math.cos(latitude)
                + point[2] * Math.sin(latitude)
                - RADIUS * RADIUS / normalRadius(latitude);
        return new GeoPoint(Math.toDegrees(latitude), Math.toDegrees(Math.atan2(point[1], point[0])), height);
    }

    /** The place of a track's state of three axes. */
    public GeoPoint place(Gaussian state) {
        Checks.atLeast("dimension of a state with three axes", state.dimension(), 6);
        return place(state.mean(0), state.mean(1), state.mean(2));
    }

    /**
     * A state's position and velocity in east, north and up at its own place. The position's mean is therefore 0, and
     * the last entry is the rate of climb.
     */
    public Gaussian eastNorthUp(Gaussian state) {
        double[] turn = levelInFrame(place(state));
        double[] both = new double[6 * 6];
        Arrays.setAll(both, i -> i / 6 / 3 == i % 6 / 3 ? turn[i / 6 % 3 * 3 + i % 3] : 0);
        double[] mean = Matrices.multiply(both, state.head(6).mean(), 6, 6, 1);
        Arrays.fill(mean, 0, 3, 0);
        return Gaussian.adopt(mean, Matrices.sandwich(both, state.head(6).covariance().data, 6, 6));
    }

    /**
     * The model of a sensor at a site. Give its own model three axes and the position (0, 0, 0). For a sensor that
     * moves, make one for each scan. Rays are straight, so take any refraction out of the elevations.
     */
    public Mounted mount(MeasurementModel model, GeoPoint site, Attitude attitude) {
        return Mounted.of(
                model,
                position(site),
                DMatrixRMaj.wrap(3, 3, Matrices.multiply(attitude.axes(), levelInFrame(site), 3, 3, 3)));
    }

    private double[] levelInFrame(GeoPoint place) {
        return Matrices.multiplyTransposed(level(place), axes, 3, 3, 3);
    }

    /** The rows east, north and up at a place, in the earth's own axes. */
    private static double[] level(GeoPoint place) {
        double sinLat = Math.sin(Math.toRadians(place.latitude()));
        double cosLat = Math.cos(Math.toRadians(place.latitude()));
        double sinLon = Math.sin(Math.toRadians(place.longitude()));
        double cosLon = Math.cos(Math.toRadians(place.longitude()));
        return new double[] {
            -sinLon, cosLon, 0, -sinLat * cosLon, -sinLat * sinLon, cosLat, cosLat * cosLon, cosLat * sinLon, sinLat
        };
    }

    /** The length of the ellipsoid's normal down to the earth's axis. */
    private static double normalRadius(double latitude) {
        return RADIUS / Math.sqrt(1 - ECCENTRICITY_SQUARED * Math.sin(latitude) * Math.sin(latitude));
    }

    private static double[] earthCentred(GeoPoint place) {
        double latitude = Math.toRadians(place.latitude());
        double longitude = Math.toRadians(place.longitude());
        double fromAxis = (normalRadius(latitude) + place.height()) * Math.cos(latitude);
        return new double[] {
            fromAxis * Math.cos(longitude),
            fromAxis * Math.sin(longitude),
            (normalRadius(latitude) * (1 - ECCENTRICITY_SQUARED) + place.height()) * Math.sin(latitude)
        };
    }
}
