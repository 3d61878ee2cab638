/**
 * The search that divides detections into whole tracks and clutter. Each detection is a {@code Node}, and the nodes of
 * one scan form one layer of a graph, a {@code ScanNodes}. Linked nodes form a chain, which is a track or clutter by
 * its {@code TrackScore}. A {@code Partition} improves the chains of a whole scene, and a {@code Window} those of the
 * recent scans. It keeps one hypothesis, and knows nothing of fitting, ids or output. It may use the core and {@code
 * internal.sensors}. Not part of the API.
 */
@NullMarked
package org.mtt4j.assoc.internal.batch;

import org.jspecify.annotations.NullMarked;
