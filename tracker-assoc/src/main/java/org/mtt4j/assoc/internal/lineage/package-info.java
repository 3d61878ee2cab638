/** The laws of targets' numeric features and of their divisions, and the joint choice of links and divisions. */
@NullMarked
package org.mtt4j.assoc.internal.lineage;

import org.jspecify.annotations.NullMarked;
