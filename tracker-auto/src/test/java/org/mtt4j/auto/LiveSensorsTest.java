package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mtt4j.auto.LiveTrackerTest.curve;
import static org.mtt4j.auto.LiveTrackerTest.idsOf;
import static org.mtt4j.auto.LiveTrackerTest.rows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/** Live tracking with sensors that repeat themselves, join late, fall silent or are many. */
class LiveSensorsTest {
    /** The scans of a named sensor, which looks so long after each whole second. */
    private static List<Scan> by(Sensor sensor, double delay, List<Scan> scans) {
        return scans.stream()
                .map(scan -> new Scan(scan.time() + delay, sensor, scan.detections()))
                .toList();
    }

    private static List<Scan> merged(List<Scan> first, List<Scan> second) {
        return Stream.concat(first.stream(), second.stream())
                .sorted(Comparator.comparingDouble(Scan::time))
                .toList();
    }

    /** Target 0 stands still, and between these times the first sensor repeats its position. */
    private static List<Scan> withStalePosition(int scans, int from, int to, boolean secondSensor) {
        Scenes.Paths paths = (target, time) -> curve(target, target == 0 ? 0 : time);
        List<Scan> first = new ArrayList<>(by(Scenes.PLAIN.withName("a"), 0, Scenes.of(3, scans, 0.5, paths)));
        for (int time = from + 1; time < to; time++) {
            List<Detection> seen = new ArrayList<>(first.get(time).detections());
            seen.set(0, first.get(from).detections().get(0));
            first.set(time, new Scan(time, first.get(time).sensor(), seen));
        }
        return secondSensor
                ? merged(first, by(Scenes.PLAIN.withName("b"), 0.5, Scenes.of(3, scans, 0.7, paths)))
                : first;
    }

