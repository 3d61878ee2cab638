package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.lineage.Student;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Attributes;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.SparseCosts;
import org.mtt4j.core.internal.tracking.TrackRows;

/**
 * Joins tracks into the identities of a known number of targets: so many paths through the tracks, of the greatest
 * total gain. That is a flow of least cost (Zhang, Li and Nevatia, "Global data association for multi-object tracking
 * using network flows"), solved as an assignment of each end to a start. All numbers are chosen.
 */
final class KnownCount {
    /**
     * A track is cut where it has missed so many scans, since its bridge may be a wrong one. Keeping the bridge gains
     * this much.
     */
    private static final int LONG_GAP = 3;

    private static final double BRIDGE = 1;

    /** What each detection gains that a path holds, and what each join costs. So a few stray detections stay out. */
    private static final double PER_DETECTION = 2;

    private static final double PER_JOIN = 3;

    /** The chance that a target comes back anywhere in the arena. */
    private static final double ANYWHERE = 0.05;

    /** The most rows that a track gives up to a follower that has begun too early. */
    private static final int MOST_OVERLAP = 5;

    /** The later tracks that each may be joined to, and the detections at an end that give its features. */
    private static final int MOST_FOLLOWERS = 1000;

    private static final int AVERAGED = 10;

    /** It outweighs all gains, so that every end gets a start. */
    private static final double FORCED = 1e8;

    /**
     * What a join gains if both sides have one identity, or loses if they have two; and what a change of class loses.
     */
    private static final double NAMED = 1e5;

    private static final double OTHER_CLASS = 10;

    private final SceneParameters model;
    private final SceneModel scene;

    /**
     * A stretch of a track, its features at both ends, its usual labels, and the rows without a detection that led to
     * it from the one before.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Piece(
            List<Track> rows,
            double[] firstFeatures,
            double[] lastFeatures,
            Attributes labels,
            @Nullable Track bridgedFrom,
            List<Track> bridge) {
        Track first() {
            return rows.get(0);
        }

        Track last() {
            return rows.get(rows.size() - 1);
        }
    }

    KnownCount(SceneParameters model, SceneModel scene) {
        this.model = model;
        this.scene = scene;
    }

    /**
     * The log density of a return at this place, for a target that was last in this row. It may have rested meanwhile,
     * wandered, or gone straight on.
     */
    double logDensity(Track last, double time, Gaussian place) {
        int axes = Math.min(2, scene.filter().motion().axes());
        double periods = Math.max(1, (time - last.time()) / scene.period());
        double step = scene.initiation().speeds().get(0) * scene.period();
        double sum = Double.MIN_NORMAL;
        for (double steps : new double[] {1, Math.sqrt(periods), periods}) {
            Student law = new Student(0, Math.hypot(step * steps, place.sigma(0)) + Double.MIN_NORMAL);
            sum += Math.exp(IntStream.range(0, axes)
                            .mapToDouble(axis -> law.logDensity(
                                    place.mean(axis) - last.state().mean(axis)))
                            .sum())
                    / 3;
        }
        return Math.log(sum);
    }

    /**
     * At most the known number of tracks, numbered from 1 by their first rows. No row lies in a gap that only this has
     * bridged.
     */
    List<Trajectory> joined(List<Trajectory> tracks) {
        List<Piece> pieces = tracks.stream()
                .flatMap(this::pieces)
                .sorted(Comparator.comparingDouble(piece -> piece.first().time()))
                .toList();
        int paths = (int) Math.min(model.get(Key.COUNT), pieces.size());
        int[] followers = followers(pieces, paths);
        List<Trajectory> whole = new ArrayList<>();
        for (int first : IntStream.range(0, paths)
                .map(path -> followers[pieces.size() + path])
                .filter(k -> k >= 0)
                .sorted()
                .toArray()) {
            List<Track> rows = new ArrayList<>();
            for (int k = first; k >= 0 && k < pieces.size(); k = followers[k]) {
                append(pieces.get(k), rows);
            }
            long id = whole.size() + 1L;
            whole.add(new Trajectory(
                    id, rows.stream().map(row -> TrackRows.withId(row, id)).toList()));
        }
        return whole;
    }

    private static void append(Piece piece, List<Track> rows) {
        while (!rows.isEmpty()
                && rows.get(rows.size() - 1).time() >= piece.first().time()) {
            rows.remove(rows.size() - 1);
        }
        if (!rows.isEmpty() && rows.get(rows.size() - 1).equals(piece.bridgedFrom)) {
            rows.addAll(piece.bridge);
        }
        rows.addAll(piece.rows);
    }

