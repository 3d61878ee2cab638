package org.mtt4j.toolkit.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Cloud;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Track;

/** The page's detections: those that tracks have taken, the others, and the lines of sight of those that fix no place. */
final class DetectionViews {
    /** Chosen: in standard deviations of an extended target's spread, the reach within which a detection is its own. */
    private static final double WITHIN_CLOUD = 3;

    private final Set<Object> taken = new HashSet<>();

    /** By time. A point cloud's track names only one of its detections. */
    private final Map<Double, List<Gaussian>> clouds = new HashMap<>();

    DetectionViews(Collection<List<Track>> tracks) {
        for (List<Track> rows : tracks) {
            for (Track row : rows) {
                row.detection().ifPresent(seen -> taken.add(key(seen)));
                row.get(Cloud.ATTRIBUTE)
                        .ifPresent(cloud -> clouds.computeIfAbsent(row.time(), time -> new ArrayList<>())
                                .add(spread(row.state(), cloud.covariance())));
            }
        }
    }

    private static Gaussian spread(Gaussian state, DMatrixRMaj extent) {
        DMatrixRMaj sum = new DMatrixRMaj(2, 2);
        for (int i = 0; i < 4; i++) {
            sum.set(i, extent.get(i / 2, i % 2) + state.covariance(i / 2, i % 2));
        }
        return Gaussian.of(Arrays.copyOf(state.mean(), 2), sum);
    }

    private static Object key(Detection detection) {
        return detection.id() > 0 ? detection.id() : Arrays.toString(detection.values());
    }

    private boolean isTaken(Detection seen, double time, double[] place) {
        return taken.contains(key(seen))
                || clouds.getOrDefault(time, List.of()).stream()
                        .anyMatch(
                                cloud -> cloud.distanceSquared(Arrays.copyOf(place, 2)) < WITHIN_CLOUD * WITHIN_CLOUD);
    }

    /** Three members of an object. */
    String json(List<Scan> scans, Plot plot) {
        StringBuilder used = new StringBuilder();
        StringBuilder unused = new StringBuilder();
        StringBuilder lines = new StringBuilder();
        for (Scan scan : scans) {
            MeasurementModel model = scan.sensor().model();
            for (Detection seen : scan.detections()) {
                double[] place = model.locate(seen.values(), model.noise())
                        .map(Gaussian::mean)
                        .orElse(null);
                if (place != null) {
                    plot.point(isTaken(seen, scan.time(), place) ? used : unused, scan.time(), place)
                            .append(',')
                            .append(seen.id());
                } else if (model.isAngle(0) && model.sensorPositions().size() == 1) {
                    Plot.numbers(
                                    plot.point(
                                            lines,
                                            scan.time(),
                                            model.sensorPositions().get(0)),
                                    seen.value(0))
                            .append(',')
                            .append(seen.id());
                }
            }
        }
        return "\"detections\":[" + used + "],\"unused\":[" + unused + "],\"lines\":[" + lines + "]";
    }
}
