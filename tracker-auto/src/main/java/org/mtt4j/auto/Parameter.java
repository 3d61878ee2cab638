package org.mtt4j.auto;

import java.util.Locale;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.Attribute;
import org.mtt4j.core.internal.Checks;
import org.mtt4j.filters.LadderFilter;

/**
 * A number, or a list of numbers, in a {@link TrackingModel}. Units are the library's: metres, seconds and radians.
 * Densities count detections per look and unit of measurement space, where a look is a scan or a report interval.
 */
public enum Parameter {
    /** The usual seconds between two looks at a target: the unit of survival and of switching between modes. */
    PERIOD(Scope.SCENE, Range.POSITIVE, 1),

    /**
     * The spectral density of the white acceleration in m²/s³, one for all axes or one per axis. For a motion model of
     * your own, one factor on its noise. If this is given and the {@link #SCALES} are not, there is no ladder.
     */
    PROCESS_NOISE(Scope.SCENE, Range.NON_NEGATIVE, 0),

    /** The standard deviation of a new target's velocity in m/s, one for all axes or one per axis. */
    SPEED(Scope.SCENE, Range.POSITIVE, 0),

    /** The rungs of the ladder, as factors on the process noise. */
    SCALES(Scope.SCENE, Range.POSITIVE, 0),

    /** The three arrays of {@link LadderFilter#withSwitching}, one after another. */
    SWITCHING(Scope.SCENE, Range.NON_NEGATIVE, 0),

    /** The rate at which a velocity decays, per second; one for all axes or one per axis. */
    DAMPING(Scope.SCENE, Range.NON_NEGATIVE, 0),

    /** In seconds, per axis or for all: the position diffuses by the process noise times the square of this. */
    DIFFUSION(Scope.SCENE, Range.NON_NEGATIVE, 0),

    /**
     * For boxes, per axis or for all: the seconds for which that diffusion, which is the detector's error, persists.
     */
    PERSISTENCE(Scope.SCENE, Range.POSITIVE, 0),

    /** The share of outliers, then the factor on their noise: one, or one per measured value. */
    OUTLIERS(Scope.SCENE, Range.POSITIVE, 0),

    /** The chance per period that a target divides into two new ones, as a cell does. */
    DIVISION(Scope.SCENE, Range.NON_NEGATIVE, 1),

    /** The share of its neighbours' unexpected motion that a target follows. */
    FLOW(Scope.SCENE, Range.NON_NEGATIVE, 1),

    /** The chance that a target lasts one period. */
    SURVIVAL(Scope.SCENE, Range.PROBABILITY, 1),

    /** The most seconds between two detections of a track. Default: 150 periods, or 400 for reports. */
    DROP_AFTER(Scope.SCENE, Range.POSITIVE, 1),

    /** The chance per look that a target goes out of sight, and for how many looks on average. */
    HIDING(Scope.SCENE, Range.POSITIVE, 2),

    /**
     * The histogram of the time between a target's reports: the share of each of 48 bins, then the chance of a repeat.
     */
    REPORT_GAPS(Scope.SCENE, Range.NON_NEGATIVE, 2 * ReportGaps.BINS),

    /**
     * A class's log likelihood ratio is the first number times its score, plus the second. See {@link Attribute#CLASS}.
     */
    CLASS_WEIGHTS(Scope.SCENE, Range.ANY, 2),

    /** The same for {@link Attribute#APPEARANCE}. */
    APPEARANCE_WEIGHTS(Scope.SCENE, Range.ANY, 2),

    /** The same for {@link Attribute#CUBOID}. */
    CUBOID_WEIGHTS(Scope.SCENE, Range.ANY, 2),

    /** The standard deviation of a measurement, one for all values or one per value. */
    NOISE(Scope.SENSOR, Range.POSITIVE, 0),

    /** The chance that a scan detects a target in plain view. */
    DETECTION_PROBABILITY(Scope.SENSOR, Range.PROBABILITY, 1),

    /**
     * How a target passes between six classes from plain view to hidden: the weight of each as the result of a switch,
     * the odds of a switch from each at a detection, and the weight of each for a new target.
     */
    VISIBILITY(Scope.SENSOR, Range.NON_NEGATIVE, 3 * Visibility.CLASSES),

    /** The density of false detections. */
    CLUTTER_DENSITY(Scope.SENSOR, Range.NON_NEGATIVE, 1),

    /**
     * Cells of five numbers: the ends in the first measured value, those in the second, and a factor on the clutter.
     */
    CLUTTER_MAP(Scope.SENSOR, Range.ANY, 0),

    /** The density of first detections of new targets. */
    BIRTH_DENSITY(Scope.SENSOR, Range.POSITIVE, 1),

    /** Cells as in the {@link #CLUTTER_MAP}, with factors on the births. */
    BIRTH_MAP(Scope.SENSOR, Range.ANY, 0),

    /** The density of the targets that are there before the first scan. Default: ten times the births. */
    INITIAL_DENSITY(Scope.SENSOR, Range.NON_NEGATIVE, 1),

