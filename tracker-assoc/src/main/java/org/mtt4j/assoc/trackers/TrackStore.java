package org.mtt4j.assoc.trackers;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackHistory;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Setup;

/**
 * The live tracks of a tracker, in the order of their birth, with their ids and the histories of those that
 * ended.
 */
final class TrackStore<S> {
    private final Setup<S> setup;
    private final List<Slot<S>> slots = new ArrayList<>();
    private final List<TrackHistory> ended = new ArrayList<>();
    private final Map<String, ReportIndex<S>> indexes = new HashMap<>();

    /** The latest track of each {@link Attribute#IDENTITY}, which a report concerns wherever it lies. */
    private final Map<String, Slot<S>> named = new HashMap<>();

    private long serials;
    private long ids;
    private int changesSinceSweep;
    private int endedSinceSweep;

    /** No track ever had an earlier one. Scanning sensors usually set none, which saves passes over all tracks. */
    private double earliestDeadline = Double.POSITIVE_INFINITY;

    TrackStore(Setup<S> setup) {
        this.setup = setup;
    }

    /** The tracks that a scan concerns: all of them, or those near a report. */
    List<Slot<S>> concernedBy(Scan scan) {
        Sensor sensor = scan.sensor();
        if (sensor.scans() || !ReportIndex.suits(sensor.model())) {
            return aliveAt(scan.time());
        }
        ReportIndex<S> index = indexes.get(sensor.name());
        if (index == null || !index.serves(sensor)) {
            index = new ReportIndex<>(setup, sensor, alive(slots, Double.NEGATIVE_INFINITY));
            indexes.put(sensor.name(), index);
        }
        List<Slot<S>> near = index.near(scan);
        for (Detection report : named.isEmpty() ? List.<Detection>of() : scan.detections()) {
            report.get(Attribute.IDENTITY)
                    .map(named::get)
                    .filter(slot -> !near.contains(slot))
                    .ifPresent(near::add);
        }
        return alive(near, scan.time());
    }

    List<Slot<S>> aliveAt(double time) {
        return endedSinceSweep == 0 && time <= earliestDeadline ? new ArrayList<>(slots) : alive(slots, time);
    }

    private List<Slot<S>> alive(List<Slot<S>> among, double time) {
        List<Slot<S>> alive = new ArrayList<>(among.size());
        for (Slot<S> slot : among) {
            if (!slot.ended && time <= slot.target.deadline()) {
                alive.add(slot);
            }
        }
        return alive;
    }

    /** Gives a track its new values, and an id when it is first confirmed. */
    void replace(Slot<S> slot, Target<S> target) {
        earliestDeadline = Math.min(earliestDeadline, target.deadline());
        boolean confirmed = target.standing().confirmed();
        slot.target = confirmed && target.id() == 0 ? target.named(++ids) : target;
        if (confirmed && setup.keepHistory()) {
            slot.proven = target.trail();
        }
        changed(slot);
    }

    private void archive(Slot<S> slot) {
        if (setup.keepHistory() && slot.target.id() != 0) {
            ended.add(history(slot));
        }
    }

    Slot<S> add(Target<S> target) {
        Slot<S> slot = new Slot<>(serials++, target);
        slots.add(slot);
        replace(slot, target);
        return slot;
    }

    void end(Slot<S> slot) {
        slot.ended = true;
        endedSinceSweep++;
        archive(slot);
        changed(slot);
    }

    private void changed(Slot<S> slot) {
        changesSinceSweep++;
        String name = setup.identity(slot.target.state());
        if (name != null && slot.ended) {
            named.remove(name, slot);
        } else if (name != null) {
            named.put(name, slot);
        }
        if (!indexes.isEmpty()) {
            indexes.values().forEach(index -> index.changed(slot));
        }
    }

    /** Frees the tracks that have ended or timed out, seldom enough that a change costs O(1) on average. */
    void sweep(double time) {
        if (2 * changesSinceSweep < slots.size()) {
            return;
        }
        int kept = 0;
        for (int i = 0; i < slots.size(); i++) {
            Slot<S> slot = slots.get(i);
            if (!slot.ended && time > earliestDeadline && time > slot.target.deadline()) {
                end(slot);
            }
            if (!slot.ended) {
                slots.set(kept++, slot);
            }
        }
        slots.subList(kept, slots.size()).clear();
        changesSinceSweep = 0;
        endedSinceSweep = 0;
    }

    List<TrackHistory> histories() {
        return setup.histories(Stream.concat(
                ended.stream(),
                slots.stream()
                        .filter(slot -> !slot.ended && slot.target.id() != 0)
                        .map(this::history)));
    }

    private TrackHistory history(Slot<S> slot) {
        return new TrackHistory(slot.target.id(), slot.proven.hits());
    }

    void write(StateWriter out, double time) {
        out.whole(ids).list(aliveAt(time), slot -> slot.target.write(out, setup.filter()));
    }

    static <S> TrackStore<S> read(StateReader in, Setup<S> setup) {
        TrackStore<S> store = new TrackStore<>(setup);
        store.ids = in.whole();
        in.list(() -> Target.read(in, setup.filter())).forEach(store::add);
        return store;
    }
}
