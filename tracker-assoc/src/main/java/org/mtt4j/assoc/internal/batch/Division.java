package org.mtt4j.assoc.internal.batch;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.assoc.internal.lineage.DivisionLaw;
import org.mtt4j.assoc.internal.lineage.Student;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.core.measurement.Position;

/**
 * An event of the scene's likelihood: a track ends, and two begin in one scan. Its density takes the place of that end
 * and of the two births.
 *
 * @param mother the track's last detection
 * @param one a daughter's first
 * @param other her sister's, which comes later in their layer
 */
public record Division(Node mother, Node one, Node other) {
    /** Chosen: the last steps that show a course. */
    private static final int STEPS = 6;

    /** Puts the daughters in order. */
    public static Division of(Node mother, Node one, Node other) {
        return one.position < other.position ? new Division(mother, one, other) : new Division(mother, other, one);
    }

    /** Whether a layer's detections are positions in a plane or in space, which may be daughters'. */
    public static boolean suits(ScanNodes layer) {
        return !layer.reports && suits(layer.given.model());
    }

    public static boolean suits(MeasurementModel model) {
        return model instanceof Position && (model.axes() == 2 || model.axes() == 3) && !model.isAngle(0);
    }

    /**
     * The ways from the mother to her daughters' midpoint, beyond the motion that she shares with others, shortest
     * first. A crawling cell stops to divide and a drifting one does not, so one is from her last place and one from
     * where her course leads. They are equally likely.
     */
    public List<double[]> toMidpoint(double flow) {
        double[] way = new double[one.place.length];
        Arrays.setAll(way, axis -> toMidpointAlong(axis, flow));

        double[] beyond = way.clone();
        Matrices.addScaled(beyond, mother.time() - one.time(), course(mother));
        double[] none = new double[way.length];
        return Numbers.squaredDistance(beyond, none) < Numbers.squaredDistance(way, none)
                ? List.of(beyond, way)
                : List.of(way, beyond);
    }

    private double toMidpointAlong(int axis, double flow) {
        double carried = axis < Math.min(one.flow.length, other.flow.length)
                ? flow * (one.flow[axis] + other.flow[axis]) / 2
                : 0;
        return (one.place[axis] + other.place[axis]) / 2
                - mother.place[axis]
                - (one.layer.shift(axis) - mother.layer.shift(axis))
                - carried;
    }

    /** The distance between the daughters. */
    public double apart() {
        return Math.sqrt(Numbers.squaredDistance(one.place, other.place));
    }

    /** ln(rate P(the mother's misses) P(both are detected) p(both | mother) / (λ₁ λ₂)) */
    public double score(SceneModel model) {
        return score(model, course(mother));
    }

    /** The same, for a caller who has the mother's {@link #course} at hand. */
    public double score(SceneModel model, double[] course) {
        double periods = (one.time() - mother.lastLayer.time) / model.period();
        int sensor = one.layer.slot;
        // A law of the plane serves in space too: as it is if the three lie at one height, or else alike on all axes.
        boolean lacksHeight = model.division().midpoint().size() < one.place.length;
        boolean level = lacksHeight && one.place[2] == mother.place[2] && other.place[2] == mother.place[2];
        DivisionLaw law = lacksHeight && !level ? model.division().inSpace() : model.division();
        return Math.log(law.rate()
                        * periods
                        * Numbers.oneMinusExp(one.hazard(sensor))
                        * Numbers.oneMinusExp(other.hazard(sensor))
                        * law.densityApart(apart())
                        * midpointDensity(law, model.flow(), course))
                + (level ? logLevel(one) + logLevel(other) : 0)
                - MissModel.missedHazard(sensor, mother, one)
                + model.features().ofDivision(mother.features, one.features, other.features)
                - one.prior.logClutter()
                - other.prior.logClutter();
    }

    /** The mean over the two ways of {@link #toMidpoint(double)}. */
    private double midpointDensity(DivisionLaw law, double flow, double[] course) {
        double stopped = 1;
        double drifted = 1;
        for (int axis = 0; axis < law.midpoint().size(); axis++) {
            double way = toMidpointAlong(axis, flow);
            Student spread = law.midpoint().get(axis);
            stopped *= spread.density(way);
            drifted *= spread.density(way - (one.time() - mother.time()) * course[axis]);
        }
        return (stopped + drifted) / 2;
    }

    /** The three must have no links that it replaces. */
    public void make() {
        mother.division = this;
        setOrigin(this);
    }

    public void undo() {
        mother.division = null;
        setOrigin(null);
    }

    private void setOrigin(@Nullable Division origin) {
        for (Node daughter : List.of(one, other)) {
            daughter.origin = origin;
            daughter.marks.started = null;
        }
    }

    /** The log density of a daughter's height, if she stays at her mother's but for the noise. */
    public double logLevel(Node daughter) {
        double variance = daughter.prior.model().noise().get(2, 2);
        return -(Math.pow(daughter.place[2] - mother.place[2], 2) / variance + Math.log(Angles.TURN * variance)) / 2;
    }

    /**
     * The mean velocity of a track's last steps, shrunk to zero as far as their scatter explains it (James and Stein,
     * "Estimation with quadratic loss"). The fit needs it too, and keeps no filter's states.
     */
    public static double[] course(Node last) {
        double[] mean = new double[last.place.length];
        double squares = 0;
        int steps = 0;
        for (Node node = last;
                node.before != null && node.before.time() < node.time() && steps < STEPS;
                node = node.before, steps++) {
            for (int axis = 0; axis < mean.length; axis++) {
                double rate = (node.place[axis]
                                - node.layer.shift(axis)
                                - node.before.place[axis]
                                + node.before.layer.shift(axis))
                        / (node.time() - node.before.time());
                mean[axis] += rate;
                squares += rate * rate;
            }
        }
        double sum = Numbers.squaredDistance(mean, new double[mean.length]);
        // The mean product of two different steps, as a share of the mean's square.
        double share = steps < 2 || sum == 0 ? 0 : Math.max(0, (sum - squares) / sum * steps / (steps - 1));
        return Numbers.scaled(mean, share / Math.max(1, steps));
    }
}
