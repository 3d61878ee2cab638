/** Decoding a convolutional code over an unknown, fading channel, with the stack search. */
@NullMarked
package org.mtt4j.examples.blind;

import org.jspecify.annotations.NullMarked;
