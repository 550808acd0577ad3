/** The Maven goals. Their parameters are a public interface; these classes are not. */
@NullMarked
package org.pcst.compiler.internal.maven;

import org.jspecify.annotations.NullMarked;
