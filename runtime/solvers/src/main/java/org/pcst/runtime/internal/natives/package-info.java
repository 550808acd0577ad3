/** Finds the embedded solvers' shared libraries and makes them loadable. */
@NullMarked
package org.pcst.runtime.internal.natives;

import org.jspecify.annotations.NullMarked;
