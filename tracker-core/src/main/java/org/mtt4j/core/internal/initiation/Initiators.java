package org.mtt4j.core.internal.initiation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Scan;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.TrackInitiator;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.core.measurement.Position;

/** The library's own initiators, and what they can do with a sensor. */
public final class Initiators {
    public static final TrackInitiator SINGLE_DETECTION = new Shipped(false);
    public static final TrackInitiator LEAST_SQUARES = new Shipped(true);

    /** Chosen: the steps of Gauss and Newton that bring a state onto a line of sight, from any side. */
    private static final int PROJECTIONS = 8;

    private Initiators() {}

    private static final class Shipped implements TrackInitiator {
        private final boolean combines;

        Shipped(boolean combines) {
            this.combines = combines;
        }

        @Override
        public List<Start> starts(Input input) {
            List<Start> starts = new ArrayList<>();
            Scan scan = input.newest();
            for (Detection detection : scan.detections()) {
                MeasurementModel model = scan.sensor().model(detection);
                model.locate(detection.values(), model.noise())
                        .ifPresent(place -> starts.add(
                                new Start(place, List.of(new Hit(scan.time(), scan.sensor(), detection)), 0)));
            }
            if (combines && !locates(scan.sensor().model())) {
                starts.addAll(CourseSearch.starts(input));
            }
            return starts;
        }
    }

    /** A state at which no model is likely to be singular, for asking a model what it can do. */
    static double[] anyState(int axes) {
        double[] state = new double[2 * axes];
        Arrays.setAll(state, i -> 1 + 0.37 * i);
        return state;
    }

    /** A state at rest on one side of these sensors, about as far from them as they are apart. */
    public static double[] near(List<double[]> sites, int axes) {
        return PositionFix.around(sites, axes).get(0);
    }

    /** Whether a detection of this model fixes a position on its own. */
    public static boolean locates(MeasurementModel model) {
        return model instanceof Position
                || model instanceof ImageBox
                || (model.dimension() >= model.axes()
                        && model.locate(model.measure(anyState(model.axes())), model.noise())
                                .isPresent());
    }

    /** Why this initiator can start no track from sensors of these models, if that is so. */
    public static Optional<String> obstacle(TrackInitiator initiator, Collection<MeasurementModel> models) {
        if (!(initiator instanceof Shipped shipped) || models.stream().anyMatch(Initiators::locates)) {
            return Optional.empty();
        }
        if (!shipped.combines) {
            return Optional.of("no track can start: a detection fixes no position on its own, so use"
                    + " TrackInitiators.leastSquares");
        }
        int constraints = models.stream().mapToInt(Initiators::constraints).sum();
        return models.stream().anyMatch(model -> constraints >= model.axes())
                ? Optional.empty()
                : Optional.of("no track can start: a detection fixes no position, alone or with the other"
                        + " sensors'; add a sensor in another place, name the sensors that move,"
                        + " or use Polar.assumingRange");
    }

    /** Tells sensors apart: by their names, or else by what they would measure of one state. */
    public static String key(Sensor sensor) {
        return sensor.name().isEmpty()
                ? Arrays.toString(sensor.model().measure(anyState(sensor.model().axes())))
                : sensor.name();
    }

    /** How many of a model's values depend on the position of a target at rest, which a range rate does not. */
    public static int constraints(MeasurementModel model) {
        double[] state = anyState(model.axes());
        Arrays.fill(state, model.axes(), state.length, 0);
        DMatrixRMaj slopes = model.jacobian(state);
        int count = 0;
        for (int row = 0; row < model.dimension(); row++) {
            double sum = 0;
            for (int axis = 0; axis < model.axes(); axis++) {
                sum += Math.abs(slopes.get(row, axis));
            }
            count += sum > 0 ? 1 : 0;
        }
        return count;
    }

    /**
     * Whether a model in space measures an angle and a length, as a radar without elevation does, so that a height
     * would complete it.
     */
    public static boolean lacksOnlyHeight(MeasurementModel model) {
        long angles =
                IntStream.range(0, model.dimension()).filter(model::isAngle).count();
        return model.axes() == 3 && angles == 1 && constraints(model) >= 2 && !locates(model);
    }

    /** A state at rest that could have made a detection: its place, or else any on its line of sight or its circle. */
    public static Optional<double[]> somePlace(MeasurementModel model, Detection detection, int dimension) {
        Optional<Gaussian> place = model.locate(detection.values(), model.noise());
        if (place.isPresent()) {
            return place.map(own -> Arrays.copyOf(own.mean(), dimension));
        }
        double[] near = Arrays.copyOf(near(model.sensorPositions(), model.axes()), model.axes());
        for (int step = 0; step < PROJECTIONS; step++) {
            near = new Placed(model, near, 0)
                    .locate(detection.values(), model.noise())
                    .orElseThrow()
                    .mean();
        }
        return Optional.of(Arrays.copyOf(near, dimension))
                .filter(state -> Arrays.stream(state).allMatch(Double::isFinite));
    }

    /** Whether it is one of the library's own. */
    public static boolean isShipped(TrackInitiator initiator) {
        return initiator instanceof Shipped;
    }
}
