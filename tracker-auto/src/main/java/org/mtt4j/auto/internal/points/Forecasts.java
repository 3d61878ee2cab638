package org.mtt4j.auto.internal.points;

import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.ScanNodes;
import org.mtt4j.assoc.internal.batch.SharedMotion;
import org.mtt4j.assoc.internal.batch.TrackScore;
import org.mtt4j.assoc.internal.search.Window;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.SensorKind;
import org.mtt4j.auto.internal.smoothing.AnyFilter;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Numbers;

/** Where a live track is expected after the last scan, with a spread that can be trusted far ahead. */
final class Forecasts {
    /** Chosen: the log likelihood by which the last detections must favour a manoeuvre that no target has shown. */
    private static final double UNSEEN_MANOEUVRE = 5;

    /**
     * Chosen on simulated ships: the share by which the variance that a forecast adds is raised if the motion is
     * estimated. The estimate errs either way, and a spread that is too small loses more targets than a large one wins.
     */
    private static final double MODEL_ERROR = 0.5;

    private Forecasts() {}

    /** For the track that ends at this detection. */
    static Gaussian of(Window window, SceneParameters model, Node last, double time) {
        Gaussian state = SensorKind.reported(
                window.scores().filter().motion(), refiltered(window.scores(), last, window.horizon(), time));
        if (model.isGiven(Key.PROCESS_NOISE)) {
            return state;
        }
        double added = Math.max(
                0, 1 - last.forward().estimate().covariance(0, 0) / (state.covariance(0, 0) + Double.MIN_NORMAL));
        return Gaussian.adopt(state.mean(), Numbers.scaled(state.covariance().data, 1 + MODEL_ERROR * added))
                .withAttributes(state.attributes());
    }

    /**
     * One stray detection mixes the widest modes into all others, and the doubt about the velocity lasts for some
     * scans. So the detections in the window are filtered again with the modes that targets have shown, and that state
     * counts unless they are far likelier under all modes.
     */
    private static <S> Gaussian refiltered(TrackScore<S> scores, Node last, ScanNodes horizon, double time) {
        Filter<S> filter = scores.filter();
        Node node = last.start();
        S usual = scores.state(node, node.layer);
        double surprise = 0;
        for (; node.after != null; node = node.after) {
            Node next = node.after;
            double dt = next.time() - node.time();
            Expectation<S> shown = expect(scores, AnyFilter.forecast(filter, usual, dt), node, next);
            Expectation<S> all = expect(scores, filter.predict(scores.state(node, node.layer), dt), node, next);
            surprise += all.logLikelihood(next.detection) - shown.logLikelihood(next.detection);
            usual = shown.update(next.detection);
        }
        S state = surprise < UNSEEN_MANOEUVRE
                ? SharedMotion.shifted(filter, usual, last.layer, horizon)
                : scores.state(last, horizon);
        return filter.estimate(AnyFilter.forecast(filter, state, time - last.time()));
    }

    private static <S> Expectation<S> expect(TrackScore<S> scores, S predicted, Node last, Node next) {
        return scores.filter()
                .expect(
                        SharedMotion.apply(
                                scores.filter(),
                                predicted,
                                last,
                                next,
                                scores.model().flow()),
                        next.prior.model());
    }
}
