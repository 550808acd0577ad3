/** SCIP 10, through its C API. */
@NullMarked
package org.pcst.runtime.internal.scip;

import org.jspecify.annotations.NullMarked;
