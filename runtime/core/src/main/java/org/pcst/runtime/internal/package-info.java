/** Small parts shared by the runtime and the compiler. Not API. */
@NullMarked
package org.pcst.runtime.internal;

import org.jspecify.annotations.NullMarked;
