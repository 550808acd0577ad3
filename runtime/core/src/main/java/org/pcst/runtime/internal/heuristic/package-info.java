/** Ways to find good trees. They prove nothing, and may return a tree that is not feasible. */
@NullMarked
package org.pcst.runtime.internal.heuristic;

import org.jspecify.annotations.NullMarked;
