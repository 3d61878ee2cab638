package org.mtt4j.assoc.internal.batch;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.Angles;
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

    /** The way from the mother to her daughters' midpoint, beyond the motion that she shares with others. */
    public double[] toMidpoint(double flow) {
        double[] way = new double[one.place.length];
        for (int axis = 0; axis < way.length; axis++) {
            double carried = axis < Math.min(one.flow.length, other.flow.length)
                    ? flow * (one.flow[axis] + other.flow[axis]) / 2
                    : 0;
            way[axis] = (one.place[axis] + other.place[axis]) / 2
                    - mother.place[axis]
                    - (one.layer.shift(axis) - mother.layer.shift(axis))
                    - carried;
        }
        return way;
    }

    /** The distance between the daughters. */
    public double apart() {
        return Math.sqrt(Numbers.squaredDistance(one.place, other.place));
    }

    /** ln(rate P(the mother's misses) P(both are detected) p(both | mother) / (λ₁ λ₂)) */
    double score(SceneModel model) {
        double periods = (one.time() - mother.lastLayer.time) / model.period();
        int sensor = one.layer.slot;
        return Math.log(model.division().rate()
                        * periods
                        * Numbers.oneMinusExp(one.hazard(sensor))
                        * Numbers.oneMinusExp(other.hazard(sensor)))
                - MissModel.missedHazard(sensor, mother, one)
                + model.division().logDensity(toMidpoint(model.flow()), apart())
                + (model.division().midpoint().size() < one.place.length ? logLevel(one) + logLevel(other) : 0)
                + model.features().ofDivision(mother.features, one.features, other.features)
                - one.prior.logClutter()
                - other.prior.logClutter();
    }

    /** The three must have no links that it replaces. */
    void make() {
        mother.division = this;
        setOrigin(this);
    }

    void undo() {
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
}
