/** What a file's scene is made of, and the exception for a file that cannot be used. */
@NullMarked
package org.mtt4j.toolkit;

import org.jspecify.annotations.NullMarked;
