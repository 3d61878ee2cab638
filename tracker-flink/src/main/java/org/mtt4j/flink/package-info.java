/**
 * The trackers on Apache Flink: a keyed, checkpointed operator, tiles for one large scene, and a job from files to
 * files.
 */
@NullMarked
package org.mtt4j.flink;

import org.jspecify.annotations.NullMarked;
