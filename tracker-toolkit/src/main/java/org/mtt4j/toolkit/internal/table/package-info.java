/** Tables as people save them, and their rows as scans. Not for users. */
@NullMarked
package org.mtt4j.toolkit.internal.table;

import org.jspecify.annotations.NullMarked;
