package org.mtt4j.toolkit;

import org.mtt4j.core.internal.Angles;

/**
 * The oblique stereographic projection of the WGS 84 ellipsoid through its conformal sphere (Snyder, "Map
 * Projections: A Working Manual", 21). It keeps angles everywhere and has no seam at the 180th meridian or
 * the poles. Scale is true at the centre, 1.006 at 1,000 km and 1.17 at 5,000 km.
 */
final class Stereographic {
    private static final double RADIUS = 6378137;
    private static final double FLATTENING = 1 / 298.257223563;
    private static final double E2 = FLATTENING * (2 - FLATTENING);
    private static final double E = Math.sqrt(E2);

    private final double centreLon;
    private final double sin0;
    private final double cos0;
    private final double diameter;

    Stereographic(double lat, double lon) {

        centreLon = lon;
        double conformal = conformal(Math.toRadians(lat));
        sin0 = Math.sin(conformal);
        cos0 = Math.cos(conformal);
        diameter = 2 * sphereRadius(Math.toRadians(lat));
    }

    /** Degrees to metres east and north of the centre. */
    double[] project(double lat, double lon) {
        double conformal = conformal(Math.toRadians(lat));
        double sin = Math.sin(conformal);
        double cos = Math.cos(conformal);
        double turn = Math.toRadians(lon - centreLon);
        double stretch = diameter / Math.max(1e-9, 1 + sin0 * sin + cos0 * cos * Math.cos(turn));
        return new double[] {stretch * cos * Math.sin(turn), stretch * (cos0 * sin - sin0 * cos * Math.cos(turn))};
    }

    /**
     * Latitude and longitude in degrees, then the map's scale there, then the bearing on the map of true north
     * in radians.
     */
    double[] unproject(double x, double y) {
        double u = x / diameter;
        double v = y / diameter;
        double squares = u * u + v * v;
        // The point on the unit sphere, times 1 + u² + v², with the centre's meridian as longitude 0.
        double east = 2 * u;
        double outward = (1 - squares) * cos0 - 2 * v * sin0;
        double up = (1 - squares) * sin0 + 2 * v * cos0;
        double conformal = Math.atan2(up, Math.sqrt(east * east + outward * outward));
        double turn = Math.atan2(east, outward);
        double lat = conformal + E2 / 2 * Math.sin(2 * conformal);
        for (int i = 0; i < 3; i++) {
            lat += conformal - conformal(lat);
        }
        double north = -Math.atan2(
                Math.sin(turn) * (sin0 + Math.sin(conformal)),
                cos0 * Math.cos(conformal) + (1 + sin0 * Math.sin(conformal)) * Math.cos(turn));
        return new double[] {
            Math.toDegrees(lat),
            Math.toDegrees(Angles.wrap(Math.toRadians(centreLon) + turn)),
            (1 + squares) * diameter / (2 * sphereRadius(lat)),
            north
        };
    }

    private static double conformal(double lat) {
        double sin = Math.sin(lat);
        double shift = Math.sinh(eccentric(sin));
        return Math.atan2(sin * Math.sqrt(1 + shift * shift) - shift, Math.cos(lat));
    }

    private static double eccentric(double sin) {
        return E / 2 * Math.log((1 + E * sin) / (1 - E * sin));
    }

    /** The radius of the conformal sphere that is true to scale at this latitude. */
    private static double sphereRadius(double lat) {
        double sin = Math.sin(lat);
        double shift = eccentric(sin);
        return RADIUS * (Math.cosh(shift) - sin * Math.sinh(shift)) / Math.sqrt(1 - E2 * sin * sin);
    }
}
