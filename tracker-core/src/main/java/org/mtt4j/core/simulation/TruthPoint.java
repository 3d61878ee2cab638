package org.mtt4j.core.simulation;

/**
 * Where a simulated target was.
 *
 * @param time in seconds
 * @param target counted from 1
 * @param x in metres
 * @param y in metres
 */
public record TruthPoint(double time, int target, double x, double y) {}
