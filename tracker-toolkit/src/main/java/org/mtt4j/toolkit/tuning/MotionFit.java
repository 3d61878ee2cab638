package org.mtt4j.toolkit.tuning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Expectation;
import org.mtt4j.core.Filter;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.Workers;
import org.mtt4j.core.internal.tracking.Births;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.filters.Mixture;
import org.mtt4j.toolkit.internal.Motion;
import org.mtt4j.toolkit.internal.SensorSettings;
import org.mtt4j.toolkit.internal.SettingValues;
import org.mtt4j.toolkit.internal.Space;
import org.mtt4j.toolkit.internal.Trackers;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The noise, process noise and modes under which known tracks are likeliest, by a search along each in turn. Modes and
 * outliers come in only where one Gaussian model plainly fails.
 */
final class MotionFit {
    private static final int STRETCH = 40;
    private static final double FINEST_OF_GUESS = 1e-3;

    /** The log likelihood that the richer model must gain, beside a little per detection. */
    private static final double WORTH_MODES = 12;

    private static final double ROUGH_SHARE = 0.1;

    /** Real positions are rounded and repeated, which would make a still target look more exact than any neighbour. */
    private static final double FINEST_REAL_NOISE = 0.06;

    /** Some entries of one setting, which move together. */
    private record Knob(@Nullable String sensor, Setting setting, int from, int to, double least, double most) {}

    private final List<List<Hit>> stretches = new ArrayList<>();
    private final Map<String, MeasurementModel> sensors = new TreeMap<>();
    private final Settings given;

    /** The first settings, whose scale gives the floors. */
    private final Settings guess;

    private final Space space;
    private final double step;
    private final int hits;
    private final Modes modes;
    private Settings best = Settings.none();
    private double bestScore;

    /** Fits to about {@code mostHits} of the tracks' detections. */
    MotionFit(List<List<Hit>> tracks, int mostHits, Settings given, Settings guess, Space space, double step) {
        this.guess = guess;
        this.given = given;
        this.space = space;
        this.step = step;
        int stride = (tracks.stream().mapToInt(List::size).sum() - 1) / mostHits + 1;
        int counted = 0;
        int length = stride == 1 ? mostHits : STRETCH;
        for (List<Hit> track : tracks) {
            for (int from = 0; from + 2 < track.size(); from += length) {
                if (counted++ % stride == 0) {
                    stretches.add(track.subList(from, Math.min(track.size(), from + length)));
                }
            }
        }
        stretches.forEach(stretch -> stretch.forEach(
                hit -> sensors.putIfAbsent(hit.sensor().name(), hit.sensor().model())));
        hits = stretches.stream().mapToInt(List::size).sum();
        modes = new Modes(sensors, given, space, step);
    }

    /** Improves on the start, which holds the given settings. */
    Settings fit(Settings start) {
        boolean hadModes = start.has(Setting.MODES);
        if (given.has(Setting.MODES) || given.has(Setting.PROCESS_NOISE) || space.isBoxes() || hits < 50) {
            return search(start, hadModes ? 1 : 2);
        }
        // The modes must earn their place anew each time, since the false links of an early round look like manoeuvres.
        Settings plain = search(hadModes ? modes.simplified(start) : start, 2);
        if (!isHeavyTailed(plain)) {
            return plain;
        }
        double plainScore = bestScore;
        Settings rich = hadModes ? search(start, 1) : search(modes.enriched(plain), 3);
        return bestScore > plainScore + WORTH_MODES + 0.01 * hits ? rich : plain;
    }

    /** Improves on the start without a change of model. */
    Settings polish(Settings start) {
        return search(start, 2);
    }

    private boolean isHeavyTailed(Settings settings) {
        DoubleStream.Builder all = DoubleStream.builder();
        score(Motion.of(settings, space), settings, all);
        double[] sizes = all.build().toArray();
        // The spread of the distances, against that of a chi distribution.
        double mean = Arrays.stream(sizes).map(Math::sqrt).average().orElse(0);
        double expected = 1 - Math.pow(meanOfChi(space.axes()), 2) / space.axes();
        return 1 - mean * mean / Arrays.stream(sizes).average().orElse(1)
                > expected * (1.1 + 4 / Math.sqrt(sizes.length));
    }

    private static double meanOfChi(int degrees) {
        return degrees == 1 ? Math.sqrt(2 / Math.PI) : (degrees - 1) / meanOfChi(degrees - 1);
    }

