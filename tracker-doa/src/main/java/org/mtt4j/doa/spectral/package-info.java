/** Covariances, beamformers, spatial spectra and the bounds on what they can do. */
@NullMarked
package org.mtt4j.doa.spectral;

import org.jspecify.annotations.NullMarked;
