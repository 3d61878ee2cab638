package org.mtt4j.toolkit.internal;

import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.measurement.Position;

/**
 * What the positions of a scene's targets are.
 *
 * @param axes the number of coordinates
 * @param angular whether they are angles, which settings give in degrees
 */
public record Space(int axes, boolean angular) {
    public static Space of(MeasurementModel model) {
        return new Space(model.axes(), model.isLinear() && model.isAngle(0));
    }

    /** The size of the settings' unit of position, in the library's units. */
    public double unit() {
        return angular ? Math.toRadians(1) : 1;
    }

    /** A measurement of the position in this space. */
    public MeasurementModel model() {
        return angular ? Position.ofAngles(new double[axes]) : Position.of(new double[axes]);
    }
}
