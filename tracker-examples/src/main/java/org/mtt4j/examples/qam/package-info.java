/** Telling BPSK, 4QAM and 16QAM apart over an unknown channel, with the M-algorithm. */
@NullMarked
package org.mtt4j.examples.qam;

import org.jspecify.annotations.NullMarked;
