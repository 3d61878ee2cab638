package org.mtt4j.auto.internal.bearings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mtt4j.auto.internal.bearings.BearingTrack.Sight;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.smoothing.BatchSmoother;
import org.mtt4j.auto.internal.smoothing.ScalarUpdate;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.SparseCosts;

/**
 * Finds the likeliest targets in the looks of bearing sensors. Free lines of sight that cross are followed through the
 * looks around them, and the likeliest crossing takes its bearings first, which leaves none for its ghosts. The targets
 * are then improved by reassigning each look, and by joining and exchanging whole stretches. Not thread-safe.
 */
public final class Triangulation {
    /**
     * Chosen, in periods: a crossing is followed so far each way before it is judged, and they are tried this often.
     */
    private static final double TRIAL = 6;

    private static final double STRIDE = 3;

    /** Chosen: the score that a crossing's trial must reach, and what a growing target may lose before it is ended. */
    private static final double PROMISING = 10;

    private static final double HOPELESS = 12;

    /** Chosen: the factor on the process noise while a target is followed, so that a turn does not lose it. */
    private static final double AGILE = 4;

    /** Chosen: an end and a start are tried as one target within this squared Mahalanobis distance. */
    private static final double JOIN_GATE = 50;

    /** Chosen, in periods: how far one moving sensor's target is followed before its range is fitted again. */
    private static final double LEAST_LEG = 8;

    /** Chosen: bearings meet within so many times their noise. */
    private static final double MEETING = 3;

    /** The golden ratio less 1, whose multiples spread evenly over a range. */
    private static final double GOLDEN = 0.618;

    final BearingScene scene;
    final List<BearingTrack> targets = new ArrayList<>();

    Triangulation(BearingScene scene) {
        this.scene = scene;
    }

    public SceneParameters model() {
        return scene.model();
    }

    public boolean isEmpty() {
        return targets.isEmpty();
    }

    double score() {
        return targets.stream().mapToDouble(target -> target.score).sum();
    }

    /**
     * One round of all improvements. New targets are looked for from the given time on; the turn chooses the time at
     * which that begins.
     */
    void improve(double since, int turn) {
        refit();
        reassign();
        List.copyOf(targets).forEach(this::grow);
        List<BearingScan> recent = scene.looks.subList(scene.from(since), scene.looks.size());
        double due = Double.POSITIVE_INFINITY;
        List<Double> times = new ArrayList<>();
        for (int k = recent.size() - 1; k >= 0; k--) {
            if (recent.get(k).time() <= due) {
                times.add(recent.get(k).time());
                due = recent.get(k).time() - STRIDE * scene.period();
            }
        }
        Collections.rotate(times, (int) (turn * GOLDEN * times.size()));
        times.forEach(time -> start(scene.between(time - scene.period(), time)));
        pairs(this::join);
        pairs(this::exchange);
    }

    /** Smooths every target under the present model, and drops those that clutter explains better. */
    void refit() {
        for (BearingTrack target : List.copyOf(targets)) {
            if (!scene.isSupported(target) || !(scene.fit(target).score > 0)) {
                target.release();
                targets.remove(target);
            }
        }
    }

    private void reassign() {
        Map<BearingScan, List<BearingTrack>> present = new LinkedHashMap<>();
        targets.forEach(target -> scene.between(target.start(), target.end())
                .forEach(look -> present.computeIfAbsent(look, unused -> new ArrayList<>())
                        .add(target)));
        present.forEach(this::assign);
        gather();
    }

    /** Gives the newest look's detections to the targets that may still be there. */
    void append(BearingScan look) {
        assign(
                look,
                targets.stream()
                        .filter(target -> look.time() - target.end() <= scene.longestGap())
                        .toList());
        gather();
    }

    private void gather() {
        targets.forEach(target -> target.sights.clear());
        for (BearingScan look : scene.looks) {
            for (int index = 0; index < look.owners.length; index++) {
                if (look.owners[index] != null) {
                    look.owners[index].sights.add(new Sight(look, index));
                }
            }
        }
        refit();
    }

    private void assign(BearingScan look, List<BearingTrack> present) {
        SparseCosts costs = new SparseCosts(present.size(), look.owners.length);
        for (int row = 0; row < present.size(); row++) {
            double[][] expected = look.expect(present.get(row).course().at(look.time()));
            int own = present.get(row).indexIn(look);
            expected = own < 0 ? expected : look.without(own, expected);
            for (int index = 0; index < look.owners.length; index++) {
                costs.add(row, index, -look.gain(index, expected));
            }
        }
        Arrays.fill(look.owners, null);
        int[] chosen = costs.solve();
        for (int row = 0; row < chosen.length; row++) {
            if (chosen[row] >= 0) {
                look.owners[chosen[row]] = present.get(row);
            }
        }
    }

    /** Free detections that continue a state, up to where their score is highest. */
    private record Leg(List<Sight> sights, double score) {}

