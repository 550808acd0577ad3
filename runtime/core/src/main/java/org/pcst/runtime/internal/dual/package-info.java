/**
 * Methods that maximize a concave function from its values and subgradients (section 3.4 of the
 * thesis). They know nothing of trees, and the iterative ones allocate nothing while they iterate.
 */
@NullMarked
package org.pcst.runtime.internal.dual;

import org.jspecify.annotations.NullMarked;
