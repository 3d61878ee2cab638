package org.mtt4j.auto.internal.lineage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.lineage.Student;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;

/**
 * Whether targets divide, and how, from links that were made without divisions. Those take one daughter for the mother.
 * So each birth beside a track has three explanations, whose shares are fitted by expectation-maximisation: it is
 * unrelated; it came out from beside a target that went on; or the two lie on either side of where that target was, and
 * it has divided.
 */
final class DivisionGuess {
    private static final int NEIGHBOURS = 3;
    private static final int ITERATIONS = 25;

    /**
     * Two points that scatter about a third on their own are this far off centre. A few wrong links make such pairs.
     */
    private static final double BY_CHANCE = 0.5;

    /** Chosen: so many divisions are no accident, and may be this far off centre. */
    private static final double MANY = 20;

    private static final double MOST_OFF = 0.75;

    /** Chosen: the factor by which divisions must gain more than fusions. Among people the two gain about alike. */
    private static final double RATIO_TO_ADOPT = 1.5;

    /** Chosen: the factor under which a law is given up. It is smaller, so that the decision does not swing. */
    private static final double RATIO_TO_WITHDRAW = 1.25;

    /** The standard normal's upper 5 % point. */
    private static final double SIGNIFICANT = 1.645;

    /** The rate, the distance, its spread and that of the midpoint. */
    private static final int PARAMETERS = 4;

    /** Chosen: the degrees of freedom of Student's law for the midpoint of the daughters. */
    private static final double DEGREES = 4;

    /** The least spread of the logarithm of their distance. */
    private static final double LEAST_SPREAD = 0.1;

    /**
     * A birth and a link that ends beside it.
     *
     * @param wentOn the density of the link's later detection
     * @param division of the link's earlier detection into the two
     * @param offSquared from the link's earlier detection to the midpoint of the two
     * @param fartherSquared the same by the less fitting of the two {@link Division#toMidpoint ways}
     * @param logApart ln of their distance
     */
    private record Neighbour(
            double wentOn, Division division, double offSquared, double fartherSquared, double logApart) {}

    private record Link(Node mother, Node sister, double density) {}

    private record Birth(double density, List<Neighbour> candidates) {}

    private final List<Birth> births = new ArrayList<>();
    private final int axes;

    /** Whether time runs backward, so that each end is a birth and each fusion a division. */
    private final boolean reversed;

    private double links;

    private double rate;
    private double besideRate;
    private double midpointVariance;
    private double logApart;
    private double spread = 0.5;
    private double gain;

    /** A first law, and the divisions that are likelier than not under it. */
    record Result(DivisionLaw law, List<Division> divisions) {}

    /**
     * Empty unless divisions gain the penalty of their parameters. They are expected if the user has asked for a
     * lineage or given a rate. Their law then pays for one parameter only, unless it is tried again and again, as it is
     * live.
     */
    static Optional<Result> of(Partition partition, boolean expected, boolean live) {
        DivisionGuess guess = new DivisionGuess(partition, /* reversed= */ false);
        double excess = guess.gainOfDivisions() - (expected && !live ? 1 : PARAMETERS) * SceneModel.PENALTY;
        return excess > 0 && (expected || guess.beatsFusions(partition, excess, live))
                ? Optional.of(guess.result())
                        .filter(found -> found.law.offCentre() < (guess.count() < MANY ? BY_CHANCE : MOST_OFF))
                : Optional.empty();
    }

    /**
     * Targets that pass one another fuse into one detection and part again, which looks the same backward in time, as
     * divisions do not. So divisions must gain clearly more than they would in the reversed scene. A few events do
     * that by chance, and so may any number that is tested again and again, as it is live. Then the number of divisions
     * must also pass a sign test against that of the fusions. This guess must have been fitted.
     */
    private boolean beatsFusions(Partition partition, double excess, boolean live) {
        DivisionGuess fusions = new DivisionGuess(partition, /* reversed= */ true);
        double ofFusions = fusions.gainOfDivisions();
        boolean outnumber = count() - fusions.count() > SIGNIFICANT * Math.sqrt(count() + fusions.count());
        return excess > RATIO_TO_ADOPT * ofFusions && (outnumber || (!live && count() >= MANY));
    }

    /** Whether targets clearly fuse, and divisions gain hardly more than that. */
    static boolean fusionsExplainDivisions(Partition linked, Supplier<Partition> undivided) {
        // Fusions show in the links at hand too, so the many dividing scenes that have none are not linked anew.
        if (new DivisionGuess(linked, /* reversed= */ true).gainOfDivisions() <= SceneModel.PENALTY) {
            return false;
        }
        Partition partition = undivided.get();
        double fusions = new DivisionGuess(partition, /* reversed= */ true).gainOfDivisions();
        return fusions > SceneModel.PENALTY
                && RATIO_TO_WITHDRAW * fusions > new DivisionGuess(partition, /* reversed= */ false).gainOfDivisions();
    }

    /** The expected number of divisions under the fitted law. */
    private double count() {
        return rate * links;
    }

