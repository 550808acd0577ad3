/** The language server. It compiles, and never solves. */
@NullMarked
package org.pcst.compiler.internal.lsp;

import org.jspecify.annotations.NullMarked;
