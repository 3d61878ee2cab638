package org.mtt4j.assoc.internal.pmbm;

import java.util.HashMap;
import java.util.Map;
import org.mtt4j.core.internal.tracking.Forecast;
import org.mtt4j.core.internal.tracking.Look;

/**
 * What one scan can make of a Bernoulli: a miss, of weight 1 − r Pd, or a detection z, of weight r Pd p(z). Each child
 * is filtered when a hypothesis first needs it.
 *
 * @param <S> the filter's state
 */
final class Children<S> {
    /** The detections in its gate, ascending. */
    final int[] gated;

    final double logMiss;
    final Bernoulli<S> missed;

    private final Bernoulli<S> parent;
    private final Look<S> look;
    private final long horizon;
    private final Forecast<S> forecast;
    private final double existence;
    private final Map<Integer, Bernoulli<S>> detected = new HashMap<>();

    Children(Bernoulli<S> parent, Look<S> look, long horizon) {
        this.parent = parent;
        this.look = look;
        this.horizon = horizon;
        forecast = look.forecast(parent.state, parent.time);
        existence = look.scan().time() > parent.deadline ? 0 : parent.existence * forecast.survival();
        gated = existence > 0 ? forecast.gated() : new int[0];
        double miss = 1 - existence * (1 - forecast.missChance());
        logMiss = Math.log(miss);
        missed = parent.missed(look, forecast.state(), existence * forecast.missChance() / miss, horizon);
    }

    /** The cost of its k-th gated detection, against a miss and that detection's own Bernoulli of weight β + λ. */
    double cost(int k) {
        int j = gated[k];
        return logMiss - Math.log(existence * forecast.density()[k] / (look.birthDensity(j) + look.clutterDensity(j)));
    }

    Bernoulli<S> detected(int j) {
        return detected.computeIfAbsent(
                j, unused -> parent.detected(look, j, forecast.expectation().update(look.detection(j)), horizon));
    }
}
