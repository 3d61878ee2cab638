/** An image of twice the resolution from shifted, aliased frames, by least squares and total least squares. */
@NullMarked
package org.mtt4j.examples.superres;

import org.jspecify.annotations.NullMarked;
