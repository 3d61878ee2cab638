package org.mtt4j.toolkit.jobs;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.metrics.DivisionScore;
import org.mtt4j.core.metrics.Gospa;
import org.mtt4j.core.metrics.IdentityScore;
import org.mtt4j.core.metrics.Ospa;
import org.mtt4j.core.metrics.TrackScores;
import org.mtt4j.toolkit.Frame;
import org.mtt4j.toolkit.InputException;
import org.mtt4j.toolkit.internal.table.Labelled;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The {@code score} command: a file of tracks against a file of truth. */
final class ScoreJob {
    private static final double ORDER = 2;

    private ScoreJob() {}

    /**
     * The figures that the two files allow, by name: GOSPA and OSPA of order 2 as means over every time in either file,
     * the {@link TrackScores} that their columns allow, and IDF1 over detections.
     */
    static Map<String, Double> run(
            Path tracksFile, Path truthFile, Optional<Path> divisions, Settings settings, Consumer<String> messages) {
        Labelled tracks = read(tracksFile, settings);
        Labelled truth = read(truthFile, settings);
        if (divisions.isPresent()
                && (tracks.parents().isEmpty()
                        || tracks.detections().isEmpty()
                        || truth.detections().isEmpty())) {
            throw new IllegalArgumentException("to score divisions, the tracks need the columns parent and"
                    + " detection, as --lineage writes them, and the truth needs detection");
        }
        Stream.of(tracks.skipped(), truth.skipped())
                .filter(line -> !line.isEmpty())
                .forEach(messages);
        Map<String, Double> figures = new LinkedHashMap<>();
        checkScenes(tracksFile, tracks, truth);
        if (tracks.kind().equals(truth.kind()) && truth.kind().equals(Optional.of(Frame.Kind.BOXES))) {
            return BoxScoring.figures(tracksFile, tracks, truthFile, truth);
        }
        if (tracks.kind().isPresent() && tracks.kind().equals(truth.kind())) {
            checkTimes(tracks, truth, messages);
            distances(tracks, truth, settings, figures);
        }
        if (tracks.detections().isPresent() && truth.detections().isPresent()) {
            Map<Long, List<String>> targets = new HashMap<>();
            truth.detections()
                    .get()
                    .forEach((target, detections) -> detections.forEach(detection -> targets.put(detection, target)));
            IdentityScore score =
                    IdentityScore.of(targets, tracks.detections().get().values());
            figures.put("idf1", score.idf1());
            figures.put("idtp", (double) score.matched());
            figures.put("tracks", (double) tracks.detections().get().size());
            figures.put("targets", (double) truth.detections().get().size());
            if (divisions.isPresent()) {
                Map<List<String>, List<String>> parents = Labelled.readDivisions(divisions.get(), settings);
                if (!parents.isEmpty() && targets.values().stream().noneMatch(parents::containsKey)) {
                    throw new IllegalArgumentException(
                            "no daughter in " + divisions.get() + " is a target of the truth");
                }
                DivisionScore found = DivisionScore.of(
                        targets,
                        parents,
                        tracks.detections().get(),
                        tracks.parents().orElseThrow());
                figures.put("division_precision", found.precision());
                figures.put("division_recall", found.recall());
                figures.put("division_f1", found.f1());
            }
        }
        if (figures.isEmpty()) {
            throw new InputException(
                    truthFile,
                    "nothing to compare: the truth and the tracks need positions of the same kind, or a"
                            + " detection column each");
        }
        return figures;
    }

    /** Rows are compared within their scene, so two files that name no scene alike would be all wrong. */
    private static void checkScenes(Path tracksFile, Labelled tracks, Labelled truth) {
        Set<String> own = tracks.points().stream().map(Labelled.Point::scene).collect(Collectors.toSet());
        Set<String> real = truth.points().stream().map(Labelled.Point::scene).collect(Collectors.toSet());
        if (!own.isEmpty() && !real.isEmpty() && Collections.disjoint(own, real) && own.size() + real.size() > 2) {
            throw new InputException(
                    tracksFile, "none of its scenes is in the truth; both need a column scene with the same names");
        }
    }

