package org.mtt4j.filters;

import java.util.Arrays;
import java.util.List;
import org.mtt4j.core.Gaussian;
import org.mtt4j.core.internal.Matrices;
import org.mtt4j.core.internal.Numbers;
import org.mtt4j.filters.internal.DampedVelocity;
import org.mtt4j.filters.internal.LadderWorkspace;

/**
 * One step of {@link LadderFilter#smooth}. The modes fall in two families with a transition each: those that keep the
 * velocity, and those that forget it. All pairs here are by family.
 */
final class LadderStepBack {
    /** Rounding must not make a variance negative, so it keeps this share of the filtered one. */
    private static final double LEAST_VARIANCE = 1e-15;

    private final Ladder ladder;
    private final LadderKernel kernel;
    private final double[] filtered;
    private final double[] predicted;
    private final double dt;

    /** A family's smoothed share after the step, and the weights of its targets' modes before and after it. */
    private final double[] shares = new double[2];

    private final double[][] before = new double[2][];
    private final double[][] after = new double[2][];

    /** The smoothed weights of the modes before the step. */
    private final double[] weights;

    /** The last array starts with the smoothed weights after the step. */
    LadderStepBack(Ladder ladder, LadderKernel kernel, double[] filtered, double dt, double[] later) {
        this.ladder = ladder;
        this.kernel = kernel;
        this.filtered = filtered;
        this.dt = dt;
        int modes = ladder.modes();
        predicted = new double[filtered.length];
        kernel.predict(filtered, dt, predicted);
        weights = new double[modes];
        for (int family = 0; family < 2; family++) {
            double[] own = new double[modes];
            System.arraycopy(later, family * modes / 2, own, family * modes / 2, modes / 2);
            own[family * modes / 2] += Double.MIN_NORMAL;
            shares[family] = Numbers.sum(own);
            for (int k = 0; k < modes; k++) {
                own[k] /= shares[family];
            }
            after[family] = own;
            before[family] = origins(own, LadderWorkspace.of(modes));
            Matrices.addScaled(weights, shares[family], before[family]);
        }
    }

    /** For these weights of the modes after the step, those of the modes that the targets came from. */
    private static double[] origins(double[] later, LadderWorkspace switches) {
        double[] origins = new double[later.length];
        double switched = 0;
        for (int k = 0; k < later.length; k++) {
            origins[k] = later[k] * switches.stayed[k];
            switched += later[k] - origins[k];
        }
        Matrices.addScaled(origins, switched, switches.leaving);
        return origins;
    }

    /** The smoothed state for any kernel, from the smoothed estimate after the step. */
    double[] general(Gaussian later) {
        List<Gaussian> now = List.of(kernel.collapse(filtered, before[0]), kernel.collapse(filtered, before[1]));
        List<Gaussian> next = List.of(kernel.collapse(predicted, after[0]), kernel.collapse(predicted, after[1]));
        return kernel.pack(
                weights,
                GaussianFilter.stepBack(
                        Gaussian.merge(now, shares), crossCovariance(now, next), Gaussian.merge(next, shares), later));
    }

