package org.mtt4j.toolkit.internal;

import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.array.Direction;
import org.mtt4j.core.array.DoaEstimator;
import org.mtt4j.core.array.SensorArray;
import org.mtt4j.core.array.SnapshotTracker;
import org.mtt4j.core.array.Snapshots;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.doa.cyclic.CyclicMusic;
import org.mtt4j.doa.cyclic.CyclicTracker;
import org.mtt4j.filters.array.ArrayPhdTracker;
import org.mtt4j.toolkit.settings.Setting;
import org.mtt4j.toolkit.settings.Settings;

/**
 * The direction finder and the tracker that settings describe for an array's samples.
 *
 * @param array the sensors
 * @param sample the first samples, from which a method is chosen
 * @param step the length of a block, in seconds
 * @param carrier in Hz; 0 for real samples
 * @param given the user's settings
 * @param remarks gets the choice of method and any warning
 */
public record ArraySetup(
        SensorArray array, Snapshots sample, double step, double carrier, Settings given, Consumer<String> remarks) {
    public double waveSpeed() {
        return given.number(Setting.WAVE_SPEED, sample.isComplex() ? 299_792_458 : 343);
    }

    /** A level array is tracked in bearing alone. */
    public int axes() {
        return array.isLevel() ? 1 : 2;
    }

    public Sensor sensor() {
        return Sensor.of(axes() == 1 ? Position.ofAngles(0.01) : Position.ofAngles(0.01, 0.01));
    }

    public Detection detection(Direction direction) {
        return axes() == 1
                ? Detection.of(direction.bearing())
                : Detection.of(direction.bearing(), direction.elevation());
    }

    /** By the method that this setting names. */
    public DoaEstimator estimator(Setting method) {
        return finder(DoaMethod.named(given.text(method, given.has(Setting.CYCLE_FREQUENCY) ? "cyclic-music" : "auto")))
                .buildFor(sample);
    }

    /** A few blocks of directions are too little to estimate settings from, so they follow from the block's length. */
    public Settings trackingSettings() {
        double field = Math.pow(360, axes()) / axes() / axes();
        return given.orElse(Settings.none()
                .with(Setting.NOISE, 3)
                .with(Setting.PROCESS_NOISE, 0.05 / (step * step * step))
                .with(Setting.SPEED, 2 / step)
                .with(Setting.DETECTION_PROBABILITY, 0.6)
                .with(Setting.CLUTTER_DENSITY, 0.1 / field)
                .with(Setting.BIRTH_DENSITY, 0.002 / field)
                .with(Setting.REPORT_INTERVAL, 0));
    }

    /** With any cycle frequency that the tracker needs estimated, so that a resumed run keeps it. */
    public ArraySetup settled() {
        return !isMethod("cyclic")
                ? this
                : new ArraySetup(
                        array,
                        sample,
                        step,
                        carrier,
                        given.with(Setting.CYCLE_FREQUENCY, cyclic().cycleFrequency()),
                        remarks);
    }

    /** Empty if the method tracks directions, and not the samples themselves. */
    public Optional<SnapshotTracker> directTracker() {
        if (isMethod("cyclic")) {
            return Optional.of(CyclicTracker.using(cyclic()).build());
        }
        if (!isMethod("array-phd")) {
            return Optional.empty();
        }
        if (carrier == 0) {
            throw new IllegalArgumentException("array-phd needs complex narrowband samples");
        }
        Settings settings = trackingSettings();
        return Optional.of(ArrayPhdTracker.using(
                        array, waveSpeed() / carrier, new SplittableRandom(SettingValues.seed(settings)))
                .spread(Math.toRadians(settings.number(Setting.SPREAD, 1)))
                .acceleration(Math.toRadians(Math.sqrt(settings.number(Setting.PROCESS_NOISE, 0) / step)))
                .initialRate(0, Math.toRadians(settings.number(Setting.SPEED, 0)))
                .build());
    }

    private boolean isMethod(String name) {
        return given.text(Setting.METHOD, "auto").equalsIgnoreCase(name);
    }

    private CyclicMusic cyclic() {
        return finder(DoaMethod.CYCLIC_MUSIC).cyclicFor(sample);
    }

    private DirectionFinder finder(DoaMethod method) {
        DirectionFinder finder = DirectionFinder.on(array)
                .method(method)
                .waveSpeed(waveSpeed())
                .threads(Trackers.threads(given))
                .remarksTo(remarks);
        if (carrier > 0) {
            finder.carrier(carrier);
        }
        if (given.has(Setting.SOURCES)) {
            finder.sources((int) given.number(Setting.SOURCES, 0));
        }
        if (given.has(Setting.BAND)) {
            String band = given.text(Setting.BAND, "");
            String[] ends = band.split(":", 2);
            try {
                finder.band(Double.parseDouble(ends[0]), Double.parseDouble(ends.length > 1 ? ends[1] : ""));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("band must be LO:HI in Hz, but is '" + band + "'", e);
            }
        }
        return given.has(Setting.CYCLE_FREQUENCY)
                ? finder.cycleFrequency(given.number(Setting.CYCLE_FREQUENCY, 0))
                : finder;
    }
}
