/** The user's CPLEX, 12.8 or later, through its Callable Library. */
@NullMarked
package org.pcst.runtime.internal.cplex;

import org.jspecify.annotations.NullMarked;
