package org.mtt4j.toolkit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One scene gives the same tracks however its file is laid out, and no cell that changes a meaning is passed over. */
class LayoutsTest {
    private static final int FRAMES = 12;

    @TempDir
    Path folder;

    private int targets;

    /** By frame, target and axis. They are quarters, so that a mean of them is exact. */
    private double[][][] places;

    private Path write(String text) throws IOException {
        return Files.writeString(folder.resolve("input.txt"), text);
    }

    static String each(int count, String separator, IntFunction<String> text) {
        return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(separator));
    }

    /** Each target of a frame in a format of its x, y, number, frame, and x - 1 and x + 1. */
    private String points(int frame, String separator, String format) {
        return each(targets, separator, k -> {
            double[] place = places[frame][k];
            return format.formatted(place[0], place[1], k + 1, frame, place[0] - 1, place[0] + 1);
        });
    }

    private String rows(String format) {
        return each(FRAMES, "\n", frame -> points(frame, "\n", format));
    }

    private String frames(String start, String format, String end) {
        return each(FRAMES, "\n", frame -> start.formatted(frame) + points(frame, ",", format) + end)
                .replace('\'', '"');
    }

    private List<String> layouts() {
        String wide = "\n" + frames("%d,", "%s,%s", "");
        return List.of(
                "frame," + points(0, ",", "x%3$d,y%3$d") + wide,
                "frame," + points(0, ",", "X_%3$d (m),Y_%3$d (m)") + wide,
                "frame," + points(0, ",", "fish%3$d_x,fish%3$d_y") + wide,
                "frame," + points(0, ",", "x,y") + wide,
                ("frame,x,y," + each(targets - 1, ",", k -> "x." + (k + 1) + ",y." + (k + 1))).replace(',', ';')
                        + wide.replace(',', ';').replace('.', ','),
                "frame,x,y,x0,y0\n" + rows("%4$d,%1$s,%2$s,7,7"),
                rows("{'frame': %4$d, 'x': %1$s, 'y': %2$s, 'targets': [], 'keypoints': [{'x': %5$s, 'y': 0}]}")
                        .replace('\'', '"'),
                "frame,x,y,frame\n" + rows("%4$d,%1$s,%2$s,%4$d"),
                "ImageNumber,ObjectNumber,Location_Center_X,Location_Center_Y\n" + rows("%4$d,%3$d,%1$s,%2$s"),
                "track,frame_idx,a.x,a.y,a.score,b.x,b.y,c.x,c.y\n" + rows("t%3$d,%4$d,%5$s,%2$s,1,%6$s,%2$s,,"),
                "scorer," + points(0, ",", "s,s,s,s,s") + "\nindividuals,"
                        + points(0, ",", "m%3$d,m%3$d,m%3$d,m%3$d,m%3$d")
                        + "\nbodyparts," + points(0, ",", "a,a,a,b,b") + "\ncoords,"
                        + points(0, ",", "x,y,likelihood,x,y")
                        + "\n" + frames("%d,", "%5$s,%2$s,1,%6$s,%2$s", ""),
                frames("{'frame': %d, 'x': 5, 'y': 7, 'found': [", "{'x': %s, 'y': %s}", "]}"),
                frames("{'frame': %d, 'found': [", "{'center': [%s, %s]}", "]}"),
                "scorer," + points(0, ",", "s,s,s,s,s,s") + "\nindividuals,"
                        + points(0, ",", "m%3$d,".repeat(5) + "m%3$d")
                        + "\nbodyparts," + points(0, ",", "a,a,a,b,b,b") + "\ncoords,"
                        + points(0, ",", "x,y,likelihood,x,y,likelihood")
                        + "\n" + frames("%d,", "%s,%s,0.9,900,900,0.001", ""),
                frames("{'frame': %d, 'points': [", "[%s, %s]", "]}"),
                "{\"frames\": ["
                        + frames("{'frame': %d, 'objects': [", "{'x': %s, 'y': %s}", "]}")
                                .replace("\n", ",\n") + "]}",
                each(
                                FRAMES,
                                "\n",
                                frame -> "{'frame': " + frame + ", 'x': [" + points(frame, ",", "%s") + "], 'y': ["
                                        + points(frame, ",", "%2$s") + "]}")
                        .replace('\'', '"'));
    }

    private static String any(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /**
     * A long or a wide table, with any names, order of columns, separator and line end, and columns that mean nothing.
     */
    private String randomLayout(Random random) {
        boolean wide = random.nextBoolean();
        String name = wide
                ? any(random, "%s%d", "%s_%d", "bee%2$d_%1$s", "%s%d (m)")
                : any(random, "%s", "pos_%s", "%s [px]");
        int perRow = wide ? targets : 1;
        List<IntFunction<String>> columns = new ArrayList<>();
        for (int i = 0; i < 2 * perRow; i++) {
            int k = i / 2;
            int axis = i % 2;
            columns.add(row -> row < 0
                    ? name.formatted("xy".charAt(axis), k + 1)
                    : String.valueOf(places[row * perRow / targets][(row * perRow + k) % targets][axis]));
        }
        String time = any(random, "frame", "Time", "t (s)");
        columns.add(random.nextInt(columns.size() + 1), row -> row < 0 ? time : String.valueOf(row * perRow / targets));
        columns.add(random.nextInt(columns.size() + 1), row -> row < 0 ? "note" : "\"a, b; " + row + "\"");
        String separator = any(random, ",", ";", "\t");
        return each(
                1 + FRAMES * targets / perRow,
                any(random, "\n", "\r\n"),
                row -> each(columns.size(), separator, i -> columns.get(i).apply(row - 1)));
    }

    @Test
    void everyLayoutGivesTheTracksOfThePlainTable() throws IOException {
        Random random = new Random(1);
        for (int scene = 0; scene < 3; scene++) {
            targets = 3 + random.nextInt(4);
            places = new double[FRAMES][targets][];
            for (int i = 0; i < FRAMES * targets; i++) {
                places[i / targets][i % targets] = new double[] {
                    3 * (i / targets) + random.nextInt(4) / 4.0, 100 * (i % targets) + random.nextInt(4) / 4.0
                };
            }
            String mode = random.nextBoolean() ? "--online" : "";
            String plain = Cli.ok("track", write("frame,x,y\n" + rows("%4$d,%1$s,%2$s")), mode);
            assertThat(Cli.rows(plain).stream().map(row -> row.get("track")).distinct())
                    .hasSize(targets);
            for (String layout : layouts()) {
                assertThat(Cli.ok("track", write(layout), mode)).as(layout).isEqualTo(plain);
            }
            for (int trial = 0; trial < 10; trial++) {
                String layout = randomLayout(random);
                assertThat(Cli.ok("track", write(layout), mode)).as(layout).isEqualTo(plain);
            }
            Path parts = Files.createDirectory(folder.resolve("scene" + scene));
            for (int frame = 0; frame < FRAMES; frame++) {
                Files.writeString(
                        parts.resolve("frame_" + frame + ".csv"),
                        "frame,x,y\n" + points(frame, "\n", "%4$d,%1$s,%2$s"));
            }
            assertThat(Cli.ok("track", parts, mode)).isEqualTo(plain);
            for (int frame = 0; frame < FRAMES; frame++) {
                Files.writeString(parts.resolve("frame_" + frame + ".csv"), "x,y\n" + points(frame, "\n", "%s,%s"));
            }
            Files.writeString(parts.resolve("frame_99.csv"), "\n");
            assertThat(Cli.ok("track", parts, mode)).isEqualTo(plain);
            for (int frame = 0; frame < FRAMES; frame++) {
                Files.writeString(
                        parts.resolve("frame_" + frame + ".csv"), "Slice,x,y\n" + points(frame, "\n", "1,%s,%s"));
            }
            assertThat(Cli.ok("track", parts, mode)).isEqualTo(plain);
            Cli doubled = Cli.run("track", write("frame,x,y\n" + rows("%4$d,%1$s,%2$s\n%4$d,%1$s,%2$s")), mode);
            assertThat(doubled.out().replaceAll(",\\d+\n", "\n")).isEqualTo(plain.replaceAll(",\\d+\n", "\n"));
            assertThat(doubled.err()).contains(FRAMES * targets + " (repeated row)");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "frame,x1,y1,x2,y2,x3,y3/1,0,0,1,0,1,1/1,5,5,6,5,6,6 | line 3: a row has several points",
                "Run 3/frame,x1,y1,x2,y2,x3,y3/1,0,0,1,0,1,1 | several points in a row",
                "frame,x1,y1,x2,y2,x3,y3/1,0,0,1,0,1,1/2,0,0,1,0,1,oops | line 3: y 'oops'",
                "frame,x,y,frame/1,0,0,2 | two columns are named 'frame'",
                "time,lat,lon,alt,alt_unit/0,50,8,9000,ft | as in 'alt (ft)'",
                "time,x,y,units/0,1,2,m/1,1,2,km | changes the unit of 'x'",
                "time,lat,lon,range,bearing/0,50,8,900,10/0,50,8,700,20 | --column sensor_lat=lat --column sensor_lon=lon",
                "time,sensor_lat,sensor_lon,bearing/0,50,8,10/0,51,8,20 | bearings alone from several places",
                "time,p_x,p_y,v_x,v_y/0,1,2,3,4 | --column",
                "time,sensor_lat,sensor_lon,range,bearing,range_unit/0,50,8,5,10,km | as in 'range (km)'",
                "time,lat,ns,lon,ew/0,-33,N,70,W | contradicts",
                "time,lat,ns,lon,ew/0,33,Q,70,W | neither north nor south",
                "{\"time\": 1, \"x\": [1, 2], \"y\": [1]} | differ in length",
                "{\"time\": 1, \"a\": [{\"x\": 1, \"y\": 1}], \"b\": [{\"x\": 1, \"y\": 1}]} | two lists"
            })
    void whatIsInDoubtIsRefusedByItsCause(String lines, String cause) throws IOException {
        assertThat(Cli.refused("track", write(lines.replace('/', '\n')))).contains(cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "lat,a,lon,b | %s,S,%s,W",
                "lat,lon | %sS,W %s",
                "Latitude (deg S),Longitude (°W) | %s,%s",
                "sensor_lat,NS,sensor_lon,EW,range,bearing | %s,S,%s,W,1,0",
                "lat,lon,ns,ns_indicator,ew_indicator | %s,%s,500,S,W",
                "N/S,E/W,Latitude,Longitude | south,West,%s,%s"
            })
    void hemispheresGiveTheSigns(String header, String row) throws IOException {
        Map<String, String> first = Cli.rows(Cli.ok(
                        "track",
                        write("time," + header + "\n"
                                + each(FRAMES, "\n", t -> t + "," + row.formatted(33.9 + 1e-4 * t, 70.6)))))
                .get(0);
        assertThat(Cli.number(first, "lat")).isCloseTo(-33.9, within(1e-4));
        assertThat(Cli.number(first, "lon")).isCloseTo(-70.6, within(1e-4));
    }

    @Test
    void aFeedsCodesAndUnitsAreKnownAndItsOtherKeysNamed() throws IOException {
        Cli run = Cli.run(
                "track",
                write(each(
                        FRAMES,
                        "\n",
                        t -> ("{'now': " + t + ", 'aircraft': [{'hex': 'a', 'lat': " + (t == 5 ? 91 : 50 + 1e-3 * t)
                                        + ", 'lon': 8, 'alt_baro': " + (t == 7 ? "'ground'" : 10_000) + "}]}")
                                .replace('\'', '"'))));
        assertThat(run.err()).contains("ignored 'hex'", "1 (lost point)", "in " + (FRAMES - 1) + " scans");
        assertThat(Cli.number(Cli.rows(run.out()).get(0), "alt")).isCloseTo(3048, within(1.0));
    }

    @Test
    void aLineOverTheAntimeridianHasATimeForEachPoint() throws IOException {
        Path out = folder.resolve("out.geojson");
        Cli.ok(
                "track",
                write("time,lat,lon\n"
                        + each(FRAMES, "\n", t -> t + ",10," + Math.IEEEremainder(179.9945 + 1e-3 * t, 360))),
                "--out",
                out);
        String[] sides = Files.readString(out).split("\"times\"", -1);
        assertThat(sides[0].split("\\[-?1[78]", -1)).hasSize(FRAMES + 3);
        assertThat(sides[1].split(",", -1)).hasSize(FRAMES + 2);
    }
}