    private List<Knob> knobs(Settings settings) {
        List<Knob> knobs = new ArrayList<>();
        int plane = Math.min(2, space.axes());
        sensors.forEach((name, model) -> {
            int tied = model instanceof Position && !space.angular() ? plane : 1;
            if (!given.forSensor(name).has(Setting.NOISE)) {
                for (int i = 0; i < model.dimension(); i = Math.max(tied, i + 1)) {
                    knobs.add(new Knob(
                            name,
                            Setting.NOISE,
                            i,
                            Math.max(tied, i + 1),
                            Math.max(
                                    leastNoise(settings, model, i),
                                    FINEST_OF_GUESS
                                            * SettingValues.each(
                                                    guess.forSensor(name),
                                                    Setting.NOISE,
                                                    model.dimension(),
                                                    "measured columns")[i]),
                            1e12));
                }
            }
        });
        knobs.add(new Knob(null, Setting.PROCESS_NOISE, 0, plane, leastDensity(settings), 1e30));
        if (space.axes() > plane) {
            knobs.add(new Knob(null, Setting.PROCESS_NOISE, plane, space.axes(), leastDensity(settings), 1e30));
        }
        if (settings.has(Setting.MODES)) {
            int shares = settings.numbers(Setting.MODE_SHARES).length;
            int sizes = settings.numbers(Setting.OUTLIERS).length;
            knobs.addAll(List.of(
                    new Knob(null, Setting.MODES, 1, 2, 3, 1e6),
                    new Knob(null, Setting.MODE_NOISE, 1, 2, 1, 300),
                    new Knob(null, Setting.MODE_NOISE, 3, 4, 1, 30),
                    new Knob(null, Setting.MODE_SHARES, 2, 3, ROUGH_SHARE, 20),
                    new Knob(null, Setting.STILL, 0, 1, 1e-30, 1e30),
                    new Knob(null, Setting.MODE_SHARES, 1, 2, 0.02, 20),
                    new Knob(null, Setting.MODE_SHARES, shares - 1, shares, 0.005, 20),
                    new Knob(null, Setting.MODE_TIME, 0, 1, 2 * step, 1000 * step),
                    new Knob(null, Setting.OUTLIERS, 0, 1, 0.005, 0.3),
                    new Knob(null, Setting.OUTLIERS, 1, Math.min(3, sizes), 2, 30),
                    new Knob(null, Setting.OUTLIERS, 3, space.axes() == 3 ? 3 : sizes, 2, 30)));
        }
        return knobs.stream()
                .filter(knob -> knob.sensor() != null
                        || (!given.has(knob.setting())
                                && settings.has(knob.setting())
                                && knob.from() < knob.to()
                                && knob.to() <= values(settings, knob).length))
                .toList();
    }

    /** Data without noise must not drive a variance to zero. */
    private double leastNoise(Settings settings, MeasurementModel model, int index) {
        return model.isAngle(index)
                ? 1e-5
                : (settings.has(Setting.MODES) ? FINEST_REAL_NOISE : 1e-3)
                        * settings.numbers(Setting.SPEED)[index < 2 ? 0 : settings.numbers(Setting.SPEED).length - 1]
                        * step;
    }

    private double leastDensity(Settings settings) {
        return Math.pow(2e-3 * settings.numbers(Setting.SPEED)[0], 2) / step;
    }

    private double[] values(Settings settings, Knob knob) {
        String name = knob.sensor();
        return name != null
                ? SettingValues.each(
                        settings.forSensor(name),
                        Setting.NOISE,
                        Objects.requireNonNull(sensors.get(name)).dimension(),
                        "measured columns")
                : knob.setting() == Setting.PROCESS_NOISE
                        ? SettingValues.each(settings, knob.setting(), space.axes(), "axes")
                        : settings.numbers(knob.setting());
    }

    private Settings turned(Settings settings, Knob knob, double logFactor) {
        double[] values = values(settings, knob);
        String name = knob.sensor();
        for (int i = knob.from(); i < knob.to(); i++) {
            values[i] = Numbers.clamp(values[i] * Math.exp(logFactor), knob.least(), knob.most());
        }
        return modes.withRoughMode(
                name == null
                        ? Estimates.with(settings, knob.setting(), values)
                        : settings.withSensor(
                                name, Estimates.with(settings.ownOfSensor(name), knob.setting(), values)));
    }

    private Settings search(Settings start, int rounds) {
        best = modes.withRoughMode(start);
        bestScore = score(best);
        for (int round = 0; round < rounds; round++) {
            double before = bestScore;
            for (Knob knob : knobs(start)) {
                turn(knob, (knob.sensor() == null ? 0.8 : 0.3) / (1 + 0.5 * round));
            }
            if (bestScore - before < 1) {
                break;
            }
        }
        return best;
    }

