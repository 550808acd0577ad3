/**
 * What the Java generated for a formulation is written against: the problem as index sets and
 * numbers, families of variables, the runtime's MIP interface, and the separation of cuts.
 */
@NullMarked
package org.pcst.runtime.mip;

import org.jspecify.annotations.NullMarked;
