package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.AttributeFilter;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.InPlaceUpdate;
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

    /** Chosen: the shortfall in the logarithm from which a link is a leap, and the further cost of each unit beyond. */
    private static final double LEAP = 8;

    private static final double LEAP_STEEPNESS = 2;

    /** The score of a track that starts where none may. No later detections make up for it. */
    private static final double NO_START = -1e9;

    /** Chosen: what it costs to cut a track at a detection that fixes no position. */
    private static final double UNVOUCHED = 10;

    /** The numbers of an encoded track before its arrays: score, step, hits, an unused one, and the first array's
     * length.
     */
    private static final int HEADER = 5;

    private final Filter<S> filter;
    private final SceneModel model;
    private final MissModel misses;

    /** Whether tracks still grow, so that no sum over a future can be kept. */
    private final boolean live;

    /** How often a track has been continued by a detection. */
    private long made;

    private TrackScore(Filter<S> filter, SceneModel model, boolean live) {
        this.live = live;
        this.filter = filter;
        this.model = model;
        misses = new MissModel(model);
    }

    public static TrackScore<?> of(SceneModel model) {
        return new TrackScore<>(model.filter(), model, false);
    }

    public static TrackScore<?> live(SceneModel model) {
        return new TrackScore<>(model.filter(), model, true);
    }

    public boolean isLive() {
        return live;
    }

    /** How often a track has been continued by a detection. */
    public long filtered() {
        return made;
    }

    public SceneModel model() {
        return model;
    }

    public MissModel misses() {
        return misses;
    }

    public FilteredTrack start(Node first) {
        if (first.marks.started == null) {
            double birth = first.mayStart ? first.prior.birth() : NO_START;
            // One detection that fixes no position is weak ground for a track, unless the initiator has vouched for it.
            birth = first.layer.locates || first.spread > 0 ? birth : Math.min(birth, 0) - UNVOUCHED;
            // Each daughter has half of her division's score.
            birth = first.origin == null ? birth : Math.max(WORST_STEP, first.origin.score(model) / 2);
            first.marks.started = new Filtered(first, birth, birth, 1, misses.start(first));
            first.marks.started.levels = first.features;
            first.marks.started.constrained = Constraints.Members.with(first, null);
        }
        return first.marks.started;
    }

    /** What a node's present link, or its start, adds to its track's score. */
    public double step(Node node) {
        return filtered(node).step;
    }

    private FilteredTrack filtered(Node node) {
        return node.before == null ? start(node) : node.before.forward().extend(node);
    }

    /** Has a node keep the track that its present link gives it. */
    public void refilter(Node node) {
        node.keep(filtered(node));
        if (!node.layer.locates && node.before != null) {
            // From now on its track could be cut here, and go on from this place.
            System.arraycopy(node.forward().mean(), 0, node.place, 0, node.place.length);
            node.mayStart = true;
            node.marks.started = null;
        }
    }

    /** The score if the track has no further detection up to the horizon. */
    public double ended(FilteredTrack track, ScanNodes horizon) {
        return track.last.division != null ? track.score : track.score + logSilence(track, horizon);
    }

    /** ln P(no further detection up to the horizon), for a track that does not divide. */
    public double logSilence(FilteredTrack track, ScanNodes horizon) {
        return Math.max(WORST_STEP, Math.log(track.silence(horizon).total()));
    }

    /** ln P(no further detection up to the horizon), for the track that a node now ends. */
    public double logEnd(Node last, ScanNodes horizon) {
        return last.division != null
                ? 0
                : Math.max(
                        WORST_STEP,
                        Math.log(misses.after(last.visibility, last, horizon).total()));
    }

    /** The probability that these detections are a target's, and that it is still there at the horizon. */
    public double existence(FilteredTrack track, ScanNodes horizon) {
        if (track.last.division != null) {
            return 0;
        }
        MissModel.Silence silence = track.silence(horizon);
        return silence.alive() / (silence.total() + Math.exp(-track.score) + Double.MIN_NORMAL);
    }

    /** The score of all that follows a node. */
    public double tail(Node node, ScanNodes horizon) {
        if (!live) {
            return node.tail;
        }
        FilteredTrack end = node.end().forward();
        double tail = ended(end, horizon) - end.score;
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
    public FilteredTrack adopt(FilteredTrack other) {
        Filtered track = new Filtered(other.last, other.score, other.step, other.hits, other.visibility);
        track.from = other.from;
        track.name = other.name;
        track.levels = other.levels;
        track.state = ((Filtered) other).state();
        return track;
    }

    /** The track that {@link FilteredTrack#encode} turned into these numbers. */
    public FilteredTrack decode(Node last, double[] numbers) {
        int end = HEADER + (int) numbers[HEADER - 1];
        Filtered track =
                new Filtered(last, numbers[0], numbers[1], (int) numbers[2], Arrays.copyOfRange(numbers, HEADER, end));
        track.state = filter.decode(Arrays.copyOfRange(numbers, end, numbers.length));
        track.name = track.state instanceof AttributeFilter.State<?> own
                ? own.identity().orElse(null)
                : null;
        return track;
    }

    /**
     * The widest noise level reaches across the scene, so a target that leaves could be taken to leap to one that
     * enters. A likelihood that lies far below the density of the targets themselves therefore falls faster.
     */
    private static double withoutLeaps(double logLikelihood, Node next) {
        double anywhere = next.prior.birthAtCut() + next.prior.logClutter();
        return logLikelihood - LEAP_STEEPNESS * Math.max(0, anywhere - LEAP - logLikelihood);
    }

    /** The filter's update is made only when the track goes on. */
    private final class Filtered extends FilteredTrack {
        private final int version = last.layer.version;

        /** The tracks that continue it are a linked list, so that none is filtered twice. */
        private @Nullable Filtered child;

        private @Nullable Filtered sibling;

        /** The layer of its last repeat when those were filtered, from which their gaps count. */
        private int lastRepeat;

        /** Until its state is made: the track that it continues, that one's prediction, and what was expected of it. */
        private @Nullable Filtered parent;

        private @Nullable S prior;
        private @Nullable Expectation<S> expected;

        private @Nullable S state;
        private double @Nullable [] mean;
        private @Nullable S predicted;
        private double predictedTime;
        private MissModel.@Nullable Silence silence;
        private int silentUntil;

        Filtered(Node last, double score, double step, int hits, double[] known) {
            super(last, score, step, hits, known);
            name = last.ownName();
        }

        /** The one that continues it to this node, if there is one. Those that no longer hold are dropped. */
        private @Nullable Filtered known(Node next) {
            if (lastRepeat != last.lastLayer.index) {
                lastRepeat = last.lastLayer.index;
                child = null;
            }
            Filtered kept = null;
            for (Filtered one = child; one != null; one = one.sibling) {
                if (one.version == one.last.layer.version) {
                    if (one.last.equals(next)) {
                        return one;
                    }
                    kept = one;
                } else if (kept == null) {
                    child = one.sibling;
                } else {
                    kept.sibling = one.sibling;
                }
            }
            return null;
        }

        private S state() {
            if (state == null) {
                state = parent == null ? filter.start(model.priorAt(last)) : parent.updated(this);
                parent = null;
                prior = null;
                expected = null;
            }
            return state;
        }

        /** The update takes the prediction's memory, since few predictions have a second use. */
        @SuppressWarnings("ReferenceEquality") // An equal prediction would be other memory.
        private S updated(Filtered longer) {
            Expectation<S> expectation =
                    longer.expected == null || longer.prior != predicted ? expect(longer.last) : longer.expected;
            predicted = null;
            Detection seen = longer.last.detection;
            return longer.last.time() > last.time()
                    ? InPlaceUpdate.of(expectation, seen, expectation::update)
                    : expectation.update(seen);
        }

        @Override
        public void forgetRivals() {
            sibling = null;
        }

        private Expectation<S> expect(Node next) {
            return filter.expect(
                    SharedMotion.apply(filter, predicted(next.time()), last, next, model.flow()), next.prior.model());
        }

        @Override
        MissModel.Silence silence(ScanNodes horizon) {
            if (silence == null || silentUntil != horizon.index) {
                silence = misses.after(visibility, last, horizon);
                silentUntil = horizon.index;
            }
            return silence;
        }

        private S predicted(double time) {
            if (predicted == null || predictedTime != time) {
                predicted = filter.predict(state(), time - last.time());
                predictedTime = time;
            }
            return predicted;
        }

        @Override
        public FilteredTrack extend(Node next) {
            Filtered longer = known(next);
            if (longer != null) {
                return longer;
            }
            Expectation<S> expectation = expect(next);
            MissModel.Gap gap = misses.between(visibility, last, next);
            double periods = (next.time() - last.time()) / model.period();
            double added = gap.logLikelihood()
                    - model.division().rate() * periods
                    + model.features().ofLink(levels, next.features, periods)
                    + withoutLeaps(expectation.logLikelihood(next.detection), next)
                    - next.prior.logClutter()
                    + Cover.logRankChange(last, next);
            added = added > WORST_STEP ? added : WORST_STEP;
            longer = new Filtered(next, score + added, added, hits + 1, gap.known());
            longer.from = last;
            longer.constrained = Constraints.Members.with(next, constrained);
            longer.levels = model.features().levels(levels, next.features);
            longer.name = longer.name == null ? name : longer.name;
            made++;
            longer.parent = this;
            longer.prior = predicted;
            longer.expected = expectation;
            longer.sibling = child;
            child = longer;
            return longer;
        }

        @Override
        public double[] encode() {
            return Numbers.joined(
                    new double[] {score, step, hits, 0, visibility.length}, visibility, filter.encode(state()));
        }

        @Override
        public double[] mean() {
            if (mean == null) {
                mean = filter.mean(state());
            }
            return mean;
        }

        @Override
        public double[] mean(double time) {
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
