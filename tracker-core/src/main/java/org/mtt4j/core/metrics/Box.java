package org.mtt4j.core.metrics;

/**
 * A labelled box in one frame of a video, in pixels.
 *
 * @param frame its number
 * @param id of the person or track
 * @param left edge
 * @param top edge
 * @param width not negative
 * @param height not negative
 */
public record Box(long frame, String id, double left, double top, double width, double height) {
    /** Intersection over union. */
    public double overlap(Box other) {
        double common = Math.max(0, Math.min(left + width, other.left + other.width) - Math.max(left, other.left))
                * Math.max(0, Math.min(top + height, other.top + other.height) - Math.max(top, other.top));
        return common > 0 ? common / (width * height + other.width * other.height - common) : 0;
    }
}
