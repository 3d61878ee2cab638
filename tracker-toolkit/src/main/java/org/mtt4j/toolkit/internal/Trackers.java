package org.mtt4j.toolkit.internal;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import org.mtt4j.assoc.search.TreeSearch;
import org.mtt4j.assoc.trackers.GnnTracker;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.assoc.trackers.MhtTracker;
import org.mtt4j.assoc.trackers.PdlTracker;
import org.mtt4j.assoc.trackers.PmbmTracker;
import org.mtt4j.assoc.trackers.StackTracker;
import org.mtt4j.assoc.trackers.TrackLogic;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.Filter;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.filters.ParticleFilter;
import org.mtt4j.filters.phd.PhdTracker;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/** The tracker that complete settings describe. */
public final class Trackers {
    public static final List<String> METHODS =
            List.of("auto", "gnn", "jpda", "mht", "pmbm", "pdl-dp", "stack", "m-algorithm", "gm-phd", "particle-phd");
    private static final int PARTICLES = 300;

    private Trackers() {}

    /** Checks the method and the filter. */
    public static String method(Settings settings) {
        String method = settings.text(Setting.METHOD, "auto").toLowerCase(Locale.ROOT);
        Motion.filterName(settings);
        if (!METHODS.contains(method)) {
            throw new IllegalArgumentException("method must be one of " + String.join(", ", METHODS)
                    + " (on a recording also cyclic, array-phd), but is '" + method + "'");
        }
        for (Setting setting : List.of(Setting.LINEAGE, Setting.FEATURES, Setting.COUNT, Setting.CONFIDENCE)) {
            boolean asked = !settings.text(setting, "false").equals("false");
            if (asked && (!method.equals("auto") || settings.has(Setting.ARRAY))) {
                throw new IllegalArgumentException(setting.key() + " needs detections, and the method auto");
            }
        }
        if (settings.flag(Setting.EXTENDED) && (!method.equals("auto") || settings.has(Setting.ARRAY))) {
            throw new IllegalArgumentException("extended targets need detections, and the method auto");
        }
        return method;
    }

    public static int threads(Settings settings) {
        return (int) settings.number(Setting.THREADS, Runtime.getRuntime().availableProcessors());
    }

    public static TrackerBuilder<?, ?> builder(Settings settings, Space space) {
        Motion motion = Motion.of(settings, space);
        String method = method(settings);
        Filter<?> filter = method.equals("particle-phd")
                        || Motion.filterName(settings).equals("particle")
                ? ParticleFilter.guided(motion.mean(), PARTICLES, new SplittableRandom(SettingValues.seed(settings)))
                : motion.filter();
        TrackerBuilder<?, ?> builder = switch (method) {
            case "gnn" -> gnn(filter, settings.numbers(Setting.M_OF_N));
            case "pmbm" -> PmbmTracker.using(filter);
            case "mht" -> MhtTracker.using(filter);
            case "pdl-dp" -> PdlTracker.using(filter).coasts(coasts(settings));
            case "stack" -> StackTracker.using(filter);
            case "m-algorithm" -> StackTracker.using(filter).search(TreeSearch.mAlgorithm(16));
            case "gm-phd", "particle-phd" -> PhdTracker.using(filter);
            default -> jpda(filter, settings.numbers(Setting.HIDING));
        };
        if (settings.has(Setting.DROP_AFTER)) {
            builder.dropAfter(settings.number(Setting.DROP_AFTER, 0));
        }
        Map.of(
                        Setting.CLASS_WEIGHTS,
                        Attribute.CLASS,
                        Setting.APPEARANCE_WEIGHTS,
                        Attribute.APPEARANCE,
                        Setting.CUBOID_WEIGHTS,
                        Attribute.CUBOID)
                .forEach((setting, attribute) -> {
                    if (settings.has(setting)) {
                        double[] weights = settings.numbers(setting);
                        Checks.dimension(setting.key(), weights.length, 2);
                        builder.attribute(attribute.weighed(weights[0], weights[1]));
                    }
                });
        if (settings.texts(Setting.COLUMN).stream().anyMatch(choice -> choice.matches("(?is)\\s*identity\\s*=.*"))) {
            builder.attribute(Attribute.IDENTITY);
        }
        return builder.survival(Math.min(1 - 1e-6, settings.number(Setting.SURVIVAL, 0.99)))
                .initialSpeed(motion.speeds())
                .threads(threads(settings));
    }

    /** As many misses as happen in a row once in a thousand scans. */
    private static int coasts(Settings settings) {
        double least = settings.sensors().stream()
                .mapToDouble(name -> settings.forSensor(name).number(Setting.DETECTION_PROBABILITY, 0.9))
                .min()
                .orElse(settings.number(Setting.DETECTION_PROBABILITY, 0.9));
        return (int) Numbers.clamp(
                Math.rint(Math.log(1e-3) / Math.log1p(-least))
                        * Math.max(1, settings.sensors().size()),
                3,
                10);
    }

    private static GnnTracker<?> gnn(Filter<?> filter, double[] rule) {
        if (rule.length == 0) {
            return GnnTracker.using(filter);
        }
        if (rule.length < 2 || rule.length > 3) {
            throw new IllegalArgumentException("m-of-n needs M,N or M,N,MISSES");
        }
        return GnnTracker.using(filter)
                .logic(TrackLogic.mOfN((int) rule[0], (int) rule[1], rule.length > 2 ? (int) rule[2] : 3));
    }

    private static JpdaTracker<?> jpda(Filter<?> filter, double[] hiding) {
        if (hiding.length == 0) {
            return JpdaTracker.using(filter);
        }
        if (hiding.length != 2) {
            throw new IllegalArgumentException("hiding needs P,SCANS");
        }
        return JpdaTracker.using(filter).hiding(hiding[0], hiding[1]);
    }
}
