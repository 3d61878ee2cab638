/** The values and interfaces that every module speaks. Units are seconds, metres and radians. */
@NullMarked
package org.mtt4j.core;

import org.jspecify.annotations.NullMarked;
