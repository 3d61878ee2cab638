package org.mtt4j.assoc.internal.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.mtt4j.assoc.internal.batch.Division;
import org.mtt4j.assoc.internal.batch.FilteredTrack;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Nearest;
import org.mtt4j.core.internal.Numbers;

/** Finds the candidate divisions into a layer: for each recent track, the pairs among its nearest detections. */
final class DivisionGating {
    /** Chosen: the detections that a mother tries. */
    private static final int NEIGHBOURS = 6;

    /** Chosen: the later detections seldom make up for a division that is this much worse than a link and a birth. */
    private static final double MARGIN = 3;

    /** A division with its {@link Division#score}, and whether it is made at present. */
    record Candidate(Division division, double score, boolean present) {}

    private DivisionGating() {}

    /** Takes the last detection of each track before the layer. The present divisions are among the results. */
    static List<Candidate> candidates(SceneModel model, Geometry geometry, ScanNodes layer, Supplier<List<Node>> open) {
        if (model.division().rate() == 0 || layer.nodes.size() < 2 || layer.cut || !Division.suits(layer)) {
            return List.of();
        }
        List<Candidate> found = new ArrayList<>();
        for (Division present : layer.divisions()) {
            found.add(new Candidate(present, present.score(model), true));
        }
        List<Node> lasts = open.get();
        KdTree tree = geometry.tree(layer.nodes, lasts.size());
        for (Node mother : lasts) {
            if (mayDivide(mother, layer, model)) {
                addPairs(mother, layer, tree, model, found);
            }
        }
        return found;
    }

    private static void addPairs(Node mother, ScanNodes layer, KdTree tree, SceneModel model, List<Candidate> found) {
        double[] course = Division.course(mother);
        double[] place = Numbers.scaled(course, layer.time - mother.time());
        Arrays.setAll(place, axis -> place[axis] + mother.place[axis] + layer.shift(axis) - mother.layer.shift(axis));
        Nearest near = tree.nearest(place, NEIGHBOURS);
        for (int first = 0; first < near.size(); first++) {
            for (int second = 0; second < first; second++) {
                Division division =
                        Division.of(mother, layer.nodes.get(near.index(first)), layer.nodes.get(near.index(second)));
                if (isPossibleAndNew(division)) {
                    double score = division.score(model, course);
                    if (isPromising(division, score + MARGIN)) {
                        found.add(new Candidate(division, score, false));
                    }
                }
            }
        }
    }

    private static boolean mayDivide(Node last, ScanNodes layer, SceneModel model) {
        double gap = layer.time - last.lastLayer.time;
        return last.forward != null
                && last.forward.score > 0
                && last.layer.locates
                && gap > 0
                && gap <= Gating.RECENT * model.period()
                && !last.dividesOutside(layer);
    }

    private static boolean isPossibleAndNew(Division division) {
        return division.one().mayStart
                && division.other().mayStart
                && division.apart() > 0
                && !division.equals(division.mother().division);
    }

    /** Whether this score, with its margin added, beats two births, and a link to either daughter with one birth. */
    private static boolean isPromising(Division division, double score) {
        Node one = division.one();
        Node other = division.other();
        FilteredTrack mother = division.mother().forward();
        return score > one.prior.birth() + other.prior.birth()
                && score > mother.extend(one).step + other.prior.birth()
                && score > mother.extend(other).step + one.prior.birth();
    }
}
