/**
 * The exact search of {@code auto}. Bounds from the LP solver are recomputed here from its duals,
 * so its tolerances can cost time but cannot cut off a better tree.
 */
@NullMarked
package org.pcst.runtime.internal.exact;

import org.jspecify.annotations.NullMarked;
