/**
 * The bound of the directed cuts without an LP solver: a flow to each terminal, stated only near
 * it, and the potentials that price those flows.
 */
@NullMarked
package org.pcst.runtime.internal.potential;

import org.jspecify.annotations.NullMarked;
