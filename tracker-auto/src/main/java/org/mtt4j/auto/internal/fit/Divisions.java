package org.mtt4j.auto.internal.fit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Partition;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/**
 * Targets that divide into two new ones, as cells do. Linking takes one daughter for the mother. So each birth beside a
 * track has three explanations, whose shares are fitted by expectation-maximisation: it is unrelated; it came out from
 * beside a target that went on; or the two lie on either side of where that target was, and it has divided.
 */
public final class Divisions {
    private static final int NEIGHBOURS = 3;
    private static final int ITERATIONS = 25;

    /** Chosen: the degrees of freedom of Student's law for the midpoint of the daughters. */
    private static final double DEGREES = 4;

    /** The least spread of the logarithm of their distance. */
    private static final double LEAST_SPREAD = 0.1;

    /**
     * A birth and a link that ends beside it.
     *
     * @param sister the link's later detection
     * @param offSquared from the link's earlier detection to the midpoint of the two
     * @param logApart ln of their distance
     */
    private record Neighbour(Node sister, double offSquared, double logApart) {}

    private record Birth(double density, List<Neighbour> candidates) {}

    private final List<Birth> births = new ArrayList<>();
    private final int axes;
    private double links;

    private double rate;
    private double besideRate;
    private double midpointVariance;
    private double logApart;
    private double spread = 0.5;
    private double gain;

    public static Divisions of(Partition partition) {
        Set<Node> tracked = Collections.newSetFromMap(new IdentityHashMap<>());
        partition.chains().stream().filter(chain -> chain.score() > 0).forEach(chain -> tracked.addAll(chain.nodes()));
        return new Divisions(
                partition.layers(),
                tracked::contains,
                partition.scores().model().flow());
    }

    /** Looks among the detections that the predicate takes to be targets'. */
    public Divisions(List<ScanNodes> layers, Predicate<Node> tracked, double flow) {
        axes = Geometry.of(layers.get(0).given.model()).axes();
        for (ScanNodes layer : layers) {
            MeasurementModel model = layer.given.model();
            if (!layer.reports && model instanceof Position && model.axes() == axes && axes > 1 && !model.isAngle(0)) {
                collect(layer.nodes.stream().filter(tracked).toList(), flow);
            }
        }
    }

    private void collect(List<Node> nodes, double flow) {
        List<Node> linked = nodes.stream().filter(node -> node.before != null).toList();
        links += linked.size();
        if (linked.isEmpty() || linked.size() == nodes.size()) {
            return;
        }
        KdTree tree = KdTree.over(linked.stream().map(node -> node.place).toList(), nodes.size() - linked.size());
        for (Node born : nodes) {
            if (born.before == null) {
                Nearest near = tree.nearest(born.place, NEIGHBOURS);
                List<Neighbour> candidates = new ArrayList<>();
                for (int rank = 0; rank < near.size(); rank++) {
                    if (near.square(rank) > 0) {
                        candidates.add(candidate(born, linked.get(near.index(rank)), near.square(rank), flow));
                    }
                }
                births.add(new Birth(Math.exp(born.prior.birth() + born.prior.logClutter()), candidates));
            }
        }
    }

    private Neighbour candidate(Node born, Node sister, double apartSquared, double flow) {
        Node mother = Objects.requireNonNull(sister.before);
        double off = 0;
        for (int axis = 0; axis < axes; axis++) {
            double carried = sister.layer.shift(axis)
                    - mother.layer.shift(axis)
                    + (axis < sister.flow.length ? flow * sister.flow[axis] : 0);
            off += Math.pow((born.place[axis] + sister.place[axis]) / 2 - mother.place[axis] - carried, 2);
        }
        return new Neighbour(sister, off, Math.log(apartSquared) / 2);
    }

    /** The chance per link that a target divides; 0 unless that gains the penalty of its four parameters. */
    double likeliestRate() {
        double without = fit(0, true);
        return fit(births.size() / (3 * links), false) > without + 4 * SceneModel.PENALTY ? rate : 0;
    }

