package org.mtt4j.filters.array;

/**
 * What the array filters assume, in radians and seconds.
 *
 * @param acceleration the standard deviation of a step's acceleration
 * @param birthRate the mean rate of a new source
 * @param rateSpread its standard deviation
 * @param survival per step
 * @param particles per source
 * @param cap on the paper's pseudo-likelihood
 * @param noisePower per sensor; NaN to estimate it
 * @param sourcePower per sensor; NaN to estimate it
 */
record ArrayModel(
        double acceleration,
        double birthRate,
        double rateSpread,
        double survival,
        int particles,
        double cap,
        double noisePower,
        double sourcePower) {}
