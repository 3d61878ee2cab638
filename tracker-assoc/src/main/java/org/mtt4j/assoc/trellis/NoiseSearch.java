package org.mtt4j.assoc.trellis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.internal.Checks;

/**
 * The paper's search over the two noise variances: the pair that gives the shortest description. A description with
 * targets must also name that pair. As for any fitted parameter, that costs half the logarithm of the number of
 * detections for each variance searched, and at least the logarithm of the number of pairs. Cost: one trellis search
 * per pair.
 *
 * @param processNoise the value of the grid that won
 * @param noiseScale the winning factor on the sensors' noise covariance
 * @param census the result with those two
 */
public record NoiseSearch(double processNoise, double noiseScale, Census census) {
    /** Tries every pair. The function makes the trellis for one value of the process noise. */
    public static NoiseSearch over(
            DoubleFunction<FixedCountTrellis<?>> trellis,
            double[] processNoises,
            double[] noiseScales,
            List<Scan> scans) {
        List<NoiseSearch> tried = new ArrayList<>();
        for (double scale : noiseScales) {
            List<Scan> scaled = scans.stream()
                    .map(scan -> scaled(scan, Checks.positive("noise scale", scale)))
                    .toList();
            for (double noise : processNoises) {
                tried.add(new NoiseSearch(noise, scale, trellis.apply(noise).search(scaled)));
            }
        }
        long detections =
                scans.stream().mapToLong(scan -> scan.detections().size()).sum();
        int searched = (processNoises.length > 1 ? 1 : 0) + (noiseScales.length > 1 ? 1 : 0);
        double cost = Math.max(Math.log(tried.size()), searched * Math.log((double) Math.max(1, detections)) / 2);
        return tried.stream()
                .min(Comparator.comparingDouble(one -> one.census.length(one.census.count())))
                .map(best -> new NoiseSearch(best.processNoise, best.noiseScale, best.census.charged(cost)))
                .orElseThrow(() -> new IllegalArgumentException("each grid needs at least one value"));
    }

    private static Scan scaled(Scan scan, double factor) {
        MeasurementModel model = scan.sensor().model();
        DMatrixRMaj noise = model.noise().copy();
        CommonOps_DDRM.scale(factor, noise);
        return new Scan(scan.time(), scan.sensor().withModel(model.withNoise(noise)), scan.detections());
    }
}
