package org.mtt4j.examples;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.trackers.StackTracker;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.measurement.Bistatic;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.simulation.Draws;
import org.mtt4j.examples.plot.Plot;
import org.mtt4j.filters.ExtendedKalmanFilter;

/**
 * One source pings a field of nine receivers, each with its own detection probability and clutter. The stack tracker
 * finds two submarines.
 */
public final class MultistaticSonar {
    private static final double PING = 60;
    private static final double LONGEST_DELAY = 12;

    private MultistaticSonar() {}

    public static void main(String[] args) {
        Random random = new Random(1);
        MotionModel motion = ConstantVelocity.inPlane(0.001);
        List<double[]> receivers = IntStream.range(0, 9)
                .mapToObj(i -> new double[] {4000.0 * (i % 3 - 1), 4000.0 * Math.floorDiv(i, 3) - 3500})
                .toList();
        List<double[]> targets = List.of(new double[] {-5000, 2500, 3.5, -0.5}, new double[] {3000, -5000, -1, 3});
        Tracker tracker = StackTracker.using(new ExtendedKalmanFilter(motion))
                .initialSpeed(4)
                .validation(0.97, -0.3)
                .build();
        List<double[]> contacts = new ArrayList<>();
        List<double[]> truth = new ArrayList<>();
        List<double[]> estimates = new ArrayList<>();
        for (int ping = 0; ping < 40; ping++) {
            targets = targets.stream()
                    .map(target -> Draws.step(motion, target, PING, random))
                    .toList();
            truth.addAll(targets);
            for (int r = 0; r < receivers.size(); r++) {
                MeasurementModel model = Bistatic.between(new double[] {0, 0}, receivers.get(r), 1500)
                        .bearing(Math.toRadians(2))
                        .delay(0.05)
                        .rangeRate(0.3);
                double falseAlarms = 2 + r % 3;
                Sensor sensor = Sensor.of(model)
                        .withDetectionProbability(0.3 + 0.04 * r)
                        .withClutterDensity(falseAlarms / (2 * Math.PI * LONGEST_DELAY * 10));
                List<Detection> echoes = Stream.concat(
                                targets.stream()
                                        .filter(target -> random.nextDouble() < sensor.detectionProbability())
                                        .map(target -> Draws.detection(model, target, random)),
                                Stream.generate(() -> Detection.of(
                                                random.nextDouble(-Math.PI, Math.PI),
                                                random.nextDouble(LONGEST_DELAY),
                                                random.nextDouble(-5, 5)))
                                        .limit(Draws.poisson(falseAlarms, random)))
                        .toList();
                echoes.forEach(echo ->
                        model.locate(echo.values(), model.noise()).ifPresent(place -> contacts.add(place.mean())));
                tracker.update(new Scan(ping * PING, sensor, echoes));
            }

            tracker.tracks().forEach(track -> estimates.add(track.state().mean()));
        }
        Path picture = new Plot("A field of sonar receivers", "x, m", "y, m")
                .background("contacts", contacts)
                .dots("receivers", receivers)
                .dots("truth", truth)
                .dots("tracks", estimates)
                .save("multistatic-sonar");
        System.out.printf(
                Locale.ROOT,
                "%d tracks at the end, GOSPA %.0f m; see %s%n",
                tracker.tracks().size(),
                Gospa.between(
                                targets.stream()
                                        .map(target -> Arrays.copyOf(target, 2))
                                        .toList(),
                                tracker.tracks().stream()
                                        .map(track -> track.state().head(2).mean())
                                        .toList(),
                                1000,
                                2)
                        .distance(),
                picture);
    }
}
