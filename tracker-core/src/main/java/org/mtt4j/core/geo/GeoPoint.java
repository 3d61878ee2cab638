package org.mtt4j.core.geo;

import org.mtt4j.core.internal.Checks;

/**
 * A place on WGS 84.
 *
 * @param latitude geodetic, in degrees north
 * @param longitude in degrees east
 * @param height above the ellipsoid, in metres
 */
public record GeoPoint(double latitude, double longitude, double height) {
    /** Refuses a value that is not finite, and a latitude beyond a pole. */
    public GeoPoint {
        if (Math.abs(Checks.finite("latitude", latitude)) > 90) {
            throw new IllegalArgumentException("latitude must be from -90 to 90, but is " + latitude);
        }
        Checks.finite("longitude", longitude);
        Checks.finite("height", height);
    }
}
