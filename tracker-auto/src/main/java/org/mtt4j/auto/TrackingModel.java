package org.mtt4j.auto;

import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.model.Estimates;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.Sensor;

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
    final SceneParameters parameters;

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
        private final SceneParameters.Value value;

        private Value(SceneParameters.Value value) {
            this.value = value;
        }

        /** The first number. */
        public double number() {
            return value.numbers()[0];
        }

        /** A copy of all numbers. */
        public double[] numbers() {
            return value.numbers().clone();
        }

        /** Whether it was given, estimated or assumed. */
        public Origin origin() {
            return Origin.valueOf(value.origin().name());
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Value that && value.equals(that.value);
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }

        @Override
        public String toString() {
            return value.toString();
        }
    }

    TrackingModel(SceneParameters parameters) {
        this.parameters = parameters;
    }

    static TrackingModel rounded(SceneParameters fitted) {
        return new TrackingModel(Estimates.rounded(fitted));
    }

    /** A model in which nothing is known. */
    public static TrackingModel open() {
        return new TrackingModel(SceneParameters.OPEN);
    }

    /** With this given. A sensor's parameter then holds for each sensor that has no value of its own. */
    public TrackingModel with(Parameter parameter, double... numbers) {
        return new TrackingModel(parameters.set(null, parameter.typed(), SceneParameters.Origin.GIVEN, numbers));
    }

    /** With this given for one sensor. */
    public TrackingModel with(String sensor, Parameter parameter, double... numbers) {
        if (!parameter.perSensor()) {
            throw new IllegalArgumentException(parameter.key() + " cannot differ between sensors");
        }
        return new TrackingModel(parameters.given(Objects.requireNonNull(sensor), parameter.typed(), numbers));
    }

    /** The value for the whole scene; empty if it is open. */
    public Optional<Value> get(Parameter parameter) {
        return Optional.ofNullable(parameters.value(null, parameter.typed())).map(Value::new);
    }

    /** The sensor's own value, or else that for the whole scene. */
    public Optional<Value> get(String sensor, Parameter parameter) {
        return Optional.ofNullable(parameters.value(sensor, parameter.typed())).map(Value::new);
    }

    /** The sensors that have values of their own. */
    public Set<String> sensors() {
        return parameters.sensors();
    }

    /**
     * What puts this model's values for a sensor on a {@link Sensor}, so that any tracker can use them. What the model
     * leaves open stays as the sensor has it.
     */
    public UnaryOperator<Sensor> configuration(String sensor) {
        return parameters.configuration(sensor);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TrackingModel that && parameters.equals(that.parameters);
    }

    @Override
    public int hashCode() {
        return parameters.hashCode();
    }

    @Override
    public String toString() {
        return "TrackingModel" + parameters;
    }
}
