/**
 * The relaxations of section 3.3 of the thesis, with exact subproblems on flat arrays. Evaluating a
 * dual function allocates nothing once its buffers have grown.
 */
@NullMarked
package org.pcst.runtime.internal.lagrangian;

import org.jspecify.annotations.NullMarked;
