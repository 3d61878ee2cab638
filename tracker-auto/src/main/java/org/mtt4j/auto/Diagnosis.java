package org.mtt4j.auto;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.auto.internal.extended.CloudFit;
import org.mtt4j.auto.internal.extended.Clustering;
import org.mtt4j.auto.internal.fit.FitResult;
import org.mtt4j.auto.internal.model.FilterFamily;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.auto.internal.observer.LiveObserver;
import org.mtt4j.auto.internal.points.Innovations;
import org.mtt4j.auto.internal.points.LivePoints;
import org.mtt4j.auto.internal.run.TrackManager;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.IntList;
import org.mtt4j.core.internal.KdTree;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.tracking.TrackInitiators;

/** Looks for the signs of a wrong result, and words each as a {@link Doubt}. */
final class Diagnosis {
    private static final Doubt NO_CROSSINGS = new Doubt(
            Doubt.Kind.NO_POSITIONS,
            "the sensors' detections never agree on a position for long enough to place a target, so the"
                    + " settings are assumed; check the sensors' positions, and that bearings run from +y toward +x",
            Parameter.NOISE);

    private static final Doubt FALSE_DIVISIONS = new Doubt(
            Doubt.Kind.BROKEN_TRACKS,
            "for a while, targets that parted were taken to divide, which ended their tracks; they fuse as often,"
                    + " so in a new run say that nothing divides",
            Parameter.DIVISION);

    /** Chosen: a range is not known if its standard deviation passes this share of it, at each of so many times. */
    private static final double UNKNOWN_RANGE = 0.3;

    private static final int TIMES = 9;

    /** Chosen: so many scans at the end of a run show where its sensors have gone. */
    private static final int LAST_SCANS = 100;

    /**
     * Chosen: the share of the detections that may go unused without a word, unless the clutter was given.
     */
    private static final double MOST_UNUSED = 0.5;

    /**
     * Chosen: the same share if they pass for clutter, as targets do that come at random and step as far as they are apart.
     */
    private static final double MOST_CLUTTER = 2.0 / 3;

    /** Chosen: the share that a known number of targets should take. */
    private static final double MOSTLY_USED = 0.9;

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
    static List<Doubt> of(TrackManager manager, FilterFamily family) {
        List<List<Track>> tracks = manager.tracks().stream().map(List::of).toList();
        if (manager.method() instanceof LivePoints points) {
            Optional<Doubt> open = !points.lacksPositions()
                    ? Optional.empty()
                    : ofStarts(manager.sensors(), family, points.mayHaveTracks())
                            .or(() -> ofRanges(tracks, manager.sensors().get(0), false))
                            .or(() -> ofMirrors(
                                    Stream.concat(manager.sensors().stream(), points.recentSensors()),
                                    points.model(),
                                    family,
                                    tracks));
            return Stream.concat(
                            open.or(() -> of(points.innovations())).stream(),
                            points.learner.hasWithdrawnDivisions ? Stream.of(FALSE_DIVISIONS) : Stream.empty())
                    .toList();
        }
        return manager.method() instanceof LiveObserver observer
                ? ofRanges(tracks, observer.sensor(), true).stream().toList()
                : List.of();
    }

    /** For sensors of which none fixes a position. */
    private static Optional<Doubt> ofStarts(List<Sensor> sensors, FilterFamily family, boolean foundTracks) {
        return Initiators.obstacle(
                        family.initiator(), sensors.stream().map(Sensor::model).toList())
                .map(cause -> new Doubt(Doubt.Kind.NO_POSITIONS, cause + "; the settings are assumed", Parameter.NOISE))
                .or(() -> foundTracks ? Optional.empty() : Optional.of(NO_CROSSINGS));
    }

    /** Takes the sensors of many scans, since one may have moved. A caller's own initiator may have chosen the side. */
    private static Optional<Doubt> ofMirrors(
            Stream<Sensor> sensors, SceneParameters model, FilterFamily family, List<List<Track>> tracks) {
        return tracks.isEmpty() || !family.initiator().equals(TrackInitiators.leastSquares())
                ? Optional.empty()
                : MirrorCheck.of(
                        sensors.distinct()
                                .map(sensor -> model.configuration(sensor.name())
                                        .apply(sensor)
                                        .model())
                                .toList(),
                        tracks);
    }

