package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.simulation.Scenario;
import org.mtt4j.filters.internal.LadderWorkspace;

/** The work per detection, counted in predictions of the ladder. It must not grow by half. */
class FilterStepsTest {
    private static List<Scan> points() {
        return Scenario.inSquare(2000)
                .targets(20)
                .births(0.2)
                .lifetime(100)
                .clutter(1)
                .scans(200, 1)
                .simulate(new Random(1))
                .scans();
    }

    /** Twelve people walk to and fro in three rows, and pass one another. */
    private static List<Scan> boxes() {
        Random random = new Random(1);
        Sensor camera = Sensor.of(ImageBox.of(2));
        return IntStream.range(0, 350)
                .mapToObj(frame -> new Scan(
                        frame,
                        camera,
                        IntStream.range(0, 12)
                                .filter(person -> random.nextDouble() < 0.95)
                                .mapToObj(person -> ImageBox.detection(
                                        600 + 500 * Math.sin(0.005 * frame + 2.4 * person) + random.nextGaussian(),
                                        200 * (person % 3) + 7 * person + random.nextGaussian(),
                                        40 + random.nextGaussian(),
                                        100 + random.nextGaussian(),
                                        random.nextDouble(0.6, 1)))
                                .toList()))
                .toList();
    }

    /** The last number is the count when the test was written. */
    @ParameterizedTest
    @CsvSource({
        "points, offline, 18.5",
        "points, live, 11.4",
        "points, told, 2.1",
        "boxes, offline, 26.8",
        "boxes, live, 54.3",
        "boxes, told, 1.3"
    })
    void stayFew(String scene, String mode, double usual) {
        List<Scan> scans = scene.equals("points") ? points() : boxes();
        AutoTracker builder = AutoTracker.builder()
                .model(mode.equals("told") ? AutoTracker.builder().fit(scans) : TrackingModel.open());
        long before = LadderWorkspace.steps();
        if (mode.equals("offline")) {
            builder.run(scans);
        } else {
            scans.forEach(builder.live()::update);
        }
        double detections =
                scans.stream().mapToInt(scan -> scan.detections().size()).sum();
        assertThat((double) (LadderWorkspace.steps() - before) / detections).isBetween(0.9, 1.5 * usual);
    }
}
