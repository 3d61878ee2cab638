/** Text in and out: encodings, numbers, escapes and whole files. Not for users. */
@NullMarked
package org.mtt4j.toolkit.internal.text;

import org.jspecify.annotations.NullMarked;
