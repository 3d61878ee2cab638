package org.mtt4j.assoc.internal.pmbm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.internal.tracking.Clock;
import org.mtt4j.core.internal.tracking.Gate;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Setup;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.TextbookKalman;

class RecursionTest {
    private static final double DETECTED = 0.8;
    private static final double SURVIVAL = 0.95;
    private static final double CLUTTER = 0.002;
    private static final double BIRTHS = 0.001;
    private static final double GATE = 1 - 1e-12;
    private static final Sensor LINE = Sensor.of(Position.of(1))
            .withDetectionProbability(DETECTED)
            .withClutterDensity(CLUTTER)
            .withBirthDensity(BIRTHS);
    private static final Filter<Gaussian> FILTER = new TextbookKalman(ConstantVelocity.onLine(0.5));

    private record Seen(int time, double x) {}

    /** Some detections as one cell of a partition: its weight, the chance that a target is there now, and where. */
    private record Cell(List<Seen> members, double weight, double existence, double position) {}

    /** From the definition of the model, for a last scan at this time. */
    private static Cell cell(List<Seen> members, int now) {
        Seen last = members.get(0);
        // Before the first scan, ten scans' worth of targets are there unseen.
        double weight = BIRTHS * (1 + 10 * Math.pow(1 - DETECTED, last.time));
        Gaussian state = Gaussian.adopt(new double[] {last.x, 0}, new double[] {1, 0, 0, 4});
        for (Seen next : members.subList(1, members.size())) {
            int gap = next.time - last.time;
            Expectation<Gaussian> expected = FILTER.expect(FILTER.predict(state, gap), LINE.model());
            weight *= Math.pow(SURVIVAL, gap)
                    * Math.pow(1 - DETECTED, gap - 1)
                    * DETECTED
                    * Math.exp(expected.logLikelihood(Detection.of(next.x)));
            state = expected.update(Detection.of(next.x));
            last = next;
        }
        double alive = weight;
        double dead = members.size() == 1 ? CLUTTER : 0;
        for (int time = last.time; time < now; time++) {
            dead += alive * (1 - SURVIVAL);
            alive *= SURVIVAL * (1 - DETECTED);
        }
        return new Cell(
                members,
                alive + dead,
                alive / (alive + dead),
                FILTER.predict(state, now - last.time).mean(0));
    }

    /** Every way to divide the detections into cells that have at most one per scan. */
    private static List<List<List<Seen>>> partitions(List<Seen> all) {
        if (all.isEmpty()) {
            return List.of(List.of());
        }
        Seen last = all.get(all.size() - 1);
        List<List<List<Seen>>> found = new ArrayList<>();
        for (List<List<Seen>> smaller : partitions(all.subList(0, all.size() - 1))) {
            for (int into = 0; into <= smaller.size(); into++) {
                List<List<Seen>> cells = new ArrayList<>(smaller);
                List<Seen> cell = new ArrayList<>(into < cells.size() ? cells.remove(into) : List.of());
                if (cell.stream().noneMatch(seen -> seen.time == last.time)) {
                    cell.add(last);
                    cells.add(cell);
                    found.add(cells);
                }
            }
        }
        return found;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void agreesWithEnumerationOfAllPartitions(int seed) {
        Random random = new Random(seed);
        Setup<Gaussian> setup = new Setup<>(
                FILTER, new Gate(GATE), new Births(FILTER.motion(), 2), Double.NaN, SURVIVAL, Workers.ALONE, true);
        Recursion<Gaussian> recursion = new Recursion<>(new Pruning(1_000_000, 1e-14, 4));
        List<Mixture<Gaussian>> clusters = List.of();
        Clock clock = Clock.START;
        List<Seen> all = new ArrayList<>();
        int now = 2;
        for (int time = 0; time <= now; time++) {
            List<Detection> detections = new ArrayList<>();
            for (int k = 0; k < (time == 1 ? 3 : 2); k++) {
                all.add(new Seen(time, 4 * k + time + random.nextGaussian()));
                detections.add(Detection.of(all.get(all.size() - 1).x));
            }
            Scan scan = new Scan(time, LINE, detections);
            Look<Gaussian> look = new Look<>(setup, scan, clock);
            clusters = recursion.next(clusters, look);
            clock = look.clockAfter();
        }
        Map<List<Seen>, Double> weights = new HashMap<>();
        double total = 0;
        for (List<List<Seen>> partition : partitions(all)) {
            double weight = partition.stream()
                    .mapToDouble(members -> cell(members, now).weight)
                    .reduce(1, (a, b) -> a * b);
            total += weight;
            partition.forEach(members -> weights.merge(members, weight * cell(members, now).existence, Double::sum));
        }
        double expected =
                weights.values().stream().mapToDouble(Double::doubleValue).sum() / total;
        for (Mixture<Gaussian> cluster : clusters) {
            for (Map.Entry<Bernoulli<Gaussian>, Double> entry :
                    cluster.marginals().entrySet()) {
                Bernoulli<Gaussian> found = entry.getKey();
                List<Seen> members = found.trail.hits().stream()
                        .map(hit -> new Seen((int) hit.time(), hit.detection().value(0)))
                        .toList();
                assertThat(entry.getValue() * found.existence).isCloseTo(weights.get(members) / total, within(1e-7));
                assertThat(found.state.mean(0)).isCloseTo(cell(members, now).position, within(1e-9));
                expected -= entry.getValue() * found.existence;
            }
        }
        assertThat(expected).as("the targets that the filter leaves out").isCloseTo(0, within(1e-6));
    }
}
