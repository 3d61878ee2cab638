package org.mtt4j.toolkit.settings;

import java.util.Locale;

/** A setting. Its {@link #key()} names it both on the command line and in a settings file. */
public enum Setting {
    METHOD(Kind.TEXT, "NAME", "The method. Default: auto."),
    FILTER(Kind.TEXT, "NAME", "extended (default), unscented, cubature, iterated or particle."),
    ONLINE(Kind.FLAG, "", "The rows for a time use no later input."),
    REORDER(
            Kind.NON_NEGATIVE,
            "SECONDS",
            "With --online: how long to wait for late rows. Default: as long as the input needs."),
    NOISE(
            Kind.POSITIVES,
            "S",
            "Standard deviation of a measurement, in metres or degrees: one value, or one per column."),
    PROCESS_NOISE(
            Kind.NON_NEGATIVES,
            "Q",
            "Spectral density of the white acceleration, in m^2/s^3 (deg^2/s^3 for bearings): one value, or one per axis."),
    DETECTION_PROBABILITY(Kind.PROBABILITY, "P", "The chance that a scan detects a target."),
    CLUTTER_DENSITY(
            Kind.NON_NEGATIVE, "D", "False detections per scan and unit of measurement space, in metres and degrees."),
    BIRTH_DENSITY(Kind.POSITIVE, "B", "New targets per scan and unit of measurement space."),
    SPEED(
            Kind.POSITIVES,
            "V",
            "Standard deviation of a new target's velocity, per second: one value, or one per axis."),
    REPORT_INTERVAL(
            Kind.NON_NEGATIVE,
            "SECONDS",
            "The usual time between a target's reports, or a radar's turn if each plot has its own time; 0 for scans."),
    DROP_AFTER(Kind.POSITIVE, "SECONDS", "Ends a track after this long without a detection."),
    SURVIVAL(Kind.PROBABILITY, "P", "The chance that a target lasts from one scan to the next."),
    HIDING(
            Kind.POSITIVES,
            "P,SCANS",
            "The chance per scan that a target goes out of sight, and for how long on average."),
    MODES(Kind.POSITIVES, "F", "One moving mode per value, with that factor on the process noise."),
    STILL(Kind.POSITIVE, "DRIFT", "Adds a mode at rest, whose position drifts by this many m^2/s."),
    MODE_NOISE(Kind.POSITIVES, "F", "A factor on the measurement noise in each mode, the still one last."),
    MODE_SHARES(Kind.POSITIVES, "P", "The share of time in each mode, the still one last."),
    MODE_TIME(Kind.POSITIVE, "SECONDS", "The time between switches of mode."),
    OUTLIERS(Kind.POSITIVES, "P,F", "The share of outliers, then the factor on their noise: one, or one per column."),
    CLUTTER_MAP(
            Kind.NUMBERS,
            "CELLS",
            "Cells of five values: the ends in the first column, those in the second, and a factor on the clutter density."),

