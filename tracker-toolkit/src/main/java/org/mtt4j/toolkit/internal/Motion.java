package org.mtt4j.toolkit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mtt4j.auto.MotionFamily;
import org.mtt4j.auto.TrackingModel;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.MotionModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.motion.ConstantVelocity;
import org.mtt4j.core.motion.Still;
import org.mtt4j.filters.CubatureFilter;
import org.mtt4j.filters.ExtendedKalmanFilter;
import org.mtt4j.filters.HeavyTailedFilter;
import org.mtt4j.filters.ImmFilter;
import org.mtt4j.filters.IteratedKalmanFilter;
import org.mtt4j.filters.Mixture;
import org.mtt4j.filters.SmoothingFilter;
import org.mtt4j.filters.UnscentedFilter;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The filter that some settings describe.
 *
 * @param filter the filter
 * @param speeds the standard deviation of a new target's velocity per axis
 * @param mean one constant velocity with the modes' mean noise
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Motion(Filter<?> filter, double[] speeds, ConstantVelocity mean) {
    public static final List<String> FILTERS = List.of("extended", "unscented", "cubature", "iterated", "particle");

    /** Particles do not smooth, so the extended filter stands in for them here. */
    public static Motion of(Settings settings, Space space) {
        double[] densities = Arrays.stream(SettingValues.each(settings, Setting.PROCESS_NOISE, space.axes(), "axes"))
                .map(density -> density * space.unit() * space.unit())
                .toArray();
        double[] factors = settings.has(Setting.MODES) ? settings.numbers(Setting.MODES) : new double[] {1};
        DoubleFunction<ConstantVelocity> moving = factor -> ConstantVelocity.of(
                Arrays.stream(densities).map(density -> density * factor).toArray());
        ConstantVelocity widest = moving.apply(factors[Numbers.argMax(factors)]);
        List<SmoothingFilter<Gaussian>> modes = new ArrayList<>(Arrays.stream(factors)
                .mapToObj(factor -> gaussian(settings, moving.apply(factor)))
                .toList());
        boolean still = settings.has(Setting.STILL);
        if (still) {
            modes.add(gaussian(
                    settings,
                    Still.of(Arrays.stream(SettingValues.each(settings, Setting.STILL, space.axes(), "axes"))
                            .map(drift -> drift * space.unit() * space.unit())
                            .toArray())));
        }
        double[] speeds = settings.has(Setting.SPEED)
                ? Arrays.stream(SettingValues.each(settings, Setting.SPEED, space.axes(), "axes"))
                        .map(speed -> speed * space.unit())
                        .toArray()
                : IntStream.range(0, space.axes())
                        .mapToDouble(axis -> widest.initialSigma(space.axes() + axis))
                        .toArray();
        double[] shares = Mixture.of(
                        modes,
                        settings.has(Setting.MODE_SHARES)
                                ? SettingValues.each(settings, Setting.MODE_SHARES, modes.size(), "modes")
                                : new double[modes.size()])
                .weights();
        double[] noises = settings.has(Setting.MODE_NOISE)
                ? SettingValues.each(settings, Setting.MODE_NOISE, modes.size(), "modes")
                : new double[0];
        for (int i = 0; i < modes.size(); i++) {
            modes.set(
                    i,
                    noises.length == 0 || noises[i] == 1
                            ? tailed(settings, modes.get(i), 1)
                            : new NoisierFilter(tailed(settings, modes.get(i), noises[i]), noises[i]));
        }
        ConstantVelocity mean = moving.apply(IntStream.range(0, factors.length)
                .mapToDouble(i -> factors[i] * shares[i])
                .sum());
        if (Translation.isUsual(settings)) {
            MeasurementModel place = space.model();
            TrackingModel model = new Translation(Map.of("", Sensor.of(place))).motion(settings);
            return new Motion(MotionFamily.usual().filter(model, place), speeds, mean);
        }
        return new Motion(
                modes.size() == 1 ? modes.get(0) : ImmFilter.of(modes, settings.number(Setting.MODE_TIME, 60), shares),
                speeds,
                mean);
    }

    static String filterName(Settings settings) {
        String name = settings.text(Setting.FILTER, "extended").toLowerCase(Locale.ROOT);
        if (!FILTERS.contains(name)) {
            throw new IllegalArgumentException(
                    "filter must be one of " + String.join(", ", FILTERS) + ", but is '" + name + "'");
        }
        return name;
    }

    private static SmoothingFilter<Gaussian> gaussian(Settings settings, MotionModel model) {
        return switch (filterName(settings)) {
            case "unscented" -> new UnscentedFilter(model);
            case "cubature" -> new CubatureFilter(model);
            case "iterated" -> new IteratedKalmanFilter(model);
            default -> new ExtendedKalmanFilter(model);
        };
    }

    /** Outliers have one size in all modes, so a mode that is that noisy itself needs none. */
    private static <S> SmoothingFilter<S> tailed(Settings settings, SmoothingFilter<S> filter, double modeNoise) {
        double[] outliers = settings.numbers(Setting.OUTLIERS);
        double[] factors = (outliers.length == 1
                        ? DoubleStream.of(5)
                        : Arrays.stream(outliers).skip(1))
                .map(factor -> Math.max(1, factor / modeNoise))
                .toArray();
        return Arrays.stream(factors).allMatch(factor -> factor < 1.5)
                ? filter
                : HeavyTailedFilter.of(filter, outliers[0], factors);
    }

    public Births births() {
        return new Births(filter.motion(), speeds);
    }
}
