package org.mtt4j.auto.internal.model;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.mtt4j.assoc.internal.batch.SceneModel;
import org.mtt4j.assoc.internal.lineage.FeatureLaw;
import org.mtt4j.assoc.internal.sensors.ReportGaps;
import org.mtt4j.assoc.internal.sensors.Visibility;
import org.mtt4j.core.internal.Checks;

/**
 * The name of a parameter, with its scope, its type, its default and its legal values. The public {@code Parameter} of
 * the same name says what each means.
 *
 * @param <T> a number, or a list of numbers that is empty while the parameter is open
 */
public abstract sealed class Key<T> {
    private static final Map<String, Key<?>> ALL = new LinkedHashMap<>();

    public static final Scene<Double> PERIOD = new Scene<>("PERIOD", number(Range.POSITIVE, 1));
    public static final Scene<double[]> PROCESS_NOISE = new Scene<>("PROCESS_NOISE", list(Range.NON_NEGATIVE));
    public static final Scene<double[]> SPEED = new Scene<>("SPEED", list(Range.POSITIVE));
    public static final Scene<double[]> SCALES = new Scene<>("SCALES", list(Range.POSITIVE));
    public static final Scene<double[]> SWITCHING = new Scene<>("SWITCHING", list(Range.NON_NEGATIVE));
    public static final Scene<double[]> DAMPING = new Scene<>("DAMPING", list(Range.NON_NEGATIVE));
    public static final Scene<double[]> DIFFUSION = new Scene<>("DIFFUSION", list(Range.NON_NEGATIVE));
    public static final Scene<double[]> PERSISTENCE = new Scene<>("PERSISTENCE", list(Range.POSITIVE));
    public static final Scene<double[]> OUTLIERS = new Scene<>("OUTLIERS", list(Range.POSITIVE));
    public static final Scene<Double> DIVISION = new Scene<>("DIVISION", number(Range.NON_NEGATIVE, 0));
    public static final Scene<Double> FLOW = new Scene<>("FLOW", number(Range.NON_NEGATIVE, 0));
    public static final Scene<Double> SURVIVAL =
            new Scene<>("SURVIVAL", number(Range.PROBABILITY, SceneModel.USUAL_SURVIVAL));
    public static final Scene<Double> DROP_AFTER = new Scene<>("DROP_AFTER", number(Range.POSITIVE, Double.NaN));
    public static final Scene<double[]> HIDING = new Scene<>("HIDING", list(Range.POSITIVE, 2));
    public static final Scene<double[]> REPORT_GAPS =
            new Scene<>("REPORT_GAPS", list(Range.NON_NEGATIVE, 2 * ReportGaps.BINS));
    public static final Scene<double[]> CLASS_WEIGHTS = new Scene<>("CLASS_WEIGHTS", list(Range.ANY, 2));
    public static final Scene<double[]> APPEARANCE_WEIGHTS = new Scene<>("APPEARANCE_WEIGHTS", list(Range.ANY, 2));
    public static final Scene<double[]> CUBOID_WEIGHTS = new Scene<>("CUBOID_WEIGHTS", list(Range.ANY, 2));
    public static final PerSensor<double[]> NOISE = new PerSensor<>("NOISE", list(Range.POSITIVE));
    public static final PerSensor<Double> DETECTION_PROBABILITY =
            new PerSensor<>("DETECTION_PROBABILITY", number(Range.PROBABILITY, 1));
    public static final PerSensor<double[]> VISIBILITY =
            new PerSensor<>("VISIBILITY", list(Range.NON_NEGATIVE, 3 * Visibility.CLASSES));
    public static final PerSensor<Double> CLUTTER_DENSITY =
            new PerSensor<>("CLUTTER_DENSITY", number(Range.NON_NEGATIVE, 0));
    public static final PerSensor<double[]> CLUTTER_MAP = new PerSensor<>("CLUTTER_MAP", groups(DensityMap.CELL));
    public static final PerSensor<Double> BIRTH_DENSITY = new PerSensor<>("BIRTH_DENSITY", number(Range.POSITIVE, 0));
    public static final PerSensor<double[]> BIRTH_MAP = new PerSensor<>("BIRTH_MAP", groups(DensityMap.CELL));
    public static final PerSensor<Double> INITIAL_DENSITY =
            new PerSensor<>("INITIAL_DENSITY", number(Range.NON_NEGATIVE, Double.NaN));
    public static final PerSensor<Double> REPORT_INTERVAL =
            new PerSensor<>("REPORT_INTERVAL", number(Range.NON_NEGATIVE, 0));
    public static final PerSensor<Double> SCAN_INTERVAL =
            new PerSensor<>("SCAN_INTERVAL", number(Range.NON_NEGATIVE, Double.NaN));
    public static final PerSensor<double[]> COVERAGE = new PerSensor<>("COVERAGE", list(Range.NON_NEGATIVE));
    public static final PerSensor<double[]> SENSOR_POSITION = new PerSensor<>("SENSOR_POSITION", list(Range.ANY));
    public static final PerSensor<double[]> AMPLITUDE_RATIOS = new PerSensor<>("AMPLITUDE_RATIOS", groups(2));
    public static final PerSensor<double[]> AMPLITUDE_BIRTHS = new PerSensor<>("AMPLITUDE_BIRTHS", groups(2));
    public static final PerSensor<double[]> IMAGE_SIDES = new PerSensor<>("IMAGE_SIDES", list(Range.ANY, 2));
    public static final PerSensor<double[]> FALSE_BOXES = new PerSensor<>("FALSE_BOXES", list(Range.ANY, 3));
    public static final PerSensor<double[]> AMPLITUDE_NOISE = new PerSensor<>("AMPLITUDE_NOISE", groups(2));
    public static final PerSensor<Double> COVER_NOISE = new PerSensor<>("COVER_NOISE", number(Range.POSITIVE, 1));
    public static final Scene<Double> FALSE_CHAINS = new Scene<>("FALSE_CHAINS", number(Range.NON_NEGATIVE, 0));
    public static final PerSensor<Double> REPEATS = new PerSensor<>("REPEATS", number(Range.NON_NEGATIVE, 0));
    public static final PerSensor<Double> BEARING_OFFSET = new PerSensor<>("BEARING_OFFSET", number(Range.ANY, 0));
    public static final PerSensor<double[]> POSITION_OFFSET = new PerSensor<>("POSITION_OFFSET", list(Range.ANY, 2));
    public static final PerSensor<Double> CLOCK_OFFSET = new PerSensor<>("CLOCK_OFFSET", number(Range.ANY, 0));
    public static final Scene<Double> TARGET_SIZE = new Scene<>("TARGET_SIZE", number(Range.POSITIVE, 1));
    public static final Scene<Double> TARGET_DETECTIONS = new Scene<>("TARGET_DETECTIONS", number(Range.POSITIVE, 1));

