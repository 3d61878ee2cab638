/** What the trackers that defer their decisions share. Not part of the API. */
@NullMarked
package org.mtt4j.assoc.internal;

import org.jspecify.annotations.NullMarked;
