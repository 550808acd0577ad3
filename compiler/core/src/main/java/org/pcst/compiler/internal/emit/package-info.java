/**
 * A checked model to files. An output model is built first; the templates decide nothing. The same
 * model always gives the same bytes.
 */
@NullMarked
package org.pcst.compiler.internal.emit;

import org.jspecify.annotations.NullMarked;