    /** Filters through the looks after this time, or before it, for at most so many seconds. */
    private Leg follow(Gaussian start, double from, int direction, double seconds) {
        List<Sight> sights = new ArrayList<>();
        Map<String, Integer> misses = new HashMap<>();
        Gaussian state = start;
        double time = from;
        double score = 0;
        Leg best = new Leg(List.of(), 0);
        for (int k = direction > 0 ? scene.from(Math.nextUp(from)) : scene.from(from) - 1;
                k >= 0 && k < scene.looks.size() && score > best.score - HOPELESS;
                k += direction) {
            BearingScan look = scene.looks.get(k);
            if (Math.abs(look.time() - from) > seconds || Math.abs(look.time() - time) > scene.longestGap()) {
                break;
            }
            Gaussian predicted = BatchSmoother.predict(state, look.time() - time, AGILE * scene.density());
            int index = likeliestFree(look, look.expect(predicted));
            if (index < 0) {
                score += look.logMiss(misses.merge(look.name, 1, Integer::sum));
            } else {
                ScalarUpdate update = new ScalarUpdate(
                        predicted, look.sensor.model(look.detection(index)), look.detection(index), predicted.mean());
                state = update.posterior();
                time = look.time();
                score += update.logLikelihood() + look.logOdds(index);
                misses.remove(look.name);
                sights.add(new Sight(look, index));
                best = score > best.score ? new Leg(new ArrayList<>(sights), score) : best;
            }
        }
        return best;
    }

    private static int likeliestFree(BearingScan look, double[][] expected) {
        int best = -1;
        double most = 0;
        for (int index = 0; index < look.owners.length; index++) {
            double gain = look.owners[index] == null ? look.gain(index, expected) : 0;
            if (gain > most) {
                most = gain;
                best = index;
            }
        }
        return best;
    }

    /** Extends a target at both ends, in legs of doubling length, each from a course that was smoothed anew. */
    private void grow(BearingTrack target) {
        BearingTrack present = target;
        for (int direction : new int[] {1, -1}) {
            while (true) {
                double end = direction > 0 ? present.end() : present.start();
                Leg leg = follow(
                        present.course().at(end),
                        end,
                        direction,
                        Math.max(LEAST_LEG * scene.period(), present.end() - present.start()));
                BearingTrack longer = leg.sights.isEmpty()
                        ? null
                        : scene.fit(new BearingTrack(Stream.concat(present.sights.stream(), leg.sights.stream())));
                if (longer == null || !(longer.score > present.score)) {
                    break;
                }
                replace(List.of(present), List.of(longer));
                present = longer;
            }
        }
    }

    /** Replaces targets. The new ones get the ids of the old ones, in their order. */
    private void replace(List<BearingTrack> old, List<BearingTrack> fresh) {
        old.forEach(BearingTrack::release);
        for (int i = 0; i < fresh.size(); i++) {
            fresh.get(i).id = old.get(i).id;
            fresh.get(i).claim();
            targets.set(targets.indexOf(old.get(i)), fresh.get(i));
        }
        targets.removeAll(old);
    }

    /** Starts targets from the free detections of these looks, the likeliest first. */
    private void start(List<BearingScan> near) {
        Map<String, BearingScan> latest = new LinkedHashMap<>();
        near.forEach(look -> latest.put(look.name, look));
        List<Sight> free = latest.values().stream()
                .flatMap(look -> IntStream.range(0, look.owners.length)
                        .filter(index -> look.owners[index] == null)
                        .mapToObj(index -> new Sight(look, index)))
                .sorted(Comparator.comparingDouble(Sight::time))
                .toList();
        List<BearingTrack> trials = new ArrayList<>();
        for (int i = 0; i < free.size(); i++) {
            for (int j = i; j < (scene.isMonocular() ? i + 1 : free.size()); j++) {
                if (scene.isMonocular()
                        || !free.get(i).look().equals(free.get(j).look())) {
                    trial(free.get(i), free.get(j)).ifPresent(trials::add);
                }
            }
        }
        trials.sort(Comparator.comparingDouble(trial -> -trial.score));
        for (BearingTrack trial : trials) {
            List<Sight> left = trial.sights.stream()
                    .filter(sight -> sight.look().owners[sight.index()] == null)
                    .toList();
            BearingTrack target = new BearingTrack(left.stream());
            if (left.size() > 0.8 * trial.sights.size() && scene.isSupported(target) && scene.fit(target).score > 0) {
                target.claim();
                targets.add(target);
                grow(target);
            }
        }
    }

