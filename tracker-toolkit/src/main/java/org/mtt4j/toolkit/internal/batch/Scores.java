package org.mtt4j.toolkit.internal.batch;

import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.filters.Mixture;
import org.mtt4j.toolkit.internal.Motion;

/**
 * The score of any track that is pieced together from a prefix and a suffix, in constant time: a filter from each end,
 * and the overlap of the two (Fraser and Potter, "The optimum linear smoother as a combination of two optimum linear
 * filters").
 */
final class Scores<S> {
    /** No link is ruled out by one number, since a track may go on after a glitch. */
    private static final double WORST_FIT = -200;

    final Motion<S> motion;
    final Silence silence;
    private final Filter<S> filter;
    private final Births births;

    private final Lingering lingering;

    Scores(Motion<S> motion, Silence silence, double step) {
        lingering = new Lingering(motion, step);
        this.motion = motion;
        this.silence = silence;
        filter = motion.filter();
        births = motion.births();
    }

    private S start(Node<S> node) {
        return filter.start(
                births.prior(node.hit.sensor(), node.hit.detection()).orElseThrow());
    }

    /** A repeat shows that something is there, which clutter would not do. */
    private static double repeated(Node<?> node) {
        return node.repeats.size() * Math.max(3, -node.birth);
    }

    Prefix<S> born(Node<S> node) {
        return new Prefix<>(
                node, 1 + node.repeats.size(), node.birth + repeated(node), node.birth, Double.NaN, () -> start(node));
    }

    Expectation<S> expect(Prefix<S> prefix, Node<S> node) {
        return filter.expect(filter.predict(prefix.state(), node.time() - prefix.last.time()), node.model);
    }

    Prefix<S> extend(Prefix<S> prefix, Node<S> node, Expectation<S> expectation) {
        double gap = node.time() - prefix.last.lastTime;
        double moved = Math.max(WORST_FIT, expectation.logLikelihood(node.hit.detection()));
        double lingered = lingering.logLikelihood(prefix.last, node);
        double step = silence.between(prefix.last, node)
                + silence.rhythm(prefix.last, prefix.gap, gap)
                + node.weight
                + Math.max(moved, lingered);
        return new Prefix<>(
                node,
                prefix.hits + 1 + node.repeats.size(),
                prefix.score + step + repeated(node),
                step,
                gap,
                () -> lingered > moved ? start(node) : expectation.update(node.hit.detection()));
    }

    Prefix<S> extend(Prefix<S> prefix, Node<S> node) {
        return extend(prefix, node, expect(prefix, node));
    }

    /** Of a track that ends with this prefix, or of calling it clutter. */
    double alone(Prefix<S> prefix) {
        return Math.max(0, prefix.score + silence.end(prefix.last));
    }

    /** Of a track that starts with this node, or of calling it all clutter. */
    double alone(Node<S> head) {
        return Math.max(0, head.birth + repeated(head) + head.tail);
    }

    /** Of the prefix followed by all that now follows its last node. */
    double whole(Prefix<S> prefix) {
        Node<S> node = prefix.last;
        Node<S> next = node.after;
        if (next == null || node.lingers) {
            return prefix.score + node.tail;
        }
        if (Double.isNaN(node.freshFit)) {
            node.freshFit = fit(start(node), node, next);
        }
        return prefix.score
                + node.tail
                + fit(prefix.state(), node, next)
                - node.freshFit
                + silence.rhythm(node, prefix.gap, next.time() - node.lastTime);
    }

    /** Computes a node's backward state and tail from those of the next. */
    void lookBack(Node<S> node) {
        Node<S> next = node.after;
        node.freshFit = Double.NaN;
        node.hits = 1 + node.repeats.size() + (next == null ? 0 : next.hits);
        if (next == null) {
            node.backward = null;
            node.tail = silence.end(node);
            return;
        }
        Expectation<S> expectation = filter.expect(
                filter.predict(backward(next), next.time() - node.time()),
                node.model instanceof Position ? node.model : new Reversed(node.model));
        double moved = Math.max(WORST_FIT, expectation.logLikelihood(node.hit.detection()));
        double lingered = lingering.logLikelihood(node, next);
        node.lingers = lingered > moved;
        node.backward = node.lingers ? start(node) : expectation.update(node.hit.detection());
        node.tail = next.tail
                + repeated(next)
                + silence.between(node, next)
                + silence.rhythm(
                        next,
                        next.time() - node.lastTime,
                        next.after == null ? Double.NaN : next.after.time() - next.lastTime)
                + next.weight
                + Math.max(moved, lingered);
    }