    /** A chosen column name may be meant for the other file alone. */
    private static Labelled read(Path file, Settings settings) {
        try {
            return Labelled.read(file, settings);
        } catch (InputException withChoices) {
            if (!settings.has(Setting.COLUMN) || !Files.isRegularFile(file)) {
                throw withChoices;
            }
            try {
                return Labelled.read(file, settings.without(Setting.COLUMN));
            } catch (InputException without) {
                withChoices.addSuppressed(without);
                throw withChoices;
            }
        }
    }

    private static void distances(Labelled tracks, Labelled truth, Settings settings, Map<String, Double> figures) {
        Frame.Kind kind = truth.kind().orElseThrow();
        double cutoff = settings.number(Setting.CUTOFF, kind == Frame.Kind.ANGULAR ? 10 : 50);
        ToDoubleBiFunction<Labelled.Point, Labelled.Point> metric =
                (one, other) -> distance(kind, one.position(), other.position(), cutoff);
        Map<Moment, Map<String, Labelled.Point>> real = byMoment(truth);
        Map<Moment, Map<String, Labelled.Point>> found = byMoment(tracks);
        Set<Moment> moments = new LinkedHashSet<>(real.keySet());
        moments.addAll(found.keySet());
        double[] sums = new double[5];

        for (Moment moment : moments) {
            List<Labelled.Point> targets =
                    List.copyOf(real.getOrDefault(moment, Map.of()).values());
            List<Labelled.Point> estimates =
                    List.copyOf(found.getOrDefault(moment, Map.of()).values());
            Gospa gospa = Gospa.between(targets, estimates, cutoff, ORDER, metric);
            Matrices.addScaled(sums, 1.0 / moments.size(), new double[] {
                gospa.distance(),
                gospa.localisation(),
                gospa.missed(),
                gospa.falseTargets(),
                Ospa.between(targets, estimates, cutoff, ORDER, metric)
            });
        }
        List<String> names = List.of("gospa", "gospa_localisation", "gospa_missed", "gospa_false", "ospa");
        for (int i = 0; i < sums.length; i++) {
            figures.put(names.get(i), sums[i]);
        }
        figures.put("ospa2", Ospa.betweenTracks(byName(real), byName(found), cutoff, ORDER, metric));
        figures.put("cutoff", cutoff);
        TrackScores scores = TrackScores.within(cutoff);
        for (Moment moment : moments.stream()
                .sorted(Comparator.comparingLong(Moment::microseconds))
                .toList()) {
            scores.add(
                    inScene(real, moment),
                    inScene(found, moment),
                    metric,
                    (target, track) -> deviation(kind, target, track, cutoff));
        }
        figures.put("switches", (double) scores.switches());
        figures.put("nees", scores.nees());
        figures.put("siap_completeness", scores.completeness());
        figures.put("siap_ambiguity", scores.ambiguity());
        figures.put("siap_spuriousness", scores.spuriousness());
        figures.put("siap_position_error", scores.positionError());
        figures.put("siap_velocity_error", scores.velocityError());
        figures.put("siap_track_change_rate", scores.trackChangeRate());
        figures.put("siap_longest_track_share", scores.longestTrackShare());
        figures.values().removeIf(value -> value.isNaN());
    }

    /** The rows of a moment, under names that no other scene has. */
    private static Map<List<String>, Labelled.Point> inScene(
            Map<Moment, Map<String, Labelled.Point>> rows, Moment moment) {
        Map<List<String>, Labelled.Point> named = new LinkedHashMap<>();
        rows.getOrDefault(moment, Map.of()).forEach((name, point) -> named.put(List.of(moment.scene(), name), point));
        return named;
    }

