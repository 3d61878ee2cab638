/** The motion that the self-tuned tracker assumes, and the ladder's workspaces. Not part of the API. */
@NullMarked
package org.mtt4j.filters.internal;

import org.jspecify.annotations.NullMarked;
