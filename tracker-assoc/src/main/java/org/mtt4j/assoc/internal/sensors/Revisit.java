package org.mtt4j.assoc.internal.sensors;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.initiation.Initiators;

/** The time in which one sensor looks at a place again, where each of its scans covers a part of the scene. */
public final class Revisit {
    /** Chosen: the detections whose places are followed. */
    private static final int PROBES = 21;

    private Revisit() {}

    /**
     * The median seconds until the next scan that covers a detection's place. It is empty if that is mostly the very
     * next scan, and infinite if no place has been covered again yet.
     */
    public static OptionalDouble interval(List<Scan> scans) {
        if (scans.stream().allMatch(scan -> scan.sensor().seesEverywhere())) {
            return OptionalDouble.empty();
        }
        double last = scans.get(scans.size() - 1).time();
        int[] filled = IntStream.range(0, scans.size())
                .filter(k ->
                        !scans.get(k).detections().isEmpty() && scans.get(k).time() < last)
                .toArray();
        DoubleStream.Builder waits = DoubleStream.builder();
        int passed = 0;
        int atOnce = 0;
        for (int probe = 0; probe < Math.min(PROBES, filled.length); probe++) {
            int from = filled[probe * filled.length / Math.min(PROBES, filled.length)];
            Scan scan = scans.get(from);
            MeasurementModel model = scan.sensor().model();
            double[] state = Initiators.somePlace(
                            model,
                            scan.detections().get(probe % scan.detections().size()),
                            3 * model.axes())
                    .orElse(null);

            if (state == null || scan.sensor().detectionProbability(state) == 0) {
                continue;
            }
            int next = Numbers.firstWhere(scans.size(), k -> scans.get(k).time() > scan.time());
            int covering = next;
            while (covering < scans.size() && scans.get(covering).sensor().detectionProbability(state) == 0) {
                covering++;
            }
            boolean soon = covering < scans.size()
                    && scans.get(covering).time() == scans.get(next).time();
            atOnce += soon ? 1 : 0;
            passed += soon ? 0 : 1;
            if (!soon && covering < scans.size()) {
                waits.add(scans.get(covering).time() - scan.time());
            }
        }
        double[] all = waits.build().toArray();
        return passed <= atOnce
                ? OptionalDouble.empty()
                : OptionalDouble.of(all.length == 0 ? Double.POSITIVE_INFINITY : Numbers.median(all));
    }
}
