package org.mtt4j.core.internal.tracking;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.measurement.Polar;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.TextbookKalman;

class ScanIndexTest {
    @Test
    void findsWhatTestingEveryDetectionFinds() {
        Random random = new Random(1);
        TextbookKalman filter = new TextbookKalman(ConstantVelocity.inPlane(1));
        for (MeasurementModel model : List.of(
                Position.inPlane(3),
                Polar.from(0, 0).range(3).bearing(0.2),
                Polar.from(0, 0).bearing(0.05))) {
            List<Detection> detections = Stream.generate(() -> Detection.of(model.measure(
                            random.ints(4, -60, 60).asDoubleStream().toArray())))
                    .limit(400)
                    .toList();
            ScanIndex index = new ScanIndex(new Scan(0, Sensor.of(model), detections), Workers.ALONE);
            for (int trial = 0; trial < 100; trial++) {
                Expectation<Gaussian> expectation = index.expect(
                        filter,
                        Gaussian.independent(
                                random.doubles(4, -60, 60).toArray(),
                                random.doubles(4, 1, 15).toArray()));
                assertThat(index.search(expectation, 9))
                        .containsExactly(IntStream.range(0, 400)
                                .filter(j -> expectation.distanceSquared(detections.get(j)) <= 9)
                                .toArray());
            }
        }
    }
}
