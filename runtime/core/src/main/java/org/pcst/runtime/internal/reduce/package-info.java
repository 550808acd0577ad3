/**
 * Reductions. Each keeps an optimal tree, unless the best tree already found is optimal. None takes
 * a carrier out of a tree, so all hold with quotas; none holds with side constraints.
 */
@NullMarked
package org.pcst.runtime.internal.reduce;

import org.jspecify.annotations.NullMarked;