    private S backward(Node<S> node) {
        return node.backward != null ? node.backward : start(node);
    }

    /** ln ∫ forward · backward / prior, up to a constant of the next node. */
    private double fit(S state, Node<S> node, Node<S> next) {
        Mixture<Gaussian> ahead = motion.parts().apply(filter.predict(state, next.time() - node.time()));
        Mixture<Gaussian> back = motion.parts().apply(backward(next));
        double[] terms = new double[ahead.size()];
        for (int mode = 0; mode < terms.length; mode++) {
            terms[mode] = Math.log(ahead.weight(mode) * back.weight(mode) / motion.shares()[mode])
                    + overlap(
                            ahead.parts().get(mode),
                            back.parts().get(mode),
                            motion.still() && mode == terms.length - 1);
        }
        double fit = Numbers.normaliseLogs(terms);
        return Double.isFinite(fit) ? fit : -1e6;
    }

    private double overlap(Gaussian ahead, Gaussian back, boolean still) {
        int axes = motion.space().axes();
        int n = still ? axes : 2 * axes;
        double[] sum = new double[n * n];
        double[] offset = new double[n];
        double[] columns = new double[n * (n - axes)];
        for (int i = 0; i < n; i++) {
            offset[i] = ahead.mean(i) - (i < axes ? back.mean(i) : -back.mean(i));
            offset[i] = i < axes && motion.space().angular() ? Angles.wrap(offset[i]) : offset[i];
            for (int j = 0; j < n; j++) {
                double turned = (i < axes) == (j < axes) ? back.covariance(i, j) : -back.covariance(i, j);
                sum[i * n + j] = ahead.covariance(i, j) + turned;
                if (j >= axes) {
                    columns[(j - axes) * n + i] = turned;
                }
            }
        }
        double[] lower = Matrices.cholesky(sum, n);
        double log = Matrices.logPeak(lower, n) - 0.5 * Matrices.whiten(lower, n, offset, 0);
        // Both filters began with the prior of the velocity, so it is divided out once.
        for (int axis = 0; axis < n - axes; axis++) {
            double variance = back.covariance(axes + axis, axes + axis) - Matrices.whiten(lower, n, columns, axis * n);
            double velocity = -back.mean(axes + axis);
            double prior = motion.speeds()[axis] * motion.speeds()[axis];
            for (int i = 0; i < n; i++) {
                velocity += columns[axis * n + i] * offset[i];
            }
            double room = Math.max(0.25 * prior, prior - variance);
            log += 0.5 * (Math.log(Angles.TURN * prior * prior / room) + Math.min(30, velocity * velocity / room));
        }
        return log;
    }

    /** A model for states whose velocity runs backward. */
    private record Reversed(MeasurementModel forward) implements MeasurementModel {
        @Override
        public int axes() {
            return forward.axes();
        }

        @Override
        public int dimension() {
            return forward.dimension();
        }

        @Override
        public DMatrixRMaj noise() {
            return forward.noise();
        }

        @Override
        public boolean isAngle(int index) {
            return forward.isAngle(index);
        }

        private double[] turned(double[] state) {
            double[] turned = state.clone();
            for (int i = axes(); i < 2 * axes(); i++) {
                turned[i] = -state[i];
            }
            return turned;
        }

        @Override
        public double[] measure(double[] state) {
            return forward.measure(turned(state));
        }

        @Override
        public DMatrixRMaj jacobian(double[] state) {
            DMatrixRMaj jacobian = forward.jacobian(turned(state)).copy();
            for (int i = 0; i < jacobian.getNumElements(); i++) {
                if (i % state.length >= axes()) {
                    jacobian.times(i, -1);
                }
            }
            return jacobian;
        }
    }

    /** Of these detections as one track, or as clutter. */
    double of(List<Node<S>> track) {
        Prefix<S> prefix = born(track.get(0));
        for (Node<S> node : track.subList(1, track.size())) {
            prefix = extend(prefix, node);
        }
        return prefix.score > 0 ? alone(prefix) : 0;
    }
}
