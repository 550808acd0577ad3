/**
 * The public API of the runtime: build a {@link org.pcst.runtime.Problem}, solve it with a {@link
 * org.pcst.runtime.Method}, read the {@link org.pcst.runtime.Solution}. Packages named {@code
 * internal} may change in any release.
 */
@NullMarked
package org.pcst.runtime;

import org.jspecify.annotations.NullMarked;
