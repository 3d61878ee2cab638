package org.mtt4j.auto.internal.points;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.assoc.internal.batch.Constraints;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.assoc.internal.batch.Partition;
import org.mtt4j.auto.internal.model.Scans;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Track;
import org.mtt4j.core.Trajectory;

/** What is known of pairs of detections, by their ids. Immutable. */
public final class Corrections {
    public static final Corrections NONE = new Corrections(List.of());

    /** Two ids, and whether they are of one target. */
    public record Pair(long one, long other, boolean same) {}

    /** A pair that cannot be obeyed. */
    public static final class Refused extends IllegalArgumentException {
        private static final long serialVersionUID = 1;

        /** Its place in the list, from 0. */
        public final int index;

        public final String cause;

        Refused(int index, String cause) {
            super("correction " + (index + 1) + ": " + cause);
            this.index = index;
            this.cause = cause;
        }
    }

    private final List<Pair> pairs;

    public Corrections(List<Pair> pairs) {
        this.pairs = List.copyOf(pairs);
    }

    public boolean isEmpty() {
        return pairs.isEmpty();
    }

    private Set<Long> ids() {
        return pairs.stream().flatMap(pair -> Stream.of(pair.one, pair.other)).collect(Collectors.toSet());
    }

    /** Refuses the first pair that names no single detection, or that contradicts the earlier ones. */
    public void check(Scans scans) {
        Set<Long> ids = ids();
        Map<Long, List<Integer>> scansOf = new HashMap<>();
        for (int k = 0; k < scans.all().size() && !ids.isEmpty(); k++) {
            for (Detection seen : scans.all().get(k).detections()) {
                if (ids.contains(seen.id())) {
                    scansOf.computeIfAbsent(seen.id(), id -> new ArrayList<>()).add(k);
                }
            }
        }
        Map<Long, Target> targets = new HashMap<>();
        for (int index = 0; index < pairs.size(); index++) {
            Pair pair = pairs.get(index);
            List<Target> both = new ArrayList<>();
            for (long id : List.of(pair.one, pair.other)) {
                List<Integer> found = scansOf.getOrDefault(id, List.of());
                if (found.size() != 1) {
                    throw new Refused(index, found.size() + " detections have the number " + id);
                }
                both.add(targets.computeIfAbsent(
                        id, own -> new Target(new HashMap<>(Map.of(found.get(0), own)), new HashSet<>())));
            }
            String names = "detections " + pair.one + " and " + pair.other;
            Target one = both.get(0);
            Target other = both.get(1);
            boolean joined = one.byScan.containsValue(pair.other);
            if (!pair.same && joined) {
                throw new Refused(
                        index,
                        names + " are one target" + (pair.one == pair.other ? "" : ", by the earlier corrections"));
            } else if (!pair.same) {
                one.apart.add(pair.other);
                other.apart.add(pair.one);
            } else if (!joined) {
                if (other.byScan.values().stream().anyMatch(one.apart::contains)) {
                    throw new Refused(index, names + " are two targets, by the earlier corrections");
                }
                if (other.byScan.keySet().stream().anyMatch(one.byScan::containsKey)) {
                    throw new Refused(index, "joining " + names + " gives one target two detections in one scan");
                }
                one.byScan.putAll(other.byScan);
                one.apart.addAll(other.apart);
                other.byScan.values().forEach(id -> targets.put(id, one));
            }
        }
    }

    /** The detections that are known to be of one target, by their scans, and those that are known not to be. */
    private record Target(Map<Integer, Long> byScan, Set<Long> apart) {}

    /** Has the links obey them. */
    void impose(Partition partition) {
        Set<Long> ids = ids();
        Map<Long, Node> nodes = new HashMap<>();
        partition
                .layers()
                .forEach(layer -> layer.nodes.forEach(node -> node.hits()
                        .map(hit -> hit.detection().id())
                        .filter(ids::contains)
                        .forEach(id -> nodes.put(id, node))));
        List<Constraints.Pair> all = new ArrayList<>();
        for (int index = 0; index < pairs.size(); index++) {
            Pair pair = pairs.get(index);
            Node one = nodes.get(pair.one);
            Node other = nodes.get(pair.other);
            if (one == null || other == null) {
                throw new Refused(index, "one of its detections is a piece of another box, and is in no track");
            }
            if (!one.equals(other)
                    && pair.same
                    && one.layer.index <= other.lastLayer.index
                    && other.layer.index <= one.lastLayer.index) {
                throw new Refused(index, "one of its detections is repeated at the time of the other");
            }
            if (one.equals(other) && !pair.same) {
                throw new Refused(index, "one of its detections repeats the other");
            }
            if (!one.equals(other)) {
                all.add(new Constraints.Pair(one, other, pair.same));
            }
        }
        partition.constrain(all);
    }

    /** Cuts the joins by name or by appearance that they forbid, each at its longest gap. The ids count from 1 again. */
    List<Trajectory> obeyed(List<Trajectory> tracks) {
        Map<Long, List<Long>> apart = pairs.stream()
                .filter(pair -> !pair.same)
                .flatMap(pair -> Stream.of(pair, new Pair(/* one= */ pair.other, /* other= */ pair.one, false)))
                .collect(Collectors.groupingBy(Pair::one, Collectors.mapping(Pair::other, Collectors.toList())));
        List<List<Track>> parts = new ArrayList<>();
        tracks.forEach(track -> cut(track.points(), apart, parts));
        parts.sort(Comparator.comparingDouble(rows -> rows.get(0).time()));
        return IntStream.range(0, parts.size())
                .mapToObj(k -> new Trajectory(
                        k + 1L,
                        parts.get(k).stream()
                                .map(row ->
                                        new Track(k + 1L, row.time(), row.state(), row.existence(), row.detection()))
                                .toList()))
                .toList();
    }

    private static void cut(List<Track> rows, Map<Long, List<Long>> apart, List<List<Track>> parts) {
        Map<Long, Integer> places = new HashMap<>();
        for (int k = 0; k < rows.size(); k++) {
            Optional<Long> id = rows.get(k).detection().map(Detection::id);
            Optional<Integer> clash = id.map(apart::get).orElse(List.of()).stream()
                    .filter(places::containsKey)
                    .map(places::get)
                    .max(Integer::compare);
            if (clash.isPresent()) {
                int at = IntStream.rangeClosed(clash.get() + 1, k)
                        .boxed()
                        .max(Comparator.comparingDouble(
                                i -> rows.get(i).time() - rows.get(i - 1).time()))
                        .orElseThrow();
                parts.add(rows.subList(0, at));
                cut(rows.subList(at, rows.size()), apart, parts);
                return;
            }
            if (id.isPresent()) {
                places.put(id.get(), k);
            }
        }
        parts.add(rows);
    }
}
