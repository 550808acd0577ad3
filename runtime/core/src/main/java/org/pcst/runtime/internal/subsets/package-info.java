/** A dynamic programme over sets of terminals, pruned by separators and by potentials. */
@NullMarked
package org.pcst.runtime.internal.subsets;

import org.jspecify.annotations.NullMarked;
