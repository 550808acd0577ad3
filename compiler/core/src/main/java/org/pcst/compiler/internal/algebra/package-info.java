/**
 * A formulation after type checking: loops, linear terms and constant formulas. This one form is
 * evaluated to solve or export, and printed as Java.
 */
@NullMarked
package org.pcst.compiler.internal.algebra;

import org.jspecify.annotations.NullMarked;