    COVERAGE(
            Kind.NON_NEGATIVES,
            "R,F",
            "The sensor's range, then a factor on the detection probability for each of some equal rings."),
    SENSOR_POSITION(Kind.NUMBERS, "X,Y", "The centre of those rings, where the input does not give it."),
    AMPLITUDE_RATIOS(
            Kind.NUMBERS,
            "A,F",
            "Pairs: an amplitude, and from there up how much likelier it is from a target than from clutter."),
    REPEATS(Kind.FLAG, "", "A position that is repeated exactly is the old one again, and no new measurement."),
    ORIGIN(Kind.NUMBERS, "LAT,LON", "The centre of the map on which latitude and longitude are tracked."),
    M_OF_N(
            Kind.COUNTS,
            "M,N,MISSES",
            "For gnn: confirm with M detections in N scans and end after MISSES in a row, in place of the score."),
    DOA_METHOD(Kind.TEXT, "NAME", "For a recording: the method that finds the directions to track. Default: auto."),
    ARRAY(
            Kind.PATH,
            "FILE",
            "The positions of a recording's sensors: channel,x,y,z or channel,lat,lon. One for each of several recordings gives positions."),
    SOURCES(Kind.COUNT, "N", "The number of sources; estimated when absent."),
    BLOCK(
            Kind.TEXT,
            "SECONDS|whole",
            "The length of one block. Default: 0.5 s of real samples, within 1024 to 65536 of them, or 20 crossings of the array if that is longer; 0.1 s of complex ones, within 200 to 65536."),
    RATE(Kind.POSITIVE, "HZ", "The sample rate."),
    CARRIER(Kind.POSITIVE, "HZ", "The centre frequency of complex samples."),
    WAVE_SPEED(Kind.POSITIVE, "C", "In m/s. Default: 343 for real samples, the speed of light for complex ones."),
    BAND(
            Kind.TEXT,
            "LO:HI",
            "The frequencies that a wideband method uses, in Hz. Default: from the array's spacing and aperture."),
    CYCLE_FREQUENCY(Kind.POSITIVE, "HZ", "For the cyclic methods: that of the wanted signals; estimated when absent."),
    SPREAD(Kind.NON_NEGATIVE, "DEGREES", "For array-phd: the scatter of a source in bearing. Default: 1."),
    COLUMN(Kind.TEXTS, "ROLE=NAME", "Reads a column of another name."),
    DECIMAL(Kind.TEXT, "point|comma", "The decimal mark, where the file leaves it open."),
    DATE_ORDER(Kind.TEXT, "dmy|mdy", "The order of day and month, where the file leaves it open."),
    ENCODING(Kind.TEXT, "NAME", "The encoding of a text file that is not Unicode. Default: windows-1252."),
    CUTOFF(Kind.POSITIVE, "C", "The distance beyond which a track is not on a target. Default: 50 m, or 10 degrees."),
    SEED(Kind.INTEGER, "N", "Seeds all randomness. Default: 1."),
    THREADS(Kind.COUNT, "N", "Threads to use; the output does not depend on it."),
    PERIOD(
            Kind.POSITIVE,
            "SECONDS",
            "The usual time between two looks at a target: the unit of survival and switching."),
    SCAN_INTERVAL(
            Kind.NON_NEGATIVE,
            "SECONDS",
            "A time without rows is a scan that saw nothing, this often; 0 if only times with detections are scans."),
    SCALES(Kind.POSITIVES, "F", "The rungs of the ladder of motions, as factors on the process noise."),
    SWITCHING(
            Kind.NON_NEGATIVES,
            "P",
            "For the two modes of each rung: the weights after a switch, the odds of a switch, and the first weights."),
    DAMPING(Kind.NON_NEGATIVES, "RATE", "How fast a velocity decays, per second: one value, or one per axis."),
    DIFFUSION(Kind.NON_NEGATIVES, "SECONDS", "The position diffuses by the process noise times the square of this."),
    PERSISTENCE(Kind.POSITIVES, "SECONDS", "For boxes: how long a detector's error lasts."),
    DIVISION(Kind.NON_NEGATIVE, "P", "The chance per period that a target divides into two new ones; 0 for never."),
    FLOW(Kind.NON_NEGATIVE, "SHARE", "How much of its neighbours' unexpected motion a target follows."),
    VISIBILITY(Kind.NON_NEGATIVES, "P", "As switching, for six classes from plain view to hidden."),
    REPORT_GAPS(Kind.NON_NEGATIVES, "P", "The histogram of the time between a target's reports."),
    BIRTH_MAP(Kind.NUMBERS, "CELLS", "Cells as in the clutter map, with factors on the birth density."),
    INITIAL_DENSITY(
            Kind.NON_NEGATIVE, "D", "Targets that are there before the first scan, per unit of measurement space."),
    IMAGE_SIDES(Kind.NUMBERS, "LEFT,RIGHT", "For boxes: the sides of the picture, where most targets enter."),
    FALSE_BOXES(
            Kind.NUMBERS,
            "D,WORST,BEST",
            "For boxes: the density of persistent false ones of middling score, and the range of the scores."),
    AMPLITUDE_BIRTHS(Kind.NUMBERS, "A,F", "Pairs: an amplitude, and from there up a factor on the birth density."),
    AMPLITUDE_NOISE(Kind.NUMBERS, "A,F", "Pairs: an amplitude, and from there up a factor on the noise."),
    LAG(Kind.NON_NEGATIVE, "SECONDS", "With --online: the rows for a time wait for, and use, this much later input."),
    CLASS_WEIGHTS(
            Kind.NUMBERS,
            "SLOPE,OFFSET",
            "From how well a class fits a track to a log likelihood ratio; 0,0 only carries it."),
    APPEARANCE_WEIGHTS(Kind.NUMBERS, "SLOPE,OFFSET", "The same for an appearance vector."),
    CUBOID_WEIGHTS(Kind.NUMBERS, "SLOPE,OFFSET", "The same for the size and heading of a box in space."),
    COVER_NOISE(Kind.POSITIVE, "F", "For boxes: the factor on the noise of one that another covers."),
    FALSE_CHAINS(
            Kind.NON_NEGATIVE,
            "N",
            "The mean length of the chains that persistent weak false detections make; 0 keeps all weak tracks."),
    BEARING_OFFSET(Kind.NUMBERS, "DEGREES", "What a misaligned sensor adds to every true bearing; 0 if it is aligned."),
    POSITION_OFFSET(Kind.NUMBERS, "X,Y", "What a misplaced sensor adds to every true position, in metres."),
    CLOCK_OFFSET(Kind.NUMBERS, "SECONDS", "What a late sensor adds to every true time."),
    EXTENDED(Kind.FLAG, "", "A target gives many detections in a scan, as in a point cloud."),
    TARGET_SIZE(
            Kind.POSITIVE, "S", "With --extended: the standard deviation of a usual target's detections, in metres."),
    TARGET_DETECTIONS(Kind.POSITIVE, "N", "With --extended: the detections that a usual target gives in a scan."),
    SEEN_BY(Kind.COUNT, "N", "Keeps only the targets that so many of the inputs have at once. Default: 1."),
    SECTOR(Kind.TEXT, "LO:HI", "For a recording: the bearings that can hold a source, in degrees. Default: all."),
    CALIBRATION(
            Kind.PATH,
            "FILE",
            "For a recording: each channel's error, as channel,gain,phase. The command calibrate writes it."),
    SOURCE_AT(
            Kind.NUMBERS,
            "BEARING,ELEVATION",
            "Where the one source of a calibration is, in degrees. Default elevation: 0."),
    KEEP_COLUMNS(Kind.FLAG, "", "A track's row also has the other cells of the row that it took."),
    NM(Kind.TEXT, "nanometres|nautical-miles", "What the unit nm means, where the file leaves it open.");