    private DivisionGuess(Partition partition, boolean reversed) {
        this.reversed = reversed;

        Set<Node> tracked = Collections.newSetFromMap(new IdentityHashMap<>());
        partition.chains().stream().filter(chain -> chain.score() > 0).forEach(chain -> tracked.addAll(chain.nodes()));
        // A file's column of zeros is no third axis.
        axes = tracked.stream()
                                .filter(node -> Division.suits(node.layer) && node.place.length > 2)
                                .mapToDouble(node -> node.place[2])
                                .distinct()
                                .limit(2)
                                .count()
                        > 1
                ? 3
                : 2;
        SceneModel model = partition.scores().model();
        List<Node> earlier = List.of();
        List<ScanNodes> layers = new ArrayList<>(partition.layers());
        if (reversed) {
            Collections.reverse(layers);
        }
        for (ScanNodes layer : layers) {
            if (Division.suits(layer)) {
                List<Node> nodes =
                        layer.nodes.stream().filter(tracked::contains).toList();
                collect(
                        nodes,
                        earlier.stream()
                                .filter(node -> ends(node) && node.time() != layer.time)
                                .toList(),
                        model);
                earlier = nodes;
            }
        }
    }

    /**
     * Features may have parted a mother from both her daughters, so a track that has just ended is linked to its
     * nearest birth.
     */
    private void collect(List<Node> nodes, List<Node> ended, SceneModel model) {
        List<Link> linked = new ArrayList<>();
        List<Node> born = new ArrayList<>();
        for (Node node : nodes) {
            Node previous = previous(node);
            if (begins(node)) {
                born.add(node);
            } else if (previous != null && previous(previous) != null) {
                // A track's first step is left out: it fits any story, since its velocity is unknown.
                Node scored = reversed ? previous : node;
                linked.add(new Link(previous, node, Math.exp(scored.step + scored.prior.logClutter())));
            }
        }

        if (!model.features().laws().isEmpty() && !born.isEmpty()) {
            KdTree starts = KdTree.over(born.stream().map(node -> node.place).toList(), ended.size());
            Map<Node, Node> mothers = new LinkedHashMap<>();
            ended.forEach(last ->
                    mothers.putIfAbsent(born.get(starts.nearest(last.place, 1).index(0)), last));
            mothers.forEach(
                    (first, last) -> linked.add(new Link(last, first, (1 - model.survival()) * birthDensity(first))));
            born.removeIf(mothers::containsKey);
        }
        links += linked.size();
        if (linked.isEmpty() || born.isEmpty()) {
            return;
        }
        KdTree tree = KdTree.over(linked.stream().map(link -> link.sister.place).toList(), born.size());
        for (Node first : born) {
            Nearest near = tree.nearest(first.place, NEIGHBOURS);
            births.add(new Birth(
                    birthDensity(first),
                    IntStream.range(0, near.size())
                            .filter(rank -> near.square(rank) > 0)
                            .mapToObj(
                                    rank -> candidate(first, linked.get(near.index(rank)), reversed ? 0 : model.flow()))
                            .toList()));
        }
    }

    private @Nullable Node previous(Node node) {
        return reversed ? node.after : node.before;
    }

    /** Whether a track begins here, in this direction of time, and no division that has been made explains it. */
    private boolean begins(Node node) {
        return previous(node) == null && (reversed ? node.division : node.origin) == null;
    }

    private boolean ends(Node node) {
        return reversed ? node.before == null && node.origin == null : node.after == null && node.division == null;
    }

    private static double birthDensity(Node node) {
        return Math.exp(node.prior.birth() + node.prior.logClutter());
    }

    private static Neighbour candidate(Node born, Link link, double flow) {
        Division division = Division.of(link.mother, born, link.sister);
        List<double[]> ways = division.toMidpoint(flow);
        double[] none = new double[born.place.length];
        return new Neighbour(
                link.density,
                division,
                Numbers.squaredDistance(ways.get(0), none),
                Numbers.squaredDistance(ways.get(1), none),
                Math.log(division.apart()));
    }

    private Result result() {
        List<Division> likely = new ArrayList<>();
        for (Birth birth : births) {
            double[] odds = odds(birth);
            for (int i = 0; i < birth.candidates.size(); i++) {
                if (2 * odds[2 * i] > 1 + Numbers.sum(odds)) {
                    likely.add(birth.candidates.get(i).division);
                }
            }
        }
        return new Result(
                new DivisionLaw(
                        rate,
                        new Student(logApart, spread),
                        Collections.nCopies(axes, new Student(0, Math.sqrt(midpointVariance)))),
                likely);
    }

    /** Fits the law, and returns what it gains in log likelihood over one without divisions. */
    private double gainOfDivisions() {
        double without = fit(false);
        return fit(true) - without;
    }

    /** Returns the gain in log likelihood over births that are all unrelated. */
    private double fit(boolean divides) {
        List<Neighbour> nearest = births.stream()
                .flatMap(birth -> birth.candidates.stream().limit(1))
                .toList();
        if (nearest.isEmpty()) {
            return 0;
        }
        besideRate = births.size() / (3 * links);
        rate = divides ? besideRate : 0;
        logApart =
                Numbers.median(nearest.stream().mapToDouble(Neighbour::logApart).toArray());
        midpointVariance = Math.exp(2 * logApart) / 16;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            step();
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
            Division division = one.division;
            double level = axes < division.one().place.length ? Math.exp(division.logLevel(division.one())) : 1;
            apart *= level;
            double midpoint = level * peak * (tail(one.offSquared) + tail(one.fartherSquared)) / 2;

            // Either daughter may be the one that was linked.
            odds[2 * i] =
                    Math.min(1e100, 2 * rate * midpoint * apart / (one.wentOn + Double.MIN_NORMAL) / birth.density);
            odds[2 * i + 1] = besideRate * apart / birth.density;
        }
        return odds;
    }

    /** Student's density at this squared distance, as a share of its peak. */
    private double tail(double squared) {
        return Math.pow(1 + squared / (DEGREES * midpointVariance), -(DEGREES + axes) / 2);
    }
}
