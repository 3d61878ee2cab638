package org.mtt4j.toolkit;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.geo.Attitude;
import org.mtt4j.core.geo.GeoPoint;
import org.mtt4j.core.geo.LocalFrame;
import org.mtt4j.core.measurement.Bistatic;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.measurement.TimeDifference;

/** Scenes of sensors other than one scanner of positions. Each lasts 60 rounds of a second. */
enum SensorScene {
    RANGES(1, 1),
    BISTATIC_DELAYS(10, 100),
    TIME_DIFFERENCES(10, 100),
    BEARINGS(10, 100),
    BEARINGS_AT_OWN_TIMES(10, 100),
    FLAT_RADAR_BESIDE_REPORTS(100, 10_000),
    SECTORS_32(100, 500),
    SECTORS_128(100, 500),
    HALVES_AT_9_AND_1_HZ(10, 50),
    UNSTATED_HALVES(10, 50),
    DOPPLER_RADAR(100, 1000),
    SITES(100, 1000),
    LATE_SCANS(10, 50);

    static final int ROUNDS = 60;

    /** The seconds by which a scan may be late. */
    static final double DELAY = 2;

    private static final double[][] CORNERS = {{0, 0}, {3000, 0}, {1500, 3500}, {-500, 2500}};

    /** In m/s, what a tracker is told to expect. */
    final double speed;

    /** In metres, how near a track must be to hold a target. */
    final double near;

    SensorScene(double speed, double near) {
        this.speed = speed;
        this.near = near;
    }

    Simulation simulate(long seed) {
        Simulation scene = switch (this) {
            case RANGES -> new Simulation(seed, 2, 1e-4).ring(3, 20, 20, 8, 0.1);
            case FLAT_RADAR_BESIDE_REPORTS, DOPPLER_RADAR, SITES ->
                new Simulation(seed, 3, 1).ring(8, 0, 0, 40_000, 120);
            case SECTORS_32, SECTORS_128 -> new Simulation(seed, 2, 1).ring(6, 0, 0, 20_000, 100);
            case HALVES_AT_9_AND_1_HZ, UNSTATED_HALVES, LATE_SCANS ->
                new Simulation(seed, 2, 0.05).ring(6, 0, 0, 600, 8);
            default -> new Simulation(seed, 2, 0.02).ring(4, 1500, 1400, 600, 3);
        };
        for (int round = 0; round < ROUNDS; round++) {
            addRound(scene, round);
        }
        if (this == UNSTATED_HALVES) {
            scene.scans.replaceAll(scan -> new Scan(
                    scan.time(),
                    Sensor.of(scan.sensor().model()).withName(scan.sensor().name()),
                    scan.detections()));
        }
        return scene;
    }