    public static final Scene<double[]> DAUGHTERS = new Scene<>("DAUGHTERS", list(Range.POSITIVE));
    public static final Scene<double[]> FEATURE_LAWS = new Scene<>("FEATURE_LAWS", groups(FeatureLaw.SIZE));
    public static final Scene<Double> COUNT = new Scene<>("COUNT", number(Range.POSITIVE, 0));

    /** A parameter of the whole scene. */
    public static final class Scene<T> extends Key<T> {
        private Scene(String name, Shape<T> shape) {
            super(name, shape);
        }
    }

    /** A parameter of which each sensor can have its own value. */
    public static final class PerSensor<T> extends Key<T> {
        private PerSensor(String name, Shape<T> shape) {
            super(name, shape);
        }
    }

    private enum Range {
        ANY,
        NON_NEGATIVE,
        POSITIVE,
        PROBABILITY
    }

    /** A count of 0 allows any number of whole groups. The reader turns the stored numbers, or none, into the value. */
    private record Shape<T>(Range range, int count, int group, Function<double[], T> reader) {}

    /** The name in saved states. */
    public final String name;

    final int index = ALL.size();
    private final Shape<T> shape;

    private Key(String name, Shape<T> shape) {
        this.name = name;
        this.shape = shape;
        ALL.put(name, this);
    }

    private static Shape<Double> number(Range range, double whileOpen) {
        return new Shape<>(range, 1, 1, numbers -> numbers.length == 0 ? whileOpen : numbers[0]);
    }

    private static Shape<double[]> list(Range range) {
        return list(range, 0);
    }

    private static Shape<double[]> list(Range range, int count) {
        return new Shape<>(range, count, 1, double[]::clone);
    }

    /** Each group ends with a factor. */
    private static Shape<double[]> groups(int size) {
        return new Shape<>(Range.ANY, 0, size, double[]::clone);
    }

    public static Collection<Key<?>> all() {
        return Collections.unmodifiableCollection(ALL.values());
    }

    public static Key<?> named(String name) {
        return Optional.ofNullable(ALL.get(name))
                .orElseThrow(() -> new IllegalArgumentException("no parameter is named " + name));
    }

    int group() {
        return shape.group;
    }

    T read(double[] numbers) {
        return shape.reader.apply(numbers);
    }

    void check(double[] numbers) {
        int count = shape.count;
        int group = shape.group;
        String key = toString();
        if (numbers.length == 0 || numbers.length % group != 0 || (count > 0 && numbers.length != count)) {
            String needed = count > 0 ? count + " values" : group > 1 ? "groups of " + group + " values" : "a value";
            throw new IllegalArgumentException(key + " needs " + needed + ", but has " + numbers.length);
        }
        if (equals(FALSE_BOXES)) {
            Checks.nonNegative("the density of " + key, numbers[0]);
            Checks.positive("the best score of " + key + " less the worst", numbers[2] - numbers[1]);
        }
        for (int i = 0; i < numbers.length; i++) {
            switch (group > 1 && i % group == group - 1 ? Range.NON_NEGATIVE : shape.range) {
                case NON_NEGATIVE -> Checks.nonNegative(key, numbers[i]);
                case POSITIVE -> Checks.positive(key, numbers[i]);
                case PROBABILITY -> Checks.probability(key, numbers[i]);
                default -> Checks.finite(key, numbers[i]);
            }
        }
    }

    /** The name in messages, such as {@code process-noise}. */
    @Override
    public String toString() {
        return name.toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
