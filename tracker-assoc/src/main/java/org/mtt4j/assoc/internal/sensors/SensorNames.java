package org.mtt4j.assoc.internal.sensors;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;

/**
 * Tells which sensor made a scan. One with a name goes by it. Without a name, a sensor that moves is a new object at
 * each scan, so a new object is taken for the sensor of its kind that has not yet scanned at this time. An object that
 * comes back after another has taken its place is a sensor of its own.
 */
public final class SensorNames {
    private static final int MOST_REMEMBERED = 256;

    /** The last scan under each name that was given out, in their order. */
    private final List<Scan> latest = new ArrayList<>();

    private final IdentityHashMap<Sensor, Integer> known = new IdentityHashMap<>();

    /** The indices of those that have not scanned since a restore. */
    private final Set<Integer> restored = new HashSet<>();

    /** The name of each scan's sensor. Knowing all scans, it has the first ones right too. */
    public static List<String> of(List<Scan> scans) {
        SensorNames names = new SensorNames();
        List<String> first = scans.stream().map(names::next).toList();
        return IntStream.range(0, scans.size())
                .mapToObj(k -> {
                    Integer settled = names.known.get(scans.get(k).sensor());
                    return settled == null ? first.get(k) : name(settled);
                })
                .toList();
    }

    private static String name(int index) {
        return index == 0 ? "" : "#" + (index + 1);
    }

    /** The name that {@link #next} would give. It changes nothing. */
    public String nameOf(Scan scan) {
        return scan.sensor().name().isEmpty()
                ? name(index(scan))
                : scan.sensor().name();
    }

    private int index(Scan scan) {
        Integer before = known.get(scan.sensor());
        return before == null
                ? vacant(scan)
                : latest.get(before).sensor().equals(scan.sensor()) ? before : latest.size();
    }

    /** Takes the next scan, and returns its sensor's name. */
    public String next(Scan scan) {
        Sensor sensor = scan.sensor();
        if (!sensor.name().isEmpty()) {
            return sensor.name();
        }
        int index = index(scan);
        if (index == latest.size()) {
            latest.add(scan);
        }
        latest.set(index, scan);
        restored.remove(index);
        if (known.size() >= MOST_REMEMBERED + latest.size()) {
            known.entrySet()
                    .removeIf(entry -> !latest.get(entry.getValue()).sensor().equals(entry.getKey()));
        }
        known.put(sensor, index);
        return name(index);
    }

    /** Of the sensors that have not scanned since a restore, the one that has waited longest is due first. */
    private int vacant(Scan scan) {
        int[] free = IntStream.range(0, latest.size())
                .filter(index -> mayHaveMade(index, scan))
                .toArray();
        return Arrays.stream(free)
                .boxed()
                .filter(restored::contains)
                .min(Comparator.comparingDouble(index -> latest.get(index).time()))
                .orElse(free.length > 0 ? free[0] : latest.size());
    }

    private boolean mayHaveMade(int index, Scan scan) {
        Scan last = latest.get(index);
        MeasurementModel model = scan.sensor().model();
        MeasurementModel other = last.sensor().model();
        return (restored.contains(index) || other.getClass().equals(model.getClass()))
                && other.dimension() == model.dimension()
                && last.sensor().scans() == scan.sensor().scans()
                && (restored.contains(index)
                        || last.time() < scan.time()
                        || !scan.sensor().scans());
    }

    /** After a restore: the next sensor that was known before, with the time of its last scan. */
    public void expect(Scan last) {
        if (last.sensor().name().isEmpty()) {
            restored.add(latest.size());
            latest.add(last);
        }
    }
}
