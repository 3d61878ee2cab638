package org.mtt4j.toolkit.internal.batch;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;

/** A detection and its links. Scores are log likelihood ratios against clutter. */
final class Node<S> {
    final Hit hit;
    final MeasurementModel model;
    final int scan;

    /** Where it points to, and the variance of that on each axis. */
    final double[] place;

    final double[] variance;

    /** ln(Pd / λ) for taking it, and the score of a track that starts with it. */
    final double weight;

    final double birth;

    /** Its exact repeats in later scans, which go wherever it goes. */
    List<Hit> repeats = List.of();

    int lastScan;
    double lastTime;
    int group;

    @Nullable
    Node<S> before;

    @Nullable
    Node<S> after;

    /** The track up to here, while a sweep still needs it. */
    @Nullable
    Prefix<S> forward;

    /** The state from this and the later detections, with time reversed; null for the last of a track. */
    @Nullable
    S backward;

    /** The score of all that follows, the track's end included. */
    double tail;

    /** Whether the target lingered between here and the next, so that its course here says nothing of the rest. */
    boolean lingers;

    /** The detections from here on. */
    int hits = 1;

    /** How well the rest fits a track that starts here; NaN until it is asked for. */
    double freshFit = Double.NaN;

    Node(Hit hit, int scan, Gaussian located, double weight, double birth) {
        this.hit = hit;
        model = hit.model();
        this.scan = scan;
        place = located.mean();
        variance = new double[place.length];
        Arrays.setAll(variance, axis -> located.covariance(axis, axis));
        this.weight = weight;
        this.birth = birth;
        lastScan = scan;
        lastTime = hit.time();
    }

    double time() {
        return hit.time();
    }

    static <S> void link(@Nullable Node<S> first, @Nullable Node<S> second) {
        if (first != null) {
            first.after = second;
        }
        if (second != null) {
            second.before = first;
        }
    }
}
