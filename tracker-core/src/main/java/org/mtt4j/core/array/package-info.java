/**
 * Sensor arrays, their samples, and the interfaces of what turns samples into directions and tracks. Values are
 * immutable, and trackers are not thread-safe. Each estimator states its own rule.
 */
@NullMarked
package org.mtt4j.core.array;

import org.jspecify.annotations.NullMarked;
