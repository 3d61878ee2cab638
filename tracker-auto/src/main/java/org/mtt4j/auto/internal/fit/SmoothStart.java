package org.mtt4j.auto.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.mtt4j.assoc.internal.batch.Geometry;
import org.mtt4j.assoc.internal.batch.Node;
import org.mtt4j.auto.internal.model.Key;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.auto.internal.model.Source;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Numbers;

/**
 * A fresh start for the fit of the motion to known tracks: targets keep their velocity, and all roughness is noise. A
 * fit that has once taken noise for motion, or a common velocity for a flow, cannot find that by small steps.
 */
final class SmoothStart {
    /** The median of a Gaussian's absolute value, in standard deviations. */
    private static final double MEDIAN_DEVIATION = 0.6745;

    /**
     * Chosen: a model is near this start if it has this share of its noise and of the time for which a velocity lasts,
     * and the square of that share of its speed.
     */
    private static final double NEAR = 0.8;

    /** Chosen: the factor by which a noise may pass the roughness, which is all of it and more. */
    private static final double EXCESSIVE = 1.5;

    /** Chosen: the steps over which a speed is measured. */
    private static final int FIRST_STEPS = 4;

    private SmoothStart() {}

    /** The start, unless the model is near it already. It takes stretches of the tracks, and their speed. */
    static Optional<SceneParameters> of(
            SceneParameters model, List<List<Node>> stretches, double speed, List<Source> sources) {
        SceneParameters start = model.without(Key.SWITCHING, Key.FLOW, Key.OUTLIERS);
        boolean near = start.has(Key.FLOW) == model.has(Key.FLOW);
        for (Source source : sources) {
            double[] noise = model.each(source.name(), Key.NOISE, source.model().dimension());
            for (int i = 0; i < noise.length; i++) {
                double rough = roughness(stretches, source, i);
                // A range rate that seems worthless hides the velocity that would show its worth.
                boolean excessive = !source.measuresPosition() && rough > 0 && noise[i] > EXCESSIVE * rough;
                near &= !(noise[i] < NEAR * rough || excessive);
                noise[i] = rough > noise[i] || excessive ? rough : noise[i];
            }
            if (source.alikeValues() == 2) {
                Arrays.fill(noise, 0, 2, (noise[0] + noise[1]) / 2);
            }
            start = start.estimated(source.name(), Key.NOISE, noise);
        }
        if (sources.get(0).kind().isMetric() && speed > 0) {
            double[] speeds = model.each(Key.SPEED, sources.get(0).model().axes());
            near &= speeds[0] > NEAR * NEAR * speed;
            Arrays.fill(
                    speeds,
                    0,
                    Math.min(2, speeds.length),
                    sources.stream().anyMatch(Source::locates) ? speed : Math.max(speed, speeds[0]));
            start = start.estimated(Key.SPEED, speeds);
            if (model.has(Key.DAMPING)) {

                start = start.estimated(Key.DAMPING, FirstGuess.SLIGHT_DAMPING / model.period())
                        .estimated(Key.DIFFUSION, FirstGuess.SLIGHT_DIFFUSION * model.period());
                near &= Arrays.stream(model.get(Key.DAMPING))
                        .allMatch(damping -> NEAR * damping * model.period() < FirstGuess.SLIGHT_DAMPING);
            }
        }
        return near ? Optional.empty() : Optional.of(start);
    }

    /**
     * For each axis, the root mean square of a velocity over the first steps of each stretch. Those of the plane are
     * alike.
     */
    static double[] speeds(List<List<Node>> stretches, Geometry geometry) {
        double[] speeds = Numbers.filled(geometry.axes(), speed(stretches, geometry, 0, Math.min(2, geometry.axes())));
        for (int axis = 2; axis < speeds.length; axis++) {
            speeds[axis] = speed(stretches, geometry, axis, axis + 1);
        }
        return speeds;
    }

    private static double speed(List<List<Node>> stretches, Geometry geometry, int from, int to) {
        DoubleStream.Builder squares = DoubleStream.builder();
        for (List<Node> stretch : stretches) {
            Node first = stretch.get(0);
            Node last =
                    stretch.get(first.layer.locates ? Math.min(FIRST_STEPS, stretch.size() - 1) : stretch.size() - 1);
            for (int axis = from; axis < to && last.time() > first.time(); axis++) {
                squares.add(Math.pow(
                        geometry.offset(axis, first.place[axis], last.place[axis]) / (last.time() - first.time()), 2));
            }
        }
        return Math.sqrt(squares.build().average().orElse(0));
    }

    /**
     * The noise of one of a sensor's values that would put each detection as far as it is from the line between its
     * neighbours.
     */
    private static double roughness(List<List<Node>> stretches, Source source, int index) {
        DoubleStream.Builder errors = DoubleStream.builder();
        for (List<Node> all : stretches) {
            List<Node> stretch = all.stream()
                    .filter(node -> node.layer.slot == source.slot())
                    .toList();
            for (int i = 1; i + 1 < stretch.size(); i++) {
                Node node = stretch.get(i);
                Node before = stretch.get(i - 1);
                Node after = stretch.get(i + 1);
                MeasurementModel measured = node.layer.given.model();
                double value = node.detection.value(index);
                double late = (node.time() - before.time()) / (after.time() - before.time() + Double.MIN_NORMAL);
                double off = (1 - late) * measured.residual(index, value, before.detection.value(index))
                        + late * measured.residual(index, value, after.detection.value(index));
                double unit = index < 2 ? source.kind().lengthUnit(List.of(node.detection)) : 1;
                errors.add(Math.abs(off) / unit / Math.sqrt(1 + late * late + (1 - late) * (1 - late)));
            }
        }
        return Numbers.median(errors.build().toArray()) / MEDIAN_DEVIATION;
    }
}
