package org.mtt4j.core.internal.tracking;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * Measures how long it takes until a place is looked at again, where scans cover only a part of the scene. It notes
 * where some detections were, and waits for the next scan that covers each. Immutable.
 *
 * @param probes the places that wait
 * @param samples by sensor, its latest waits in seconds; 0 where the very next scan has covered the place
 * @param scans the number of scans while there were probes
 */
public record Revisits(List<Probe> probes, Map<String, List<Double>> samples, long scans) {
    static final Revisits NONE = new Revisits(List.of(), Map.of(), 0);

    /**
     * Chosen: the most probes and samples of one sensor, and the scans after which a place is taken to be out of view
     * for good.
     */
    private static final int PROBES = 8;

    private static final int SAMPLES = 5;
    private static final int LONGEST_WAIT = 2048;

    /** A place at which a sensor has detected something, in the scan of this time and number. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    public record Probe(String sensor, double[] state, double time, long scan) {}

    /** After a scan of a sensor that scans, given the latest earlier time of any such scan. */
    Revisits after(Scan scan, double lastTime, int dimension) {
        Sensor sensor = scan.sensor();
        if (probes.isEmpty() && sensor.seesEverywhere()) {
            return this;
        }
        boolean locates = Initiators.locates(sensor.model());
        List<Probe> waiting = new ArrayList<>();
        Map<String, List<Double>> waits = new TreeMap<>(samples);
        for (Probe probe : probes) {
            // Each sensor that fixes no position must look for itself.
            if (probe.time < scan.time()
                    && (locates || probe.sensor.equals(sensor.name()))
                    && sensor.detectionProbability(probe.state) > 0) {
                List<Double> own = new ArrayList<>(waits.getOrDefault(probe.sensor, List.of()));
                own.add(probe.time >= lastTime ? 0 : scan.time() - probe.time);
                waits.put(probe.sensor, own.subList(Math.max(0, own.size() - SAMPLES), own.size()));
            } else if (scans - probe.scan < LONGEST_WAIT) {
                waiting.add(probe);
            }
        }
        if (!sensor.seesEverywhere() && !scan.detections().isEmpty()) {
            Detection some =
                    scan.detections().get((int) (scans % scan.detections().size()));
            Initiators.somePlace(sensor.model(), some, dimension)
                    .filter(state -> sensor.detectionProbability(state) > 0)
                    .ifPresent(state -> add(new Probe(sensor.name(), state, scan.time(), scans), waiting));
        }
        return new Revisits(waiting, waits, scans + 1);
    }

    /** The older probes stay, since they may be due soon. */
    private static void add(Probe probe, List<Probe> waiting) {
        List<Probe> own = waiting.stream()
                .filter(other -> other.sensor.equals(probe.sensor))
                .toList();
        if (own.size() == PROBES) {
            waiting.remove(own.get(PROBES - 1));
        }
        waiting.add(probe);
    }

    /**
     * The slowest sensor's median wait: 0 if each scan sees what the last has seen, and infinite while the first round
     * of this sensor goes on.
     */
    double round(double time, String sensor) {
        double round = 0;
        for (List<Double> own : samples.values()) {
            round = Math.max(
                    round, Numbers.median(own.stream().mapToDouble(wait -> wait).toArray()));
        }
        for (Probe probe : probes) {
            if (probe.time < time && probe.sensor.equals(sensor) && !samples.containsKey(probe.sensor)) {
                return Double.POSITIVE_INFINITY;
            }
        }
        return round;
    }

    void write(StateWriter out) {
        out.list(
                        probes,
                        probe -> out.text(probe.sensor)
                                .numbers(probe.state)
                                .number(probe.time)
                                .whole(probe.scan))
                .list(samples.entrySet(), own -> out.text(own.getKey()).list(own.getValue(), out::number))
                .whole(scans);
    }

    static Revisits read(StateReader in) {
        List<Probe> probes = in.list(() -> new Probe(in.text(), in.numbers(), in.number(), in.whole()));
        Map<String, List<Double>> samples = new TreeMap<>();
        for (int left = in.count(); left > 0; left--) {
            samples.put(in.text(), in.list(in::number));
        }
        return new Revisits(probes, samples, in.whole());
    }
}
