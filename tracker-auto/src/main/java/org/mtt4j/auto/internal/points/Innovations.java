package org.mtt4j.auto.internal.points;

import java.util.List;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.batch.SharedMotion;
import org.mtt4j.auto.internal.smoothing.AnyFilter;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/**
 * How the detections of some tracks lie about their predictions. Under a right model they scatter as far as it says,
 * and each falls on either side regardless of the one before (Bar-Shalom, Li and Kirubarajan, "Estimation with
 * applications to tracking and navigation", on consistency). Medians and signs are used, since links may be wrong.
 *
 * @param count the values that were compared
 * @param size their typical distance from the prediction, as a multiple of what the model expects
 * @param alternating the share of them that lie on the other side of their track's median than the one before
 */
public record Innovations(int count, double size, double alternating) {
    /** For a scene without tracks. */
    public static final Innovations NONE = new Innovations(0, 1, 0.5);

    /**
     * Chosen: the most detections of all tracks and of one, and the first ones of each, which the prior still sways.
     */
    private static final int MOST = 400;

    private static final int LONGEST = 50;
    private static final int FIRST = 3;

    /** The median of a Gaussian's absolute value, in standard deviations. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    /** Of a sample of these tracks. */
    static Innovations of(List<List<Node>> tracks, SceneModel scene) {
        DoubleStream.Builder sizes = DoubleStream.builder();
        int alternations = 0;
        int left = MOST;
        for (int i = 0; i < tracks.size() && left > 0; i++) {
            List<Node> some =
                    tracks.get(i).subList(0, Math.min(LONGEST, tracks.get(i).size()));
            if (some.size() > 4 * FIRST) {
                alternations += filter(scene.filter(), scene, some, sizes);
                left -= some.size();
            }
        }
        double[] all = sizes.build().toArray();
        return all.length == 0
                ? NONE
                : new Innovations(
                        all.length, Numbers.median(all) / MEDIAN_DEVIATION, alternations / (double) all.length);
    }

    /** Adds the size of each innovation, in standard deviations. Returns how many have changed their sign. */
    private static <S> int filter(Filter<S> filter, SceneModel scene, List<Node> track, DoubleStream.Builder sizes) {
        Node first = track.get(0);
        S state = filter.start(scene.priorAt(first));
        double[][] innovations = new double[first.detection.dimension()][track.size() - FIRST];
        for (int k = 1; k < track.size(); k++) {
            Node last = track.get(k - 1);
            Node node = track.get(k);
            MeasurementModel model = node.prior.model();
            double dt = node.time() - last.time();
            S usual = SharedMotion.apply(filter, AnyFilter.forecast(filter, state, dt), last, node, scene.flow());
            Gaussian expected = filter.expect(usual, model).measurement();
            for (int i = 0; k >= FIRST && i < Math.min(innovations.length, model.dimension()); i++) {
                innovations[i][k - FIRST] =
                        model.residual(i, node.detection.value(i), expected.mean(i)) / expected.sigma(i);
            }
            state = filter.expect(
                            SharedMotion.apply(filter, filter.predict(state, dt), last, node, scene.flow()), model)
                    .update(node.detection);
        }
        int alternations = 0;
        for (double[] own : innovations) {
            // A filter that has lost a target's velocity errs to one side, which would hide the turns.
            double usual = Numbers.median(own);
            for (int k = 1; k < own.length; k++) {
                sizes.add(Math.abs(own[k]));
                alternations += (own[k] - usual) * (own[k - 1] - usual) < 0 ? 1 : 0;
            }
        }
        return alternations;
    }
}
