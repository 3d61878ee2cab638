/**
 * The likelihood of detections as whole tracks and clutter. Each detection is a {@code Node}, and the nodes of one scan
 * form one layer of a graph, a {@code ScanNodes}. Linked nodes form a chain, which is a track or clutter by its {@code
 * TrackScore}. The package {@code internal.search} improves the chains. Both keep one hypothesis, and know nothing of
 * fitting, ids or output. Not part of the API.
 */
@NullMarked
package org.mtt4j.assoc.internal.batch;

import org.jspecify.annotations.NullMarked;
