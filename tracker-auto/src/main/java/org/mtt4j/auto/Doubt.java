package org.mtt4j.auto;

/**
 * A sign that a result may be wrong.
 *
 * @param kind what was seen
 * @param message the same in a sentence, with the numbers and what to try
 * @param toTry the parameter that is most likely to help when it is given
 */
public record Doubt(Kind kind, String message, Parameter toTry) {
    /** What was seen. */
    public enum Kind {
        /** Many detections belong to no track. */
        UNUSED_DETECTIONS,
        /** Many tracks end where another begins, or were ended by divisions that proved false. */
        BROKEN_TRACKS,
        /** A number of the model has reached the limit of what can be told from the data. */
        FIT_AT_LIMIT,
        /** No sensor's detections fix a position, so no track can start. */
        NO_POSITIONS,
        /** Bearings give a target's direction, but the geometry leaves its range open. */
        UNOBSERVED_RANGE,
        /** The detections come in clusters, as those of targets that each give many. */
        POINT_CLOUDS,
        /** An attribute was asked for and not used, as a feature that no detection has. */
        UNUSED_ATTRIBUTES,
        /**
         * The detections scatter about their predictions otherwise than the model says, so its error bars are too
         * small.
         */
        OVERCONFIDENT,
        /** The sensors lie in one line or plane, and cannot tell a target from its mirror image beyond it. */
        MIRROR_IMAGE
    }
}
