/** The track-oriented multiple hypothesis tracker. Not part of the API. */
@NullMarked
package org.mtt4j.assoc.internal.mht;

import org.jspecify.annotations.NullMarked;
