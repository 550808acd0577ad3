/**
 * What the runtime asks of a solver: linear programs that change a little between solves, and
 * mixed-integer programs with lazy cuts. The solvers module supplies the engines.
 */
@NullMarked
package org.pcst.runtime.internal.lp;

import org.jspecify.annotations.NullMarked;