    private Stream<Piece> pieces(Trajectory track) {
        List<Track> rows = track.points();
        int[] seen = IntStream.range(0, rows.size())
                .filter(k -> rows.get(k).detection().isPresent())
                .toArray();
        Stream.Builder<Piece> pieces = Stream.builder();
        for (int from = 0, to = 1; to <= seen.length; to++) {
            // A bridge that appearance has made is no guess.
            if (to == seen.length
                    || (seen[to] - seen[to - 1] > LONG_GAP
                            && rows.get(seen[to]).get(Attribute.APPEARANCE).isEmpty())) {
                List<Track> own = rows.subList(seen[from], seen[to - 1] + 1);
                pieces.add(new Piece(
                        own,
                        features(own.subList(0, Math.min(AVERAGED, own.size()))),
                        features(own.subList(Math.max(0, own.size() - AVERAGED), own.size())),
                        labels(own),
                        from == 0 ? null : rows.get(seen[from - 1]),
                        from == 0 ? List.of() : rows.subList(seen[from - 1] + 1, seen[from])));
                from = to;
            }
        }
        return pieces.build();
    }

    private double[] features(List<Track> rows) {
        List<double[]> all = rows.stream()
                .flatMap(row -> row.detection().stream())
                .map(seen -> scene.features().values(seen.attributes()))
                .toList();
        return IntStream.range(0, scene.features().laws().size())
                .mapToDouble(i -> all.stream()
                        .mapToDouble(values -> values[i])
                        .filter(Double::isFinite)
                        .average()
                        .orElse(Double.NaN))
                .toArray();
    }

    /**
     * Rows are the pieces' ends and then the paths' sources; columns are the pieces' starts and then the paths' sinks.
     * A piece that follows itself is left out.
     */
    private int[] followers(List<Piece> pieces, int paths) {
        int count = pieces.size();
        double logArena = logArena(pieces);
        double[] gains = pieces.stream()
                .mapToDouble(piece -> PER_DETECTION
                        * (double) piece.rows.stream()
                                .filter(row -> row.detection().isPresent())
                                .count())
                .toArray();
        SparseCosts costs = new SparseCosts(count + paths, count + paths);
        for (int k = 0; k < count; k++) {
            Piece piece = pieces.get(k);
            costs.add(k, k, -FORCED);
            double earliest = piece.rows
                    .get(Math.max(0, piece.rows.size() - 1 - MOST_OVERLAP))
                    .time();
            int from =
                    Numbers.firstWhere(count, later -> pieces.get(later).first().time() > earliest);
            for (int later = from; later < Math.min(count, from + MOST_FOLLOWERS); later++) {
                costs.add(k, later, -FORCED - gains[later] - join(piece, pieces.get(later), logArena));
            }
            for (int path = 0; path < paths; path++) {
                costs.add(k, count + path, -FORCED);
            }
        }
        for (int path = 0; path < paths; path++) {
            for (int k = 0; k < count; k++) {
                costs.add(count + path, k, -FORCED - gains[k]);
            }
        }
        return costs.solve();
    }

    /** The log likelihood ratio of a return as this piece, against one anywhere, less what it costs. */
    private double join(Piece earlier, Piece later, double logArena) {
        Track first = later.first();
        long lost = earlier.rows.stream()
                .skip(Math.max(0, earlier.rows.size() - MOST_OVERLAP))
                .filter(row -> row.time() >= first.time())
                .count();
        return Math.log(ANYWHERE + Math.exp(logDensity(earlier.last(), first.time(), first.state()) + logArena))
                + scene.features().ofLink(earlier.lastFeatures, later.firstFeatures, 1)
                + ofLabels(earlier.labels, later.labels)
                + (earlier.last().equals(later.bridgedFrom) ? BRIDGE + PER_JOIN : 0)
                - PER_JOIN
                - PER_DETECTION * (double) lost;
    }

    private double logArena(List<Piece> pieces) {
        double sum = 0;
        for (int axis = 0; axis < Math.min(2, scene.filter().motion().axes()); axis++) {
            int own = axis;
            DoubleSummaryStatistics places = pieces.stream()
                    .flatMap(piece -> piece.rows.stream())
                    .mapToDouble(row -> row.state().mean(own))
                    .summaryStatistics();
            sum += Math.log(Math.max(0, places.getMax() - places.getMin()) + Double.MIN_NORMAL);
        }
        return sum;
    }

    /** The commonest identity and class among these rows' detections. */
    private static Attributes labels(List<Track> rows) {
        Attributes labels = Attributes.NONE;
        for (Attribute<String> key : List.of(Attribute.IDENTITY, Attribute.CLASS)) {
            Optional<String> usual = rows.stream()
                    .flatMap(row -> row.detection().flatMap(seen -> seen.get(key)).stream())
                    .collect(Collectors.groupingBy(label -> label, TreeMap::new, Collectors.counting()))
                    .entrySet()
                    .stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey);
            labels = usual.isPresent() ? labels.with(key, usual.get()) : labels;
        }
        return labels;
    }

    /** What the identities and the classes of two tracks add to the log likelihood of their join. */
    static double ofLabels(Attributes one, Attributes other) {
        Function<Attribute<String>, Optional<Boolean>> agree =
                key -> one.get(key).flatMap(label -> other.get(key).map(label::equals));
        return agree.apply(Attribute.IDENTITY)
                        .map(same -> same ? NAMED : -NAMED)
                        .orElse(0.0)
                - (agree.apply(Attribute.CLASS).orElse(true) ? 0 : OTHER_CLASS);
    }
}
