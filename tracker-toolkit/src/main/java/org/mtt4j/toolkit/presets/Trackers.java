package org.mtt4j.toolkit.presets;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.mtt4j.assoc.trackers.GnnTracker;
import org.mtt4j.assoc.trackers.JpdaTracker;
import org.mtt4j.assoc.trackers.TrackLogic;
import org.mtt4j.core.Filter;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.tracking.TrackerBuilder;
import org.mtt4j.filters.ExtendedKalmanFilter;
import org.mtt4j.filters.SmoothingFilter;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;
import org.mtt4j.toolkit.settings.Space;

/** Builds filters and trackers from complete settings. */
final class Trackers {
    static final List<String> METHODS = List.of("auto", "gnn", "jpda");

    private Trackers() {}

    static String method(Settings settings) {
        String method = settings.text(Setting.METHOD, "auto").toLowerCase(Locale.ROOT);
        if (!METHODS.contains(method)) {
            throw new IllegalArgumentException(
                    "method must be one of " + String.join(", ", METHODS) + ", but is '" + method + "'");
        }
        return method;
    }

    static SmoothingFilter<?> filter(Settings settings, Space space) {
        return new ExtendedKalmanFilter(
                ConstantVelocity.of(Arrays.stream(settings.numbers(Setting.PROCESS_NOISE, space.axes(), "axes"))
                        .map(density -> density * space.unit() * space.unit())
                        .toArray()));
    }

    static double[] speeds(Settings settings, Space space) {
        return settings.has(Setting.SPEED)
                ? Arrays.stream(settings.numbers(Setting.SPEED, space.axes(), "axes"))
                        .map(speed -> speed * space.unit())
                        .toArray()
                : new double[0];
    }

    static TrackerBuilder<?, ?> builder(Settings settings, Space space) {
        Filter<?> filter = filter(settings, space);
        TrackerBuilder<?, ?> builder = switch (method(settings)) {
            case "gnn" -> gnn(filter, settings.numbers(Setting.M_OF_N));
            default -> JpdaTracker.using(filter);
        };
        if (settings.has(Setting.DROP_AFTER)) {
            builder.dropAfter(settings.number(Setting.DROP_AFTER, 0));
        }
        return builder.initialSpeed(speeds(settings, space));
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
}
