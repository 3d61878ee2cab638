package org.mtt4j.assoc.internal.lineage;

import org.mtt4j.core.internal.Numbers;

/**
 * Student's t distribution with four degrees of freedom, whose tails forgive a rare wild value (Lange, Little and
 * Taylor, "Robust statistical modeling using the t distribution").
 *
 * @param centre its median
 * @param scale positive, in the values' unit
 */
public record Student(double centre, double scale) {
    private static final double DEGREES = 4;

    /** Γ(5/2) / (Γ(2) √(4π)) */
    private static final double PEAK = 0.375;

    private static final int ITERATIONS = 10;

    /**
     * Chosen: the least scale, as a share of the mean deviation. Values that are mostly equal would drive it to zero.
     */
    private static final double LEAST_OF_DEVIATION = 0.4;

    public double density(double value) {
        double off = (value - centre) / scale;
        double tail = 1 + off * off / DEGREES;
        return PEAK / (scale * tail * tail * Math.sqrt(tail));
    }

    public double logDensity(double value) {
        return Math.log(density(value));
    }

    /** This law after some values, by expectation-maximisation. It counts as so many values itself. */
    public Student fitted(double[] values, double count) {
        return fitted(values, Numbers.filled(values.length, 1), count);
    }

    /** The same for values with weights. */
    public Student fitted(double[] values, double[] weights, double count) {
        double total = count + Numbers.sum(weights);
        Student law = this;
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            double mass = count;
            double sum = count * centre;
            double squares = count * scale * scale;
            double deviations = 0;
            for (int i = 0; i < values.length; i++) {
                double off = values[i] - law.centre;
                double weight = weights[i] * (DEGREES + 1) / (DEGREES + off * off / (law.scale * law.scale));
                mass += weight;
                sum += weight * values[i];
                squares += weight * off * off;
                deviations += weights[i] * Math.abs(off);
            }
            law = new Student(sum / mass, Math.max(Math.sqrt(squares / mass), LEAST_OF_DEVIATION * deviations / total));
        }
        return law;
    }

    /** The same for values whose sign means nothing. */
    public Student fittedAboutZero(double[] values, double count) {
        return centred()
                .fitted(Numbers.joined(values, Numbers.scaled(values, -1)), 2 * count)
                .centred();
    }

    /** The same scale about zero. */
    public Student centred() {
        return new Student(0, scale);
    }
}
