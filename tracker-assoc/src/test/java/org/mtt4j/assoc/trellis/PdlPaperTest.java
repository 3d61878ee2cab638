package org.mtt4j.assoc.trellis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.testing.Close;
import org.mtt4j.testing.TextbookKalman;

/**
 * PDL-DP, as in Khodayari-Rostamabad and Valaee, "Information Theoretic Enumeration and Tracking of Multiple Sources".
 * The numbers are those of its equations. Lengths are in nats.
 */
class PdlPaperTest {
    private static final double WIDTH = 60;
    private static final Sensor SENSOR = Sensor.of(Position.of(1));
    private static final TextbookKalman FILTER = new TextbookKalman(ConstantVelocity.onLine(0.01));

    /** A node of the trellis: the shortest description so far, and the filters of its path. */
    private record Node(double length, List<Gaussian> tracks) {}

    /** (12): the ordered choices of so many detections. */
    private static List<List<Detection>> tuples(List<Detection> left, int count) {
        if (count == 0) {
            return List.of(List.of());
        }
        return left.stream()
                .flatMap(first ->
                        tuples(
                                        left.stream()
                                                .filter(other -> !other.equals(first))
                                                .toList(),
                                        count - 1)
                                .stream()
                                .map(rest -> Stream.concat(Stream.of(first), rest.stream())
                                        .toList()))
                .toList();
    }

    /**
     * A detection costs its track −ln of its predicted density, (36), and any other ln W, (18). The filter is (22) to
     * (29).
     */
    private static Node extended(Node node, List<Detection> tuple, int detections) {
        double length = node.length + (detections - tuple.size()) * Math.log(WIDTH);
        List<Gaussian> tracks = new ArrayList<>();
        for (int slot = 0; slot < tuple.size(); slot++) {
            Expectation<Gaussian> expected = FILTER.expect(FILTER.predict(node.tracks.get(slot), 1), SENSOR.model());
            length -= expected.logLikelihood(tuple.get(slot));
            tracks.add(expected.update(tuple.get(slot)));
        }
        return new Node(length, tracks);
    }

    /** PDL(m) of (37), by the recursion (35), in which each node keeps its best predecessor, (42). */
    private static double descriptionLength(List<Scan> scans, int targets) {
        List<Detection> first = scans.get(0).detections();
        List<Node> nodes = tuples(first, targets).stream()
                .filter(tuple -> IntStream.range(1, targets)
                        .allMatch(slot -> first.indexOf(tuple.get(slot - 1)) < first.indexOf(tuple.get(slot))))
                .map(tuple -> new Node(
                        first.size() * Math.log(WIDTH),
                        tuple.stream()
                                .map(start -> Gaussian.independent(new double[] {start.value(0), 0}, 1, 2))
                                .toList()))
                .toList();
        for (Scan scan : scans.subList(1, scans.size())) {
            List<Node> before = nodes;
            nodes = tuples(scan.detections(), targets).stream()
                    .map(tuple -> before.stream()
                            .map(node -> extended(node, tuple, scan.detections().size()))
                            .min(Comparator.comparingDouble(Node::length))
                            .orElseThrow())
                    .toList();
        }
        return nodes.stream().mapToDouble(Node::length).min().orElseThrow();
    }

    @Test
    void theCountIsThatOfTheShortestDescription() {
        Random random = new Random(1);
        List<Scan> scans = IntStream.range(0, 7)
                .mapToObj(time -> Scan.of(
                        time,
                        SENSOR,
                        Detection.of(10 + time + random.nextGaussian()),
                        Detection.of(40 - time + random.nextGaussian()),
                        Detection.of(random.nextDouble(WIDTH))))
                .toList();
        Census census =
                FixedCountTrellis.using(FILTER, WIDTH).initialSpeed(2).beam(1e6).search(scans);
        double[] lengths = IntStream.rangeClosed(0, 3)
                .mapToDouble(targets -> descriptionLength(scans, targets))
                .toArray();
        Close.assertClose(
                IntStream.rangeClosed(0, 3).mapToDouble(census::length).toArray(), lengths, 1e-9, 0);
        // (38)
        assertThat(lengths[2]).isEqualTo(Arrays.stream(lengths).min().orElseThrow());
        assertThat(census.count(CountRule.PRINTED)).isEqualTo(2);
    }
}