    /** For tracks whose ranges from a sensor come from crossings, or from its own motion. */
    static Optional<Doubt> ofRanges(List<List<Track>> tracks, Sensor sensor, boolean alone) {
        long open = sensor.model().sensorPositions().stream()
                .limit(1)
                .mapToLong(site -> tracks.stream()
                        .filter(rows -> IntStream.range(0, TIMES)
                                .mapToObj(k -> rows.get(k * (rows.size() - 1) / (TIMES - 1))
                                        .state())
                                .allMatch(state -> Math.hypot(state.sigma(0), state.sigma(1))
                                        > UNKNOWN_RANGE * Math.sqrt(Numbers.squaredDistance(site, state.mean()))))
                        .count())
                .sum();
        String cause = alone
                ? "one sensor finds it only after a turn, and for a target that holds its course"
                : "the sensors are too close together, or in line with the target";
        return open == 0
                ? Optional.empty()
                : Optional.of(new Doubt(
                        Doubt.Kind.UNOBSERVED_RANGE,
                        "the range of " + open + " of " + tracks.size()
                                + " tracks cannot be observed, as their uncertainty shows; " + cause,
                        Parameter.PROCESS_NOISE));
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

    /** The doubts of an offline run. */
    static List<Doubt> of(
            Scans scans, FilterFamily family, FitResult fit, List<Trajectory> tracks, Innovations innovations) {
        List<Doubt> doubts = new ArrayList<>();
        if (scans.sources().stream().noneMatch(Source::locates)) {
            Optional<Doubt> barren = ofStarts(
                    scans.sources().stream().map(Source::sensor).toList(),
                    family,
                    !tracks.isEmpty() || scans.count() == 0);
            if (barren.isPresent()) {
                return List.of(barren.get());
            }
            ofRanges(
                            tracks.stream().map(Trajectory::points).toList(),
                            scans.source(0).sensor(),
                            false)
                    .ifPresent(doubts::add);
            ofMirrors(
                            Stream.concat(
                                    scans.sources().stream().map(Source::sensor),
                                    scans.all().stream()
                                            .skip(Math.max(0, scans.all().size() - LAST_SCANS))
                                            .map(Scan::sensor)),
                            fit.model(),
                            family,
                            tracks.stream().map(Trajectory::points).toList())
                    .ifPresent(doubts::add);
        }
        for (Attribute<Double> feature : family.features()) {
            if (scans.count() > 0
                    && scans.detections().stream()
                            .noneMatch(seen -> seen.get(feature).isPresent())) {
                doubts.add(new Doubt(
                        Doubt.Kind.UNUSED_ATTRIBUTES,
                        "no detection has the feature '" + feature + "', so it was not used",
                        Parameter.FEATURE_LAWS));
            }
        }
        SceneParameters model = fit.model();
        long used = tracks.stream()
                .flatMap(track -> track.points().stream())
                .filter(point -> point.detection().isPresent())
                .count();
        boolean clutterIsKnown = scans.sources().stream().allMatch(source -> source.knowsClutter(model));
        if (!clutterIsKnown
                && !model.has(Key.COUNT)
                && used < (1 - MOST_UNUSED) * scans.count()
                && (used < (1 - MOST_CLUTTER) * scans.count() || !ClutterCheck.areClutter(scans, model, tracks))) {
            doubts.add(new Doubt(
                    Doubt.Kind.UNUSED_DETECTIONS,
                    (scans.count() - used) + " of " + scans.count()
                            + " detections were taken for clutter; if none is false, give a clutter density of 0",
                    Parameter.CLUTTER_DENSITY));
        }
        // A mother ends where her daughters begin.
        long broken = model.has(Key.DAUGHTERS)
                ? 0
                : broken(tracks, model.period(), Geometry.of(scans.source(0).model()));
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
        if (fit.foundTracks()
                && tracks.size() > 1
                && scans.sources().stream().anyMatch(Source::locates)
                && fit.topShare() > MOST_ON_TOP) {
            doubts.add(new Doubt(
                    Doubt.Kind.FIT_AT_LIMIT,
                    "targets move about as far between two scans as they are apart, so identities may be swapped;"
                            + " scan more often, or give the process noise",
                    Parameter.PROCESS_NOISE));
        }
        if (model.has(Key.COUNT) && (tracks.size() < model.get(Key.COUNT) || used < MOSTLY_USED * scans.count())) {
            doubts.add(new Doubt(
                    Doubt.Kind.UNUSED_DETECTIONS,
                    tracks.size() + " targets take " + used + " of " + scans.count() + " detections; check the count",
                    Parameter.COUNT));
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
