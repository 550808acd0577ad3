/**
 * Text to an immutable syntax tree with spans. Any text gives a tree: what does not parse is
 * reported and becomes {@link org.pcst.compiler.internal.syntax.Statement.Broken}. ANTLR's types do
 * not leave this package.
 */
@NullMarked
package org.pcst.compiler.internal.syntax;

import org.jspecify.annotations.NullMarked;
