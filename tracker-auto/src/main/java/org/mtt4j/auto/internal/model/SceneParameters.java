package org.mtt4j.auto.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * The model of a scene: each {@link Key} is open, or has numbers and their origin. A sensor without a value of its own
 * has the general one. Where a method takes a sensor's name, a key of the whole scene ignores it. Immutable.
 *
 * @param general the values for the whole scene, by the index of their key
 * @param bySensor the same for each sensor that has values of its own
 */
public record SceneParameters(List<@Nullable Value> general, Map<String, List<@Nullable Value>> bySensor) {
    private static final double[] NONE = {};
    private static final List<@Nullable Value> ALL_OPEN =
            Collections.nCopies(Key.all().size(), null);
    public static final SceneParameters OPEN = new SceneParameters(ALL_OPEN, Map.of());

    /** Where a value comes from: the caller, the detections, or a guess. */
    public enum Origin {
        GIVEN,
        ESTIMATED,
        ASSUMED
    }

    /** The numbers of one parameter, which nobody may change, and their origin. */
    @SuppressWarnings("ArrayRecordComponent") // Compared by content.
    public record Value(double[] numbers, Origin origin) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Value that && origin == that.origin && Arrays.equals(numbers, that.numbers);
        }

        @Override
        public int hashCode() {
            return 31 * Arrays.hashCode(numbers) + origin.name().hashCode();
        }

        @Override
        public String toString() {
            return Arrays.toString(numbers) + " " + origin.name().toLowerCase(Locale.ROOT);
        }
    }

    // A record's own comparison takes a cold JVM 30 ms to set up.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SceneParameters that && general.equals(that.general) && bySensor.equals(that.bySensor);
    }

    @Override
    public int hashCode() {
        return 31 * general.hashCode() + bySensor.hashCode();
    }

    /** Null if it is open. Without a sensor, it is the general value. */
    public @Nullable Value value(@Nullable String sensor, Key<?> key) {
        Value own =
                sensor == null ? null : bySensor.getOrDefault(sensor, ALL_OPEN).get(key.index);
        return own != null ? own : general.get(key.index);
    }

    private double[] stored(@Nullable String sensor, Key<?> key) {
        Value value = value(sensor, key);
        return value == null ? NONE : value.numbers;
    }

    public <T> T get(Key.Scene<T> key) {
        return key.read(stored(null, key));
    }

    public <T> T get(String sensor, Key<T> key) {
        return key.read(stored(sensor, key));
    }

    public double period() {
        return get(Key.PERIOD);
    }

    /** That of the first axis; 1 while it is open. */
    public double processNoise() {
        return has(Key.PROCESS_NOISE) ? get(Key.PROCESS_NOISE)[0] : 1;
    }

    /** The most seconds between two detections of a track: as given, or else this many periods. */
    public double longestGap(double periods) {
        return has(Key.DROP_AFTER) ? get(Key.DROP_AFTER) : periods * period();
    }

    /** Exactly this many numbers, from that many or from one that stands for all; zeros if it is open. */
    public double[] each(String sensor, Key<?> key, int count) {
        double[] numbers = stored(sensor, key);
        if (numbers.length > 1 && numbers.length != count) {
            throw new IllegalArgumentException(key + " needs one value, or one for each of the " + count
                    + (key.equals(Key.NOISE) ? " measured columns" : " axes") + ", but has " + numbers.length);
        }
        return numbers.length == count ? numbers.clone() : Numbers.filled(count, numbers.length == 0 ? 0 : numbers[0]);
    }

    public double[] each(Key.Scene<?> key, int count) {
        return each("", key, count);
    }

    public boolean has(String sensor, Key<?> key) {
        return value(sensor, key) != null;
    }

    public boolean has(Key.Scene<?> key) {
        return has("", key);
    }

    public boolean isGiven(String sensor, Key<?> key) {
        Value value = value(sensor, key);
        return value != null && value.origin == Origin.GIVEN;
    }

    public boolean isGiven(Key.Scene<?> key) {
        return isGiven("", key);
    }

    public boolean isEstimated(Key.Scene<?> key) {
        Value value = value("", key);
        return value != null && value.origin == Origin.ESTIMATED;
    }

    public SceneParameters given(String sensor, Key<?> key, double... numbers) {
        return set(sensor, key, Origin.GIVEN, numbers);
    }

    /** With this estimate, unless the parameter is given. No numbers leave it open. */
    public SceneParameters estimated(String sensor, Key<?> key, double... numbers) {
        return isGiven(sensor, key) ? this : set(sensor, key, Origin.ESTIMATED, numbers);
    }

    public SceneParameters estimated(Key.Scene<?> key, double... numbers) {
        return estimated("", key, numbers);
    }

    /** With this guess, if the parameter is open. */
    public SceneParameters assuming(String sensor, Key<?> key, double... numbers) {
        return has(sensor, key) ? this : set(sensor, key, Origin.ASSUMED, numbers);
    }

    public SceneParameters assuming(Key.Scene<?> key, double... numbers) {
        return assuming("", key, numbers);
    }

    /** With these parameters open, unless they are given. */
    public SceneParameters without(Key.Scene<?>... keys) {
        SceneParameters model = this;
        for (Key.Scene<?> key : keys) {
            model = model.estimated(key);
        }
        return model;
    }

    /** With this value, whatever the parameter had. Without a sensor, it is the general value. */
    public SceneParameters set(@Nullable String sensor, Key<?> key, Origin origin, double... numbers) {
        boolean opens = numbers.length == 0 && origin != Origin.GIVEN;
        if (!opens) {
            key.check(numbers);
        }
        String owner = key instanceof Key.PerSensor ? sensor : null;
        List<@Nullable Value> values =
                new ArrayList<>(owner == null ? general : bySensor.getOrDefault(owner, ALL_OPEN));
        values.set(key.index, opens ? null : new Value(numbers.clone(), origin));
        return owner == null ? new SceneParameters(values, bySensor) : withSensor(owner, values);
    }

    /** With the other's values for this sensor. */
    public SceneParameters withSensorOf(SceneParameters other, String sensor) {
        return withSensor(sensor, other.bySensor.getOrDefault(sensor, ALL_OPEN));
    }

    private SceneParameters withSensor(String sensor, List<@Nullable Value> values) {
        Map<String, List<@Nullable Value>> more = new TreeMap<>(bySensor);
        more.put(sensor, values);
        return new SceneParameters(general, more);
    }

    public Set<String> sensors() {
        return Collections.unmodifiableSet(bySensor.keySet());
    }

    /** Puts a sensor's values on a {@link Sensor}. */
    public SensorConfiguration configuration(String sensor) {
        return new SensorConfiguration(this, sensor);
    }

    /** With each value that is not open replaced. */
    public SceneParameters mapped(BiFunction<Key<?>, Value, Value> change) {
        UnaryOperator<List<@Nullable Value>> each = values -> {
            List<@Nullable Value> changed = new ArrayList<>(values);
            present(values).forEach((key, value) -> changed.set(key.index, change.apply(key, value)));
            return changed;
        };
        Map<String, List<@Nullable Value>> sensors = new TreeMap<>();
        bySensor.forEach((name, values) -> sensors.put(name, each.apply(values)));
        return new SceneParameters(each.apply(general), sensors);
    }

    private static Map<Key<?>, Value> present(List<@Nullable Value> values) {
        Map<Key<?>, Value> present = new LinkedHashMap<>();
        Key.all().forEach(key -> present.compute(key, (unused, none) -> values.get(key.index)));
        return present;
    }

    public void write(StateWriter out) {
        Consumer<List<@Nullable Value>> each = values -> out.list(
                present(values).entrySet(),
                one -> out.text(one.getKey().name)
                        .text(one.getValue().origin.name())
                        .numbers(one.getValue().numbers));
        each.accept(general);
        out.list(bySensor.entrySet(), sensor -> {
            out.text(sensor.getKey());
            each.accept(sensor.getValue());
        });
    }

    public static SceneParameters read(StateReader in) {
        SceneParameters model = OPEN.readValues(null, in);
        for (int left = in.count(); left > 0; left--) {
            model = model.readValues(in.text(), in);
        }
        return model;
    }

    private SceneParameters readValues(@Nullable String sensor, StateReader in) {
        SceneParameters model = this;
        for (int left = in.count(); left > 0; left--) {
            model = model.set(sensor, Key.named(in.text()), Origin.valueOf(in.text()), in.numbers());
        }
        return model;
    }

    @Override
    public String toString() {
        Map<String, Object> sensors = new TreeMap<>();
        bySensor.forEach((name, values) -> sensors.put(name, present(values)));
        return present(general).toString() + sensors;
    }
}
