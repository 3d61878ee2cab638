package org.mtt4j.auto.internal.points;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.search.Partition;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Workers;

/**
 * Associates a long scene in overlapping segments of time, side by side. The links in the making then take memory for
 * one segment per thread. The segments do not depend on the number of threads, so neither do the tracks.
 */
final class Segments {
    /** Chosen: the fewest detections and the fewest periods of a segment. So a scene is cut from twice as many on. */
    static final int LEAST_DETECTIONS = 25_000;

    private static final int LEAST_PERIODS = 40;

    /**
     * Chosen: a segment looks back by this share of its length, or by the longest gap if that is less. So it bridges
     * the gaps across its border, and the one before need only look as far ahead as links are revised.
     */
    private static final double OVERLAP = 0.125;

    private Segments() {}

    static Association associate(
            Scans scans,
            SceneParameters model,
            SceneModel scene,
            boolean confidence,
            Corrections corrections,
            Workers workers) {
        // A correction may span any time.
        double[] borders = borders(scans, corrections.isEmpty() ? scene.period() : Double.POSITIVE_INFINITY);
        List<Association> parts = workers.map(borders.length - 1, 1, i -> {
            double overlap = Math.min(scene.longestGap(), OVERLAP * (borders[i + 1] - borders[i]));
            List<ScanNodes> layers =
                    scans.layers(model, borders[i] - overlap, borders[i + 1] + Math.min(overlap, Window.reach(scene)));
            Partition partition = new Partition(layers, scene).settled(Partition.USUAL_SWEEPS);
            if (!corrections.isEmpty()) {
                corrections.impose(partition);
            }
            List<List<Node>> tracks = TrackSelection.of(partition, model);
            Association part = Association.of(layers, scene, tracks);
            if (confidence) {
                part.confidences().putAll(Confidence.of(partition, tracks));
            }
            return part;
        });
        for (int i = 1; i < parts.size(); i++) {
            parts.get(0).append(parts.get(i), borders[i]);
        }
        return parts.get(0);
    }

    /** The first time, those that divide the detections about evenly, and the last. */
    private static double[] borders(Scans scans, double period) {
        List<Scan> all = scans.all();
        int total = scans.count();
        int count =
                (int) Math.max(1, Math.min(total / (double) LEAST_DETECTIONS, scans.span() / (LEAST_PERIODS * period)));
        DoubleStream.Builder borders = DoubleStream.builder().add(all.get(0).time());
        double end = all.get(all.size() - 1).time();
        double last = all.get(0).time();
        long before = 0;
        int made = 1;
        for (Scan scan : all) {
            if (before * count >= (long) made * total
                    && made < count
                    && Math.min(scan.time() - last, end - scan.time()) > LEAST_PERIODS * period / 2) {
                borders.add(scan.time());
                last = scan.time();
                made++;
            }
            before += scan.detections().size();
        }
        return borders.add(end).build().toArray();
    }
}
