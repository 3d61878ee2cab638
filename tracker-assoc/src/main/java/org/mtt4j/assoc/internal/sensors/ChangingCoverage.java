package org.mtt4j.assoc.internal.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.models.Coverage;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The scans of sensors whose coverage changes, such as a radar that reports by sector or a camera that pans. Such a
 * scan is a look only at the places that it covers. A scan is only ever asked about earlier detections, so a saved
 * state needs no function of the caller's. Not thread-safe.
 */
public final class ChangingCoverage {
    /**
     * Chosen: the looks at a place, and the scans, that are counted one by one. Later ones are taken to come at the
     * same rate.
     */
    private static final int MOST_LOOKS = 8;

    private static final int MOST_SCANS = 1024;

    /** Chosen: the places of a scan at which the next ones are compared with it. */
    private static final int PROBES = 8;

    private record View(int index, int slot, Sensor sensor) {}

    /** In the order of their indices. */
    private final List<View> views = new ArrayList<>();

    private final BitSet changing = new BitSet();

    /** By sensor that has not changed yet: some states, each followed by its visibility. */
    private final Map<Integer, List<double[]>> probes = new TreeMap<>();

    /** The looks at one place since its detection. */
    public static final class Looks {
        /** The index of the last scan that was counted, and the number of all that were. */
        private int upTo;

        private int scans;

        /** Three numbers for each look: its scan's index, its sensor's number, and the visibility. */
        private double[] found = {};

        /** For a detection in the scan of this index. */
        public Looks(int index) {
            upTo = index;
        }

        public void write(StateWriter out) {
            out.count(upTo).count(scans).numbers(found);
        }

        public static Looks read(StateReader in) {
            Looks looks = new Looks(in.count());
            looks.scans = in.count();
            looks.found = in.numbers();
            return looks;
        }
    }

    /**
     * Takes the next scan, with its sensor as at its last scan, and the states of its detections. Returns whether its
     * coverage changes.
     */
    public boolean add(int index, int slot, Sensor sensor, Sensor before, Supplier<Stream<double[]>> states) {
        if (!changing.get(slot) && !(sensor.seesEverywhere() && before.seesEverywhere())) {
            boolean differs = !Arrays.equals(sensor.sector(), before.sector())
                    || (!sensor.equals(before)
                            && probes.getOrDefault(slot, List.of()).stream()
                                    .anyMatch(probe ->
                                            (Coverage.visibility(sensor, Arrays.copyOf(probe, probe.length - 1)) > 0)
                                                    != (probe[probe.length - 1] > 0)));
            changing.set(slot, differs);
            List<double[]> own = states.get()
                    .limit(PROBES)
                    .map(state -> Numbers.joined(state, new double[] {Coverage.visibility(sensor, state)}))
                    .toList();
            if (!own.isEmpty()) {
                probes.put(slot, own);
            }
        }
        if (changing.get(slot)) {
            views.add(new View(index, slot, sensor));
        }
        return changing.get(slot);
    }

    public boolean changes(int slot) {
        return changing.get(slot);
    }

    public boolean isEmpty() {
        return changing.isEmpty();
    }

    /** Counts the looks at a state up to and including the scan of this index. */
    public void count(Looks looks, Supplier<double[]> place, int until) {
        if (looks.upTo >= until || isFull(looks)) {
            return;
        }
        double[] state = place.get();
        for (int k = Numbers.firstWhere(views.size(), at -> views.get(at).index > looks.upTo);
                k < views.size() && views.get(k).index <= until;
                k++) {
            View view = views.get(k);
            double seen = Coverage.visibility(view.sensor, state);
            looks.found =
                    seen > 0 ? Numbers.joined(looks.found, new double[] {view.index, view.slot, seen}) : looks.found;
            looks.scans++;
            if (isFull(looks)) {
                looks.upTo = view.index;
                return;
            }
        }
        looks.upTo = until;
    }

    private static boolean isFull(Looks looks) {
        return looks.scans >= MOST_SCANS || looks.found.length >= 3 * MOST_LOOKS;
    }

    /** One sensor's counted looks after the scan of one index, up to and including that of another. */
    public static double between(Looks looks, int slot, int from, int until) {
        double sum = 0;
        for (int at = 0; at < looks.found.length && looks.found[at] <= until; at += 3) {
            sum += looks.found[at] > from && looks.found[at + 1] == slot ? looks.found[at + 2] : 0;
        }
        return until > looks.upTo && looks.upTo > from ? sum * (until - from) / (looks.upTo - from) : sum;
    }

    /** Whether so many scans are kept that it is worth counting all open tracks' looks, and calling {@link #forget}. */
    public boolean isLong() {
        return views.size() > MOST_SCANS;
    }

    /** Lets go of the scans so far. Whoever still needs them must have counted them. */
    public void forget() {
        views.clear();
    }

    /** The scans are left out, so all looks must have been counted up to the last. */
    public void write(StateWriter out) {
        out.wholes(changing.toLongArray())
                .list(probes.entrySet(), own -> out.count(own.getKey()).list(own.getValue(), out::numbers));
    }

    public void read(StateReader in) {
        changing.or(BitSet.valueOf(in.wholes()));
        for (int left = in.count(); left > 0; left--) {
            probes.put(in.count(), in.list(in::numbers));
        }
    }
}