    /** Steps uphill with growing strides, then tries the top of the parabola through the last three points. */
    private void turn(Knob knob, double stride) {
        Settings start = best;
        double[] at = {-stride, 0, stride};
        double[] score = {Double.NaN, bestScore, 0};
        score[2] = attempt(start, knob, stride);
        if (score[2] <= score[1]) {
            score[0] = score[2];
            at[0] = stride;
            at[2] = -stride;
            score[2] = attempt(start, knob, -stride);
        }
        for (int steps = 0; score[2] > score[1] + 0.05 && steps < 4; steps++) {
            at = new double[] {at[1], at[2], at[2] + 1.5 * (at[2] - at[1])};
            score = new double[] {score[1], score[2], attempt(start, knob, at[2])};
        }
        double left = (at[1] - at[0]) * (score[1] - score[2]);
        double right = (at[1] - at[2]) * (score[1] - score[0]);
        double top = at[1] - 0.5 * ((at[1] - at[0]) * left - (at[1] - at[2]) * right) / (left - right);
        if ((top - at[0]) * (top - at[2]) < 0 && Math.abs(top - at[1]) > 0.1 * stride) {
            attempt(start, knob, top);
        }
    }

    private double attempt(Settings start, Knob knob, double logFactor) {
        Settings tried = turned(start, knob, logFactor);
        double score = score(tried);
        if (score > bestScore) {
            best = tried;
            bestScore = score;
        }
        return score;
    }

    private double score(Settings settings) {
        return score(Motion.of(settings, space), settings, null);
    }

    /** The log likelihood; the sizes of the innovations go to the consumer, if there is one. */
    private <S> double score(Motion<S> motion, Settings settings, @Nullable DoubleConsumer sizes) {
        Births births = motion.births();
        Filter<S> filter = motion.filter();
        Settings noises = Settings.none();
        for (String name : sensors.keySet()) {
            noises = noises.withSensor(
                    name,
                    Settings.none().with(Setting.NOISE, settings.forSensor(name).texts(Setting.NOISE)));
        }
        Settings applied = noises;
        double[] sums = new double[stretches.size()];
        new Workers(sizes == null && settings.has(Setting.MODES) ? Trackers.threads(given) : 1)
                .run(sums.length, (sums.length + 3) / 4, (from, to) -> {
                    SensorSettings own = new SensorSettings(applied);
                    for (int s = from; s < to; s++) {
                        Hit last = stretches.get(s).get(0);
                        S state = filter.start(births.prior(own.apply(last.sensor()), last.detection())
                                .orElseThrow());
                        for (Hit hit :
                                stretches.get(s).subList(1, stretches.get(s).size())) {
                            Expectation<S> expectation = filter.expect(
                                    filter.predict(state, hit.time() - last.time()),
                                    own.apply(hit.sensor()).model(hit.detection()));
                            sums[s] += expectation.logLikelihood(hit.detection());
                            if (sizes != null) {
                                sizes.accept(expectation.distanceSquared(hit.detection())
                                        / hit.detection().dimension());
                            }
                            state = expectation.update(hit.detection());
                            last = hit;
                        }
                    }
                });
        return Numbers.sum(sums);
    }

    /** The spread of the moving targets' velocities, the same on both axes of the plane. */
    double[] speeds(Settings settings) {
        return speeds(Motion.of(settings, space), new SensorSettings(settings));
    }

    private <S> double[] speeds(Motion<S> motion, SensorSettings own) {
        int axes = space.axes();
        double[] squares = new double[axes];
        double weight = 1e-9;
        for (List<Hit> stretch : stretches) {
            Hit last = stretch.get(0);
            S state = motion.filter()
                    .start(motion.births()
                            .prior(own.apply(last.sensor()), last.detection())
                            .orElseThrow());
            for (int i = 1; i < stretch.size(); i++) {
                Hit hit = stretch.get(i);
                state = motion.filter()
                        .expect(
                                motion.filter().predict(state, hit.time() - last.time()),
                                own.apply(hit.sensor()).model(hit.detection()))
                        .update(hit.detection());
                last = hit;
                Gaussian estimate = motion.filter().estimate(state);
                Mixture<Gaussian> modes = motion.parts().apply(state);
                // The first estimates are mostly the prior.
                double counts = i < 2 ? 0 : Math.min(1, i / 8.0);
                weight += counts * (motion.still() ? 1 - modes.weight(modes.size() - 1) : 1);
                for (int axis = 0; axis < axes; axis++) {
                    squares[axis] += counts
                            * (Math.pow(estimate.mean(axes + axis), 2)
                                    + 0.5 * estimate.covariance(axes + axis, axes + axis));
                }
            }
        }
        double total = weight;
        double plane = Math.max(
                10 * FINEST_OF_GUESS * guess.numbers(Setting.SPEED)[0] * space.unit(),
                Math.sqrt((squares[0] + squares[Math.min(1, axes - 1)]) / 2 / total));
        return IntStream.range(0, axes)
                .mapToDouble(axis ->
                        (axis < 2 ? plane : Math.max(1e-3 * plane, Math.sqrt(squares[axis] / total))) / space.unit())
                .toArray();
    }

    boolean isEmpty() {
        return stretches.isEmpty();
    }
}
