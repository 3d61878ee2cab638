package org.mtt4j.assoc.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.sensors.Shot;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/**
 * Divides one sensor's scans into {@link Shot}s, as they are linked. There is a cut where the detections of one scan
 * continued tracks, and those of the next are likelier new targets. All numbers are chosen.
 */
final class Cuts {
    /** Fewer targets may all end or leap at once by chance. */
    private static final int LEAST_TARGETS = 3;

    /** The range of log likelihood ratios over which a link goes from chance to clear. */
    private static final double RANGE = 6;

    /** The log likelihood ratio that chance gives one link in a hundred, and the most share of such links at a cut. */
    private static final double SURE = 4.5;

    private static final double MOST_SURE = 0.1;

    /** The mean {@link #continuity} that a scan has at least before a cut, at most after one, and among clear links. */
    private static final double LEAST_BEFORE_CUT = 0.6;

    private static final double MOST_AFTER_CUT = 0.4;

    private static final double CLEAR = 0.75;

    /** The factor by which a pause is longer than a period, and within which two pauses are alike. */
    private static final double PAUSE = 1.5;

    /** The logarithm of the new targets within the scatter of the links. Links by chance give about 1.5. A scene
     * that has had a cut needs less evidence for the next. */
    private static final double LOG_TARGETS_BY_CHANCE = 0.9;

    private static final double LOG_TARGETS_AFTER_CUT = 0;

    /** The last layer with detections, and the shot that goes on. */
    @Nullable
    ScanNodes previous;

    Shot shot = new Shot(0, 0);

    /**
     * Takes the next layer with its links, and the shift up to the one before. If a shot starts at it, the layer loses
     * its shared motion, and its detections get the priors of a first scan. Returns whether one does.
     */
    boolean startsShot(ScanNodes layer, double[] shift, SceneModel model) {
        ScanNodes last = previous;
        previous = layer.nodes.isEmpty() ? last : layer;
        if (last == null
                || !(layer.cut
                        || (model.shifts()
                                && !layer.reports
                                && layer.coverage == null
                                && isCut(last, layer, shift, model.period())))) {
            return false;
        }
        layer.shiftTo(layer.knownShift().orElse(shift));
        for (Node node : layer.nodes) {
            node.prior = layer.cut ? node.prior : node.prior.atCut();
            node.flow = Node.NONE;
        }
        shot.end = last.time;

        shot = new Shot(shot.number + 1, layer.time - last.time);
        layer.shot = shot;
        layer.cut = true;
        layer.forgetTracks();
        return true;
    }

    private boolean isCut(ScanNodes last, ScanNodes layer, double[] shift, double period) {
        int count = 0;
        // A shift can be made to fit any one link.
        int spentOnShift = layer.knownShift().isPresent() || Arrays.equals(shift, layer.shift) ? 0 : 1;
        int sure = -spentOnShift;
        double continued = -spentOnShift;
        for (Node node : layer.nodes) {
            double step = node.before == null
                    ? Double.NEGATIVE_INFINITY
                    : node.before.forward().extend(node).step;
            count += mayBeTarget(node) ? 1 : 0;
            continued += node.origin == null ? continuity(node, step) : 1;
            sure += step > Math.max(0, node.prior.birthAtCut()) + SURE ? 1 : 0;
        }
        if (repeatsLastCut(layer.time - last.time, period)) {
            return continued < CLEAR * count;
        }
        if (count < LEAST_TARGETS || sure > MOST_SURE * count || continued >= MOST_AFTER_CUT * count) {
            return false;
        }
        List<Node> earlier = last.nodes.stream().filter(Cuts::mayBeTarget).toList();
        double continuedBefore = earlier.stream()
                .mapToDouble(node -> node.before == null ? 0 : continuity(node, node.step))
                .sum();
        return earlier.size() >= LEAST_TARGETS
                && continued < MOST_AFTER_CUT * earlier.size()
                && continuedBefore > LEAST_BEFORE_CUT * earlier.size()
                && !staysNear(layer.nodes.stream().filter(Cuts::mayBeTarget).toList());
    }

    /**
     * Whether this is a pause like the one at the last cut. It is then a cut too, however few the targets, unless its
     * links are clear.
     */
    private boolean repeatsLastCut(double gap, double period) {
        return shot.gap > PAUSE * period && gap > PAUSE * period && PAUSE * gap > shot.gap;
    }

    private static boolean mayBeTarget(Node node) {
        return node.prior.birthAtCut() > 0;
    }

    /** From 0 to 1. It is a half where a link is as likely as a start among targets that are all new. */
    private static double continuity(Node node, double step) {
        return Numbers.clamp(0.5 + (step - Math.max(0, node.prior.birthAtCut())) / RANGE, 0, 1);
    }

    /**
     * Targets that all manoeuvre at once surprise the model too, which takes them to do so independently. But the
     * scatter of their links fills a volume in which new targets would be few.
     */
    private boolean staysNear(List<Node> nodes) {
        List<Node> linked = nodes.stream().filter(node -> node.before != null).toList();
        if (3 * linked.size() < 2 * nodes.size()) {
            return false;
        }
        double bound = shot.number == 0 ? LOG_TARGETS_BY_CHANCE : LOG_TARGETS_AFTER_CUT;
        return logTargetsInScatter(linked, true) < bound || logTargetsInScatter(linked, false) < bound;
    }

    /** About where their tracks were heading, or else where those were last. */
    private static double logTargetsInScatter(List<Node> linked, boolean moving) {
        double[] scatter = new double[linked.get(0).detection.dimension()];
        double logTargets = 0;
        for (Node node : linked) {
            MeasurementModel model = node.prior.model();
            Node last = Objects.requireNonNull(node.before);
            double[] expected = moving ? model.measure(last.forward().mean(node.time())) : last.detection.values();
            for (int i = 0; i < scatter.length; i++) {
                scatter[i] += Math.abs(model.residual(i, node.detection.value(i), expected[i])) / linked.size();
            }
            logTargets += (node.prior.birthAtCut() + node.prior.logClutter()) / linked.size();
        }
        for (double deviation : scatter) {
            // A Laplace distribution has the entropy of an even one that is 2e mean deviations wide.
            logTargets += Math.log(2 * Math.E * deviation);
        }
        return logTargets;
    }
}
