package org.mtt4j.auto;

/** What a person knows of two detections. They need not follow one another.
 *
 * @param detection the {@link org.mtt4j.core.Detection#id() id} of one
 * @param other that of the other
 * @param same whether they are of one target
 */
public record Correction(long detection, long other, boolean same) {}
