/** Bounds without a linear program: dual ascent, in exact integers, with the quotas priced in. */
@NullMarked
package org.pcst.runtime.internal.ascent;

import org.jspecify.annotations.NullMarked;
