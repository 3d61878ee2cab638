package org.mtt4j.assoc.internal.stack;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mtt4j.core.Detection;
import org.mtt4j.core.Hit;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.core.Sensor;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;
import org.mtt4j.core.internal.tracking.Look;
import org.mtt4j.core.internal.tracking.Trail;

/**
 * A detection as one target's search sees it.
 *
 * @param mark tells it from all others
 * @param detection the detection
 * @param model linear
 * @param logWeight ln(Pd / ζ), where ζ is the density of all that is not this target
 * @param hit for the history, if that is kept
 */
record Contact(
        long mark,
        Detection detection,
        MeasurementModel model,
        double logWeight,
        @Nullable Hit hit) {
    /** Under the detection's own model. */
    static <S> Contact of(Look<S> look, int j, double[] guess, double logWeight) {
        return of(look, j, look.scan().sensor().model(look.detection(j)), guess, logWeight);
    }

    static <S> Contact of(Look<S> look, int j, MeasurementModel model, double[] guess, double logWeight) {
        Detection detection = look.detection(j);
        Sensor sensor = look.scan().sensor();
        return new Contact(
                look.mark(j),
                detection,
                Tangent.of(model, detection, guess),
                logWeight,
                look.setup().keepHistory() ? new Hit(look.scan().time(), sensor, detection) : null);
    }

    Trail extend(Trail trail) {
        return hit == null ? trail : trail.then(hit);
    }

    void write(StateWriter out) {
        out.whole(mark).detection(detection);
        Tangent.write(model, out);
        out.number(logWeight);
    }

    static Contact read(StateReader in) {
        return new Contact(in.whole(), Objects.requireNonNull(in.detection()), Tangent.read(in), in.number(), null);
    }
}
