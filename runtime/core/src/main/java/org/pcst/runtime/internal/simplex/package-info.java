/** A dual simplex method for the LPs of the search, which change a little between many solves. */
@NullMarked
package org.pcst.runtime.internal.simplex;

import org.jspecify.annotations.NullMarked;
