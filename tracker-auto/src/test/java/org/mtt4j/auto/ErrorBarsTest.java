package org.mtt4j.auto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;

/** Eight ships at 7 m/s, seen every 2.5 s with a noise of 10 m. */
class ErrorBarsTest {
    private static final double PERIOD = 2.5;
    private static final double PROCESS_NOISE = 0.001;
    private static final int SCANS = 160;
    private static final int AHEAD = 24;

    /** In metres: the spread a minute ahead of the Kalman filter with the true model, from its Riccati equation. */
    private static double rightSpread() {
        double pp = 100;
        double pv = 0;
        double vv = 100;
        for (int step = 0; step <= 1000; step++) {
            double dt = step < 1000 ? PERIOD : AHEAD * PERIOD;
            pp += dt * (2 * pv + dt * vv) + PROCESS_NOISE * dt * dt * dt / 3;
            pv += dt * vv + PROCESS_NOISE * dt * dt / 2;
            vv += PROCESS_NOISE * dt;
            if (step < 1000) {
                vv -= pv * pv / (pp + 100);
                pv *= 100 / (pp + 100);
                pp *= 100 / (pp + 100);
            }
        }
        return Math.sqrt(pp);
    }

    /** By scan, ship and axis. */
    private static double[][][] places(Random random) {
        double[][][] places = new double[SCANS + AHEAD][8][2];
        for (int ship = 0; ship < 8; ship++) {
            double heading = random.nextDouble(2 * Math.PI);
            for (int axis = 0; axis < 2; axis++) {
                double place = random.nextDouble(10_000);
                double velocity = 7 * Math.sin(heading + axis * Math.PI / 2);
                for (double[][] scan : places) {
                    double change = Math.sqrt(PROCESS_NOISE * PERIOD) * random.nextGaussian();
                    place += PERIOD * (velocity + change / 2);
                    velocity += change;
                    scan[ship][axis] = place;
                }
            }
        }
        return places;
    }

    private static List<Scan> scans(double[][][] places, Random random) {
        return IntStream.range(0, SCANS)
                .mapToObj(k -> new Scan(
                        k * PERIOD,
                        Scenes.PLAIN,
                        IntStream.range(0, 8)
                                .mapToObj(ship -> Detection.of(
                                                places[k][ship][0] + 10 * random.nextGaussian(),
                                                places[k][ship][1] + 10 * random.nextGaussian())
                                        .withId(ship))
                                .toList()))
                .toList();
    }

    /** For each forecast after the first 30 scans: its spread, and its squared distance from the truth in spreads. */
    private static List<double[]> forecasts(int seed) {
        Random random = new Random(seed);
        double[][][] places = places(random);
        List<Scan> scans = scans(places, random);
        LiveTracker tracker = AutoTracker.builder().live();
        List<double[]> found = new ArrayList<>();
        for (int k = 0; k < SCANS; k++) {
            List<Track> rows = tracker.update(scans.get(k));
            for (Track later : k < 30 ? List.<Track>of() : tracker.predict((k + AHEAD) * PERIOD)) {
                Gaussian state = later.state();
                double[][] truth = places[k + AHEAD];
                rows.stream()
                        .filter(row -> row.id() == later.id())
                        .flatMap(row -> row.detection().stream())
                        .map(seen -> truth[(int) seen.id()])
                        .forEach(place -> found.add(new double[] {
                            Math.max(state.sigma(0), state.sigma(1)),
                            Math.pow((place[0] - state.mean(0)) / state.sigma(0), 2)
                                    + Math.pow((place[1] - state.mean(1)) / state.sigma(1), 2)
                        }));
            }
        }
        return found;
    }

    @Test
    void aForecastIsNeverFarWiderThanTheRightOneAndMostlyHoldsItsShip() {
        List<double[]> all = IntStream.range(0, 50)
                .parallel()
                .mapToObj(ErrorBarsTest::forecasts)
                .flatMap(List::stream)
                .toList();
        double[] spreads =
                all.stream().mapToDouble(one -> one[0] / rightSpread()).sorted().toArray();
        assertThat(spreads[spreads.length / 2]).isBetween(0.7, 1.4);
        assertThat(spreads[spreads.length - 1]).isLessThan(20);

        assertThat(all.stream().filter(one -> one[1] < 5.99).count() / (double) all.size())
                .isBetween(0.92, 0.98);
    }

    private static List<List<Doubt.Kind>> doubtsOfflineAndLive(TrackingModel given) {
        Random random = new Random(1);
        List<Scan> scans = scans(places(random), random);
        AutoTracker builder = AutoTracker.builder().model(given);
        LiveTracker tracker = builder.live();
        scans.forEach(tracker::update);
        return List.of(builder.run(scans).doubts(), tracker.doubts()).stream()
                .map(doubts -> doubts.stream().map(Doubt::kind).toList())
                .toList();
    }

    @Test
    void aNoiseThatIsFarTooSmallRaisesADoubtAndTheFittedOneDoesNot() {
        assertThat(doubtsOfflineAndLive(TrackingModel.open())).allMatch(List::isEmpty);
        assertThat(doubtsOfflineAndLive(TrackingModel.open().with(Parameter.NOISE, 0.37)))
                .allMatch(kinds -> kinds.contains(Doubt.Kind.OVERCONFIDENT));
    }
}
