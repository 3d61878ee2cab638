package org.mtt4j.core.internal.tracking;

import org.mtt4j.core.Detection;

/** What a detection is recognised by, in another set of tracks that was made from the same scans. */
public record DetectionKey(double time, Detection detection) {}
