package org.mtt4j.auto;

import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.core.Attribute;
import org.mtt4j.filters.LadderFilter;

/**
 * A number, or a list of numbers, in a {@link TrackingModel}. Units are the library's: metres, seconds and radians.
 * Densities count detections per look and unit of measurement space, where a look is a scan or a report interval.
 */
public enum Parameter {
    /** The usual seconds between two looks at a target: the unit of survival and of switching between modes. */
    PERIOD,

    /**
     * The spectral density of the white acceleration in m²/s³, one for all axes or one per axis. For a motion model of
     * your own, one factor on its noise. If this is given and the {@link #SCALES} are not, there is no ladder.
     */
    PROCESS_NOISE,

    /** The standard deviation of a new target's velocity in m/s, one for all axes or one per axis. */
    SPEED,

    /** The noise levels of the ladder, as factors on the process noise. */
    SCALES,

    /** The three arrays of {@link LadderFilter#withSwitching}, one after another. */
    SWITCHING,

    /** The rate at which a velocity decays, per second; one for all axes or one per axis. */
    DAMPING,

    /** In seconds, per axis or for all: the position diffuses by the process noise times the square of this. */
    DIFFUSION,

    /**
     * For boxes, per axis or for all: the seconds for which that diffusion, which is the detector's error, persists.
     */
    PERSISTENCE,

    /** The share of outliers, then the factor on their noise: one, or one per measured value. */
    OUTLIERS,

    /** The chance per period that a target divides into two new ones, as a cell does. */
    DIVISION,

    /** The share of its neighbours' unexpected motion that a target follows. */
    FLOW,

    /** The chance that a target lasts one period. */
    SURVIVAL,

    /** The most seconds between two detections of a track. Default: 150 periods, or 400 for reports. */
    DROP_AFTER,

    /** The chance per look that a target goes out of sight, and for how many looks on average. */
    HIDING,

    /**
     * The histogram of the time between a target's reports: the share of each of 48 bins, then the chance of a repeat.
     */
    REPORT_GAPS,

    /**
     * A class's log likelihood ratio is the first number times its score, plus the second. See {@link Attribute#CLASS}.
     */
    CLASS_WEIGHTS,

    /** The same for {@link Attribute#APPEARANCE}. */
    APPEARANCE_WEIGHTS,

    /** The same for {@link Attribute#CUBOID}. */
    CUBOID_WEIGHTS,

    /** The standard deviation of a measurement, one for all values or one per value. */
    NOISE,

    /** The chance that a scan detects a target in plain view. */
    DETECTION_PROBABILITY,

    /**
     * How a target passes between six classes from plain view to hidden: the weight of each as the result of a switch,
     * the odds of a switch from each at a detection, and the weight of each for a new target.
     */
    VISIBILITY,

    /** The density of false detections. */
    CLUTTER_DENSITY,

    /**
     * Cells of five numbers: the ends in the first measured value, those in the second, and a factor on the clutter.
     */
    CLUTTER_MAP,

    /** The density of first detections of new targets. */
    BIRTH_DENSITY,

    /** Cells as in the {@link #CLUTTER_MAP}, with factors on the births. */
    BIRTH_MAP,

    /** The density of the targets that are there before the first scan. Default: ten times the births. */
    INITIAL_DENSITY,

    /** The usual seconds between a target's reports, or a radar's turn if each plot has its own time; 0 for scans. */
    REPORT_INTERVAL,

    /**
     * The seconds between a sensor's looks: a time without a scan is then a scan that saw nothing, unless the scans
     * before and after it have three detections or more, which makes it a pause. With 0, the sensor
     * looked only where it has detections. Default: it looked at each of its scans.
     */
    SCAN_INTERVAL,

    /** The sensor's range, then a factor on the detection probability for each of some equal rings. */
    COVERAGE,

    /** The centre of those rings, where the sensor has no position. */
    SENSOR_POSITION,

    /** Pairs: an amplitude, and from there up how much likelier it is from a target than from clutter. */
    AMPLITUDE_RATIOS,

    /** Pairs: an amplitude, and from there up how much likelier it is in a target's first detection than in others. */
    AMPLITUDE_BIRTHS,

    /** For boxes: the left and the right side of the picture, in pixels. Most targets enter there. */
    IMAGE_SIDES,

    /** For boxes: the density of persistent false ones of middling score, then the worst score and the best. */
    FALSE_BOXES,

    /** Pairs: an amplitude, and from there up a factor on the noise. */
    AMPLITUDE_NOISE,

    /** For boxes: the factor on the noise of one that another covers wholly. */
    COVER_NOISE,

    /**
     * Where false detections persist: their mean number in a chain. A chain is then no track if its amplitudes are
     * likelier from clutter, unless it is many times as long. With 0, there are none.
     */
    FALSE_CHAINS,

    /** 1 if a position that is repeated exactly is the old one again, and no new measurement; otherwise 0. */
    REPEATS,
    /** The radians that the sensor adds to every true bearing. Estimated where several sensors show one. Default: 0. */
    BEARING_OFFSET,
    /** The same for the metres that it adds to every true x and y. */
    POSITION_OFFSET,
    /** The same for the seconds that it adds to every true time. */
    CLOCK_OFFSET,
    /** For extended targets: the standard deviation of a usual one's detections about its centre, in metres. */
    TARGET_SIZE,
    /** For extended targets: the detections that a usual one gives in a scan. */
    TARGET_DETECTIONS,

    /**
     * Where targets divide: the usual distance between two daughters, the spread of its logarithm, and for each axis
     * that of their midpoint about the mother's last place.
     */
    DAUGHTERS,

    /**
     * Fourteen numbers for each {@link Attribute#feature}, in their order. The first is the size above which its
     * logarithm is taken, or 0. Then come a centre and a spread for targets, for false detections and for new targets;
     * the share by which a track follows a new value; a centre and a spread for the change along a track, and for that
     * from a mother to her daughters; the spread between sisters; and its worth, the mean log likelihood ratio that it
     * gives a link.
     */
    FEATURE_LAWS,

    /**
     * The number of targets, if the same ones are there all the time. It is never estimated. No more ids are then given
     * out, and a target keeps its id across any gap.
     */
    COUNT;

    Key<?> typed() {
        return Key.named(name());
    }

    /** Whether each sensor can have a value of its own. */
    public boolean perSensor() {
        return typed() instanceof Key.PerSensor;
    }

    /** For example {@code process-noise}, which is also its option on the command line. */
    public String key() {
        return typed().toString();
    }
}
