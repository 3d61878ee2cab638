package org.mtt4j.auto;

import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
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
 * What is known of a scene: how its targets move, appear and end, and how each sensor sees them. Each {@link Parameter}
 * is open, or has numbers and their origin. Immutable.
 *
 * <pre>{@code
 * TrackingModel known = TrackingModel.open().with("radar", Parameter.NOISE, 10, Math.toRadians(0.3));
 * TrackingModel fitted = AutoTracker.builder().model(known).fit(scans);
 * double clutter = fitted.get("radar", Parameter.CLUTTER_DENSITY).orElseThrow().number();
 * }</pre>
 *
 * <p>A sensor goes by its {@link Sensor#name()}. The first without a name is {@code ""}, and later ones are {@code #2},
 * {@code #3} and so on.
 */
public final class TrackingModel {
    private static final TrackingModel OPEN = new TrackingModel(Map.of(), Map.of());

    private final Map<Parameter, Value> general;
    private final Map<String, Map<Parameter, Value>> bySensor;

    /** Where a value comes from. */
    public enum Origin {
        /** From the caller. It is never estimated. */
        GIVEN,
        /** Fitted to the detections. */
        ESTIMATED,
        /** A guess, since the detections say nothing of it. */
        ASSUMED
    }

    /** The numbers of one parameter. Immutable. */
    public static final class Value {
        private final double[] numbers;
        private final Origin origin;

        private Value(double[] numbers, Origin origin) {
            this.numbers = numbers;
            this.origin = origin;
        }

        /** The first number. */
        public double number() {
            return numbers[0];
        }

        /** A copy of all numbers. */
        public double[] numbers() {
            return Arrays.copyOf(numbers, numbers.length);
        }

        /** Whether it was given, estimated or assumed. */
        public Origin origin() {
            return origin;
        }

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

    private TrackingModel(Map<Parameter, Value> general, Map<String, Map<Parameter, Value>> bySensor) {
        this.general = general;
        this.bySensor = bySensor;
    }

    /** A model in which nothing is known. */
    public static TrackingModel open() {
        return OPEN;
    }

    /** With this given. A sensor's parameter then holds for each sensor that has no value of its own. */
    public TrackingModel with(Parameter parameter, double... numbers) {
        return set(null, parameter, Origin.GIVEN, numbers);
    }

    /** With this given for one sensor. */
    public TrackingModel with(String sensor, Parameter parameter, double... numbers) {
        if (!parameter.perSensor()) {
            throw new IllegalArgumentException(parameter.key() + " cannot differ between sensors");
        }
        return set(Objects.requireNonNull(sensor), parameter, Origin.GIVEN, numbers);
    }

    /** The value for the whole scene; empty if it is open. */
    public Optional<Value> get(Parameter parameter) {
        return Optional.ofNullable(general.get(parameter));
    }

    /** The sensor's own value, or else that for the whole scene. */
    public Optional<Value> get(String sensor, Parameter parameter) {
        return Optional.ofNullable(value(sensor, parameter));
    }

    /** The sensors that have values of their own. */
    public Set<String> sensors() {
        return Collections.unmodifiableSet(bySensor.keySet());
    }

    /**
     * What puts this model's values for a sensor on a {@link Sensor}, so that any tracker can use them. What the model
     * leaves open stays as the sensor has it.
     */
    public UnaryOperator<Sensor> configuration(String sensor) {
        return new SensorConfiguration(this, sensor);
    }

    private @Nullable Value value(@Nullable String sensor, Parameter parameter) {
        Map<Parameter, Value> own = sensor == null ? null : bySensor.get(sensor);
        Value value = own == null ? null : own.get(parameter);
        return value != null ? value : general.get(parameter);
    }

    /** Here and below, no sensor means the whole scene. */
    boolean has(@Nullable String sensor, Parameter parameter) {
        return value(sensor, parameter) != null;
    }

    boolean isGiven(@Nullable String sensor, Parameter parameter) {
        Value value = value(sensor, parameter);
        return value != null && value.origin == Origin.GIVEN;
    }

    double number(@Nullable String sensor, Parameter parameter, double fallback) {
        Value value = value(sensor, parameter);
        return value == null ? fallback : value.number();
    }

    /** None if it is open. */
    double[] numbers(@Nullable String sensor, Parameter parameter) {
        Value value = value(sensor, parameter);
        return value == null ? new double[0] : value.numbers();
    }

    /** Exactly this many numbers, from that many or from one that stands for all; zeros if it is open. */
    double[] each(@Nullable String sensor, Parameter parameter, int count) {
        double[] numbers = numbers(sensor, parameter);
        if (numbers.length > 1 && numbers.length != count) {
            throw new IllegalArgumentException(parameter.key() + " needs one value, or one for each of the " + count
                    + (parameter == Parameter.NOISE ? " measured columns" : " axes") + ", but has " + numbers.length);
        }
        return numbers.length == count ? numbers : Numbers.filled(count, numbers.length == 0 ? 0 : numbers[0]);
    }

    /** Unless it is given. No numbers leave it open. */
    TrackingModel estimated(@Nullable String sensor, Parameter parameter, double... numbers) {
        return isGiven(sensor, parameter) ? this : set(sensor, parameter, Origin.ESTIMATED, numbers);
    }

    /** Only if it is open. */
    TrackingModel assuming(@Nullable String sensor, Parameter parameter, double... numbers) {
        return has(sensor, parameter) ? this : set(sensor, parameter, Origin.ASSUMED, numbers);
    }

    TrackingModel set(@Nullable String sensor, Parameter parameter, Origin origin, double[] numbers) {
        Map<Parameter, Value> values = new EnumMap<>(Parameter.class);
        values.putAll(sensor == null ? general : bySensor.getOrDefault(sensor, Map.of()));
        if (numbers.length == 0 && origin != Origin.GIVEN) {
            values.remove(parameter);
        } else {
            parameter.check(numbers);
            values.put(parameter, new Value(Arrays.copyOf(numbers, numbers.length), origin));
        }
        if (sensor == null) {
            return new TrackingModel(values, bySensor);
        }
        Map<String, Map<Parameter, Value>> more = new TreeMap<>(bySensor);
        more.put(sensor, values);
        return new TrackingModel(general, more);
    }

    /** With the other's values for this sensor. */
    TrackingModel withSensorOf(TrackingModel other, String sensor) {
        Map<String, Map<Parameter, Value>> more = new TreeMap<>(bySensor);
        more.put(sensor, other.bySensor.getOrDefault(sensor, Map.of()));
        return new TrackingModel(general, more);
    }

    /** With every value as given. */
    TrackingModel fixed() {
        return mapped((parameter, value) -> new Value(value.numbers, Origin.GIVEN));
    }

    /** With the numbers of each value that is not given replaced. */
    TrackingModel adjusted(BiFunction<Parameter, double[], double[]> change) {
        return mapped((parameter, value) -> value.origin == Origin.GIVEN
                ? value
                : new Value(change.apply(parameter, value.numbers()), value.origin));
    }

    private TrackingModel mapped(BiFunction<Parameter, Value, Value> change) {
        UnaryOperator<Map<Parameter, Value>> each = values -> {
            Map<Parameter, Value> changed = new EnumMap<>(Parameter.class);
            values.forEach((parameter, value) -> changed.put(parameter, change.apply(parameter, value)));
            return changed;
        };
        Map<String, Map<Parameter, Value>> sensors = new TreeMap<>();
        bySensor.forEach((name, values) -> sensors.put(name, each.apply(values)));
        return new TrackingModel(each.apply(general), sensors);
    }

    void write(StateWriter out) {
        Consumer<Map<Parameter, Value>> each = values -> out.list(
                values.entrySet(),
                entry -> out.text(entry.getKey().name())
                        .text(entry.getValue().origin.name())
                        .numbers(entry.getValue().numbers));
        each.accept(general);
        out.list(bySensor.entrySet(), sensor -> {
            out.text(sensor.getKey());
            each.accept(sensor.getValue());
        });
    }

    static TrackingModel read(StateReader in) {
        TrackingModel model = read(OPEN, null, in);
        for (int left = in.count(); left > 0; left--) {
            model = read(model, in.text(), in);
        }
        return model;
    }

    private static TrackingModel read(TrackingModel start, @Nullable String sensor, StateReader in) {
        TrackingModel model = start;
        for (int left = in.count(); left > 0; left--) {
            model = model.set(sensor, Parameter.valueOf(in.text()), Origin.valueOf(in.text()), in.numbers());
        }
        return model;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrackingModel that && general.equals(that.general) && bySensor.equals(that.bySensor);
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        return "TrackingModel" + general + bySensor;
    }
}
