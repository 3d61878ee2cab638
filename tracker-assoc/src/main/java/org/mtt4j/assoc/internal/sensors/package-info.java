/**
 * What a sensor does, apart from any one search: its name, its misses, the gaps between its reports and its repeats. It
 * may use the core alone. Not part of the API.
 */
@NullMarked
package org.mtt4j.assoc.internal.sensors;

import org.jspecify.annotations.NullMarked;
