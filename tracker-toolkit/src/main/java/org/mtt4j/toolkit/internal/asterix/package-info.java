/** The bytes of ASTERIX recordings: their wrappings, blocks and records. Not part of the API. */
@NullMarked
package org.mtt4j.toolkit.internal.asterix;

import org.jspecify.annotations.NullMarked;
