package org.mtt4j.assoc.internal.batch;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;

/** A detection and its links. Scores are log likelihood ratios against clutter. */
public final class Node {
    static final double[] NONE = {};

    /** Chosen: a change bears on the links of so many detections before it. */
    static final int PENDING = 4;

    /** Chosen: a step that moves by less has not changed. */
    private static final double UNCHANGED = 0.5;

    public final Detection detection;
    public final Layer layer;

    /** The position that it points to. */
    public final double[] place;

    /** The same measurement received again, which goes wherever this one goes. */
    public List<Hit> repeats = List.of();

    /** That of its last repeat. */
    public Layer lastLayer;

    public @Nullable Node before;
    public @Nullable Node after;

    /** With its own noise. */
    public MeasurementModel model;

    /** ln λ, the density of false detections here. */
    public double logClutter;

    /** The logarithm of how much likelier its amplitude is from a target than from clutter. */
    public double logAmplitudeRatio;

    /** For a box: the share of it that another box of its frame covers. */
    public double cover;

    /** For a box: another of its frame that is nearly the same, and so perhaps on the same object. */
    public @Nullable Node twin;

    /** The score of a track that starts here. */
    public double birth;

    /** Of the targets that are first seen here, the share that was there before the first scan. */
    public double initialShare;

    /** For each sensor, the {@link Visibility#hazard} of a target at this place. */
    public double[] hazards = NONE;

    /** The mean of its neighbours' unexpected motion, on the first axes; none if it is not known. */
    public double[] flow = NONE;

    /** What it added to the score of its track. */
    public double step;

    /** What {@link MissModel} knew of its track after it. */
    public double[] visibility = NONE;

    /** The score of all that follows it, the track's end included. */
    double tail;

    /** The track up to here, while it may still be continued. */
    @Nullable
    Prefix forward;

    /** The node before it when that was filtered. */
    @Nullable
    Node filteredFrom;

    /** In a live tracker: the id that was first given at this detection, and that of its track; 0 for none. */
    public long issued;

    public long label;

    /** In a live tracker: whether its target is new, as the daughter of the one that it is linked to. */
    public boolean daughter;

    /** Positive while its links are worth another look, since it or a detection soon after it has changed. */
    int pending = PENDING;

    /** The node after it when the last sweep ended. */
    @Nullable
    Node sweptTo;

    /** Whether its link or its step has changed since then. */
    boolean changed = true;

    /** A detection that it may not follow for now. */
    @Nullable
    Node barred;

    /** The ways to it that are known in the present cut. */
    @Nullable
    Link links;

    /** Later detections that the one before it might lead to, were it left out. */
    List<Node> successors = List.of();

    /** Its row and its column in the present assignment, or -1. */
    int row = -1;

    int column = -1;

    Node(Detection detection, Layer layer, double[] place) {
        this.detection = detection;
        this.layer = layer;
        this.place = place;
        lastLayer = layer;
        model = layer.given.model();
    }

    public double time() {
        return layer.time;
    }

    /** The detection and its repeats. */
    public Stream<Hit> hits() {
        return Stream.concat(Stream.of(new Hit(layer.time, layer.given, detection)), repeats.stream());
    }

    public double hazard(int sensor) {
        return sensor < hazards.length ? hazards[sensor] : 0;
    }

    /** Takes its track up to here. */
    void keep(Prefix prefix) {
        if (!Objects.equals(before, filteredFrom) || Math.abs(prefix.step - step) > UNCHANGED) {
            changed = true;
            pending = PENDING;
        }
        forward = prefix;
        step = prefix.step;
        visibility = prefix.visibility;
        filteredFrom = before;
    }

    /** Takes this as the detection before it, or none, and as the one that its track was filtered from. */
    void settleAfter(@Nullable Node earlier) {
        before = earlier;
        filteredFrom = earlier;
        if (forward != null) {
            forward.from = earlier;
        }
    }

    public Prefix forward() {
        return Objects.requireNonNull(forward);
    }

    /** Either may be absent, which ends or starts a track. */
    public static void link(@Nullable Node first, @Nullable Node second) {
        if (first != null) {
            first.after = second;
        }
        if (second != null) {
            second.before = first;
        }
    }
}
