package org.mtt4j.core.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.Tracker;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.models.NamedScan;
import org.mtt4j.core.internal.models.RestoredScans;
import org.mtt4j.core.internal.models.SavedScans;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.DetectionKey;

/**
 * Lets any tracker that can be saved, and has no lag, take scans that come late. It answers each scan at once. When one
 * is older than the newest, it restores an earlier state and replays the scans since in the order of their times, so
 * the states are those of a tracker that got all in order. A track keeps the id under which its detections have been
 * reported. Not thread-safe.
 *
 * <pre>{@code
 * Tracker tracker = OutOfSequenceTracker.of(JpdaTracker.using(filter).build(), 5);
 * }</pre>
 *
 * <p>Cost: two saves within each longest delay, and for a late scan a restore and the scans of up to one and a half
 * such delays. The inner tracker's listener hears of replayed scans again, under its own ids. A coverage function or a
 * model of your own is not saved; see {@link Sensor#withSector}.
 */
public final class OutOfSequenceTracker implements Tracker {
    private static final String KIND = "a tracker of late scans";
    private static final String LAG = "a tracker with a lag can take no late scan, since its rows would repeat";

    private final Tracker tracker;
    private final double longestDelay;
    private final boolean keepsHistory;

    /** What may be replayed, in time order. The first has a saved state. */
    private List<ReplayStep> steps = new ArrayList<>();

    private OuterIds ids = new OuterIds();
    private RestoredScans restored = new RestoredScans();

    /** The restored sensors without a name that have not been recognised in one of the caller's. */
    private List<Sensor> copies = new ArrayList<>();

    /** The end of a message that says why the tracker could not be saved, if that has happened. */
    private String unsaved = "";

    /** Whether the tracker has answered a scan with the rows of an earlier time. */
    private boolean lags;

    /** The time of the last step that was let go of. */
    private double settled = Double.NEGATIVE_INFINITY;

    /** The hits from before the inner tracker's last restore, which it has forgotten, each with its outer id. */
    private Map<DetectionKey, Map.Entry<Long, Hit>> archive = new LinkedHashMap<>();

    private OutOfSequenceTracker(Tracker tracker, double longestDelay) {
        this.tracker = tracker;
        this.longestDelay = longestDelay;
        keepsHistory = keepsHistory(tracker);
        tracker.tracks().forEach(track -> ids.adopt(track.id()));
        if (keepsHistory) {
            tracker.histories().forEach(history -> ids.adopt(history.id()));
        }
    }

    /**
     * Wraps a tracker, which must get no further calls but through the result.
     *
     * @param longestDelay the most seconds by which a scan may be older than the newest
     */
    public static OutOfSequenceTracker of(Tracker tracker, double longestDelay) {
        return new OutOfSequenceTracker(
                Objects.requireNonNull(tracker), Checks.positive("longest delay", longestDelay));
    }

    private static boolean keepsHistory(Tracker tracker) {
        try {
            return tracker.histories() != null;
        } catch (IllegalStateException none) {
            return false;
        }
    }

    private double newest() {
        return steps.isEmpty() ? settled : steps.get(steps.size() - 1).time;
    }

    /**
     * For a late scan, it returns all tracks as they are at the newest time.
     *
     * @throws IllegalArgumentException also if the scan is later than the longest delay, or late for a tracker that
     *     shows a lag; the tracker is then as it was
     */
    @Override
    public List<Track> update(Scan scan) {
        if (scan.time() < newest() - longestDelay) {
            throw new IllegalArgumentException("the scan at " + scan.time() + " s is more than " + longestDelay
                    + " s older than the one at " + newest() + " s");
        }
        restored.resolve(new NamedScan(Initiators.key(scan.sensor()), scan));
        recognise(scan.sensor());
        ReplayStep step = ReplayStep.of(scan);
        if (scan.time() >= newest()) {
            return append(step);
        }
        if (lags) {
            throw new IllegalArgumentException("the scan at " + scan.time() + " s is late, and " + LAG);
        }
        if (steps.isEmpty() || scan.time() < settled) {
            throw new IllegalArgumentException(
                    "the scan at " + scan.time() + " s is late, and there is no saved state to go back to" + unsaved);
        }
        int place = Numbers.firstWhere(steps.size(), k -> steps.get(k).time > scan.time());
        int from = place;
        while (steps.get(from).before == null) {
            from--;
        }
        List<ReplayStep> old = List.copyOf(steps.subList(from, steps.size()));
        List<ReplayStep> all = new ArrayList<>(old);
        all.add(place - from, step);
        OuterIds known = ids.copy();
        archive();
        try {
            replay(from, old, all);
        } catch (RuntimeException refused) {
            ids = known;
            replay(from, old, old);
            throw refused;
        }
        return tracks();
    }

    /** Goes back to the state before the old steps, which start at this index, and takes the others in their place. */
    private void replay(int from, List<ReplayStep> old, List<ReplayStep> others) {
        byte[] state = Objects.requireNonNull(old.get(0).before);
        List<Track> before = tracks();
        tracker.restore(state);
        steps.subList(from, steps.size()).clear();
        ids.beginReplay(old);
        for (ReplayStep step : others) {
            ReplayStep again = step.again(steps.size() == from ? state : null);
            saveIfDue(again);
            again.apply(tracker, ids);
            steps.add(again);
        }
        ids.endReplay(steps.subList(from, steps.size()), tracker.tracks(), before);
    }

