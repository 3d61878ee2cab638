package org.mtt4j.assoc.internal.batch;

import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;

/**
 * The track score: the log likelihood ratio of some detections as one target's against clutter (Sittler, "An optimal
 * data association problem in surveillance theory").
 *
 * <pre>
 * L = ln(β / λ₁) + Σ ln(P(gap) p(z | past) / λ) + ln P(no later detection)
 * </pre>
 *
 * @param <S> the filter's state
 */
public final class TrackScore<S> {
    /** Chosen: the most detections of a future that are filtered to see how well it follows a new past. */
    private static final int LOOK_AHEAD = 10;

    /** Two pasts have become alike when they give a detection the same score to within this. */
    private static final double ALIKE = 0.03;

    /** Chosen: a future that has fallen this far behind does not recover. */
    private static final double HOPELESS = 12;

    /** Keeps sums finite where a filter gives a detection no chance. */
    private static final double WORST_STEP = -1e4;

    private final Filter<S> filter;
    private final SceneModel model;
    private final MissModel misses;

    private TrackScore(Filter<S> filter, SceneModel model) {
        this.filter = filter;
        this.model = model;
        misses = new MissModel(model);
    }

    static TrackScore<?> of(SceneModel model) {
        return new TrackScore<>(model.filter(), model);
    }

    public SceneModel model() {
        return model;
    }

    public MissModel misses() {
        return misses;
    }

    Prefix start(Node first) {
        return new Filtered(first, first.birth, first.birth, 1, misses.start(first), null);
    }

    MissModel.Silence silence(Prefix prefix, Layer horizon) {
        return misses.after(prefix.visibility, prefix.last, horizon);
    }

    /** The score if the track has no further detection up to the horizon. */
    double ended(Prefix prefix, Layer horizon) {
        return prefix.score
                + Math.max(WORST_STEP, Math.log(silence(prefix, horizon).total()));
    }

    /** ln P(no further detection up to the horizon), for the track that a node now ends. */
    double logEnd(Node last, Layer horizon) {
        return Math.max(
                WORST_STEP,
                Math.log(misses.after(last.visibility, last, horizon).total()));
    }

    /** The probability that these detections are a target's, and that it is still there at the horizon. */
    public double existence(Prefix prefix, Layer horizon) {
        MissModel.Silence silence = silence(prefix, horizon);
        return silence.alive() / (silence.total() + Math.exp(-prefix.score) + Double.MIN_NORMAL);
    }

    /**
     * The score of a past followed by a future. A filter forgets, so the future is filtered only until its steps agree
     * with those that it had before. This needs no backward filter, and so works with any motion model.
     */
    double joined(Prefix past, @Nullable Node future, Layer horizon) {
        Prefix prefix = past;
        double gain = 0;
        int count = 0;
        for (Node node = future; node != null; node = node.after) {
            prefix = prefix.extend(node);
            double change = prefix.step - node.step;
            gain += change;
            if (Math.abs(change) < ALIKE || gain < -HOPELESS || ++count == LOOK_AHEAD) {
                return prefix.score + node.tail;
            }
        }
        return ended(prefix, horizon);
    }

    /** The filter's update is made only when the track goes on. */
    private final class Filtered extends Prefix {
        private @Nullable Expectation<S> pending;
        private @Nullable S state;
        private @Nullable Gaussian estimate;
        private @Nullable S predicted;
        private double predictedTime;

        Filtered(Node last, double score, double step, int hits, double[] known, @Nullable Expectation<S> pending) {
            super(last, score, step, hits, known);
            this.pending = pending;
        }

        private S state() {
            if (state == null) {
                state = pending == null
                        ? filter.start(model.prior().apply(last.model, last.detection))
                        : pending.update(last.detection);
                pending = null;
            }
            return state;
        }

        private S predicted(double time) {
            if (predicted == null || predictedTime != time) {
                predicted = filter.predict(state(), time - last.time());
                predictedTime = time;
            }
            return predicted;
        }

        @Override
        Prefix extend(Node next) {
            Expectation<S> expectation = filter.expect(
                    SharedMotion.apply(filter, predicted(next.time()), last, next, model.flow()), next.model);
            MissModel.Gap gap = misses.between(visibility, last, next);
            double added = gap.logLikelihood() + expectation.logLikelihood(next.detection) - next.logClutter;

            added = added > WORST_STEP ? added : WORST_STEP;
            return new Filtered(next, score + added, added, hits + 1, gap.known(), expectation);
        }

        @Override
        public Gaussian estimate() {
            if (estimate == null) {
                estimate = filter.estimate(state());
            }
            return estimate;
        }

        @Override
        public Gaussian predict(double time) {
            return filter.estimate(predicted(time));
        }
    }
}
