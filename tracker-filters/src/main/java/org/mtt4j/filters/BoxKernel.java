package org.mtt4j.filters;

import java.util.Arrays;
import org.mtt4j.core.measurement.ImageBox;
import org.mtt4j.filters.internal.BoxMotion;

/**
 * The ladder for {@link BoxMotion}. The first modes are mostly motion, and the others, in place of forgetting the
 * velocity, mostly error. The last three change the box's shape at once. A box's centre moves and errs in proportion to its height. Cost: O(modes).
 */
final class BoxKernel extends IndependentKernel {
    /** Chosen: a mode has this share of its rung's other kind of noise. */
    private static final double MINOR = 0.02;

    /**
     * Chosen: the standard deviations of a change of shape, which are those of an edge that jumps by half the box: of
     * the centre as a share of the size, and of the size in its own units.
     */
    private static final double CENTRE_JUMP = 0.25;

    private static final double SIZE_JUMP = 20;

    /** The last three modes change the shape: across, up and down, and both. A shorter ladder has none to spare. */
    private static final int JUMPS = 3;

    /** For each of those, 1 if it jumps in this direction. */
    private static final double[] ACROSS = {1, 0, 1};

    private static final double[] UP_AND_DOWN = {0, 1, 1};

    /** In pixels: the size whose {@link ImageBox#scale} is 1. */
    private static final double UNIT_SIZE = 100;

    private static final int LEAST_RUNGS = 2 * JUMPS;

    private final BoxMotion motion;
    private final BoxMotion.Step[] usualSteps;

    BoxKernel(Ladder ladder, BoxMotion motion) {
        super(ladder, 3);
        this.motion = motion;
        usualSteps = new BoxMotion.Step[axes];
        Arrays.setAll(usualSteps, axis -> motion.step(axis, ladder.period()));
    }

    @Override
    public boolean forgets() {
        return false;
    }

    @Override
    void advance(double[] state, int axis, double dt, double[] stayed, double[] pool, double[] next) {
        BoxMotion.Step step = ladder.isPeriod(dt) ? usualSteps[axis] : motion.step(axis, dt);
        double size = axis < 2 ? Math.pow(ImageBox.scale(state[first(2) + modes - 1]), 2) : 1;
        double travel = step.smooth().travel();
        double decay = step.smooth().decay();
        double kept = step.kept();
        double fade = kept - 1;
        double[] scales = ladder.scales();
        int firstJump = scales.length < LEAST_RUNGS ? modes : modes - JUMPS;
        // The axes are x, y, height and width, so 3 − axis is the size along a centre's axis.
        double[] jumps = axis == 0 || axis == 3 ? ACROSS : UP_AND_DOWN;
        double jump =
                axis < 2 ? CENTRE_JUMP * UNIT_SIZE * ImageBox.scale(state[first(3 - axis) + modes - 1]) : SIZE_JUMP;
        // A box that changes its shape errs as one on a low rung does.
        int jumpRung = scales.length / 3;
        for (int k = 0, x = first(axis); k < modes; k++, x++) {
            double own = stayed[k];
            double other = 1 - own;
            double dx = state[x] - pool[0];
            double dv = state[x + modes] - pool[1];
            double de = state[x + 2 * modes] - pool[2];
            double v = pool[1] + own * dv;
            double e = pool[2] + own * de;
            double pp = own * state[x + 3 * modes] + other * (pool[3] + own * dx * dx);
            double pv = own * state[x + 4 * modes] + other * (pool[4] + own * dx * dv);
            double pe = own * state[x + 5 * modes] + other * (pool[5] + own * dx * de);
            double vv = own * state[x + 6 * modes] + other * (pool[6] + own * dv * dv);
            double ve = own * state[x + 7 * modes] + other * (pool[7] + own * dv * de);
            double ee = own * state[x + 8 * modes] + other * (pool[8] + own * de * de);
            boolean moves = k < scales.length;
            // A turn or a stop moves the centre, and says little of the size.
            double share = axis < 2 || !moves ? size : MINOR * MINOR;
            double scale = share * scales[moves ? k : k < firstJump ? k - scales.length : jumpRung];
            double jumped = k < firstJump ? 0 : jumps[k - firstJump] * jump * jump;
            double kick = moves ? scale : MINOR * scale;
            double error = (moves ? MINOR * scale : scale) * step.error();
            // The first row of F P, for F = [1, travel, kept − 1; 0, decay, 0; 0, 0, kept]
            double withX = pp + travel * pv + fade * pe;
            double withV = pv + travel * vv + fade * ve;
            double withE = pe + travel * ve + fade * ee;
            next[x] = pool[0] + own * dx + travel * v + fade * e;
            next[x + modes] = decay * v;
            next[x + 2 * modes] = kept * e;
            next[x + 3 * modes] =
                    withX + travel * withV + fade * withE + kick * step.smooth().pp() + error + jumped;
            next[x + 4 * modes] = decay * withV + kick * step.smooth().pv();
            next[x + 5 * modes] = kept * withE + error;
            next[x + 6 * modes] = decay * decay * vv + kick * step.smooth().vv();
            next[x + 7 * modes] = decay * kept * ve;
            next[x + 8 * modes] = kept * kept * ee + error;
        }
    }

    @Override
    void moments(double[] state, int first, double[] weights, int heaviest, double[] moments) {
        int n = modes;
        int origin = first + heaviest;
        double x0 = state[origin];
        double v0 = state[origin + n];
        double e0 = state[origin + 2 * n];
        double x = 0;
        double v = 0;
        double e = 0;
        double pp = 0;
        double pv = 0;
        double pe = 0;
        double vv = 0;
        double ve = 0;
        double ee = 0;
        for (int k = 0, at = first; k < n; k++, at++) {
            double weight = weights[k];
            double dx = state[at] - x0;
            double dv = state[at + n] - v0;
            double de = state[at + 2 * n] - e0;
            x += weight * dx;
            v += weight * dv;
            e += weight * de;
            pp += weight * (state[at + 3 * n] + dx * dx);
            pv += weight * (state[at + 4 * n] + dx * dv);
            pe += weight * (state[at + 5 * n] + dx * de);
            vv += weight * (state[at + 6 * n] + dv * dv);
            ve += weight * (state[at + 7 * n] + dv * de);
            ee += weight * (state[at + 8 * n] + de * de);
        }
        moments[0] = x0 + x;
        moments[1] = v0 + v;
        moments[2] = e0 + e;
        moments[3] = pp - x * x;
        moments[4] = pv - x * v;
        moments[5] = pe - x * e;
        moments[6] = vv - v * v;
        moments[7] = ve - v * e;
        moments[8] = ee - e * e;
    }
}
