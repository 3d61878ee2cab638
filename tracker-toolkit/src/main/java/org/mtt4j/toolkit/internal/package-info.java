/** From settings to models and trackers. Not part of the API. */
@NullMarked
package org.mtt4j.toolkit.internal;

import org.jspecify.annotations.NullMarked;
