package org.mtt4j.auto.internal.fit;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mtt4j.auto.internal.model.SceneParameters;
import org.mtt4j.core.internal.state.StateReader;
import org.mtt4j.core.internal.state.StateWriter;

/**
 * A fitted model.
 *
 * @param model with nothing open that tracking needs
 * @param guess the start that it came from, which sets the limits of further searches
 * @param foundTracks false if the scans look like clutter alone
 * @param fresh whether it came from another start than the present model
 * @param topShare the share of the detections that the highest noise level made
 */
public record FitResult(
        SceneParameters model, SceneParameters guess, boolean foundTracks, boolean fresh, double topShare) {
    /** For a model that was given or guessed. */
    public static FitResult of(SceneParameters model, boolean foundTracks) {
        return new FitResult(model, model, foundTracks, true, 0);
    }

    /** With the same change to the model and the guess. */
    public FitResult map(UnaryOperator<SceneParameters> change) {
        return new FitResult(change.apply(model), change.apply(guess), foundTracks, false, topShare);
    }

    public static void write(@Nullable FitResult fit, StateWriter out) {
        out.flag(fit != null);
        if (fit != null) {
            fit.model.write(out);
            fit.guess.write(out);
            out.flag(fit.foundTracks);
        }
    }

    public static @Nullable FitResult read(StateReader in) {
        return in.flag()
                ? new FitResult(SceneParameters.read(in), SceneParameters.read(in), in.flag(), false, 0)
                : null;
    }
}
