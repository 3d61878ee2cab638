package org.mtt4j.toolkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.geo.Attitude;
import org.mtt4j.core.geo.GeoPoint;
import org.mtt4j.core.geo.LocalFrame;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.testing.Close;

/** Against GeographicLib's geodesics, which the core does not depend on, and the ellipsoid's closed forms. */
class LocalFrameTest {
    @Test
    void thePoleLiesWhereTheEllipsoidPutsIt() {
        Close.assertClose(
                LocalFrame.at(new GeoPoint(0, 0, 0)).position(new GeoPoint(90, 0, 0)),
                new double[] {0, 6_356_752.314245, -6_378_137},
                1e-5,
                0);
    }

    @Test
    void aLevelRadarSeesAPlaceAtTheGeodesicsAzimuthAndLength() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            GeoPoint site = new GeoPoint(random.nextDouble(-88, 88), random.nextDouble(-180, 180), 0);
            double azimuth = random.nextDouble(-170, 170);
            GeodesicData end = Geodesic.WGS84.Direct(site.latitude(), site.longitude(), azimuth, 20_000);
            LocalFrame frame = LocalFrame.at(new GeoPoint(site.latitude() + 1, site.longitude() - 2, 300));
            double[] state = Arrays.copyOf(frame.position(new GeoPoint(end.lat2, end.lon2, 0)), 6);
            double[] seen = frame.mount(
                            Polar.from(0, 0, 0).range(1).bearing(1).elevation(1), site, new Attitude(0.1, 0, 0))
                    .measure(state);
            // A chord of 20 km is 8 mm shorter than its arc, and dips by half the angle that it spans.
            assertThat(seen[0]).isCloseTo(20_000 - 0.008, within(0.001));
            assertThat(seen[1]).isCloseTo(Math.toRadians(azimuth) - 0.1, within(1e-7));
            assertThat(seen[2]).isCloseTo(-10_000 / 6_367_000.0, within(1e-5));

            GeoPoint back = frame.place(state[0], state[1], state[2]);
            assertThat(Geodesic.WGS84.Inverse(back.latitude(), back.longitude(), end.lat2, end.lon2).s12)
                    .isLessThan(1e-6);
            assertThat(back.height()).isCloseTo(0, within(1e-6));
        }
    }

    @Test
    void aNoseThatIsUpAndARightSideThatIsDownMoveTheHorizon() {
        GeoPoint site = new GeoPoint(10, 20, 0);
        Polar angles = Polar.from(0, 0, 0).elevation(1);
        LocalFrame frame = LocalFrame.at(site);
        assertThat(frame.mount(angles, site, new Attitude(0, 0.2, 0)).measure(new double[] {0, 50, 0, 0, 0, 0})[0])
                .isCloseTo(-0.2, within(1e-12));
        assertThat(frame.mount(angles, site, new Attitude(0, 0, 0.2)).measure(new double[] {50, 0, 0, 0, 0, 0})[0])
                .isCloseTo(0.2, within(1e-12));
    }
}
