/** A formulation built for one problem: solved on an engine, or written to a file. */
@NullMarked
package org.pcst.runtime.internal.program;

import org.jspecify.annotations.NullMarked;
