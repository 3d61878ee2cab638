package org.mtt4j.assoc.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;

/** The search among divisions, against every family tree of a tiny scene. */
class DivisionTest {
    private static final double RATE = 0.15;
    private static final double APART = 6;
    private static final double SPREAD = 0.2;
    private static final double OFF = 1.5;
    private static final int SCANS = 4;

    // The enumeration meets each chain in thousands of trees, so its likelihood is kept for either fate.
    private final Map<List<Node>, Double> asEnding = new HashMap<>();
    private final Map<List<Node>, Double> asMother = new HashMap<>();

    /** Two cells close together, of which the first divides in most scenes. */
    private static Partition scene(Random random) {
        double[] other = {random.nextDouble(4, 12), random.nextDouble(-6, 6)};
        int divides = random.nextInt(4) == 0 ? SCANS : 2;
        double turn = random.nextDouble(Math.PI);
        double[] half = {APART / 2 * Math.cos(turn), APART / 2 * Math.sin(turn)};
        List<Scan> scans = IntStream.range(0, SCANS)
                .mapToObj(time -> new Scan(
                        time,
                        TextbookScene.SENSOR,
                        (time < divides
                                        ? Stream.of(other, new double[2])
                                        : Stream.of(other, half, Numbers.scaled(half, -1)))
                                .map(place -> Detection.of(
                                        place[0] + random.nextGaussian(), place[1] + random.nextGaussian()))
                                .toList()))
                .toList();
        return TextbookScene.of(
                scans, TextbookScene.model(DivisionLaw.of(RATE, new double[] {APART, SPREAD, OFF, OFF}, 2)));
    }

    private static double student(double off, double scale) {
        return 0.375 / scale * Math.pow(1 + off * off / (4 * scale * scale), -2.5);
    }

    /** Of two daughters' places, in polar coordinates about their midpoint. */
    private static double daughters(Node mother, Node one, Node other) {
        double apart = Math.hypot(one.place[0] - other.place[0], one.place[1] - other.place[1]);
        return student(Math.log(apart / APART), SPREAD)
                / (Math.PI * apart * apart)
                * student((one.place[0] + other.place[0]) / 2 - mother.place[0], OFF)
                * student((one.place[1] + other.place[1]) / 2 - mother.place[1], OFF);
    }

    private static List<Node> children(Node node, List<Node> nodes, Map<Node, Node> parents) {
        return nodes.stream().filter(one -> node.equals(parents.get(one))).toList();
    }

    /** The density of a chain's later places, times the chance that it does not divide on the way. */
    private static double undivided(List<Node> chain) {
        double span = chain.get(chain.size() - 1).time() - chain.get(0).time();
        return TextbookScene.laterDensity(chain) * Math.exp(-RATE * span);
    }

    /** The likelihood of a chain that ends in a division of which both daughters are detected. */
    private static double untilDivision(List<Node> chain) {
        return undivided(chain)
                * TextbookScene.chanceOfDetections(
                        chain.stream().map(node -> node.layer.index).toList(), k -> 1)
                * RATE
                * Math.pow(TextbookScene.DETECTION, 2);
    }

    /** The likelihood of the target that begins here and of her descendants, given this first detection. */
    private double family(Node first, List<Node> nodes, Map<Node, Node> parents) {
        List<Node> chain = new ArrayList<>(List.of(first));
        List<Node> next = children(first, nodes, parents);
        while (next.size() == 1) {
            chain.add(next.get(0));
            next = children(next.get(0), nodes, parents);
        }
        if (next.isEmpty()) {
            return asEnding.computeIfAbsent(chain, own -> undivided(own) * TextbookScene.timing(own, SCANS - 1));
        }
        return asMother.computeIfAbsent(chain, DivisionTest::untilDivision)
                * daughters(chain.get(chain.size() - 1), next.get(0), next.get(1))
                * family(next.get(0), nodes, parents)
                * family(next.get(1), nodes, parents);
    }

    private double logLikelihood(List<Node> nodes, Map<Node, Node> parents) {
        return nodes.stream()
                .filter(node -> !parents.containsKey(node))
                .mapToDouble(first -> Math.log(
                        TextbookScene.BIRTHS * family(first, nodes, parents) + asClutter(first, nodes, parents)))
                .sum();
    }

    /** Each detection from this index on is new, or the first or second child of one in the scan before. */
    private double best(List<Node> nodes, int index, Map<Node, Node> parents) {
        if (index == nodes.size()) {
            return logLikelihood(nodes, parents);
        }
        Node node = nodes.get(index);
        double best = best(nodes, index + 1, parents);
        for (Node parent : nodes) {
            if (parent.layer.index == node.layer.index - 1
                    && children(parent, nodes, parents).size() < 2) {
                parents.put(node, parent);
                best = Math.max(best, best(nodes, index + 1, parents));
                parents.remove(node);
            }
        }
        return best;
    }

    @Test
    void theSearchMostlyFindsTheLikeliestFamilyTree() {
        Random random = new Random(3);
        List<Double> losses = new ArrayList<>();
        int divisions = 0;
        for (int scene = 0; scene < 40; scene++) {
            Partition found = scene(random).settled(Partition.USUAL_SWEEPS);
            List<Node> nodes = found.layers().stream()
                    .flatMap(layer -> layer.nodes.stream())
                    .toList();
            Map<Node, Node> parents = new HashMap<>();
            nodes.stream()
                    .filter(node -> node.before != null || node.origin != null)
                    .forEach(node -> parents.put(node, node.origin == null ? node.before : node.origin.mother()));
            losses.add(best(nodes, 0, new HashMap<>()) - logLikelihood(nodes, parents));
            divisions += found.divisions().size();
        }
        assertThat(divisions).isGreaterThan(15);
        assertThat(losses.stream().filter(loss -> Math.abs(loss) < 0.1)).hasSizeGreaterThanOrEqualTo(32);
    }

    /** The likelihood that the chain from here is all false, which one that divides is not. */
    private static double asClutter(Node node, List<Node> nodes, Map<Node, Node> parents) {
        List<Node> next = children(node, nodes, parents);
        return next.size() == 2
                ? 0
                : TextbookScene.CLUTTER * (next.isEmpty() ? 1 : asClutter(next.get(0), nodes, parents));
    }
}
