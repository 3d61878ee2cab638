package org.mtt4j.core.measurement;

import org.ejml.data.DMatrixRMaj;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/** The models of this package as part of a saved state. For the library's own trackers. */
public final class SavedModels {
    private SavedModels() {}
    /** Throws an {@link IllegalStateException} for a model from elsewhere. */
    public static void write(MeasurementModel model, StateWriter out) {
        if (model instanceof Position) {
            out.text("position").flag(model.isAngle(0)).numbers(model.noise().data);
        } else if (model instanceof Polar polar) {
            polar.write(out.text("polar"));
        } else if (model instanceof Bistatic bistatic) {
            bistatic.write(out.text("bistatic"));
        } else if (model instanceof Stacked stacked) {
            write(stacked.first(), out.text("stacked"));
            write(stacked.second(), out);
        } else {
            throw new IllegalStateException(
                    "a tracker that is still learning keeps its scans, and cannot save those of a "
                            + model.getClass().getSimpleName() + "; give it complete settings");
        }
    }

    public static MeasurementModel read(StateReader in) {
        String kind = in.text();
        return switch (kind) {
            case "position" -> position(in.flag(), in.square());
            case "polar" -> Polar.read(in);
            case "bistatic" -> Bistatic.read(in);
            case "stacked" -> new Stacked(read(in), read(in));
            default -> throw new IllegalArgumentException("the saved state holds an unknown model, " + kind);
        };
    }

    private static MeasurementModel position(boolean angular, DMatrixRMaj noise) {
        return angular ? Position.ofAngles(new double[noise.numRows]).withNoise(noise) : Position.of(noise);
    }
}
