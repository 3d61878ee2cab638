/** Associating a whole file again in the light of its later scans. Not part of the API. */
@NullMarked
package org.mtt4j.toolkit.internal.batch;

import org.jspecify.annotations.NullMarked;
