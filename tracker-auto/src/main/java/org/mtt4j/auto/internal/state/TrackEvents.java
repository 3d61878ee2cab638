package org.mtt4j.auto.internal.state;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Track;
import org.mtt4j.core.TrackListener;
import org.mtt4j.core.Trajectory;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** Gives out ids, and tells a listener when each track is confirmed, hidden, recovered and ended. */
public final class TrackEvents {
    /** Chosen: a track is hidden from this many scans in a row without a detection. */
    private static final int MISSES = 2;

    /** The number of ids that were given out. */
    public long ids;

    /** Each id that may be reported again, with its last row; and those that are hidden now. */
    public final Map<Long, Track> known = new TreeMap<>();

    private final Set<Long> hidden = new TreeSet<>();

    public long newId() {
        return ++ids;
    }

    /** Notes the rows of a scan, and tells what became of the tracks. */
    public void note(double time, LiveMethod.Report report, TrackListener events) {
        Optional<Set<Long>> alive = report.alive();
        Set<Long> shown = new HashSet<>();

        for (Track row : report.rows()) {
            shown.add(row.id());
            parentOf(row)
                    .filter(parent -> isNewMother(parent, known.get(row.id())))
                    .map(known::get)
                    .ifPresent(mother -> events.on(TrackListener.Event.DIVIDED, time, mother));
            if (known.put(row.id(), row) == null) {
                events.on(TrackListener.Event.CONFIRMED, time, row);
            } else if (hidden.remove(row.id())) {
                events.on(TrackListener.Event.RECOVERED, time, row);
            }
        }
        if (shown.size() == known.size() || (!report.complete() && alive.isEmpty())) {
            return;
        }
        for (Iterator<Track> each = known.values().iterator(); each.hasNext(); ) {
            Track last = each.next();
            if (!shown.contains(last.id()) && alive.isPresent() && !alive.get().contains(last.id())) {
                each.remove();
                hidden.remove(last.id());
                events.on(TrackListener.Event.ENDED, time, last);
            } else if (!shown.contains(last.id()) && report.complete() && hidden.add(last.id())) {
                events.on(TrackListener.Event.HIDDEN, time, last);
            }
        }
    }

    /** Forgets a track, and tells that it has ended. */
    public void end(long id, double time, TrackListener events) {
        hidden.remove(id);
        Optional.ofNullable(known.remove(id)).ifPresent(last -> events.on(TrackListener.Event.ENDED, time, last));
    }

    /** The last row of each track that is not hidden. */
    public List<Track> shown() {
        return known.values().stream()
                .filter(track -> !hidden.contains(track.id()))
                .toList();
    }

    public void write(StateWriter out) {
        out.whole(ids).list(known.values(), out::track).list(hidden, out::whole);
    }

    public void read(StateReader in) {
        ids = in.whole();
        in.list(in::track).forEach(track -> known.put(track.id(), track));
        hidden.addAll(in.list(in::whole));
    }

    private record Happening(TrackListener.Event event, Track track) {}

    /** The events of tracks that are known as a whole, in the order of their times. */
    public static void replay(List<Trajectory> trajectories, TrackListener listener) {
        List<Happening> all = new ArrayList<>();
        for (Trajectory trajectory : trajectories) {
            all.add(new Happening(TrackListener.Event.CONFIRMED, trajectory.first()));
            int misses = 0;
            for (Track point : trajectory.points()) {
                if (point.detection().isPresent() && misses >= MISSES) {
                    all.add(new Happening(TrackListener.Event.RECOVERED, point));
                }
                misses = point.detection().isPresent() ? 0 : misses + 1;
                if (misses == MISSES) {
                    all.add(new Happening(TrackListener.Event.HIDDEN, point));
                }
            }
            if (!trajectory.daughters().isEmpty()) {
                all.add(new Happening(TrackListener.Event.DIVIDED, trajectory.last()));
            }
            all.add(new Happening(TrackListener.Event.ENDED, trajectory.last()));
        }
        all.sort(Comparator.comparingDouble(one -> one.track.time()));
        all.forEach(one -> listener.on(one.event, one.track.time(), one.track));
    }

    private static Optional<Long> parentOf(Track row) {
        return row.state().attributes().get(Attribute.PARENT);
    }

    /** Whether no track has named this parent yet. A daughter may have had rows before the division was plain. */
    private boolean isNewMother(long parent, @Nullable Track daughter) {
        return Stream.concat(Stream.ofNullable(daughter), known.values().stream())
                .noneMatch(last -> parentOf(last).equals(Optional.of(parent)));
    }
}
