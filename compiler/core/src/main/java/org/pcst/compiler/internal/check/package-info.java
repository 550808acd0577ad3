/**
 * A syntax tree to a checked model: names resolved, data loaded, numbers in range. All errors are
 * reported in one pass, and something that has been reported causes no further ones.
 */
@NullMarked
package org.pcst.compiler.internal.check;

import org.jspecify.annotations.NullMarked;