    /** The usual seconds between a target's reports, or a radar's turn if each plot has its own time; 0 for scans. */
    REPORT_INTERVAL(Scope.SENSOR, Range.NON_NEGATIVE, 1),

    /**
     * The seconds between a sensor's looks: a time without a scan is then a scan that saw nothing. With 0, the sensor
     * looked only where it has detections. Default: it looked at each of its scans.
     */
    SCAN_INTERVAL(Scope.SENSOR, Range.NON_NEGATIVE, 1),

    /** The sensor's range, then a factor on the detection probability for each of some equal rings. */
    COVERAGE(Scope.SENSOR, Range.NON_NEGATIVE, 0),

    /** The centre of those rings, where the sensor has no position. */
    SENSOR_POSITION(Scope.SENSOR, Range.ANY, 0),

    /** Pairs: an amplitude, and from there up how much likelier it is from a target than from clutter. */
    AMPLITUDE_RATIOS(Scope.SENSOR, Range.ANY, 0),

    /** Pairs: an amplitude, and from there up how much likelier it is in a target's first detection than in others. */
    AMPLITUDE_BIRTHS(Scope.SENSOR, Range.ANY, 0),

    /** For boxes: the left and the right side of the picture, in pixels. Most targets enter there. */
    IMAGE_SIDES(Scope.SENSOR, Range.ANY, 2),

    /** For boxes: the density of persistent false ones of middling score, then the worst score and the best. */
    FALSE_BOXES(Scope.SENSOR, Range.ANY, 3),

    /** Pairs: an amplitude, and from there up a factor on the noise. */
    AMPLITUDE_NOISE(Scope.SENSOR, Range.ANY, 0),

    /** For boxes: the factor on the noise of one that another covers wholly. */
    COVER_NOISE(Scope.SENSOR, Range.POSITIVE, 1),

    /**
     * Where false detections persist: their mean number in a chain. A chain is then no track if its amplitudes are
     * likelier from clutter, unless it is many times as long. With 0, there are none.
     */
    FALSE_CHAINS(Scope.SCENE, Range.NON_NEGATIVE, 1),

    /** 1 if a position that is repeated exactly is the old one again, and no new measurement; otherwise 0. */
    REPEATS(Scope.SENSOR, Range.NON_NEGATIVE, 1),
    /** The radians that the sensor adds to every true bearing. Estimated where several sensors show one. Default: 0. */
    BEARING_OFFSET(Scope.SENSOR, Range.ANY, 1),
    /** The same for the metres that it adds to every true x and y. */
    POSITION_OFFSET(Scope.SENSOR, Range.ANY, 2),
    /** The same for the seconds that it adds to every true time. */
    CLOCK_OFFSET(Scope.SENSOR, Range.ANY, 1),
    /** For extended targets: the standard deviation of a usual one's detections about its centre, in metres. */
    TARGET_SIZE(Scope.SCENE, Range.POSITIVE, 1),
    /** For extended targets: the detections that a usual one gives in a scan. */
    TARGET_DETECTIONS(Scope.SCENE, Range.POSITIVE, 1);

    private enum Scope {
        SCENE,
        SENSOR
    }

    private enum Range {
        ANY,
        NON_NEGATIVE,
        POSITIVE,
        PROBABILITY
    }

    private final Scope scope;
    private final Range range;

    /** 0 for any number of them. */
    private final int count;

    Parameter(Scope scope, Range range, int count) {
        this.scope = scope;
        this.range = range;
        this.count = count;
    }

    /** Whether each sensor can have a value of its own. */
    public boolean perSensor() {
        return scope == Scope.SENSOR;
    }

    /** For example {@code process-noise}, which is also its option on the command line. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    void check(double[] numbers) {
        int group = switch (this) {
            case CLUTTER_MAP, BIRTH_MAP -> DensityMap.CELL;
            case AMPLITUDE_RATIOS, AMPLITUDE_BIRTHS, AMPLITUDE_NOISE -> 2;
            default -> 1;
        };
        if (numbers.length == 0 || numbers.length % group != 0 || (count > 0 && numbers.length != count)) {
            throw new IllegalArgumentException(key() + " needs "
                    + (count > 0 ? count + " values" : group > 1 ? "groups of " + group + " values" : "a value")
                    + ", but has " + numbers.length);
        }
        String name = key();
        if (this == FALSE_BOXES) {
            Checks.nonNegative("the density of " + name, numbers[0]);
            Checks.positive("the best score of " + name + " less the worst", numbers[2] - numbers[1]);
        }
        for (int i = 0; i < numbers.length; i++) {
            switch (group > 1 && i % group == group - 1 ? Range.NON_NEGATIVE : range) {
                case NON_NEGATIVE -> Checks.nonNegative(name, numbers[i]);
                case POSITIVE -> Checks.positive(name, numbers[i]);
                case PROBABILITY -> Checks.probability(name, numbers[i]);
                default -> Checks.finite(name, numbers[i]);
            }
        }
    }
}
