package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Numbers;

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

    /** Keeps sums finite where a filter gives a detection no chance. */
    private static final double WORST_STEP = -1e4;

    /**
     * The numbers of an encoded track before its arrays: score, step, hits, an unused one, and the first array's
     * length.
     */
    private static final int HEADER = 5;

    private final Filter<S> filter;
    private final SceneModel model;
    private final MissModel misses;

    /** Whether tracks still grow, so that no sum over a future can be kept. */
    private final boolean live;

    private TrackScore(Filter<S> filter, SceneModel model, boolean live) {
        this.live = live;
        this.filter = filter;
        this.model = model;
        misses = new MissModel(model);
    }

    static TrackScore<?> of(SceneModel model) {
        return new TrackScore<>(model.filter(), model, false);
    }

    static TrackScore<?> live(SceneModel model) {
        return new TrackScore<>(model.filter(), model, true);
    }

    boolean isLive() {
        return live;
    }

    public SceneModel model() {
        return model;
    }

    public MissModel misses() {
        return misses;
    }

    FilteredTrack start(Node first) {
        return new Filtered(first, first.prior.birth(), first.prior.birth(), 1, misses.start(first), null);
    }

    MissModel.Silence silence(FilteredTrack track, ScanNodes horizon) {
        return misses.after(track.visibility, track.last, horizon);
    }

    /** The score if the track has no further detection up to the horizon. */
    double ended(FilteredTrack track, ScanNodes horizon) {
        return track.score
                + Math.max(WORST_STEP, Math.log(silence(track, horizon).total()));
    }

    /** ln P(no further detection up to the horizon), for the track that a node now ends. */
    double logEnd(Node last, ScanNodes horizon) {
        return Math.max(
                WORST_STEP,
                Math.log(misses.after(last.visibility, last, horizon).total()));
    }

    /** The probability that these detections are a target's, and that it is still there at the horizon. */
    public double existence(FilteredTrack track, ScanNodes horizon) {
        MissModel.Silence silence = silence(track, horizon);
        return silence.alive() / (silence.total() + Math.exp(-track.score) + Double.MIN_NORMAL);
    }

    /** The score of all that follows a node. */
    double tail(Node node, ScanNodes horizon) {
        if (!live) {
            return node.tail;
        }
        double tail = logEnd(node.end(), horizon);
        for (Node later = node.after; later != null; later = later.after) {
            tail += later.step;
        }
        return tail;
    }

    /** The probability that these detections are a target's. */
    public double probability(FilteredTrack track, ScanNodes horizon) {
        return Numbers.logistic(ended(track, horizon));
    }

    /** The filtered state at a node, moved by the shifts from its layer to another. */
    @SuppressWarnings("unchecked") // A window's filtered tracks are all of its present scores.
    public S state(Node node, ScanNodes seenFrom) {
        return SharedMotion.shifted(filter, ((Filtered) node.forward()).state(), node.layer, seenFrom);
    }

    public Filter<S> filter() {
        return filter;
    }

    /** The same track under these scores. Its own filter must have had states of the same type and layout. */
    @SuppressWarnings("unchecked")
    FilteredTrack adopt(FilteredTrack other) {
        Filtered track = new Filtered(other.last, other.score, other.step, other.hits, other.visibility, null);
        track.from = other.from;
        track.state = ((Filtered) other).state();
        return track;
    }

    /** The track that {@link FilteredTrack#encode} turned into these numbers. */
    FilteredTrack decode(Node last, double[] numbers) {
        int end = HEADER + (int) numbers[HEADER - 1];
        Filtered track = new Filtered(
                last, numbers[0], numbers[1], (int) numbers[2], Arrays.copyOfRange(numbers, HEADER, end), null);
        track.state = filter.decode(Arrays.copyOfRange(numbers, end, numbers.length));
        return track;
    }

    /** The filter's update is made only when the track goes on. */
    private final class Filtered extends FilteredTrack {
        private @Nullable Expectation<S> pending;
        private @Nullable S state;
        private double @Nullable [] mean;
        private @Nullable S predicted;
        private double predictedTime;

        Filtered(Node last, double score, double step, int hits, double[] known, @Nullable Expectation<S> pending) {
            super(last, score, step, hits, known);
            this.pending = pending;
        }

        private S state() {
            if (state == null) {
                state = pending == null
                        ? filter.start(model.prior().apply(last.prior.model(), last.detection))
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
        FilteredTrack extend(Node next) {
            Expectation<S> expectation = filter.expect(
                    SharedMotion.apply(filter, predicted(next.time()), last, next, model.flow()), next.prior.model());
            MissModel.Gap gap = misses.between(visibility, last, next);
            double added = gap.logLikelihood() + expectation.logLikelihood(next.detection) - next.prior.logClutter();

            added = added > WORST_STEP ? added : WORST_STEP;
            FilteredTrack longer = new Filtered(next, score + added, added, hits + 1, gap.known(), expectation);
            longer.from = last;
            return longer;
        }

        @Override
        double[] encode() {
            return Numbers.joined(
                    new double[] {score, step, hits, 0, visibility.length}, visibility, filter.encode(state()));
        }

        @Override
        double[] mean() {
            if (mean == null) {
                mean = filter.mean(state());
            }
            return mean;
        }

        @Override
        double[] mean(double time) {
            return filter.mean(predicted(time));
        }

        @Override
        public Gaussian estimate() {
            return filter.estimate(state());
        }

        @Override
        public Gaussian predict(double time) {
            return filter.estimate(predicted(time));
        }
    }
}
