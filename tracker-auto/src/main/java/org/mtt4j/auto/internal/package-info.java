/** What the toolkit shares with the self-tuned tracker. Not part of the API. */
@NullMarked
package org.mtt4j.auto.internal;

import org.jspecify.annotations.NullMarked;