    /** The values that a setting takes. */
    public enum Kind {
        FLAG,
        TEXT,
        TEXTS,
        PATH,
        INTEGER,
        COUNT,
        COUNTS,
        POSITIVE,
        POSITIVES,
        NON_NEGATIVE,
        NON_NEGATIVES,
        NUMBERS,
        PROBABILITY
    }

    private final Kind kind;
    private final String label;
    private final String description;

    Setting(Kind kind, String label, String description) {
        this.kind = kind;
        this.label = label;
        this.description = description;
    }

    /** For example {@code process-noise}. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public Kind kind() {
        return kind;
    }

    /** What stands for the value in help. */
    public String label() {
        return label;
    }

    public String description() {
        return description;
    }

    /** Whether each sensor can have a value of its own. */
    public boolean perSensor() {
        return switch (this) {
            case NOISE,
                    DETECTION_PROBABILITY,
                    CLUTTER_DENSITY,
                    BIRTH_DENSITY,
                    REPORT_INTERVAL,
                    CLUTTER_MAP,
                    COVERAGE,
                    SENSOR_POSITION,
                    AMPLITUDE_RATIOS,
                    REPEATS,
                    SCAN_INTERVAL,
                    VISIBILITY,
                    BIRTH_MAP,
                    INITIAL_DENSITY,
                    AMPLITUDE_BIRTHS,
                    AMPLITUDE_NOISE,
                    IMAGE_SIDES,
                    COVER_NOISE,
                    FALSE_BOXES,
                    BEARING_OFFSET,
                    POSITION_OFFSET,
                    CLOCK_OFFSET -> true;
            default -> false;
        };
    }
}
