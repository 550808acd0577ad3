/** Linear programs that change a little between solves. The solvers module supplies the engine. */
@NullMarked
package org.pcst.runtime.internal.lp;

import org.jspecify.annotations.NullMarked;
