package org.mtt4j.toolkit.internal;

import java.util.Arrays;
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
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;
import org.mtt4j.doa.Arrivals;
import org.mtt4j.doa.DirectionFinder;
import org.mtt4j.doa.DoaMethod;
import org.mtt4j.doa.cyclic.CyclicMusic;
import org.mtt4j.doa.cyclic.CyclicTracker;
import org.mtt4j.doa.spectral.Sector;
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
    /** Chosen: the noise of a direction in degrees, where it cannot be estimated. */
    public static final double USUAL_NOISE = 2;

    /** Chosen: the rungs of the ladder, as squares of the degrees by which a source turns aside in a block. */
    private static final double[] TURNS = {1e-3, 1e-2, 0.1, 1, 10, 100, 400};

    /** Chosen: per block, the chance that a source lasts and that it pauses; and the blocks of a pause. */
    private static final double LASTING = 0.99;

    private static final double PAUSE_CHANCE = 0.1;
    private static final double PAUSE_BLOCKS = 8;

    public double waveSpeed() {
        return given.number(Setting.WAVE_SPEED, sample.isComplex() ? 299_792_458 : 343);
    }

    /**
     * The angles that a tracker of the samples themselves, or of the library's blocks, follows: a level array's bearing
     * alone.
     */
    public int axes() {
        return array.isLevel() ? 1 : 2;
    }

    /** Of so many angles. */
    public static Sensor sensor(int axes) {
        return Sensor.of(Position.ofAngles(Numbers.filled(axes, 0.01)));
    }

    public static Detection detection(Direction direction, int axes) {
        return Detection.of(Arrays.copyOf(new double[] {direction.bearing(), direction.elevation()}, axes));
    }

    /** By the method that this setting names. */
    public Arrivals arrivals(Setting method) {
        return finder(method).arrivalsFor(sample);
    }

    /** The same, for the directions alone. */
    public DoaEstimator estimator(Setting method) {
        return finder(method).buildFor(sample);
    }

    private DirectionFinder finder(Setting method) {
        return finder(
                DoaMethod.named(given.text(method, given.has(Setting.CYCLE_FREQUENCY) ? "cyclic-music" : "auto")));
    }

    /**
     * For tracks of so many angles. A few directions do not show how widely false ones spread, nor how far a source can
     * turn, but both are known of angles. The self-tuned tracker estimates the rest; other methods get settings that
     * follow from the block's length.
     */
    public Settings trackingSettings(int axes, boolean online) {
        double field = Math.pow(360, axes) / axes / axes;
        if (isMethod("auto")) {
            // A live tracker would take its ladder from the first few steps, and lose a source that then starts to
            // move.
            Settings ladder = given.has(Setting.PROCESS_NOISE) || !online
                    ? Settings.none()
                    : Settings.none()
                            .with(Setting.PROCESS_NOISE, 1 / (step * step * step))
                            .with(Setting.SCALES, TURNS)
                            .with(Setting.NOISE, USUAL_NOISE)
                            .with(Setting.SPEED, 2 / step);
            return given.orElse(ladder.with(Setting.PERIOD, step)
                    .with(Setting.SCAN_INTERVAL, step)
                    .with(Setting.REPORT_INTERVAL, 0)
                    .with(Setting.CLUTTER_DENSITY, 0.1 / field)
                    .with(Setting.BIRTH_DENSITY, 0.01 / field)
                    .with(Setting.HIDING, PAUSE_CHANCE, PAUSE_BLOCKS)
                    .with(Setting.SURVIVAL, LASTING)
                    .with(Setting.REPEATS, "false")
                    .with(Setting.DIVISION, 0));
        }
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
        if (given.has(Setting.SECTOR) && (isMethod("cyclic") || isMethod("array-phd"))) {
            throw new IllegalArgumentException("the methods cyclic and array-phd take no sector");
        }
        if (isMethod("cyclic")) {
            return Optional.of(CyclicTracker.using(cyclic()).build());
        }
        if (!isMethod("array-phd")) {
            return Optional.empty();
        }
        if (carrier == 0) {
            throw new IllegalArgumentException("array-phd needs complex narrowband samples");
        }
        Settings settings = trackingSettings(axes(), true);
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
            double[] ends = ends(Setting.BAND, "Hz");
            finder.band(ends[0], ends[1]);
        }
        if (given.has(Setting.SECTOR)) {
            double[] ends = ends(Setting.SECTOR, "degrees");
            finder.sector(new Sector(Math.toRadians(ends[0]), Math.toRadians(ends[1])));
        }
        return given.has(Setting.CYCLE_FREQUENCY)
                ? finder.cycleFrequency(given.number(Setting.CYCLE_FREQUENCY, 0))
                : finder;
    }

    private double[] ends(Setting setting, String unit) {
        String text = given.text(setting, "");
        String[] ends = text.split(":", 2);
        try {
            return new double[] {Double.parseDouble(ends[0]), Double.parseDouble(ends.length > 1 ? ends[1] : "")};
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(
                    setting.key() + " must be LO:HI in " + unit + ", but is '" + text + "'", e);
        }
    }
}
