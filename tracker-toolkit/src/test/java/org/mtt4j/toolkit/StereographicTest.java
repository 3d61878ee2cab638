package org.mtt4j.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.junit.jupiter.api.Test;
import org.mtt4j.testing.Close;

class StereographicTest {
    @Test
    void agreesWithGeodesicsAnywhereOnTheGlobe() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            double lat = trial == 0 ? 90 : random.nextDouble(-90, 90);
            double lon = random.nextDouble(-180, 180);
            Stereographic map = new Stereographic(lat, lon);
            GeodesicData far = Geodesic.WGS84.Direct(lat, lon, random.nextDouble(360), random.nextDouble(8e6));
            GeodesicData north = Geodesic.WGS84.Direct(far.lat2, far.lon2, 0, 1);
            double[] point = map.project(far.lat2, far.lon2);
            double[] back = map.unproject(point[0], point[1]);
            double[] step = map.project(north.lat2, north.lon2);
            assertThat(Geodesic.WGS84.Inverse(far.lat2, far.lon2, back[0], back[1]).s12)
                    .isLessThan(1e-3);
            Close.assertClose(
                    new double[] {step[0] - point[0], step[1] - point[1]},
                    new double[] {back[2] * Math.sin(back[3]), back[2] * Math.cos(back[3])},
                    1e-4,
                    0);
        }
    }
}
