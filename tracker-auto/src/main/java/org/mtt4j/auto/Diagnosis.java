package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.auto.internal.bearings.BearingRun;
import org.mtt4j.auto.internal.bearings.LiveBearings;
import org.mtt4j.auto.internal.bearings.Triangulation;
import org.mtt4j.auto.internal.extended.CloudFit;
import org.mtt4j.auto.internal.extended.Clustering;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.points.Innovations;
import org.mtt4j.auto.internal.points.LivePoints;
import org.mtt4j.auto.internal.state.LiveMethod;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.KdTree;

/** Looks for the signs of a wrong result, and words each as a {@link Doubt}. */
final class Diagnosis {
    private static final Doubt NO_POSITIONS = new Doubt(
            Doubt.Kind.NO_POSITIONS,
            "no sensor's detections fix a position, so no track can start; bearings need sensors in two places, or one that moves, and the usual motion; the settings are assumed",
            Parameter.NOISE);

    /** Chosen: the share of the detections that may go unused without a word, unless the clutter was given. */
    private static final double MOST_UNUSED = 0.5;

    /** Chosen: the share of the tracks that may start at another's end, and the number that is never worth a word. */
    private static final double MOST_BROKEN = 0.2;

    private static final int FEW = 2;

    /** In periods, and in a track's own steps: how close an end and a start must be. */
    private static final double CLOSE = 3;

    /** Chosen: the share of the detections that the widest noise level may make. */
    private static final double MOST_ON_TOP = 0.2;

    /**
     * Chosen: the most that the {@link Innovations} may show, and the standard errors by which they must differ from
     * chance. Two in three alternate if all noise is taken for a random walk.
     */
    private static final double MOST_ALTERNATING = 0.6;

    private static final double MOST_SIZE = 1.4;
    private static final double SIGNIFICANT = 3.5;

    private Diagnosis() {}

    /** The doubts of a live tracker. */
    static List<Doubt> of(LiveMethod method, FilterFamily family) {
        if (method instanceof LivePoints points) {
            return points.lacksPositions()
                    ? List.of(NO_POSITIONS)
                    : of(points.innovations()).stream().toList();
        }
        if (!(method instanceof LiveBearings bearings)) {
            return List.of();
        }

        List<Doubt> doubts = new ArrayList<>(of(bearings.found()));
        if (!family.attributes().isEmpty()) {
            doubts.add(new Doubt(
                    Doubt.Kind.UNUSED_ATTRIBUTES,
                    "attributes are not merged or weighed while there are bearings alone; read them from each track's detection",
                    Parameter.NOISE));
        }
        return List.copyOf(doubts);
    }

    /** A filter that takes noise for motion overshoots in turn, and one that is too stiff lags on one side. */
    private static Optional<Doubt> of(Innovations seen) {

        double margin = SIGNIFICANT * 0.5 / Math.sqrt(seen.count());
        String advice = ", so the tracks are less certain than they say; ";
        if (seen.alternating() > Math.max(MOST_ALTERNATING, 0.5 + margin)) {
            return Optional.of(new Doubt(
                    Doubt.Kind.OVERCONFIDENT,
                    "detections fall on either side of their predictions in turn, as when noise is taken for motion"
                            + advice + "give a larger noise",
                    Parameter.NOISE));
        }
        if (seen.size() > MOST_SIZE * (1 + margin)) {
            boolean lags = seen.alternating() < 1 - MOST_ALTERNATING;
            return Optional.of(new Doubt(
                    Doubt.Kind.OVERCONFIDENT,
                    String.format(
                                    Locale.ROOT,
                                    "detections lie %.1f times as far from their predictions as the model expects",
                                    seen.size())
                            + advice + "give a larger " + (lags ? "process noise" : "noise") + ", or none",
                    lags ? Parameter.PROCESS_NOISE : Parameter.NOISE));
        }
        return Optional.empty();
    }