    /** C = Σ w P Fᵀ + w₀ w₁ Δx Δx'ᵀ, over the families. */
    private double[] crossCovariance(List<Gaussian> now, List<Gaussian> next) {
        int n = ladder.base().dimension();
        double[] transition =
                LinearisedPrediction.jacobian(ladder.base(), now.get(0).mean(), dt);
        double[] cross = Matrices.multiplyTransposed(now.get(0).covariance().data, transition, n, n, n);
        double[] second = kernel.forgets()
                ? now.get(1).covariance().data
                : Matrices.multiplyTransposed(now.get(1).covariance().data, transition, n, n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double forgetting = kernel.forgets() && j / ladder.base().axes() == 1 ? 0 : second[i * n + j];
                double spread = (now.get(0).mean(i) - now.get(1).mean(i))
                        * (next.get(0).mean(j) - next.get(1).mean(j));
                cross[i * n + j] = shares[0] * cross[i * n + j] + shares[1] * (forgetting + shares[0] * spread);
            }
        }
        return cross;
    }

    /**
     * The same, axis by axis, in half the time. The moments of an axis are x, v, and the covariances xx, xv and vv.
     * Both states have this kernel's layout.
     */
    double[] byAxis(VelocityKernel axes, double[] later) {
        double[] keeping = new double[5];
        double[] forgetting = new double[5];
        double[] now = new double[5];
        double[] next = new double[5];
        double[] other = new double[5];
        int heaviest = Numbers.argMax(weights);
        double mixed = shares[0] * shares[1];
        for (int axis = 0; axis < axes.axes; axis++) {
            int first = axes.first(axis);
            axes.moments(filtered, first, before[0], heaviest, keeping);
            axes.moments(filtered, first, before[1], heaviest, forgetting);
            axes.moments(predicted, first, after[0], heaviest, next);
            axes.moments(predicted, first, after[1], heaviest, other);
            DampedVelocity.Step step = axes.step(axis, dt);
            double apartX = mixed * (next[0] - other[0]);
            double apartV = mixed * (next[1] - other[1]);
            merge(keeping, forgetting, now);
            merge(next, other, next);
            // Each row of the gain G = C P⁻⁻¹, with P⁻ = L D Lᵀ. A pivot that is lost in rounding gives no gain.
            double inverse = next[2] > 0 ? 1 / next[2] : 0;
            double lower = next[3] * inverse;
            double pivot = next[4] - lower * next[3];
            double[] gain = other;
            for (int row = 0; row < 2; row++) {
                double apart = keeping[row] - forgetting[row];
                double withX = shares[0] * (keeping[2 + row] + step.travel() * keeping[3 + row])
                        + shares[1] * forgetting[2 + row]
                        + apart * apartX;
                double withV = shares[0] * step.decay() * keeping[3 + row] + apart * apartV;
                gain[2 * row + 1] = pivot > LEAST_VARIANCE * next[4] ? (withV - lower * withX) / pivot : 0;
                gain[2 * row] = withX * inverse - lower * gain[2 * row + 1];
            }
            double[] change = keeping;
            axes.moments(later, first, later, heaviest, change);
            Matrices.addScaled(change, -1, next);
            correct(now, gain, change);
            for (int run = 0; run < now.length; run++) {
                Arrays.fill(predicted, first + run * axes.modes, first + (run + 1) * axes.modes, now[run]);
            }
        }
        System.arraycopy(weights, 0, predicted, 0, weights.length);
        return predicted;
    }

    /** The moments of both families together. They may replace the first's. */
    private void merge(double[] one, double[] other, double[] both) {
        double x = one[0] - other[0];
        double v = one[1] - other[1];
        for (int i = 0; i < both.length; i++) {
            both[i] = other[i] + shares[0] * (one[i] - other[i]);
        }
        both[2] += shares[0] * shares[1] * x * x;
        both[3] += shares[0] * shares[1] * x * v;
        both[4] += shares[0] * shares[1] * v * v;
    }

    /** x += G Δx and P += G ΔP Gᵀ. */
    private static void correct(double[] moments, double[] gain, double[] change) {
        for (int row = 0; row < 2; row++) {
            moments[row] += gain[2 * row] * change[0] + gain[2 * row + 1] * change[1];
            double withX = gain[2 * row] * change[2] + gain[2 * row + 1] * change[3];
            double withV = gain[2 * row] * change[3] + gain[2 * row + 1] * change[4];
            for (int column = row; column < 2; column++) {
                int at = 2 + row + column;
                double sum = moments[at] + withX * gain[2 * column] + withV * gain[2 * column + 1];
                moments[at] = row == column ? Math.max(sum, LEAST_VARIANCE * moments[at]) : sum;
            }
        }
    }
}