    private void addRound(Simulation scene, int time) {
        switch (this) {
            case RANGES -> {
                double[][] anchors = {{0, 0}, {40, 0}, {40, 40}, {0, 40}, {20, -5}};
                for (int k = 0; k < anchors.length; k++) {
                    scene.scan(time + 0.2 * k, named(k, Polar.from(anchors[k]).range(0.1)));
                }
            }
            case BISTATIC_DELAYS ->
                IntStream.range(0, 4)
                        .forEach(k -> scene.scan(
                                time,
                                named(
                                        k,
                                        Bistatic.between(new double[] {3500, 3000}, CORNERS[k], 1500)
                                                .delay(0.004))));
            case TIME_DIFFERENCES ->
                scene.scan(
                        time, named(0, TimeDifference.of(1500, 0.003, CORNERS[0], CORNERS[1], CORNERS[2], CORNERS[3])));
            case BEARINGS ->
                bearings()
                        .forEach(sensor -> scene.scan(
                                time,
                                sensor.withClutterDensity(1 / (2 * Math.PI)),
                                scene.clutter(1, -Math.PI, Math.PI)));
            case BEARINGS_AT_OWN_TIMES ->
                scene.reports(
                        time,
                        bearings().stream()
                                .map(sensor -> sensor.withReportInterval(1))
                                .toList(),
                        scene.targets());

            case FLAT_RADAR_BESIDE_REPORTS -> {
                scene.scan(time, named(0, Polar.from(0, 0, 0).range(30).bearing(0.002)));
                // Two of the targets have no transponder.
                scene.reports(time, List.of(named(1, Position.inSpace(20)).withReportInterval(1)), scene.targets() - 2);
            }
            case SECTORS_32 -> turn(scene, time, 32);
            case SECTORS_128 -> turn(scene, time, 128);
            case HALVES_AT_9_AND_1_HZ, UNSTATED_HALVES -> {
                Sensor east = named(0, Position.inPlane(3)).withCoverage(state -> state[0] >= 0 ? 1 : 0);
                scene.scan(time, named(1, Position.inPlane(3)).withCoverage(state -> state[0] < 0 ? 1 : 0));
                IntStream.range(0, 9).forEach(k -> scene.scan(time + (k + 0.5) / 9, east));
            }
            case DOPPLER_RADAR ->
                scene.scan(
                        time,
                        named(
                                        0,
                                        Polar.from(0, 0, 0)
                                                .range(30)
                                                .bearing(0.002)
                                                .elevation(0.003)
                                                .rangeRate(2))
                                .withClutterDensity(20 / (80_000 * 2 * Math.PI * 0.5 * 600)),
                        scene.clutter(20, 1000, 81_000, -Math.PI, Math.PI, 0, 0.5, -300, 300));
            case SITES -> {
                LocalFrame frame = LocalFrame.at(new GeoPoint(52, 0, 0));
                Polar radar = Polar.from(0, 0, 0).range(30).bearing(0.002).elevation(0.003);
                scene.scan(time, named(0, frame.mount(radar, new GeoPoint(52.1, -1.1, 50), Attitude.LEVEL)));
                scene.scan(
                        time + 0.5,
                        named(1, frame.mount(radar, new GeoPoint(51.9, 1.1, 120), new Attitude(1, 0.02, -0.01))));
            }
            case LATE_SCANS ->
                IntStream.range(0, 2)
                        .forEach(k -> scene.scan(
                                time + 0.5 * k,
                                named(k, Position.inPlane(3)).withClutterDensity(2 / 4e6),
                                scene.clutter(2, -1000, 1000, -1000, 1000)));
        }
    }

    private static Sensor named(int number, MeasurementModel model) {
        return Sensor.of(model).withName("s" + number).withDetectionProbability(0.95);
    }

    static List<Sensor> bearings() {
        return IntStream.range(0, 3)
                .mapToObj(k -> named(k, Polar.from(CORNERS[k]).bearing(0.005)))
                .toList();
    }

    private static void turn(Simulation scene, int time, int sectors) {
        double width = 2 * Math.PI / sectors;
        Sensor radar =
                named(0, Polar.from(0, 0).range(30).bearing(0.002)).withClutterDensity(5 / (40_000 * 2 * Math.PI));
        for (int k = 0; k < sectors; k++) {
            double from = k * width - Math.PI;
            DoublePredicate inside = bearing -> bearing >= from && bearing < from + width;
            scene.scan(
                    time + (double) k / sectors,
                    radar.withCoverage(state -> inside.test(Math.atan2(state[0], state[1])) ? 1 : 0),
                    scene.clutter(5.0 / sectors, 1000, 41_000, from, from + width));
        }
    }

    /** The scans in the order in which a live tracker gets them. */
    List<Scan> asTheyArrive(Simulation scene) {
        return scene.scans.stream()
                .sorted(Comparator.comparingDouble(scan -> scan.time()
                        + (this == LATE_SCANS && scan.sensor().name().equals("s1") ? 0.9 * DELAY : 0)))
                .toList();
    }
}
