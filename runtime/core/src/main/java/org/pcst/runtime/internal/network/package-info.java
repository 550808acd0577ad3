/**
 * The solvers' view of a problem: whole numbers, one objective to minimize, flat arrays that are
 * never written after construction. {@link org.pcst.runtime.internal.network.Lowering} leads there
 * and back.
 */
@NullMarked
package org.pcst.runtime.internal.network;

import org.jspecify.annotations.NullMarked;