    /** A table has no covariance between the axes, so the NEES is the mean of those of the single axes. */
    private static TrackScores.Deviation deviation(
            Frame.Kind kind, Labelled.Point target, Labelled.Point track, double cutoff) {
        int axes = Math.min(target.position().size(), track.position().size());
        double[] offsets = IntStream.range(0, axes)
                .mapToDouble(i -> track.position().get(i) - target.position().get(i))
                .toArray();
        if (kind == Frame.Kind.GEOGRAPHIC) {
            GeodesicData way = Geodesic.WGS84.Inverse(
                    target.position().get(0),
                    target.position().get(1),
                    track.position().get(0),
                    track.position().get(1));
            offsets[0] = way.s12 * Math.sin(Math.toRadians(way.azi2));
            offsets[1] = way.s12 * Math.cos(Math.toRadians(way.azi2));
        }
        double nees = track.sigmas().size() < axes || track.sigmas().contains(0.0)
                ? Double.NaN
                : IntStream.range(0, axes)
                                .mapToDouble(i ->
                                        Math.pow(offsets[i] / track.sigmas().get(i), 2))
                                .sum()
                        / axes;
        double velocityError = Math.min(
                                target.velocity().size(), track.velocity().size())
                        < axes
                ? Double.NaN
                : Math.sqrt(IntStream.range(0, axes)
                        .mapToDouble(i -> Math.pow(
                                track.velocity().get(i) - target.velocity().get(i), 2))
                        .sum());
        return new TrackScores.Deviation(
                distance(kind, target.position(), track.position(), cutoff), velocityError, nees);
    }

    /** A scene at one time. A table may time its rows in seconds. */
    record Moment(String scene, long microseconds) {
        static Moment of(Labelled.Point point) {
            return new Moment(point.scene(), Math.round(point.time() * 1e6));
        }
    }

    /** Where a track has several rows at one time, the last counts. */
    private static Map<Moment, Map<String, Labelled.Point>> byMoment(Labelled table) {
        Map<Moment, Map<String, Labelled.Point>> moments = new LinkedHashMap<>();
        for (Labelled.Point point : table.points()) {
            moments.computeIfAbsent(Moment.of(point), unused -> new LinkedHashMap<>())
                    .put(point.name(), point);
        }
        return moments;
    }

    /**
     * In metres or degrees, over the coordinates that both have. Any value from the cut-off up is as good as
     * another.
     */
    private static double distance(Frame.Kind kind, List<Double> one, List<Double> other, double cutoff) {
        double squares = 0;
        if (kind == Frame.Kind.GEOGRAPHIC) {
            squares = Math.abs(one.get(0) - other.get(0)) * 110_000 > cutoff
                    ? cutoff * cutoff
                    : Math.pow(Geodesic.WGS84.Inverse(one.get(0), one.get(1), other.get(0), other.get(1)).s12, 2);
        }
        for (int i = kind == Frame.Kind.GEOGRAPHIC ? 2 : 0; i < Math.min(one.size(), other.size()); i++) {
            double offset = one.get(i) - other.get(i);
            squares += Math.pow(kind == Frame.Kind.ANGULAR ? Math.IEEEremainder(offset, 360) : offset, 2);
        }
        return Math.sqrt(squares);
    }

    private static List<Map<Moment, Labelled.Point>> byName(Map<Moment, Map<String, Labelled.Point>> moments) {
        Map<List<String>, Map<Moment, Labelled.Point>> tracks = new LinkedHashMap<>();
        moments.forEach((moment, points) -> points.forEach(
                (name, point) -> tracks.computeIfAbsent(List.of(moment.scene(), name), unused -> new LinkedHashMap<>())
                        .put(moment, point)));
        return List.copyOf(tracks.values());
    }

    private static void checkTimes(Labelled tracks, Labelled truth, Consumer<String> messages) {
        Set<Moment> real = truth.points().stream().map(Moment::of).collect(Collectors.toSet());
        long shared =
                tracks.points().stream().map(Moment::of).filter(real::contains).count();
        if (2 * shared < tracks.points().size()) {
            messages.accept("warning: tracks and truth are compared only at equal times, and the truth has those"
                    + " of " + shared + " of the " + tracks.points().size() + " rows of tracks");
        }
    }
}