    private static AutoTracker expectingRepeats() {
        return AutoTracker.builder()
                .sensorValues((name, sensor) ->
                        name.equals("a") ? TrackingModel.open().with(Parameter.REPEATS, 1) : TrackingModel.open());
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHistoryHoldsEachRepeatOfAStalePosition(boolean secondSensor) {
        LiveTracker tracker = expectingRepeats().keepHistory().live();
        List<Scan> scans = withStalePosition(120, 40, 90, secondSensor);
        assertThat(Set.copyOf(idsOf(0, rows(tracker, scans)))).hasSize(1);
        assertThat(tracker.histories())
                .hasSize(3)
                .allSatisfy(history -> assertThat(history.hits().stream().map(Hit::time))
                        .containsExactlyElementsOf(
                                scans.stream().map(Scan::time).toList()));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPositionThatIsRepeatedForEverDoesNotGrowTheState(boolean secondSensor) {
        TrackingModel known = TrackingModel.open()
                .with(Parameter.NOISE, 0.6)
                .with(Parameter.PROCESS_NOISE, 0.1)
                .with(Parameter.DETECTION_PROBABILITY, 0.9)
                .with(Parameter.CLUTTER_DENSITY, 1e-7);
        assertStopsGrowing(expectingRepeats().model(known).live(), withStalePosition(4000, 40, 4000, secondSensor));
    }

    /** The state swells and shrinks, so the smallest one of each stretch counts. */
    private static void assertStopsGrowing(LiveTracker tracker, List<Scan> scans) {
        int[] least = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};
        for (int i = 0; i < scans.size(); i++) {
            tracker.update(scans.get(i));
            int quarter = 4 * i / scans.size();
            least[quarter] = i % 50 == 0 ? Math.min(least[quarter], tracker.save().length) : least[quarter];
        }
        assertThat((double) least[3]).isLessThan(1.1 * least[2]);
    }

    /** A model that cannot be saved. */
    private record OwnModel(MeasurementModel like) implements MeasurementModel {
        @Override
        public int axes() {
            return like.axes();
        }

        @Override
        public int dimension() {
            return like.dimension();
        }

        @Override
        public double[] measure(double[] state) {
            return like.measure(state);
        }

        @Override
        public DMatrixRMaj noise() {
            return like.noise();
        }

        @Override
        public Optional<Gaussian> locate(double[] measurement, DMatrixRMaj covariance) {
            return like.locate(measurement, covariance);
        }
    }

    @Test
    void aRestoredSensorThatStaysSilentDoesNotGrowTheState() {
        List<Scan> plain = by(Scenes.PLAIN.withName("a"), 0, Scenes.of(5, 2000, 0.5, LiveTrackerTest::curve));
        Sensor own = Sensor.of(new OwnModel(Position.inPlane(1))).withName("own");
        LiveTracker first = AutoTracker.builder().live();
        merged(plain.subList(0, 60), by(own, 0.01, plain.subList(0, 30))).forEach(first::update);
        LiveTracker second = AutoTracker.builder().live();
        second.restore(first.save());
        assertStopsGrowing(second, plain.subList(60, 2000));
    }

    @Test
    void theFirstScanOfASensorThatJoinsCountsOnce() {
        List<Scan> scans = Scenes.of(5, 51, 0.5, LiveTrackerTest::curve);
        LiveTracker tracker = AutoTracker.builder()
                .keepHistory()
                .sensorValues((name, sensor) -> name.equals("b")
                        ? TrackingModel.open().with(Parameter.POSITION_OFFSET, 10, 0)
                        : TrackingModel.open())
                .live();
        by(Scenes.PLAIN.withName("a"), 0, scans).forEach(tracker::update);
        List<Detection> once = IntStream.range(0, 2)
                .mapToObj(target -> Detection.of(5000, 5000 * target))
                .toList();
        // Two scans of them would start tracks.
        assertThat(tracker.update(new Scan(50.5, Scenes.PLAIN.withName("b"), once)))
                .noneMatch(track -> track.detection().isPresent());
    }

    @Test
    void eachOfManySensorsGetsItsOwnNoiseAndNoOffset() {
        Random random = new Random(1);
        List<Scan> scans = new ArrayList<>();
        for (int time = 0; time < 60; time++) {
            for (int sensor = 0; sensor < 12; sensor++) {
                double noise = sensor % 2 == 0 ? 0.5 : 2;
                List<Detection> seen = new ArrayList<>();
                for (int target = 0; target < 4; target++) {
                    double[] place = curve(target, time);
                    seen.add(Detection.of(
                            place[0] + noise * random.nextGaussian(), place[1] + noise * random.nextGaussian()));
                }
                scans.add(new Scan(time, Scenes.PLAIN.withName("s" + sensor), seen));
            }
        }
        TrackingModel model = AutoTracker.builder().fit(scans);
        for (int sensor = 0; sensor < 12; sensor++) {
            double noise = sensor % 2 == 0 ? 0.5 : 2;
            assertThat(model.get("s" + sensor, Parameter.NOISE).orElseThrow().number())
                    .isCloseTo(noise, within(0.25 * noise));
            assertThat(model.get("s" + sensor, Parameter.POSITION_OFFSET)).isEmpty();
        }
    }

    @Test
    void aRecordingThatBeginsWithinAScanIsAnsweredFromItsThirdScan() {
        LiveTracker tracker = AutoTracker.builder().live();
        List<Scan> scans =
                Scenes.of(20, 3, 0.5, (target, time) -> time == 0 && target < 17 ? null : curve(target, time));
        tracker.update(scans.get(0));
        tracker.update(scans.get(1));
        assertThat(tracker.update(scans.get(2))).hasSize(20);
    }

    /** Each sensor has too few detections to tell its noise alone, and a noise that is too low makes up offsets. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void manyLikeSensorsGetTheirNoiseAndNoOffsets(int seed) {
        Random random = new Random(seed);
        LiveTracker live = AutoTracker.builder().live();
        for (int k = 0; k < 600; k++) {
            List<Detection> seen = new ArrayList<>();
            for (int target = 0; target < 4; target++) {
                seen.add(Detection.of(
                        200 * target + k / 60.0 + 2 * random.nextGaussian(),
                        300 * (target % 2) - k / 60.0 + 2 * random.nextGaussian()));
            }
            live.update(new Scan(k / 60.0, Sensor.of(Position.of(1, 1)).withName("s" + k % 60), seen));
        }
        TrackingModel model = live.model();
        assertThat(model.sensors())
                .hasSize(60)
                .allMatch(name -> model.get(name, Parameter.CLOCK_OFFSET).isEmpty());
        assertThat(Numbers.median(model.sensors().stream()
                        .mapToDouble(name ->
                                model.get(name, Parameter.NOISE).orElseThrow().numbers()[0])
                        .toArray()))
                .isBetween(1.8, 2.2);
    }
}