    private List<Track> append(ReplayStep step) {
        try {
            saveIfDue(step);
        } catch (IllegalStateException cannotSave) {
            // Scans in order need no state.
            List<Track> rows = step.apply(tracker, ids);
            unsaved = ": " + cannotSave.getMessage();
            steps.clear();
            settled = step.time;
            return rows;
        }
        List<Track> rows = step.apply(tracker, ids);
        lags |= !rows.isEmpty() && rows.get(0).time() < step.time;
        steps.add(step);
        if (!keepsHistory) {
            ids.forgetEnded(tracker);
        }
        int keepFrom = 0;
        for (int k = 1; k < steps.size() && steps.get(k - 1).time <= step.time - longestDelay; k++) {
            keepFrom = steps.get(k).before == null ? keepFrom : k;
        }
        settled = keepFrom == 0 ? settled : steps.get(keepFrom - 1).time;
        steps.subList(0, keepFrom).clear();
        return rows;
    }

    private void saveIfDue(ReplayStep step) {
        int last = steps.size() - 1;
        while (last >= 0 && steps.get(last).before == null) {
            last--;
        }
        if (step.before == null && (last < 0 || step.time - steps.get(last).time >= longestDelay / 2)) {
            step.before = tracker.save();
        }
    }

    private void archive() {
        if (keepsHistory) {
            archive = withInnerHits(archive);
        }
    }

    private Map<DetectionKey, Map.Entry<Long, Hit>> withInnerHits(Map<DetectionKey, Map.Entry<Long, Hit>> hits) {
        for (TrackHistory history : tracker.histories()) {
            ids.outer(history.id())
                    .ifPresent(id -> history.hits()
                            .forEach(hit ->
                                    hits.put(new DetectionKey(hit.time(), hit.detection()), Map.entry(id, hit))));
        }
        return hits;
    }

    @Override
    public List<TrackHistory> histories() {
        Map<Long, List<Hit>> byId = new TreeMap<>();
        withInnerHits(new LinkedHashMap<>(archive))
                .values()
                .forEach(one -> byId.computeIfAbsent(one.getKey(), unused -> new ArrayList<>())
                        .add(one.getValue()));
        byId.values().forEach(hits -> hits.sort(Comparator.comparingDouble(Hit::time)));
        return byId.entrySet().stream()
                .map(one -> new TrackHistory(one.getKey(), one.getValue()))
                .toList();
    }

    @Override
    public List<Track> tracks() {
        return ids.known(tracker.tracks());
    }

    @Override
    public List<Track> predict(double time) {
        return ids.known(tracker.predict(time));
    }

    @Override
    public List<Track> tentative() {
        return tracker.tentative();
    }

    @Override
    public long seed(double time, Gaussian state) {
        return append(ReplayStep.seed(time, state)).get(0).id();
    }

    @Override
    public boolean drop(long id) {
        boolean known = ids.inner(id).isPresent();
        return known && !append(ReplayStep.drop(newest(), id)).isEmpty();
    }

    @Override
    public long approximateScans() {
        return tracker.approximateScans();
    }

    @Override
    public List<String> warnings() {
        List<String> all = new ArrayList<>(tracker.warnings());
        if (lags) {
            all.add(LAG);
        }
        return List.copyOf(all);
    }

    @Override
    public byte[] save() {
        StateWriter out =
                new StateWriter(KIND).bytes(tracker.save()).number(settled).flag(lags);
        SavedScans scans = new SavedScans(
                out, () -> steps.stream().flatMap(ReplayStep::places).toList());
        ids.write(out);
        return out.list(steps, step -> step.write(out, scans)).finish();
    }

    @Override
    public void restore(byte[] saved) {
        StateReader in = new StateReader(saved, KIND);
        byte[] inner = in.bytes();
        double savedSettled = in.number();
        boolean savedLags = in.flag();
        RestoredScans scans = new RestoredScans();
        OuterIds savedIds = OuterIds.read(in);
        List<ReplayStep> savedSteps = in.list(() -> ReplayStep.read(in, scans));
        in.finish();
        tracker.restore(inner);
        settled = savedSettled;
        lags = savedLags;
        restored = scans;
        ids = savedIds;
        steps = savedSteps;
        copies = steps.stream()
                .flatMap(ReplayStep::sensor)
                .filter(sensor -> sensor.name().isEmpty())
                .distinct()
                .collect(Collectors.toCollection(ArrayList::new));
        archive = new LinkedHashMap<>();
    }

    /**
     * A tracker knows a sensor without a name by its object, and would take a replayed copy for a second sensor.
     * Several copies that are alike come from a sensor that is a new object at each scan, and stay.
     */
    private void recognise(Sensor own) {
        List<Sensor> alike =
                copies.stream().filter(copy -> SavedScans.areAlike(copy, own)).toList();
        if (alike.size() == 1) {
            steps.forEach(step -> step.replace(alike.get(0), own));
        }
        copies.removeAll(alike);
    }
}
