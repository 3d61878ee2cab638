/**
 * Searchless subspace methods on evenly spaced samples: root-MUSIC, ESPRIT and PESS in one and two
 * dimensions.
 */
@NullMarked
package org.mtt4j.doa.subspace;

import org.jspecify.annotations.NullMarked;
