/**
 * Finds a smallest set of lines that make a problem infeasible, by solving copies that lack some
 * rules.
 */
@NullMarked
package org.pcst.runtime.internal.conflict;

import org.jspecify.annotations.NullMarked;