    /**
     * What follows from the crossing of two lines of sight, the earlier first; for one moving sensor they are the same.
     */
    private Optional<BearingTrack> trial(Sight one, Sight other) {
        double range =
                one.equals(other) ? scene.baseline : one.look().crossing(one.index(), other.look(), other.index());
        if (Double.isNaN(range)) {
            return Optional.empty();
        }
        double[] place = one.look().along(one.index(), range);
        List<Sight> both = Stream.of(one, other).distinct().toList();
        BatchSmoother crossing = BatchSmoother.of(
                both.stream().map(Sight::observation).toList(),
                scene.prior(place, range / 2),
                scene.density(),
                Collections.nCopies(both.size(), place));
        Leg earlier = follow(crossing.at(one.time()), one.time(), -1, TRIAL * scene.period());
        Leg later = follow(crossing.at(other.time()), other.time(), 1, TRIAL * scene.period());
        if (earlier.score + later.score < PROMISING) {
            return Optional.empty();
        }
        BearingTrack trial =
                new BearingTrack(Stream.of(both, earlier.sights, later.sights).flatMap(List::stream));
        return scene.isSupported(trial) && scene.fit(trial).score > 0 ? Optional.of(trial) : Optional.empty();
    }

    /** Tries a change on each pair of targets that are near in time, the earlier first. */
    private void pairs(BiConsumer<BearingTrack, BearingTrack> change) {
        targets.sort(Comparator.comparingDouble(BearingTrack::start));
        for (int i = 0; i < targets.size(); i++) {
            for (int j = i + 1;
                    j < targets.size()
                            && targets.get(j).start() <= targets.get(i).end() + scene.longestGap();
                    j++) {
                int before = targets.size();
                change.accept(targets.get(i), targets.get(j));
                j -= before - targets.size();
            }
        }
    }

    /** Joins two targets if one is likelier. Where both have a detection in a look, the earlier target's stays. */
    private void join(BearingTrack early, BearingTrack late) {
        double time = Math.max(late.start(), Math.min(early.end(), late.end()));
        Gaussian one = early.at(time);
        Gaussian other = late.at(time);
        int axes = one.dimension() / 2;
        double[] sum = one.head(axes).covariance().data;
        Matrices.addScaled(sum, 1, other.head(axes).covariance().data);
        if (Gaussian.adopt(one.head(axes).mean(), sum)
                        .distanceSquared(other.head(axes).mean())
                < JOIN_GATE) {
            BearingTrack both = scene.fit(new BearingTrack(Stream.concat(
                    early.sights.stream(), late.sights.stream().filter(sight -> early.indexIn(sight.look()) < 0))));
            if (both.score > early.score + late.score) {
                replace(List.of(early, late), List.of(both));
                both.id = both.id == 0 ? late.id : both.id;
            }
        }
    }

    /**
     * Two sensors cannot tell two targets from their ghosts at one time, only by the smoother course. So two targets
     * try each other's bearings.
     */
    private void exchange(BearingTrack one, BearingTrack other) {
        if (other.start() >= one.end()) {
            return;
        }
        for (String name : scene.names()) {
            Sight closest = one.sights.stream()
                    .filter(sight -> sight.look().name.equals(name) && other.indexIn(sight.look()) >= 0)
                    .min(Comparator.comparingDouble(sight -> separation(sight, other)))
                    .orElse(null);
            for (Predicate<Sight> moves :
                    closest == null ? List.<Predicate<Sight>>of() : exchanges(one, other, closest)) {
                List<BearingTrack> swapped = List.of(mixed(one, other, moves), mixed(other, one, moves));
                if (swapped.stream().allMatch(scene::isSupported)
                        && scene.fit(swapped.get(0)).score + scene.fit(swapped.get(1)).score
                                > one.score + other.score + 1) {
                    replace(List.of(one, other), swapped);
                    return;
                }
            }
        }
    }

    /** A target with the detections of one that stay, and those of the other that move. */
    private static BearingTrack mixed(BearingTrack one, BearingTrack other, Predicate<Sight> moves) {
        return new BearingTrack(Stream.concat(
                one.sights.stream().filter(moves.negate()),
                other.sights.stream().filter(moves)));
    }

    private static double separation(Sight sight, BearingTrack other) {
        return Math.abs(Angles.wrap(sight.look().detection(sight.index()).value(0)
                - sight.look().detection(other.indexIn(sight.look())).value(0)));
    }

    /**
     * The sets of detections that two targets may exchange. One is all of a sensor's, unless a third sensor decides.
     * Where their bearings meet, others are that sensor's, or every sensor's, on one side of the meeting.
     */
    private static List<Predicate<Sight>> exchanges(BearingTrack one, BearingTrack other, Sight closest) {
        Predicate<Sight> own = sight -> sight.look().name.equals(closest.look().name)
                && sight.time() >= other.start()
                && sight.time() <= Math.min(one.end(), other.end());
        Predicate<Sight> later = sight -> sight.time() >= closest.time();
        boolean meet = separation(closest, other)
                < MEETING * Math.sqrt(closest.look().sensor.model().noise().get(0, 0));
        return Stream.concat(
                        one.counts().length > 2 && other.counts().length > 2 ? Stream.empty() : Stream.of(own),
                        meet ? Stream.of(own.and(later), own.and(later.negate()), later) : Stream.empty())
                .toList();
    }
}
