package org.mtt4j.filters;

import java.util.Arrays;
import org.mtt4j.core.Detection;
import org.mtt4j.core.MeasurementModel;
import org.mtt4j.filters.internal.LadderWorkspace;

/**
 * The Kalman update of every mode of a {@link FullKernel}, one measured value at a time, after the noise is
 * decorrelated (Bierman, "Factorization Methods for Discrete Sequential Estimation"). A detection is weighed in the
 * space of its values, which costs far less than the update of the state.
 */
final class FullCorrection extends LadderKernel.Correction {
    /** Of the variance that the state gives a value: below it, rounding would decide the sign of what is left. */
    private static final double LEAST_NOISE = 1e-11;

    private final FullKernel kernel;
    private final int modes;
    private final int n;

    /** The last detection, linearised at the centre: its residuals, its Jacobian, and its noise on the diagonal. */
    private double[] centre = {};

    private double[] residual = {};
    private double[] h = {};
    private double[] noise = {};

    /** Runs of one value per mode. */
    private double[] runs = {};

    FullCorrection(FullKernel kernel, int modes, int n) {
        super(modes);
        this.kernel = kernel;
        this.modes = modes;
        this.n = n;
    }

    private void linearise(
            double[] state, double[] offsets, MeasurementModel model, Detection detection, double[] factors) {
        int m = model.dimension();
        centre = kernel.centre(state, state);
        double[] moved = Arrays.copyOf(centre, n);
        FullKernel.addScaled(moved, 0, 1, offsets, 0, offsets.length);
        residual = model.measure(moved);
        h = Arrays.copyOf(LinearisedExpectation.jacobian(model, moved), m * n);
        noise = Arrays.copyOf(model.noise().data, m * m);
        for (int row = 0; row < m; row++) {
            residual[row] = model.residual(row, detection.value(row), residual[row]);
            for (int column = 0; column < m; column++) {
                noise[row * m + column] *= factors[row % factors.length] * factors[column % factors.length];
            }
        }
        for (int row = 0; row < m; row++) {
            double variance = noise[row * m + row];
            // Gaussian elimination on R takes this value's error out of the later ones.
            for (int later = row + 1; later < m && variance > 0; later++) {
                double share = noise[later * m + row] / variance;
                residual[later] -= share * residual[row];
                FullKernel.addScaled(h, later * n, -share, h, row * n, n);
                FullKernel.addScaled(noise, later * m, -share, noise, row * m, m);
            }
        }
    }

    /** Zeroes this many runs. */
    private double[] cleared(int count) {
        if (runs.length < count * modes) {
            runs = new double[Math.max(count, n + 2) * modes];
        } else {
            Arrays.fill(runs, 0, count * modes, 0);
        }
        return runs;
    }

    /** Writes each mode's innovation of one value into the run that starts here. */
    private void innovation(double[] state, int row, int at) {
        Arrays.fill(runs, at, at + modes, residual[row]);
        for (int j = 0; j < n; j++) {
            double slope = h[row * n + j];
            for (int k = 0, x = kernel.mean(j); slope != 0 && k < modes; k++) {
                runs[at + k] -= slope * (state[x + k] - centre[j]);
            }
        }
    }

    /** 1 / S for one value, where S = h P hᵀ + r. */
    private static double precision(double fromState, double noise) {
        double own = Math.abs(fromState);
        return 1 / (own + (noise > LEAST_NOISE * own ? noise : LEAST_NOISE * own));
    }

    @Override
    double weigh(double[] state, double[] offsets, MeasurementModel model, Detection detection, double[] factors) {
        linearise(state, offsets, model, detection, factors);
        int m = residual.length;
        // The m innovations, and then the lower triangle of H P Hᵀ, row by row.
        double[] values = cleared(m + m * (m + 1) / 2);
        for (int row = 0; row < m; row++) {
            innovation(state, row, row * modes);
            for (int column = 0; column <= row; column++) {
                for (int i = 0; i < n; i++) {
                    for (int j = 0; h[row * n + i] != 0 && j < n; j++) {
                        FullKernel.addScaled(
                                values,
                                entry(row, column),
                                h[row * n + i] * h[column * n + j],
                                state,
                                kernel.covariance(i, j),
                                modes);
                    }
                }
            }
        }
        double[] squares = LadderWorkspace.of(modes).squares;
        Arrays.fill(squares, 0);
        Arrays.fill(weights, 1);
        for (int row = 0; row < m; row++) {
            int own = entry(row, row);
            int seen = row * modes;
            for (int k = 0; k < modes; k++) {
                values[own + k] = precision(values[own + k], noise[row * m + row]);
                weights[k] *= values[own + k];
                squares[k] += values[seen + k] * values[seen + k] * values[own + k];
            }
            for (int later = row + 1; later < m; later++) {
                subtract(later * modes, entry(later, row), seen, own);
                for (int column = row + 1; column <= later; column++) {
                    subtract(entry(later, column), entry(later, row), entry(column, row), own);
                }
            }
        }
        return Ladder.weigh(state, squares, weights) - m * Ladder.LOG_ROOT_TURN;
    }

    private int entry(int row, int column) {
        return (residual.length + row * (row + 1) / 2 + column) * modes;
    }

    /** Takes the product of three runs from the first. */
    private void subtract(int from, int a, int b, int c) {
        double[] values = runs;
        for (int k = 0; k < modes; k++) {
            values[from + k] -= values[a + k] * values[b + k] * values[c + k];
        }
    }

    @Override
    void posterior(double[] state, LadderKernel.Correction other, double share, double[] next) {
        if (share > 0) {
            double[] second = new double[state.length];
            other.posterior(state, other, 0, second);
            posterior(state, other, 0, next);
            System.arraycopy(kernel.blend(next, second, share), 0, next, 0, next.length);
            return;
        }
        System.arraycopy(state, 0, next, 0, state.length);
        System.arraycopy(weights, 0, next, 0, modes);
        for (int row = 0; row < residual.length; row++) {
            correct(next, row);
        }
    }

    private void correct(double[] state, int row) {
        // P hᵀ, then the innovation, and then 1 / S.
        double[] values = cleared(n + 2);
        int seen = n * modes;
        int own = seen + modes;
        innovation(state, row, seen);
        for (int j = 0; j < n; j++) {
            FullKernel.addScaled(values, 0, h[row * n + j], state, kernel.covariance(j, 0), n * modes);
        }
        for (int j = 0; j < n; j++) {
            FullKernel.addScaled(values, own, h[row * n + j], values, j * modes, modes);
        }
        for (int k = 0; k < modes; k++) {
            values[own + k] = precision(values[own + k], noise[row * residual.length + row]);
        }
        for (int i = 0; i < n; i++) {
            int a = i * modes;
            for (int k = 0, x = kernel.mean(i); k < modes; k++) {
                state[x + k] += values[a + k] * values[own + k] * values[seen + k];
            }
            for (int j = 0; j <= i; j++) {
                for (int k = 0, b = j * modes, p = kernel.covariance(i, j), mirror = kernel.covariance(j, i);
                        k < modes;
                        k++) {
                    state[p + k] -= values[a + k] * values[b + k] * values[own + k];
                    state[mirror + k] = state[p + k];
                }
            }
        }
    }
}
