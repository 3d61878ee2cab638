package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Radars at sites on WGS 84, against straight lines in the earth's Cartesian coordinates. */
class RadarSitesTest {
    private static final double[][] SITES = {{-33.2, -71.1, 300}, {-33.9, -70.2, 900}};
    private static final int TURNS = 25;

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    private static double[] aircraft(double time) {
        return new double[] {-32.5 + 1e-3 * time, -70 + 1e-3 * time, 9144};
    }

    private static double[] cartesian(double[] place) {
        double lat = Math.toRadians(place[0]);
        double lon = Math.toRadians(place[1]);
        double squared = 6.69437999014e-3;
        double normal = 6_378_137 / Math.sqrt(1 - squared * Math.sin(lat) * Math.sin(lat));
        double fromAxis = (normal + place[2]) * Math.cos(lat);
        return new double[] {
            fromAxis * Math.cos(lon), fromAxis * Math.sin(lon), (normal * (1 - squared) + place[2]) * Math.sin(lat)
        };
    }

    /** Range, bearing and elevation, with a little noise. */
    private double[] plot(double[] site, double time) {
        double[] to = cartesian(aircraft(time));
        double[] from = cartesian(site);
        double lat = Math.toRadians(site[0]);
        double lon = Math.toRadians(site[1]);
        double outward = Math.cos(lon) * (to[0] - from[0]) + Math.sin(lon) * (to[1] - from[1]);
        double east = Math.cos(lon) * (to[1] - from[1]) - Math.sin(lon) * (to[0] - from[0]);
        double north = Math.cos(lat) * (to[2] - from[2]) - Math.sin(lat) * outward;
        double up = Math.sin(lat) * (to[2] - from[2]) + Math.cos(lat) * outward;
        double ground = Math.hypot(east, north);
        return new double[] {
            Math.hypot(ground, up) + 3 * random.nextGaussian(),
            Math.toDegrees(Math.atan2(east, north) + 3e-5 * random.nextGaussian()),
            Math.toDegrees(Math.atan2(up, ground) + 3e-5 * random.nextGaussian())
        };
    }

    private static void assertFollowsTheAircraft(String tracks) {
        List<Map<String, String>> rows = Cli.rows(tracks);
        assertThat(rows)
                .extracting(row -> row.get("track"))
                .hasSizeGreaterThan(TURNS - 5)
                .containsOnly("1");
        Map<String, String> last = rows.get(rows.size() - 1);
        double[] real = aircraft(Cli.number(last, "time"));
        assertThat(new double[] {Cli.number(last, "lat"), Cli.number(last, "lon"), Cli.number(last, "alt") / 1e5})
                .containsExactly(new double[] {real[0], real[1], real[2] / 1e5}, within(2e-4));
    }

    @Test
    void twoRadarsInATableSeeOneAircraftAlsoOverAResume() throws IOException {
        String header = "time,sensor,sensor_lat,sensor_lon,sensor_alt,range,bearing,elevation\n";
        String[] halves = {"", ""};
        for (int k = 0; k < 2 * TURNS; k++) {
            double[] site = SITES[k % 2];
            double[] plot = plot(site, 2 * k);
            halves[k / TURNS] += "%s,r%s,%s,%s,%s,%s,%s,%s\n"
                    .formatted(2 * k, k % 2, site[0], site[1], site[2], plot[0], plot[1], plot[2]);
        }
        Path whole = Files.writeString(folder.resolve("whole.csv"), header + halves[0] + halves[1]);
        assertFollowsTheAircraft(Cli.ok("track", whole));
        Path state = folder.resolve("state");
        String before = Cli.ok(
                "track --online --save-state", state, Files.writeString(folder.resolve("a.csv"), header + halves[0]));
        String after = Cli.ok(
                "track --online --resume", state, Files.writeString(folder.resolve("b.csv"), header + halves[1]));
        assertThat(before + after.substring(after.indexOf('\n') + 1)).isEqualTo(Cli.ok("track --online", whole));
    }

    /** Each turn has a north marker with a status, two counters and the place, and then a plot at flight level 300. */
    private Path asterix(String name, int... radars) throws IOException {
        StringBuilder digits = new StringBuilder();
        for (int turn = 0; turn < TURNS; turn++) {
            for (int radar : radars) {
                double[] site = SITES[radar];
                double[] plot = plot(site, 4 * turn + 2 * radar);
                digits.append("220019" + "c590" + "010" + radar + "01" + "84000000" + "0200010002"
                        + "%04x%06x%06x"
                                .formatted(
                                        (int) site[2],
                                        Math.round(site[0] / 180 * 0x800000) & 0xffffff,
                                        Math.round(site[1] / 180 * 0x800000) & 0xffffff));
                digits.append("300010" + "f4" + "010" + radar
                        + "%06xa0%04x%04x"
                                .formatted(
                                        128 * (4 * turn + 2 * radar),
                                        Math.round(plot[0] / 1852 * 256),
                                        Math.round(plot[1] / 360 * 0x10000) & 0xffff)
                        + "04b0");
            }
        }
        return Files.write(folder.resolve(name), HexFormat.of().parseHex(digits));
    }

    @Test
    void serviceMessagesPlaceTheRadars() throws IOException {
        assertFollowsTheAircraft(Cli.ok("track", asterix("both.ast", 0, 1)));
        Path west = asterix("west.ast", 0);
        assertFollowsTheAircraft(Cli.ok("track", west, asterix("east.ast", 1)));
        assertFollowsTheAircraft(Cli.ok("track --origin -33,-71", west));
        assertThat(Cli.ok("track", west, Files.writeString(folder.resolve("lidar.csv"), "time,x,y,z\n1,5,5,5")))
                .startsWith("time,track,x,y,z");
        Cli alone = Cli.run("track", west);
        assertThat(alone.out()).startsWith("time,track,x,y,z");
        assertThat(alone.err()).contains("--origin -33.2");
    }
}
