package org.mtt4j.toolkit.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Numbers;

/** Tells a sensor that scans from a receiver of targets that report themselves. */
final class Reporting {
    private static final int MEMORY = 300;

    private Reporting() {}

    /**
     * The usual seconds between reports of one target, or 0 if the sensor scans. Reports come about one to a
     * time, and a target's last report lies several times back.
     */
    static double interval(List<Scan> scans) {
        double[] steps = IntStream.range(1, scans.size())
                .mapToDouble(k -> scans.get(k).time() - scans.get(k - 1).time())
                .toArray();
        if (Numbers.quantile(steps, 0.75) < 1.2 * Numbers.quantile(steps, 0.25)
                || scans.stream().anyMatch(scan -> scan.detections().isEmpty())) {
            return 0;
        }
        List<Hit> recent = new ArrayList<>();
        List<Integer> scanOf = new ArrayList<>();
        DoubleStream.Builder gaps = DoubleStream.builder();
        DoubleStream.Builder lags = DoubleStream.builder();
        for (int k = 0; k < scans.size() && recent.size() < 5000; k++) {
            Scan scan = scans.get(k);
            int before = recent.size();
            for (Detection detection : scan.detections()) {
                double[] distances = IntStream.range(Math.max(0, before - MEMORY), before)
                        .mapToDouble(i -> distance(
                                scan.sensor().model(), detection, recent.get(i).detection()))
                        .toArray();
                double near = 2 * Arrays.stream(distances).min().orElse(0);
                for (int back = 1; back <= distances.length; back++) {
                    if (distances[distances.length - back] <= near) {
                        gaps.add(scan.time() - recent.get(before - back).time());
                        lags.add(k - scanOf.get(before - back));
                        break;
                    }
                }
                recent.add(new Hit(scan.time(), scan.sensor(), detection));
                scanOf.add(k);
            }
        }
        return Numbers.median(lags.build().toArray()) >= 3
                ? Numbers.median(gaps.build().toArray())
                : 0;
    }

    private static double distance(MeasurementModel model, Detection one, Detection other) {
        return Math.sqrt(IntStream.range(0, one.dimension())
                .mapToDouble(i -> Math.pow(model.residual(i, one.value(i), other.value(i)), 2))
                .sum());
    }
}
