/** The library's measurement models in saved states. Not for users. */
@NullMarked
package org.mtt4j.core.internal.models;

import org.jspecify.annotations.NullMarked;
