package org.mtt4j.filters;

import java.util.Arrays;
import org.mtt4j.filters.internal.DampedVelocity;

/** The ladder for {@link DampedVelocity}. Cost: O(modes × axes). */
final class VelocityKernel extends IndependentKernel {
    private final DampedVelocity motion;
    private final DampedVelocity.Step[] usualSteps;

    VelocityKernel(Ladder ladder, DampedVelocity motion) {
        super(ladder, 2);
        this.motion = motion;
        usualSteps = new DampedVelocity.Step[axes];
        Arrays.setAll(usualSteps, axis -> motion.step(axis, ladder.period()));
    }

    DampedVelocity.Step step(int axis, double dt) {
        return ladder.isPeriod(dt) ? usualSteps[axis] : motion.step(axis, dt);
    }

    @Override
    void advance(double[] state, int axis, double dt, double[] stayed, double[] pool, double[] next) {
        DampedVelocity.Step step = step(axis, dt);
        double travel = step.travel();
        double decay = step.decay();
        double[] scales = ladder.scales();
        int rungs = scales.length;
        for (int k = 0, x = first(axis); k < rungs; k++, x++) {
            double own = stayed[k];
            double dx = state[x] - pool[0];
            double dv = state[x + modes] - pool[1];
            double v = pool[1] + own * dv;
            double pp = own * state[x + 2 * modes] + (1 - own) * (pool[2] + own * dx * dx);
            double pv = own * state[x + 3 * modes] + (1 - own) * (pool[3] + own * dx * dv);
            double vv = own * state[x + 4 * modes] + (1 - own) * (pool[4] + own * dv * dv);
            // x = F x, P = F P Fᵀ + s Q
            next[x] = pool[0] + own * dx + travel * v;
            next[x + modes] = decay * v;
            next[x + 2 * modes] = pp + travel * (2 * pv + travel * vv) + scales[k] * step.pp();
            next[x + 3 * modes] = decay * (pv + travel * vv) + scales[k] * step.pv();
            next[x + 4 * modes] = decay * decay * vv + scales[k] * step.vv();
        }
        // A new velocity lasts one period, so over a longer time the position diffuses.
        double last = Math.min(dt, ladder.period());
        for (int k = 0, x = first(axis) + rungs; k < rungs; k++, x++) {
            double own = stayed[rungs + k];
            double dx = state[x] - pool[0];
            double vv = ladder.redrawn()[axis] * scales[k];
            next[x] = pool[0] + own * dx;
            next[x + modes] = 0;
            next[x + 2 * modes] = own * state[x + 2 * modes] + (1 - own) * (pool[2] + own * dx * dx) + vv * last * dt;
            next[x + 3 * modes] = vv * last;
            next[x + 4 * modes] = vv;
        }
    }

    @Override
    void moments(double[] state, int first, double[] weights, int heaviest, double[] moments) {
        int n = modes;
        int origin = first + heaviest;
        double x0 = state[origin];
        double v0 = state[origin + n];
        double x = 0;
        double v = 0;
        double pp = 0;
        double pv = 0;
        double vv = 0;
        for (int k = 0, at = first; k < n; k++, at++) {
            double weight = weights[k];
            double dx = state[at] - x0;
            double dv = state[at + n] - v0;
            x += weight * dx;
            v += weight * dv;
            pp += weight * (state[at + 2 * n] + dx * dx);
            pv += weight * (state[at + 3 * n] + dx * dv);
            vv += weight * (state[at + 4 * n] + dv * dv);
        }
        moments[0] = x0 + x;
        moments[1] = v0 + v;
        moments[2] = pp - x * x;
        moments[3] = pv - x * v;
        moments[4] = vv - v * v;
    }
}