    /** The detections that are a daughter's first, although they are linked to the mother. */
    public Set<Node> daughters(double givenRate) {
        fit(givenRate, true);
        Set<Node> daughters = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Birth birth : births) {
            double[] odds = odds(birth);
            for (int i = 0; i < birth.candidates.size(); i++) {
                if (2 * odds[2 * i] > 1 + Numbers.sum(odds)) {
                    daughters.add(birth.candidates.get(i).sister);
                }
            }
        }
        return daughters;
    }

    /** Returns the gain in log likelihood over births that are all unrelated. */
    private double fit(double firstRate, boolean fixedRate) {
        List<Neighbour> nearest = births.stream()
                .flatMap(birth -> birth.candidates.stream().limit(1))
                .toList();
        if (nearest.isEmpty()) {
            return 0;
        }
        rate = firstRate;
        besideRate = births.size() / (3 * links);
        logApart =
                Numbers.median(nearest.stream().mapToDouble(Neighbour::logApart).toArray());
        midpointVariance = Math.exp(2 * logApart) / 16;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            step();
            rate = fixedRate ? firstRate : rate;
        }
        return gain;
    }

    /** Each sum starts with one count of its present value, as a prior. */
    private void step() {
        double divided = 0;
        double beside = 0;
        double off = axes * midpointVariance;
        double[] apart = {logApart, spread * spread};
        gain = -(rate + besideRate) * links;
        for (Birth birth : births) {
            double[] odds = odds(birth);
            double total = 1 + Numbers.sum(odds);
            gain += Math.log(total);
            for (int i = 0; i < birth.candidates.size(); i++) {
                Neighbour candidate = birth.candidates.get(i);
                double either = (odds[2 * i] + odds[2 * i + 1]) / total;
                double inlier = (DEGREES + axes) / (DEGREES + candidate.offSquared / midpointVariance);
                divided += odds[2 * i] / total;
                beside += odds[2 * i + 1] / total;
                off += odds[2 * i] / total * inlier * candidate.offSquared;
                apart[0] += either * candidate.logApart;
                apart[1] += either * Math.pow(candidate.logApart - logApart, 2);
            }
        }
        rate = divided / links;
        besideRate = beside / links;
        midpointVariance = off / (axes * (divided + 1));
        logApart = apart[0] / (divided + beside + 1);
        spread = Math.max(LEAST_SPREAD, Math.sqrt(apart[1] / (divided + beside + 1)));
    }

    /** For each candidate, the odds of a division and of a birth beside it, against an unrelated birth. */
    private double[] odds(Birth birth) {
        double[] odds = new double[2 * birth.candidates.size()];
        double sphere = axes == 2 ? Angles.TURN : 2 * Angles.TURN;
        // Γ((ν + axes) / 2) / Γ(ν / 2), for ν = 4
        double peak = (axes == 2 ? 2 : 15 * Math.sqrt(Math.PI) / 8)
                / Math.pow(DEGREES * Math.PI * midpointVariance, axes / 2.0);
        for (int i = 0; i < birth.candidates.size(); i++) {
            Neighbour one = birth.candidates.get(i);
            // The distance is log-normal, and its direction even.
            double apart = Math.exp(-0.5 * Math.pow((one.logApart - logApart) / spread, 2) - axes * one.logApart)
                    / (Math.sqrt(Angles.TURN) * spread * sphere);
            double midpoint = peak * Math.pow(1 + one.offSquared / (DEGREES * midpointVariance), -(DEGREES + axes) / 2);
            double wentOn = Math.exp(one.sister.step + one.sister.prior.logClutter()) + Double.MIN_NORMAL;
            // Either daughter may be the one that was linked.
            odds[2 * i] = Math.min(1e100, 2 * rate * midpoint * apart / wentOn / birth.density);
            odds[2 * i + 1] = besideRate * apart / birth.density;
        }
        return odds;
    }
}
