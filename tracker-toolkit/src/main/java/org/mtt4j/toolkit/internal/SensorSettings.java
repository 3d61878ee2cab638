package org.mtt4j.toolkit.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.toolkit.settings.Settings;

/**
 * Puts settings on the scans of a tracker that is not self-tuned. What the settings leave open stays as the sensor has
 * it. Not thread-safe.
 */
public final class SensorSettings {
    /** For these trackers, a box of score 0 is off by this share of its size; one of score 1 has only the noise. */
    private static final double DOUBTFUL_BOX = 0.5;

    /** The same share of a size, in the units of a box's logarithms. */
    private static final double DOUBTFUL_SIZE = 25;

    private record Applied(Sensor before, Sensor after, UnaryOperator<Sensor> change) {}

    private final Settings settings;
    private final Map<String, Applied> latest = new HashMap<>();

    public SensorSettings(Settings settings) {
        this.settings = settings;
    }

    public static List<Scan> applied(Settings settings, List<Scan> scans) {
        SensorSettings sensors = new SensorSettings(settings);
        return scans.stream().map(sensors::apply).toList();
    }

    public Scan apply(Scan scan) {
        return new Scan(
                scan.time(),
                apply(scan.sensor()),
                scan.sensor().model() instanceof ImageBox
                        ? scan.detections().stream()
                                .map(SensorSettings::doubted)
                                .toList()
                        : scan.detections());
    }

    private static Detection doubted(Detection box) {
        double doubt = 1 - box.amplitude().orElse(1);
        if (doubt <= 0 || doubt > 1 || box.extraNoise().isPresent()) {
            return box;
        }
        double[] bounds = ImageBox.bounds(box.values());
        double share = DOUBTFUL_BOX * doubt;
        return box.withExtraNoise(Matrices.variances(
                "noise", share * bounds[2], share * bounds[3], DOUBTFUL_SIZE * doubt, DOUBTFUL_SIZE * doubt));
    }

    /** The settings are read once, since a sensor that moves is a new one at every scan. */
    public Sensor apply(Sensor given) {
        String name = given.name();
        Applied applied = latest.get(name);
        if (applied == null || !applied.before().equals(given)) {
            UnaryOperator<Sensor> change = applied == null
                            || applied.before().model().dimension()
                                    != given.model().dimension()
                    ? new Translation(Map.of(name, given)).model(settings).configuration(name)
                    : applied.change();
            applied = new Applied(given, change.apply(given), change);
            latest.put(name, applied);
        }
        return applied.after();
    }
}
