/**
 * Direction finding; angles are in radians. The estimators of single methods are thread-safe. A builder is not, nor is
 * the estimator that {@link org.mtt4j.doa.DirectionFinder} builds.
 */
@NullMarked
package org.mtt4j.doa;

import org.jspecify.annotations.NullMarked;