    /** The doubts of a scene of bearings. */
    static List<Doubt> of(Triangulation found) {
        BearingRun.Outcome outcome = BearingRun.Outcome.of(found);
        if (outcome.targets() == 0 && outcome.detections()) {
            return List.of(new Doubt(
                    Doubt.Kind.NO_POSITIONS,
                    "no lines of sight cross for long enough to place a target, so the settings are assumed; check the sensors' positions, and that bearings run from +y toward +x",
                    Parameter.NOISE));
        }
        long open = outcome.withoutRange();
        String cause = outcome.monocular()
                ? "one sensor finds it only after a turn, and for a target that holds its course"
                : "the sensors are too close together, or in line with the target";
        String message = "the range of " + open + " of " + outcome.targets()
                + " tracks cannot be observed, as their uncertainty shows; " + cause;
        return open == 0
                ? List.of()
                : List.of(new Doubt(Doubt.Kind.UNOBSERVED_RANGE, message, Parameter.PROCESS_NOISE));
    }

    /** The doubts of an offline run over the scans of the sensors that fix a position. */
    static List<Doubt> of(Scans scans, FitResult fit, List<Trajectory> tracks, Innovations innovations) {
        if (scans.all().isEmpty()) {
            return List.of(NO_POSITIONS);
        }
        List<Doubt> doubts = new ArrayList<>();
        SceneParameters model = fit.model();
        long used = tracks.stream()
                .flatMap(track -> track.points().stream())
                .filter(point -> point.detection().isPresent())
                .count();
        boolean clutterIsKnown = scans.sources().stream().allMatch(source -> source.knowsClutter(model));
        if (!clutterIsKnown && used < (1 - MOST_UNUSED) * scans.count()) {
            doubts.add(new Doubt(
                    Doubt.Kind.UNUSED_DETECTIONS,
                    (scans.count() - used) + " of " + scans.count()
                            + " detections were taken for clutter; if none is false, give a clutter density of 0",
                    Parameter.CLUTTER_DENSITY));
        }
        long broken = broken(tracks, model.period(), Geometry.of(scans.source(0).model()));
        if (broken > FEW && broken > MOST_BROKEN * tracks.size()) {
            boolean fixed = model.isGiven(Key.PROCESS_NOISE);
            doubts.add(new Doubt(
                    Doubt.Kind.BROKEN_TRACKS,
                    broken + " of " + tracks.size() + " tracks end where another begins; "
                            + (fixed
                                    ? "give a larger process noise, or none"
                                    : "if targets last, give a survival of 0.9999"),
                    fixed ? Parameter.PROCESS_NOISE : Parameter.SURVIVAL));
        }
        Clustering.advice(scans.sample(CloudFit.SAMPLE, model.period()).all(), tracks.size(), used, scans.count())
                .ifPresent(advice -> doubts.add(0, new Doubt(Doubt.Kind.POINT_CLOUDS, advice, Parameter.TARGET_SIZE)));
        if (fit.foundTracks() && fit.topShare() > MOST_ON_TOP) {
            doubts.add(new Doubt(
                    Doubt.Kind.FIT_AT_LIMIT,
                    "targets move about as far between two scans as they are apart, so identities may be swapped;"
                            + " scan more often, or give the process noise",
                    Parameter.PROCESS_NOISE));
        }
        of(innovations).ifPresent(doubts::add);
        return doubts;
    }

    /** The tracks that end shortly before another starts, within a few of their own steps. */
    private static long broken(List<Trajectory> tracks, double period, Geometry geometry) {
        double[] starts =
                tracks.stream().mapToDouble(track -> track.first().time()).toArray();
        KdTree byTime = new KdTree(starts, 1);
        IntList next = new IntList();
        long broken = 0;
        for (Trajectory track : tracks) {
            Track last = track.last();
            Track before = track.points().get(Math.max(0, track.points().size() - 2));
            double reach = CLOSE
                    * (distance(before, last, geometry) + CLOSE * last.state().sigma(0));
            next.clear();
            byTime.find(new double[] {Math.nextUp(last.time())}, new double[] {last.time() + CLOSE * period}, next);
            for (int k = 0; k < next.size(); k++) {
                if (distance(last, tracks.get(next.get(k)).first(), geometry) < reach) {
                    broken++;
                    break;
                }
            }
        }
        return broken;
    }

    private static double distance(Track one, Track other, Geometry geometry) {
        double sum = 0;
        for (int axis = 0; axis < geometry.axes(); axis++) {
            sum += Math.pow(
                    geometry.offset(axis, one.state().mean(axis), other.state().mean(axis)), 2);
        }
        return Math.sqrt(sum);
    }
}
