/** HiGHS 1.12, through its C API. */
@NullMarked
package org.pcst.runtime.internal.highs;

import org.jspecify.annotations.NullMarked;
