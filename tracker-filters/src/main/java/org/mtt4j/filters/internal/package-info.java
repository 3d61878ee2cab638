/** The motion that the self-tuned tracker assumes. Not part of the API. */
@NullMarked
package org.mtt4j.filters.internal;

import org.jspecify.annotations.NullMarked;
