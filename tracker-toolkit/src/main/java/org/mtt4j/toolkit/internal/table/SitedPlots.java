package org.mtt4j.toolkit.internal.table;

import java.util.Arrays;
import net.sf.geographiclib.Constants;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.mtt4j.toolkit.Frame;

/**
 * The plots of a radar at a site on WGS 84. Each is placed on the ellipsoid, and measured again from the site on the
 * frame's map. The map keeps angles, so the errors of range and bearing stay what they were. Rays are straight.
 */
final class SitedPlots {
    private static final double ECCENTRICITY_SQUARED = Constants.WGS84_f * (2 - Constants.WGS84_f);

    private SitedPlots() {}

    /** The row with its sensor's position and its plot in the terms of the frame. */
    static Row onMap(Row row, Frame frame) {
        double[] site = row.sensorPosition;
        // A state of release 1.1 has its tracks in metres from the radar.
        if (frame.kind() != Frame.Kind.GEOGRAPHIC) {
            return row.with(row.values, Row.NONE);
        }
        double[] from = frame.toTracking(site);
        double[] values = row.values.clone();
        if (values.length > 0) {
            boolean raised = row.layout.axes() > 2 && !Double.isNaN(values[2]);
            double radius = radius(site[0], values[1]);
            double along = values[0] * Math.cos(Math.toRadians(raised ? values[2] : 0));
            double up = radius + site[2] + values[0] * Math.sin(Math.toRadians(raised ? values[2] : 0));
            GeodesicData below = Geodesic.WGS84.Direct(
                    site[0], site[1], values[1], raised ? radius * Math.atan2(along, up) : values[0]);
            double[] to = frame.toTracking(below.lat2, below.lon2);
            double ground = Math.hypot(to[0] - from[0], to[1] - from[1]);
            double rise = raised ? Math.hypot(along, up) - radius - site[2] : 0;
            values[0] = Math.hypot(ground, rise);
            values[1] = Math.toDegrees(Math.atan2(to[0] - from[0], to[1] - from[1]));
            Arrays.fill(values, 2, raised ? 3 : 2, Math.toDegrees(Math.atan2(rise, ground)));
        }
        return row.with(values, from);
    }

    /** The sine of the elevation at which a site sees a height above the ellipsoid, at a range and a bearing. */
    static double sineOfElevation(double[] site, double range, double bearing, double height) {
        double own = radius(site[0], bearing) + site[2];
        double rise = height - site[2];
        return (rise * (2 * own + rise) - range * range) / (2 * range * own);
    }

    /** The ellipsoid's radius of curvature along a bearing, by Euler's formula. */
    private static double radius(double latitude, double bearing) {
        double squeeze = 1 - ECCENTRICITY_SQUARED * Math.pow(Math.sin(Math.toRadians(latitude)), 2);
        double eastward = Constants.WGS84_a / Math.sqrt(squeeze);
        double northward = eastward * (1 - ECCENTRICITY_SQUARED) / squeeze;
        double share = Math.pow(Math.cos(Math.toRadians(bearing)), 2);
        return 1 / (share / northward + (1 - share) / eastward);
    }
}
