package org.mtt4j.core.internal;

import org.ejml.dense.row.CommonOps_DDRM;

/** From continuous to discrete time. */
public final class LinearSystems {
    private static final int TERMS = 14;

    private LinearSystems() {}

    /**
     * For dx = A x dt + noise of density D: the transition exp(A dt) and the noise covariance of one step. The rate
     * bounds the size of A's eigenvalues.
     */
    public static double[][] discretise(double[] drift, double[] density, int n, double dt, double rate) {
        int doublings = Math.max(0, Math.getExponent(Checks.nonNegative("time step", dt) * rate) + 4);
        double h = Math.scalb(dt, -doublings);
        double[] power = CommonOps_DDRM.identity(n).data;
        double[] transition = power.clone();
        double[] term = new double[n * n];
        Matrices.addScaled(term, h, density);
        double[] noise = term.clone();
        for (int k = 1; k <= TERMS; k++) {
            double[] product = Matrices.multiply(drift, power, n, n, n);
            double[] half = Matrices.multiply(drift, term, n, n, n);
            // Qₖ = (A Qₖ₋₁ + Qₖ₋₁ Aᵀ) h / (k + 1)
            for (int i = 0; i < n * n; i++) {
                power[i] = product[i] * h / k;
                term[i] = (half[i] + half[i % n * n + i / n]) * h / (k + 1);
            }
            Matrices.addScaled(transition, 1, power);
            Matrices.addScaled(noise, 1, term);
        }
        for (int k = 0; k < doublings; k++) {
            Matrices.addScaled(noise, 1, Matrices.sandwich(transition, noise, n, n));
            transition = Matrices.multiply(transition, transition, n, n, n);
        }
        return new double[][] {transition, noise};
    }
}
