/**
 * Fits a model to scans, offline and live. It may use {@code model}, {@code registration} and {@code state}. Not part
 * of the API.
 */
@NullMarked
package org.mtt4j.auto.internal.fit;

import org.jspecify.annotations.NullMarked;
