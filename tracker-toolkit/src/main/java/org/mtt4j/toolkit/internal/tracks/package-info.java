/** The formats of tracks files. Not for users. */
@NullMarked
package org.mtt4j.toolkit.internal.tracks;

import org.jspecify.annotations.NullMarked;
