package org.mtt4j.examples;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.geo.Attitude;
import org.mtt4j.core.geo.GeoPoint;
import org.mtt4j.core.geo.LocalFrame;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.OutOfSequenceTracker;
import org.mtt4j.filters.UnscentedFilter;

/**
 * An air-surveillance service: two radars at their sites report by sector, ADS-B reports come late and bear ICAO
 * addresses, and the service restarts from its saved state.
 */
public final class AirSurveillance {
    private static final LocalFrame FRAME = LocalFrame.at(new GeoPoint(52, 0, 0));
    private static final int SECTORS = 8;
    private static final double TURN_SECONDS = 4;

    /** Two airliners with their ICAO addresses, and an aircraft without a transponder. */
    private static final List<String> ADDRESSES = List.of("4CA87D", "3C6444", "");

    private AirSurveillance() {}

    private static Tracker service() {
        Tracker jpda = JpdaTracker.using(new UnscentedFilter(ConstantVelocity.inSpace(1)))
                .initialSpeed(200, 200, 10)
                .attribute(Attribute.IDENTITY)
                .lifetime(1800)
                .build();
        return OutOfSequenceTracker.of(jpda, 3);
    }

    public static void main(String[] args) {
        Polar radar = Polar.from(0, 0, 0).range(30).bearing(0.002).elevation(0.003);
        Sensor west = Sensor.of(FRAME.mount(radar, new GeoPoint(52.1, -0.7, 50), Attitude.LEVEL))
                .withName("west");
        Sensor east = Sensor.of(FRAME.mount(radar, new GeoPoint(51.9, 0.7, 120), new Attitude(0.3, 0, 0)))
                .withName("east");
        Sensor adsb = Sensor.of(Position.inSpace(20)).withName("ADS-B").withReportInterval(TURN_SECONDS);

        Random random = new Random(1);
        Tracker tracker = service();
        for (int step = 0; step < 30 * SECTORS; step++) {
            double time = step * TURN_SECONDS / SECTORS;
            double from = 2 * Math.PI * step / SECTORS;
            double to = from + 2 * Math.PI / SECTORS;
            tracker.update(plots(time, west.withSector(from, to), random));
            tracker.update(plots(time, east.withSector(from, to), random));
            if (step % SECTORS == 5) {
                // The network has delayed these by two seconds.
                tracker.update(reports(time - 2, adsb, random));
            }
            if (step == 15 * SECTORS) {
                byte[] saved = tracker.save();
                tracker = service();
                tracker.restore(saved);
                System.out.printf(
                        "restarted at %.0f s with %d tracks%n",
                        time, tracker.tracks().size());
            }
        }
        for (Track track : tracker.predict(120)) {
            GeoPoint place = FRAME.place(track.state());
            System.out.printf(
                    "track %d, %s: %.2f N, %.2f E, %.1f km high%n",
                    track.id(),
                    track.get(Attribute.IDENTITY).orElse("no address"),
                    place.latitude(),
                    place.longitude(),
                    place.height() / 1000);
        }
    }

    /** An aircraft's true position, with no velocity, which these sensors do not measure. */
    private static double[] truth(int aircraft, double time) {
        GeoPoint place = new GeoPoint(
                51.7 + 0.2 * aircraft + 0.001 * time, 0.3 - 0.002 * time * aircraft, 10_000 - 3000 * aircraft);
        return Arrays.copyOf(FRAME.position(place), 6);
    }

    private static Scan plots(double time, Sensor radar, Random random) {
        return new Scan(
                time,
                radar,
                IntStream.range(0, ADDRESSES.size())
                        .mapToObj(aircraft -> truth(aircraft, time))
                        .filter(state -> random.nextDouble() < radar.detectionProbability(state))
                        .map(state -> measured(radar.model(), state, random))
                        .toList());
    }

    private static Scan reports(double time, Sensor receiver, Random random) {
        return new Scan(
                time,
                receiver,
                IntStream.range(0, ADDRESSES.size())
                        .filter(aircraft -> !ADDRESSES.get(aircraft).isEmpty())
                        .mapToObj(aircraft -> measured(receiver.model(), truth(aircraft, time), random)
                                .with(Attribute.IDENTITY, ADDRESSES.get(aircraft)))
                        .toList());
    }

    private static Detection measured(MeasurementModel model, double[] state, Random random) {
        double[] values = model.measure(state);
        Arrays.setAll(values, i -> values[i] + Math.sqrt(model.noise().get(i, i)) * random.nextGaussian());
        return Detection.of(values);
    }
}
